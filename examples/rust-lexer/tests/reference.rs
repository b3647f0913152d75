//! Forms that the Rust Reference allows and real code seldom has.

use rust_lexer::Token::{self, *};
use rust_lexer::TokenErrorKind;

fn tokens(text: &str) -> Vec<(Token, &str)> {
    Token::lexer(text).spanned().map(|(token, span)| (token.unwrap(), &text[span])).collect()
}

#[test]
fn comments_nest_to_any_depth() {
    for depth in [1, 257, 100_000] {
        let comment = "/*".repeat(depth) + &" */".repeat(depth);
        assert_eq!(tokens(&format!("a{comment}b{comment}")), [(Ident, "a"), (Ident, "b")]);
        let error = Token::lexer(&format!("/*{comment}")).next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (TokenErrorKind::UnexpectedEnd, 0..2));
    }
}
