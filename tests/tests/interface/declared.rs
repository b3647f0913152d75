//! Tests discriminants, `cfg` on variants, and `prefix`. Also tests that names such as `feeder`,
//! `seek`, `counted` and `include` stay free for a program that does not use those features.

use lexgen_macro::lex;

lex! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[repr(i32)]
    #[lex(prefix = Lex, batch, stream)]
    enum SyntaxKind {
        Below = -70_000,
        #[cfg(any())]
        Absent,
        Plus = "+",
        Name = 7,
        #[cfg(test)]
        Present,
        Name = r"[a-z]+",
        Minus = "-" => |lx| lx.replace(SyntaxKind::Present),
        File = 500,
    }
}

#[test]
fn a_kind_has_the_discriminant_of_its_variant() {
    use SyntaxKind::*;
    for (token, number, name) in [
        (Below, -70_000, "Below"),
        (Plus, -69_999, "Plus"),
        (Present, 8, "Present"),
        (File, 500, "File"),
    ] {
        assert_eq!(
            (token as i32, token.kind() as i32, token.kind().name()),
            (number, number, name)
        );
    }
    let lexer: LexLexer<'_> = SyntaxKind::lexer("a+-");
    assert_eq!(lexer.collect::<Result<Vec<_>, LexError>>().unwrap(), [Name, Plus, Present]);
    let mut spans: Vec<LexSpan> = Vec::new();
    SyntaxKind::tokenize("a+-", &mut spans).unwrap();
    let kinds: Vec<_> = spans.iter().filter_map(LexSpan::kind).collect();
    assert_eq!(kinds, [LexKind::Name, LexKind::Plus, LexKind::Present]);
}

#[test]
fn a_program_may_have_the_new_names_itself() {
    lex! {
        let counted = "b";
        let include = "c";
        #[lex(stream)]
        enum Token { A = "a" / counted, C = include }
    }
    struct TokenFeeder;
    impl Token {
        fn feeder() -> TokenFeeder {
            TokenFeeder
        }
    }
    impl TokenLexer<'_> {
        fn seek(&mut self) -> usize {
            self.unpeek()
        }

        fn unpeek(&mut self) -> usize {
            self.flatten().count()
        }
    }
    let TokenFeeder = Token::feeder();
    assert_eq!(Token::lexer("abc").seek(), 2);
}
