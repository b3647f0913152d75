// A little of everything that can change how a scanner runs.

let word = r"\p{L}\w*";

#[lex(max_depth = 3)]
pub enum Token {
    _ = r"[ \r\n]+" | r"(?s)/\*.*?\*/",
    Key = "if" | "in" | "do" | "fn",
    Label = r"^#{word}$",
    Call = (word - nocase("no")) / r" ?\(",
    Word = word,
    Float = r"\b[0-9]+\." / !r"[.a-z]",
    Int = r"[0-9]+",
    Bangs = r"(!?~)+;" | "!",
    Quote = '"' -> push(Str),
    Close = "}" -> pop,
    mode Str {
        Text = r#"([^"{\\]|\\.)+"#,
        Open = "{" -> push(Main),
        Quote = '"' -> pop,
    }
}
