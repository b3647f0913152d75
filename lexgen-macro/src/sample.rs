//! What [`lex!`](crate::lex) generates for an enum named `Token`. This module exists only in the
//! documentation, and its source link shows the rules.
//!
//! The sample has every option that adds to the generated API:
//!
//! | Option | Start at | Types |
//! |---|---|---|
//! | none | [`Token::lexer`] | [`TokenLexer`], [`TokenKind`], [`TokenMode`], [`TokenError`] |
//! | `state` | [`Token::lexer_with`] | |
//! | `parser` | [`Token::cursor`] | [`TokenCursor`], [`TokenSet`], [`TokenExpected`] |
//! | `resume` | [`TokenIndex::new`] | [`TokenIndex`], [`TokenSnapshot`] |
//! | `batch` | [`Token::tokenize`] | [`TokenSpan`] |
//! | `stream` | [`Token::reader`] | [`TokenReader`], [`TokenReadError`], [`TokenMatch`] |
//! | `feed` | [`Token::feeder`] | [`TokenFeeder`], [`TokenReadError`], [`TokenMatch`] |
//! | `seek` | [`TokenLexer::seek`] | |
//! | `take` | [`TokenMatch::take`] | |
//! | `queue` | [`TokenMatch::emit`] | |
//!
//! Without `stream` and `feed` there is no `TokenMatch`, and callbacks find its methods on `TokenLexer`.

// Without `safe`, a batch has code for AVX-512, which needs a later Rust than this crate does.
crate::lex! {
    /// A token of a small language with nested comments.
    #[derive(Debug, Clone, PartialEq)]
    #[lex(state = usize, parser, resume, batch, stream, feed, seek, take, queue, safe)]
    pub enum Token<'src> {
        _ = r"\s+",
        /// The keyword `let`.
        Let = "let",
        /// The sign `=`.
        Equals = "=",
        /// A name, with its text. The state counts the names.
        Name(&'src str) = r"[a-z]+" => |lx| {
            lx.state += 1;
            lx.slice()
        },
        /// A whole number, with its value.
        Int(i64) = r"[0-9]+",

        mode Main | Comment { _ = "/*" -> push(Comment) }
        mode Comment { _ = "*/" -> pop, _ = r"(?s)." }
    }
}

#[test]
fn the_sample_scans_as_its_comments_say() {
    let mut lexer = Token::lexer("let x /* a /* b */ */ = 7");
    let tokens: Vec<_> = lexer.by_ref().flatten().collect();
    assert_eq!(tokens, [Token::Let, Token::Name("x"), Token::Equals, Token::Int(7)]);
    assert_eq!(lexer.state, 1);
}
