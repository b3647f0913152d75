#![deny(warnings)]

lexgen_macro::lex! {
    enum Token {
        Digits = "[0-9]+",
        Name = r"[a-zA-Z]+",
        Using = nocase("using"),
        #[lex(allow(idle_lazy))]
        Tag = r"@.*?" / ";",
    }
}

fn main() {
    Token::lexer("");
}
