enum Token {
    _ = " ",
    Hex = r"[0-9a-f]+",
    Name = r"[a-z]+",
}
