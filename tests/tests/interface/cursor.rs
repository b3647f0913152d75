//! Tests the option `parser`.

use std::cell::Cell;

mod small {
    lexgen_macro::lex! {
        let arrow = "=>";

        #[derive(Debug, PartialEq)]
        #[lex(parser)]
        pub enum Token<'src> {
            _ = r"\s+",
            #[lex(trivia)] LineComment = r"//.*",
            Semicolon = ";", Comma = ",", Arrow = arrow, Select = nocase("SELECT"),
            Dots = r"\.{2}(?!\.)", From = r"(?i)from", Bell = "\x07", Times = "*" | "×", Tick = "`",
            #[lex(describe = "a name")] Name(&'src str) = r"[a-z]+",
            #[lex(describe = "a number")] Int(u8) = r"[0-9]+",
            #[lex(describe = "a number")] Float(f64) = r"[0-9]+\.[0-9]+",
            #[lex(describe = "a hash sign")] Hash = "#",
            HTTPStatus, Twice = "<", Twice = ">",
        }
    }
}

use small::{Token, TokenKind as Kind, TokenSet};

#[test]
fn kinds_name_themselves() {
    let all: Vec<_> = Kind::ALL.iter().map(|kind| (kind.literal(), kind.describe())).collect();
    let expected = [
        (None, "line comment"),
        (Some(";"), "`;`"),
        (Some(","), "`,`"),
        (Some("=>"), "`=>`"),
        (Some("SELECT"), "`SELECT`"),
        (Some(".."), "`..`"),
        (Some("from"), "`from`"),
        (Some("\x07"), "`\\u{7}`"),
        (None, "times"),
        (Some("`"), "\"`\""),
        (None, "a name"),
        (None, "a number"),
        (None, "a number"),
        (Some("#"), "a hash sign"),
        (None, "http status"),
        (None, "twice"),
    ];
    assert_eq!(all, expected);
}

#[test]
fn sets_are_constant_and_display_in_the_order_of_the_kinds() {
    const ENDS: TokenSet =
        TokenSet::of(&[Kind::Name, Kind::Semicolon]).union(TokenSet::of(&[Kind::Comma]));
    const { assert!(ENDS.contains(Kind::Comma) && !ENDS.contains(Kind::Arrow)) };
    assert_eq!(Vec::from_iter(ENDS.iter()), [Kind::Semicolon, Kind::Comma, Kind::Name]);
    assert_eq!(ENDS.to_string(), "`;`, `,` or a name");
    assert_eq!(TokenSet::from(&[Kind::Int, Kind::Float]).to_string(), "a number");
    assert_eq!(TokenSet::EMPTY.to_string(), "nothing");
    assert_eq!(format!("{:?}", TokenSet::from(Kind::Hash)), "{Hash}");
}

#[test]
fn an_error_lists_all_that_was_asked_for_at_its_token() {
    let mut cursor = Token::cursor("a b");
    assert!(!cursor.at(Kind::Arrow));
    assert_eq!(cursor.expect(Kind::Name), Ok((Token::Name("a"), 0..1)));
    assert_eq!(cursor.unexpected().to_string(), "did not expect a name");
    let before = cursor.checkpoint();
    assert_eq!(cursor.eat(Kind::Comma), None);
    cursor.restore(before);
    let error = cursor.expect(Kind::Semicolon).unwrap_err();
    assert_eq!(error.to_string(), "expected `;` or `,`, found a name");
    assert_eq!((error.span(), error.found()), (2..3, Some(Kind::Name)));
    cursor.skip_to(Kind::Hash);
    let error: Box<dyn std::error::Error> = cursor.expect(Kind::Hash).unwrap_err().into();
    assert_eq!(error.to_string(), "expected a hash sign, found the end of the input");
    assert_eq!((cursor.span(), cursor.slice(), cursor.bump()), (3..3, "", None));
}

#[test]
fn trivia_and_errors_are_passed_over_and_kept() {
    let mut cursor = Token::cursor("a ? // x\n 300 b; ?");
    assert_eq!((cursor.peek_nth(2), cursor.peek_nth(3)), (Some(Kind::Semicolon), None));
    assert!(cursor.errors().is_empty() && !cursor.on_new_line());
    cursor.bump();
    assert_eq!((cursor.slice(), cursor.line_col(), cursor.last_end()), ("b", (2, 6), 1));
    assert_eq!(cursor.trivia(), [(Kind::LineComment, 4..8)]);
    assert!(cursor.on_new_line());
    cursor.skip_to(TokenSet::EMPTY);
    assert_eq!(
        Vec::from_iter(cursor.errors().iter().map(|it| it.1.clone())),
        [2..3, 10..13, 17..18]
    );
}

