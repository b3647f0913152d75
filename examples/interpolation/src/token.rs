//! The tokens of a language whose strings can hold code, which can hold strings in turn. Code and
//! strings each have a mode, and the mode stack tracks their nesting.

lexgen_macro::lex! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token<'src> {
        _ = r"\s+" | r"#.*",
        Let = "let",
        Print = "print",
        Name(&'src str) = r"[_\p{XID_Start}]\p{XID_Continue}*",
        Int(i64) = r"[0-9]+",
        Equals = "=",
        Plus = "+",
        Times = "*",
        Semicolon = ";",
        Open = "(",
        Close = ")",
        Quote = '"' -> push(Str),
        CodeEnd = "}" -> pop,

        mode Str {
            Text(&'src str) = r#"[^"\\$]+"# | "$",
            Text(&'src str) = r"\\n" => |_| "\n",
            Text(&'src str) = r#"\\["\\$]"# => |lx| &lx.slice()[1..],
            CodeStart = "${" -> push(Main),
            Unquote = '"' -> pop,
        }
    }
}
