// Lookahead inside regexes, `first`, error rules, and mode changes in chains and on blocks.

#[lex(max_depth = 3, merge_errors, columns = utf16)]
pub enum Token {
    mode * {
        _ = r"/\*(?:(?!\*/)(?s:.))*\*/",
        ! = r"[0-9]+[a-z]+",
    }
    mode Main | After -> goto(After) {
        Piece = first(r" ?\p{L}++|[0-9]{1,3}+|\s+(?!\S)|\s+"),
        Pair(String, String) = r"(?<0>(?:(?!::)[:.])+)::(?<1>(?=[a-z]*;)[a-z]+)",
        Twice = r"\+\+(?!\+)" -> stay,
        Plus = "+" -> goto(Main),
        Open = "<%" -> goto(After) -> push(Tag),
        ! = "'" -> push(Main),
        Close = ")" -> pop(Main | After) -> pop(Tag),
    }
    mode Tag {
        Text = r"(?:(?!%>|\().)+",
        .. = "(" -> push(Main),
        Close = "%>" -> pop,
        ! = "" / "\n" -> pop,
    }
}
