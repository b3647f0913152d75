extern crate lexgen_logos as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s*", extra = u8)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-f0-9]+")]
    Hex,
    #[regex("(unclosed")]
    Faulty,
    #[token("!")]
    NoCallback(u8),
}

#[derive(Logos)]
#[logos(skip(" ", |_| true))]
enum Types {
    #[token("b", |lexer| lexer.slice())]
    WrongResult(u8),
    #[token("c", missing)]
    Unknown,
    #[token("d", |lexer| lexer.slice().len())]
    NoField,
}

fn main() {
    Token::lexer("").next();
}
