let digit = r"[0-9]";
let list = r"\({list}*\)";

#[lex(byts)]
pub enum Token {
    _ = r"[ \t]*",
    Name = r"[a-z]+",
    If = "if",
    Int = r"{digt}+",
    Hex = r"0x[{digit}a-f]+",
    Plus = "+"
    Call = r"(?<=\.)f.+",
    Twice = r"(.)\1",
    Range = r"é[z-a]",
    Quote = '"' -> push(Strr),
    Never = "x" & "y",
    mode Str {
        Quote(u8) = '"' -> pop,
    }
}
