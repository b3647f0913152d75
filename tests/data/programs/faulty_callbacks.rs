lexgen_macro::lex! {
    #[lex(batch, max_depth = "deep")]
    enum Token<'src> {
        Counted(usize) = "a" => |lx| lx.slice().len(),
        Unfinished = "b" => |lx| lx.slice() +,
        Pair((&'src str, u8)) = "c",
        Text(&'static str) = "d" => "not a function",
        Typing = "g" => |lx| lx.,
        Wrong(u8) = "e" => |lx| lx.slice(),
        Other = "f" => |_| Token::Unfinished,
        Grouped(u8) = r"(?<0>[0-9]" => |lx| lx.misspelt(),
    }
}

fn main() {
    let _ = Token::tokenize("a", &mut Vec::<TokenSpan>::new());
}
