// All that makes one item of several matches, or of none. The fields are `String`s, which always parse.

#[lex(max_depth = 3, bom, merge_errors)]
pub enum Token {
    _ = r"[ \n]+",
    Pair(String, String) = r"(?<0>\w+)=(?<1>[^ ]*)",
    Path(String, Option<String>) = r"(?<0>/[\w/]*?)(\.(?<1>\w+))?;",
    Low = r"[0-9]+" / counted(r"\.\.+"),
    Real = r"^[0-9]+\.[0-9]*",
    Call = r"\w+" / counted(r"[\w ]*\("),
    Word = r"\w+",
    .. = "+",
    .. = "<" -> push(Tag),
    Before = "" / counted(r"!+\?") -> push(Tag),
    mode Tag {
        .. = "<" -> push(Tag),
        .. = r"[a-z!]",
        Tag = ">" -> pop,
        _ = "" / !"?" -> pop,
    }
}
