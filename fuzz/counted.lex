// Counted data in each kind of rule: a token, a skipped match and kept text.
#[lex(take)]
pub enum Token {
    _ = " ",
    Name = r"[a-z]+",
    Number = r"[0-9]+",
    Blob = r"[0-9]{1,2}:" => |lx| lx.take(lx.slice().trim_matches(|it: char| !it.is_ascii_digit()).parse().unwrap_or(0)),
    _ = "#" => |lx| lx.take(3),
    .. = "<" -> push(AfterData) => |lx| lx.take(2),
    mode AfterData { Closed = ">" -> pop, Open = "" -> pop }
}
