//! Cuts text into the pieces that a language model's byte-pair encoding then works on.
//!
//! Each model defines its pieces by a regex for a backtracking engine, which tries the alternatives
//! in order. Inside `first(...)` such a regex keeps its meaning, and becomes a scanner that takes
//! linear time. The three regexes are those of OpenAI's tiktoken, which is under the MIT licence.
//!
//! Each regex matches at every character, so the lexers never give an error.
//!
//! ```
//! let pieces: Vec<_> = text_splitter::cl100k("It's  12345 km").collect();
//! assert_eq!(pieces, ["It", "'s", " ", " ", "123", "45", " km"]);
//! ```

// In these rules `$` is the end of a line, and in tiktoken that of the text. That is no difference
// here, since it follows `\s++`, which leaves no line end behind.
lexgen_macro::lex! {
    enum Gpt2<'src> {
        Piece(&'src str) = first(r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s"),
    }
}

lexgen_macro::lex! {
    enum Cl100k<'src> {
        Piece(&'src str) = first(
            r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s"
        ),
    }
}

lexgen_macro::lex! {
    enum O200k<'src> {
        Piece(&'src str) = first(
            r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?"
            | r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?"
            | r"\p{N}{1,3}"
            | r" ?[^\s\p{L}\p{N}]+[\r\n/]*"
            | r"\s*[\r\n]+"
            | r"\s+(?!\S)"
            | r"\s+"
        ),
    }
}

/// Returns the pieces of `text` for GPT-2, whose encoding is also called r50k.
pub fn gpt2(text: &str) -> impl Iterator<Item = &str> {
    Gpt2::lexer(text).map_while(Result::ok).map(|Gpt2::Piece(piece)| piece)
}

/// Returns the pieces of `text` for the encoding cl100k.
pub fn cl100k(text: &str) -> impl Iterator<Item = &str> {
    Cl100k::lexer(text).map_while(Result::ok).map(|Cl100k::Piece(piece)| piece)
}

/// Returns the pieces of `text` for the encoding o200k.
pub fn o200k(text: &str) -> impl Iterator<Item = &str> {
    O200k::lexer(text).map_while(Result::ok).map(|O200k::Piece(piece)| piece)
}
