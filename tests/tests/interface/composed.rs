//! Tests how callbacks, and a parser that changes the mode, interact with rules that keep their
//! text for the next token (`..`), rules for the empty string, and `merge_errors`.

use lexgen_macro::lex;

lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(batch, merge_errors, bom)]
    enum Token<'s> {
        _ = r"[ \n]+",
        Word(&'s str) = r"[a-z]+",
        .. = "+",
        .. = "!" => |lx| lx.replace(Token::Word(lx.slice())),
        .. = "-" => |lx| lx.skip_token(),
        .. = "*" => |_| None::<()>,
        .. = "<" => |lx| lx.rewind(1),
        mode Raw { Any = r"[0-9a-z]+" }
    }
}

/// Returns the tokens and errors of `text`, with each error as its kind and the text that it
/// covers. Also checks that `tokenize` yields the same token kinds and spans.
fn items(text: &str) -> Vec<Result<Token<'_>, (TokenErrorKind, &str)>> {
    let mut spans = Vec::new();
    Token::tokenize(text, &mut spans).unwrap();
    let kinds =
        Token::lexer(text).spanned().map(|(item, span)| (item.ok().map(|it| it.kind()), span));
    assert!(kinds.eq(spans.iter().map(|it| (it.kind(), it.span()))), "{spans:?}");
    Token::lexer(text)
        .map(|item| item.map_err(|error| (error.kind(), &text[error.span()])))
        .collect()
}

#[test]
fn a_callback_keeps_ends_drops_or_fails_the_kept_text() {
    use TokenErrorKind::*;
    assert_eq!(items("++a + b"), [Ok(Token::Word("++a")), Ok(Token::Word("b"))]);
    assert_eq!(items("+!a"), [Ok(Token::Word("+!")), Ok(Token::Word("a"))]);
    assert_eq!(items("+-a"), [Ok(Token::Word("a"))]);
    assert_eq!(items("+*a"), [Err((InvalidValue, "+*")), Ok(Token::Word("a"))]);
    assert_eq!(items("a++"), [Ok(Token::Word("a")), Err((UnexpectedEnd, "++"))]);
    assert_eq!(items("+ "), []);
}

#[test]
#[should_panic = "a `..` rule cannot give back all of its match"]
fn a_kept_match_cannot_be_taken_back_for_ever() {
    Token::lexer("+<").next();
}

#[test]
fn only_unexpected_errors_merge() {
    use TokenErrorKind::*;
    let expected = [Err((Unexpected, "1+2")), Err((InvalidValue, "*")), Err((Unexpected, "3"))];
    assert_eq!(items("1+2*3"), expected);
    assert_eq!(
        items("1 2+"),
        [Err((Unexpected, "1")), Err((Unexpected, "2")), Err((UnexpectedEnd, "+"))]
    );
}

#[test]
fn the_match_after_an_error_is_scanned_in_the_mode_that_the_parser_sets() {
    let mut lexer = Token::lexer("??a1");
    assert_eq!((lexer.next().unwrap().is_err(), lexer.remainder()), (true, "a1"));
    lexer.set_mode(TokenMode::Raw);
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Any)), "a1"));
}

#[test]
fn places_count_from_kept_text_and_after_a_byte_order_mark() {
    let mut lexer = Token::lexer("\u{FEFF}a +b\n +c");
    let places = std::iter::from_fn(|| lexer.next().map(|_| (lexer.span(), lexer.line_col())));
    assert_eq!(places.collect::<Vec<_>>(), [(3..4, (1, 1)), (5..7, (1, 3)), (9..11, (2, 2))]);
    assert_eq!(Token::matches("\u{FEFF}a"), Some(TokenKind::Word));
}

#[test]
fn empty_rules_stop_even_where_a_callback_undoes_them() {
    lex! {
        #[derive(Debug, PartialEq)]
        #[lex(max_depth = 4)]
        enum Endless {
            Open = "(" -> push(Main),
            Again = "" -> pop => |lx| lx.push_mode(EndlessMode::Main),
        }
    }
    assert!((2..1000).contains(&Endless::lexer("(?").take(1000).count()));
}

#[test]
fn an_empty_pop_unwinds_the_whole_stack() {
    lex! {
        #[derive(Debug, PartialEq)]
        enum Nest {
            mode Main | Inner { Open = "(" -> push(Inner) }
            mode Inner { Close = "" -> pop }
            End = eof,
        }
    }
    let tokens: Vec<_> = Nest::lexer("((").flatten().collect();
    assert_eq!(tokens, [Nest::Open, Nest::Open, Nest::Close, Nest::Close, Nest::End]);
}

#[test]
fn an_eof_rule_can_give_kept_text_back() {
    lex! {
        #[derive(Debug, PartialEq)]
        #[lex(stream)]
        enum Tail { .. = "a", End = eof => |lx| if lx.slice().len() > 1 { lx.rewind(1) } }
    }
    let spans: Vec<_> = Tail::lexer("aaa").spanned().collect();
    assert_eq!(spans, [(Ok(Tail::End), 0..2), (Ok(Tail::End), 2..3)]);
    let mut reader = Tail::reader(&b"aaa"[..]);
    let spans: Vec<_> = std::iter::from_fn(|| reader.next().map(|_| reader.span())).collect();
    assert_eq!(spans, [0..2, 2..3]);
}
