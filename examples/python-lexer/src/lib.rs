//! A lexer for Python 3.11, with the token kinds of Python's `tokenize` module. Where that module
//! and the compiler differ, as on `\r` and on a backslash in the margin, the lexer follows the
//! compiler. The input is already decoded, so an encoding declaration is only a comment.
//!
//! The lexer is more lenient than Python, and does not check:
//! - that brackets pair up, that tabs and spaces are consistent, or Python's limits on nesting;
//! - leading zeros, or what follows a number: `01` is one token, and `1x` is two;
//! - what strings and comments contain, or that a line follows the last backslash;
//! - that the letters of a name were already in Unicode 14.

/// The state that the lexer keeps in order to turn indentation into `Indent` and `Dedent` tokens.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// The indentation of each open block, in columns, outermost first.
    indents: Vec<usize>,
}

lexgen_macro::lex! {
    let newline = r"\r\n?|\n";
    // A backslash joins two lines, even in the margin.
    let blanks = r"([ \t\f]|\\{newline})+";
    let digits = r"[0-9](_?[0-9])*";
    let float = r"({digits}\.{digits}?|\.{digits})([eE][+-]?{digits})?|{digits}[eE][+-]?{digits}";
    let prefix = r"(?i-u:[rubf]|[bf]r|r[bf])?";
    let escape = r"\\(\r\n|(?s:.))";
    let opener = r"[(\[{]";

    /// A token of Python.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lex(state = Layout, queue, bom)]
    pub enum Token {
        // The mode `Main` scans the margin of a line, before a statement begins. On a line that is
        // empty or only a comment, the lexer stays in `Main`.
        _ = blanks / (r"[#\r\n]" | eof),
        /// The blanks before the first statement of a block.
        Indent = blanks -> goto(Statement) => |lx| enter_line(lx, indentation(lx.slice())),
        /// The end of a block.
        Dedent,

        mode * {
            /// A comment, from `#` to the end of the line.
            Comment = r"#[^\r\n]*",
        }
        mode Main | Brackets {
            /// A line end that ends no statement.
            Nl = newline,
        }
        mode Statement {
            /// The end of a statement.
            Newline = newline -> goto(Main),
            // The last statement gets a `Newline` even if the file has no final line end.
            _ = eof => |lx| { lx.emit(Token::Newline); close_blocks(lx, 0) },
        }
        mode Statement | Brackets {
            _ = blanks,
        }
        mode Main {
            _ = eof => |lx| close_blocks(lx, 0),
        }

        // A token that is matched in `Main` has no blanks before it, so the callback `begin` starts
        // a statement at column 0.
        mode * {
            /// A keyword or a name.
            Name = r"[_\p{XID_Start}]\p{XID_Continue}*" => begin,
            /// Any kind of number.
            Number = r"0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)|({float}|{digits})[jJ]?" => begin,
            /// Any kind of string. An f-string is one token.
            String = r"{prefix}'([^'\\\r\n]|{escape})*'"
                | r#"{prefix}"([^"\\\r\n]|{escape})*""#
                | r"{prefix}'''([^\\]|{escape})*?'''"
                | r#"{prefix}"""([^\\]|{escape})*?""""# => begin,
            // Unclosed triple quotes are an error. Without this rule they would scan as an empty
            // string and one more quote.
            ! = r"{prefix}'''" | r#"{prefix}""""# => begin,
            /// An operator, a bracket or a separator.
            Op = r"(\*\*|//|<<|>>|[-+*/%&|^@<>=:])=?|!=|->|\.\.\.|[~.,;]" => begin,
            Op = r"[)\]}]" -> pop,
        }
        // A bracket at column 0 begins a statement too, to which its partner then returns.
        mode Main { Op = opener -> goto(Statement) -> push(Brackets) => |lx| close_blocks(lx, 0) }
        mode Statement | Brackets { Op = opener -> push(Brackets) }
    }
}

/// Returns the width in columns of the blanks that start a line. If backslashes join several lines,
/// the first line that has any indentation counts.
fn indentation(blanks: &str) -> usize {
    blanks.split('\\').map(columns).find(|&column| column > 0).unwrap_or(0)
}

/// Returns the width of `blanks` in columns. A form feed or a line end starts the count again.
fn columns(blanks: &str) -> usize {
    blanks.chars().fold(0, |column, blank| match blank {
        ' ' => column + 1,
        '\t' => column / 8 * 8 + 8,
        _ => 0,
    })
}

/// Handles the blanks before a statement at `column`. They stay an `Indent` if they open a block,
/// and are skipped otherwise. Returns `None`, which is an error, if they line up with no open
/// block.
fn enter_line(lx: &mut TokenLexer<'_>, column: usize) -> Option<()> {
    let current = |lx: &TokenLexer<'_>| lx.state.indents.last().copied().unwrap_or(0);
    if column > current(lx) {
        lx.state.indents.push(column);
        return Some(());
    }
    close_blocks(lx, column);
    (column == current(lx)).then(|| lx.skip_token())
}

/// Emits a `Dedent` for each open block that is indented further than `column`.
fn close_blocks(lx: &mut TokenLexer<'_>, column: usize) {
    while lx.state.indents.last().is_some_and(|&indent| indent > column) {
        lx.state.indents.pop();
        lx.emit(Token::Dedent);
    }
}

/// Starts a statement at column 0, which closes all blocks, if the lexer is still in `Main`, the
/// mode for the start of a line.
fn begin(lx: &mut TokenLexer<'_>) {
    if lx.mode() == TokenMode::Main {
        close_blocks(lx, 0);
        lx.set_mode(TokenMode::Statement);
    }
}
