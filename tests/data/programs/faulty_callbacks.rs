lexgen_macro::lex! {
    #[lex(batch, max_depth = "deep")]
    enum Token<'src> {
        Counted(usize) = "a" => |lx| lx.slice().len(),
        Unfinished = "b" => |lx| lx.slice() +,
        Pair((&'src str, u8)) = "c",
        Text(&'static str) = "d" => "not a function",
    }
}

fn main() {
    let _ = Token::tokenize("a", &mut Vec::<TokenSpan>::new());
}
