#[derive(Debug)]
enum Token<'src> {
    _ = r"\s+",
    Number(u64) = r"[0-9]+",
    Word(&'src str) = r"\p{Alphabetic}+",
}
