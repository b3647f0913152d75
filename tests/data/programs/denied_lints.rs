#![deny(deprecated)]
#![forbid(unsafe_code)]

lexgen_macro::lex! {
    #[lex(batch)]
    enum Token {
        Digits = "[0-9]+",
        Name = r"[a-z]+",
    }
}

fn main() {
    assert_eq!(Token::lexer("[0-9]+name").count(), 2);
}
