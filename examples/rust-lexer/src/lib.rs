//! A complete lexer for Rust 2021. As in rustc's own, each punctuation character is a token.
//! Comments, doc comments included, are skipped.

lexgen_macro::lex! {
    let word = r"[_\p{XID_Start}]\p{XID_Continue}*";
    let decimal = r"[0-9][0-9_]*";
    let exponent = r"[eE][+-]?_*{decimal}";
    let escape = r#"\\([nrt0\\'"]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})"#;
    // After a number, an `e` starts an exponent.
    let number_suffix = word - r"[eE](?s:.)*";

    /// A token of Rust.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    // The state counts the comments open inside a comment: the mode stack has a limit, Rust none.
    #[lex(state = usize)]
    pub enum Token {
        _ = r"\p{Pattern_White_Space}+" | r"\A\u{FEFF}",
        _ = r"\A#![^\[\s/].*" | r"\A#!/[^/*].*",

        _ = r"//.*",
        _ = "/*" -> push(Comment),

        /// A keyword or a name, raw or not.
        Ident = r"(r#)?{word}",
        /// Wins over a lifetime by its length.
        Char = r"b?'([^'\\\n\r\t]|{escape})'{word}?",
        /// `'a`
        Lifetime = r"'(r#)?{word}",
        /// A whole number, with its suffix.
        Int = r"(0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+|{decimal}){number_suffix}?",
        /// A number with a fraction or an exponent, with its suffix.
        Float = r"{decimal}(\.{decimal}{exponent}?|{exponent}){number_suffix}?",
        // Not in `1..2`, nor in `1.max(2)`.
        Float = r"{decimal}\." / !r"[._\p{XID_Start}]",
        /// A string, byte string or C string.
        Str = r#"[bc]?"([^"\\]|\\(?s:.))*"{word}?"#,
        /// The same, raw.
        RawStr = r##"[bc]?r#*""## => close_raw_string,
        /// A bracket or one character of an operator.
        Punct = r"[-!#$%&()*+,./:;<=>?@\[\]^{|}~]",

        mode Comment {
            _ = "/*" => |lx| lx.state += 1,
            _ = "*/" => close_comment,
            _ = r"[^/*]+" | "/" | "*",
        }
    }
}

fn close_comment(lx: &mut TokenLexer<'_>) {
    if lx.state > 0 {
        lx.state -= 1;
    } else {
        lx.pop_mode();
    }
}

/// A raw string ends at a quote with as many `#` as it began with, which no regex can count.
fn close_raw_string(lx: &mut TokenLexer<'_>) -> Option<()> {
    let closer = format!("\"{}", "#".repeat(lx.slice().matches('#').count()));
    lx.bump(lx.remainder().find(&closer)? + closer.len());
    if let Some(Ok(Suffix::Word(suffix))) = Suffix::lexer(lx.remainder()).next() {
        lx.bump(suffix.len());
    }
    Some(())
}

lexgen_macro::lex! {
    enum Suffix<'src> {
        Word(&'src str) = r"[_\p{XID_Start}]\p{XID_Continue}*",
    }
}
