//! The lexer that follows a parser's cursor, and catches up only when its state is needed.

/// A lexer `L`, with counts of what it has passed.
pub struct Follower<L> {
    /// The lexer, which stands at the start of the text or after a token.
    pub lexer: L,
    /// How many tokens it has passed, without trivia.
    pub tokens: usize,
    /// How many errors it has passed.
    pub errors: usize,
}
