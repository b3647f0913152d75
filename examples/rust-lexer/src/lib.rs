//! A complete lexer for Rust 2021. As in rustc's own, each punctuation character is a token.
//! Comments, doc comments included, are skipped.
//!
//! The lexer is more lenient than rustc, and does not check:
//! - reserved prefixes and raw names: `a"b"` is two tokens, and `r#self` is a name;
//! - malformed numbers: `0b12` is one token, and `2em` is two;
//! - the escapes in strings, the range of characters in literals, or a lone `\r` in them or in
//!   doc comments;
//! - that brackets pair up, that a suffix is not `_`, or that a raw string has under 256 `#`;
//! - that the characters of a name are assigned in Unicode.

lexgen_macro::lex! {
    let whitespace = r"\p{Pattern_White_Space}+";
    // rustc may know a later Unicode than lexgen does, so unassigned characters count as letters.
    let letter = r"[_\p{XID_Start}\p{Unassigned}]";
    let word = r"{letter}[\p{XID_Continue}\p{Unassigned}]*";
    let decimal = r"[0-9][0-9_]*";
    let exponent = r"[eE][+-]?_*{decimal}";
    let escape = r#"\\([nrt0\\'"]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\})"#;
    // A suffix cannot start with `_`, which belongs to the digits, or with `e`, which starts an
    // exponent if the number has none yet.
    let number_suffix = r"(?![_eE]){word}";

    /// A token of Rust.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    // The state counts the comments that are open inside a comment. The mode stack cannot do that,
    // because it has a depth limit and Rust's comments have none.
    #[lex(state = usize, bom, seek)]
    pub enum Token {
        _ = whitespace | r"//.*",
        _ = "/*" -> push(Comment),

        /// A keyword or a name, raw or not.
        Ident = r"(r#)?{word}",
        /// A character or byte literal. On `'a'` it beats `Lifetime` by being the longer match.
        Char = r"b?'([^'\\\n\r\t]|{escape})'{word}?",
        /// A lifetime or a label, such as `'a`.
        Lifetime = r"'(r#)?{word}",
        /// A whole number, with its suffix.
        Int = r"(0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+|{decimal}){number_suffix}?",
        /// A number with a fraction or an exponent, with its suffix.
        Float = r"{decimal}\.{decimal}{number_suffix}?",
        Float = r"{decimal}(\.{decimal})?{exponent}{word}?",
        // A float may end in a dot, but not in `1..2` or `1.max(2)`, where the dot is an operator.
        Float = r"{decimal}\." / !r"\.|{letter}",
        /// A string, byte string or C string.
        Str = r#"[bc]?"([^"\\]|\\(?s:.))*"{word}?"#,
        /// A raw string, raw byte string or raw C string.
        RawStr = r##"[bc]?r#*""## => close_raw_string,
        /// A bracket or one character of an operator.
        Punct = "#" / "!" => skip_shebang,
        Punct = r"[-!#$%&()*+,./:;<=>?@\[\]^{|}~]",

        mode Comment {
            _ = "/*" => |lx| lx.state += 1,
            _ = "*/" => close_comment,
            _ = r"[^/*]+" | "/" | "*",
        }

        // The next two modes serve only the callbacks, which look ahead with `first_token`.
        mode AfterBang {
            // Doc comments are not skipped here, because `#!` before a doc comment is a shebang.
            _ = whitespace | r"//(?!!|/[^/]).*",
            _ = "/*" / !r"!|\*[^*/]" -> push(Comment),
            Punct = "[",
        }
        mode Suffix {
            Ident = word,
        }
    }
}

/// Skips a shebang line. `#!` at the start of a file begins one, unless a following `[` makes it an
/// attribute.
fn skip_shebang(lx: &mut TokenLexer<'_>) {
    let (rest, after_bang) = (lx.remainder(), lx.span().end + 1);
    let at_start = matches!(&lx.source()[..lx.span().start], "" | "\u{FEFF}");
    if at_start && first_token(TokenMode::AfterBang, lx.source(), after_bang).is_none() {
        lx.bump(rest.find('\n').unwrap_or(rest.len()));
        lx.skip_token();
    }
}

fn close_comment(lx: &mut TokenLexer<'_>) {
    if lx.state > 0 {
        lx.state -= 1;
    } else {
        lx.pop_mode();
    }
}

/// Extends the token to the end of the raw string and its suffix. A raw string ends at a quote with
/// as many `#` as it began with, which no regex can count.
fn close_raw_string(lx: &mut TokenLexer<'_>) -> Option<()> {
    let closer = format!("\"{}", "#".repeat(lx.slice().matches('#').count()));
    lx.bump(lx.remainder().find(&closer)? + closer.len());
    lx.bump(first_token(TokenMode::Suffix, lx.source(), lx.span().end).map_or(0, str::len));
    Some(())
}

/// Returns the text of the first token from `offset` on, scanned in `mode`. Returns `None` if an
/// error or the end of the input comes first.
fn first_token(mode: TokenMode, source: &str, offset: usize) -> Option<&str> {
    // The lexer seeks in the whole source, because a lexer of `source[offset..]` would take a
    // U+FEFF at `offset` for a byte-order mark.
    let mut lexer = Token::lexer(source);
    lexer.seek(offset);
    lexer.set_mode(mode);
    lexer.next()?.ok().map(|_| lexer.slice())
}
