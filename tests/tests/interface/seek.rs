//! Tests `seek` and `unpeek`, by which a parser backs up or scans an item again in another mode.

use lexgen_macro::lex;

lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(seek, queue, bom, state = u8)]
    enum Token {
        _ = r"\s+",
        Heading = r"^#",
        Name = r"\w+",
        Shift = ">>",
        Greater = ">",
        Slash = "/",
        Twice = "&" => |lx| { lx.state += 1; lx.emit(Token::Name) },
        Jump = "@" => |lx| lx.seek(0),
        Open = "(" -> push(Inner),
        mode Inner { _ = ")" -> pop, Open = "(" -> push(Inner) }
        mode Operand { Regex = r" */[^/]*/" -> goto(Main) }
    }
}

fn next(lexer: &mut TokenLexer<'_>) -> (Option<Token>, std::ops::Range<usize>) {
    (lexer.next().unwrap().ok(), lexer.span())
}

#[test]
fn a_scan_starts_where_it_is_sent() {
    let mut lexer = Token::lexer("\u{FEFF}# é>>\n#x#");
    assert_eq!(lexer.by_ref().count(), 6);
    assert_eq!(lexer.line_col(), (2, 4));
    for (offset, token, span, place) in [
        (8, Some(Token::Greater), 8..9, (1, 5)),
        (12, None, 12..13, (2, 3)),
        (0, Some(Token::Heading), 3..4, (1, 1)),
        (10, Some(Token::Heading), 10..11, (2, 1)),
        (4, Some(Token::Name), 5..7, (1, 3)),
    ] {
        lexer.peek();
        lexer.seek(offset);
        assert_eq!((next(&mut lexer), lexer.line_col()), ((token, span), place));
    }
    lexer.seek(13);
    assert_eq!(lexer.next(), None);
}

#[test]
fn modes_and_state_stay_and_queued_items_go() {
    let mut lexer = Token::lexer("&((");
    assert_eq!(next(&mut lexer), (Some(Token::Name), 0..0));
    lexer.seek(1);
    assert_eq!(next(&mut lexer), (Some(Token::Open), 1..2));
    lexer.seek(0);
    assert_eq!((lexer.mode(), lexer.state), (TokenMode::Inner, 1));
}

#[test]
fn a_peeked_item_can_be_scanned_again_in_another_mode() {
    let mut lexer = Token::lexer("x /a/ y");
    lexer.next();
    lexer.unpeek();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Slash)));
    lexer.unpeek();
    assert_eq!(lexer.span(), 0..1);
    lexer.set_mode(TokenMode::Operand);
    assert_eq!(next(&mut lexer), (Some(Token::Regex), 1..5));
}

#[test]
fn all_mode_changes_of_a_peek_are_undone() {
    let mut lexer = Token::lexer("(())(");
    lexer.nth(1);
    assert_eq!(lexer.peek(), Some(&Ok(Token::Open)));
    lexer.unpeek();
    lexer.seek(5);
    assert_eq!(lexer.next().unwrap().unwrap_err().span(), 1..2);
}

#[test]
fn a_queued_item_goes_back_to_its_queue() {
    let mut lexer = Token::lexer("&");
    for token in [Token::Name, Token::Twice] {
        assert_eq!(lexer.peek(), Some(&Ok(token.clone())));
        lexer.unpeek();
        assert_eq!(lexer.next(), Some(Ok(token)));
    }
    assert_eq!((lexer.next(), lexer.state), (None, 2));
}

#[test]
#[should_panic = "a scan must start on a character boundary"]
fn it_panics_inside_a_character() {
    Token::lexer("é").seek(1);
}

#[test]
#[should_panic = "a callback cannot call `seek`"]
fn it_panics_in_a_callback() {
    Token::lexer("@").next();
}
