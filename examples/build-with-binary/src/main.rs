//! Prints the words and numbers in its arguments.

include!(concat!(env!("OUT_DIR"), "/lexer.rs"));

fn main() {
    for argument in std::env::args().skip(1) {
        println!("{:?}", Token::lexer(&argument).flatten().collect::<Vec<_>>());
    }
}
