lexgen_macro::lex! {
    #[derive(Debug, PartialEq)]
    enum Token<'src> {
        _ = r"[ \t]*",
        Name(&'src str) = r"[a-z]+",
        If = "if",
        Int(u8) = r"{digit}+" => number,
        Plus = "+"
        Call = r"(?<=\.)f.+",
        Quote = '"' -> push(Text),
        Big = r"((a{999}){999}){999}",
    }
}

// Each of these faults is reported once.
lexgen_macro::lex! {
    #[lex(resume, state = Vec<&'src str>)]
    enum Borrowing<'src> {
        Word(&'src str) = r"[a-z]+" -> push(Inner),
        mode * | Inner { Close = ")" -> pop }
    }
}

fn number(lx: &mut TokenLexer<'_>) -> Option<u8> {
    lx.slice().parse().ok()
}

// None of this may cause an error of its own.
fn main() {
    let mut lexer = Token::lexer("if");
    assert_eq!(lexer.next(), Some(Ok::<_, TokenError>(Token::If)));
    assert_eq!((Token::Int(1).kind(), lexer.mode()), (TokenKind::Call, TokenMode::Main));
}