#[test]
fn an_error_knows_whether_the_lexer_failed_just_before_it() {
    let mut cursor = Token::cursor("a 300; b");
    assert!(!cursor.unexpected().follows_lexer_error());
    let start = cursor.checkpoint();
    cursor.bump();
    assert!(cursor.expect(Kind::Name).unwrap_err().follows_lexer_error());
    cursor.bump();
    assert!(!cursor.expect(Kind::Comma).unwrap_err().follows_lexer_error());
    cursor.restore(start);
    assert!(!cursor.unexpected().follows_lexer_error());

    for (text, follows) in [("?", true), ("a?", true), ("?a", false), ("a", false)] {
        let mut cursor = Token::cursor(text);
        cursor.skip_to(TokenSet::EMPTY);
        assert_eq!(cursor.unexpected().follows_lexer_error(), follows, "{text}");
    }
}

#[test]
fn an_unclosed_mode_is_the_cause_though_its_span_lies_earlier() {
    lexgen_macro::lex! {
        #[lex(parser)]
        enum Quoted { Open = "<" -> push(Inside), mode Inside { Text = r"[a-z]+", Close = ">" -> pop } }
    }
    let mut cursor = Quoted::cursor("<ab");
    cursor.skip_to(QuotedKind::Close);
    assert_eq!((cursor.errors()[0].1.clone(), cursor.last_end()), (0..1, 3));
    assert!(cursor.expect(QuotedKind::Close).is_err_and(|error| error.follows_lexer_error()));
}

#[test]
fn trivia_is_a_matter_of_the_rule_and_takes_no_change_of_its_block() {
    lexgen_macro::lex! {
        #[lex(parser)]
        enum Token {
            mode * -> goto(After) { Name = "a", #[lex(trivia)] Blank = " " }
            mode Main { Regex = "/" }
            mode After { Slash = "/", Line = "\n", Open = "(" -> push(Inside) }
            mode Inside { #[lex(trivia)] Line = "\n", Close = ")" -> pop }
        }
    }
    use TokenKind::*;
    let mut cursor = Token::cursor(" /a /(\n)\n");
    let kinds = std::iter::from_fn(|| Some(cursor.bump()?.0.kind()));
    assert_eq!(Vec::from_iter(kinds), [Regex, Name, Slash, Open, Close, Line]);
}

#[test]
fn neither_tokens_nor_errors_need_be_clone_and_kinds_may_be_numbered() {
    lexgen_macro::lex! {
        #[repr(u16)]
        #[lex(parser, queue, error = Box<dyn std::error::Error>, state = Vec<&'src str>, prefix = Lex)]
        enum Token<'src> {
            Made = 900, #[cfg(any())] Absent, #[lex(trivia)] Blank = 7, Blank = " ",
            Word(String) = r"[a-z]+" => |lx| {
                lx.state.push(lx.slice());
                lx.emit(Token::Made);
                lx.slice().to_owned()
            },
            Rest(&'src str) = r"#.*",
        }
    }
    assert_eq!(LexKind::ALL, [LexKind::Made, LexKind::Blank, LexKind::Word, LexKind::Rest]);
    let mut cursor = Token::cursor_with("a ? b", vec!["first"]);
    assert!(cursor.eat(LexKind::Made).is_some());
    let early = cursor.checkpoint();
    cursor.skip_to(LexSet::EMPTY);
    let late = cursor.checkpoint();
    cursor.restore(early);
    assert_eq!(
        (cursor.slice(), cursor.errors().len(), &cursor.state()[..]),
        ("a", 0, &["first", "a"][..])
    );
    cursor.restore(late);
    assert_eq!((cursor.peek(), cursor.errors().len(), cursor.state().len()), (None, 1, 3));
}

#[test]
fn a_parser_that_never_backs_up_clones_the_state_once_and_runs_each_callback_once() {
    struct Counts<'a>(&'a [Cell<usize>; 2]);
    impl Clone for Counts<'_> {
        fn clone(&self) -> Self {
            self.0[0].set(self.0[0].get() + 1);
            Self(self.0)
        }
    }
    lexgen_macro::lex! {
        #[lex(parser, queue, state = Counts<'src>)]
        enum Token<'src> { A(&'src str) = "a" => |lx| { lx.state.0[1].set(lx.state.0[1].get() + 1); "" } }
    }
    let counts = Default::default();
    Token::cursor_with("aaaaaaaaaa", Counts(&counts)).skip_to(TokenSet::EMPTY);
    assert_eq!(counts.map(Cell::into_inner), [1, 10]);
}

#[test]
#[should_panic(expected = "this checkpoint is from another cursor")]
fn a_foreign_checkpoint_is_refused() {
    let (mut one, mut other) = (Token::cursor("a"), Token::cursor("a"));
    other.restore(one.checkpoint());
}

#[test]
#[should_panic(expected = "the callbacks gave other tokens when they ran again")]
fn callbacks_that_change_their_mind_are_noticed() {
    thread_local!(static HAS_RUN: Cell<bool> = const { Cell::new(false) });
    lexgen_macro::lex! {
        #[lex(parser)]
        enum Token { A = "a" => |lx| if HAS_RUN.replace(true) { lx.skip_token() }, B = "b" }
    }
    let mut cursor = Token::cursor("ab");
    cursor.bump();
    _ = cursor.checkpoint();
}
