//! Tests the generated API on lexers that `lex!` declares.

use std::num::ParseIntError;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_macro::lex;

fn panic_message(work: impl FnOnce()) -> String {
    let panic = catch_unwind(AssertUnwindSafe(work)).expect_err("it should panic");
    panic
        .downcast_ref::<&str>()
        .map_or_else(|| panic.downcast_ref::<String>().unwrap().clone(), |it| it.to_string())
}

lex! {
    let digit = r"[0-9]";
    let word = r"[_\p{XID_Start}]\p{XID_Continue}*";

    #[derive(Debug, Clone, PartialEq)]
    enum Token<'src> {
        _ = r"[ \t\r\n]+" | r"//.*",
        If = "if",
        Select = nocase("select"),
        Name(&'src str) = word,
        Byte(u8) = r"{digit}+",
        Byte(u8) = r"0x[0-9a-f]+" => |lx| u8::from_str_radix(&lx.slice()[2..], 16),
        Raw(&'src [u8]) = r"`[^`]*`",
        Label = r"^#{word}\b",
        Dot = '.',
        Indent,
    }
}

#[test]
fn payloads_spans_and_errors() {
    let mut lexer = Token::lexer("if ſELECT größe 0xff 256 `a` ?");
    assert_eq!(
        lexer.by_ref().take(3).map(Result::unwrap).collect::<Vec<_>>(),
        [Token::If, Token::Select, Token::Name("größe")]
    );
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder()),
        (11..18, "größe", " 0xff 256 `a` ?")
    );
    assert_eq!(lexer.clone().count(), 4);
    assert_eq!(lexer.next(), Some(Ok(Token::Byte(255))));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.to_string().as_str()),
        (TokenErrorKind::InvalidValue, 24..27, "invalid value at bytes 24..27")
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Raw(b"`a`"))));
    assert_eq!(lexer.next().unwrap().unwrap_err().kind(), TokenErrorKind::Unexpected);
    assert_eq!((lexer.next(), lexer.next(), lexer.span()), (None, None, 33..33));

    assert_eq!(Token::lexer(" if").spanned().collect::<Vec<_>>(), [(Ok(Token::If), 1..3)]);
    assert_eq!(Token::lexer(" if").triples().collect::<Vec<_>>(), [Ok((1, Token::If, 3))]);
}

#[test]
fn kinds_and_whole_matches() {
    assert_eq!(
        ["if", "iff", "999", " ", "if ", ""].map(Token::matches),
        [Some(TokenKind::If), Some(TokenKind::Name), Some(TokenKind::Byte), None, None, None]
    );
    assert_eq!((Token::Name("x").kind().name(), Token::Indent.kind() as usize), ("Name", 7));
    assert_eq!(format!("{:?} {:>4}", TokenKind::Dot, TokenKind::If), "Dot   If");
}

#[test]
fn lines_end_in_three_ways_and_columns_count_characters() {
    let mut lexer = Token::lexer("é é\r\n b\rc\n\n  d");
    let mut places = Vec::new();
    while lexer.next().is_some() {
        lexer.peek();
        places.push(lexer.line_col());
    }
    assert_eq!(places, [(1, 1), (1, 3), (2, 2), (3, 1), (5, 3)]);
}

#[test]
fn bump_and_rewind_move_the_end_and_anchors_follow() {
    let mut lexer = Token::lexer("`\n#a` é");
    lexer.next();
    lexer.rewind(3);
    assert_eq!((lexer.slice(), lexer.next(), lexer.span()), ("`\n", Some(Ok(Token::Label)), 2..4));
    lexer.bump(2);
    assert_eq!(lexer.slice(), "#a` ");

    assert!(panic_message(|| lexer.clone().bump(1)).contains("character boundary"));
    assert!(panic_message(|| lexer.clone().bump(usize::MAX)).contains("inside the input"));
    assert!(panic_message(|| lexer.clone().rewind(4)).contains("empty"));
    assert!(panic_message(|| lexer.clone().rewind(usize::MAX)).contains("empty"));
    assert_eq!(lexer.peek(), Some(&Ok(Token::Name("é"))));
    assert!(panic_message(|| lexer.bump(0)).contains("peeked"));
}

#[test]
fn a_match_that_was_given_back_after_a_long_failed_scan_is_found_again() {
    lex! {
        #[derive(Debug, PartialEq)]
        enum Far { Short = r"a+", Long = r"a+b*c" }
    }
    let text = "aaa".to_owned() + &"b".repeat(100);
    let mut lexer = Far::lexer(&text);
    lexer.next();
    lexer.rewind(2);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Far::Short)), 1..3));
}

#[derive(Debug, Clone, PartialEq)]
enum Fault {
    Lex(CallErrorKind),
    Number,
}

impl From<CallError> for Fault {
    fn from(error: CallError) -> Self {
        Self::Lex(error.kind())
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

/// A lexer state that does not implement `Default`, to show that `lexer_with` needs none.
struct Tally(usize);

/// A callback whose name also occurs in the generated code. The rule that names `action` must still
/// call this function.
fn action<'s>(lx: &mut CallLexer<'s>) -> Option<&'s str> {
    lx.state.0 += 1;
    lx.slice().strip_prefix("@@")
}

lex! {
    use std::collections::HashMap;

    #[derive(Debug, PartialEq)]
    #[lex(error = Fault, state = Tally)]
    enum Call<'s> {
        _ = " " => |lx| lx.state.0 += 100,
        _ = "!" => |_| None,
        At(&'s str) = r"@+[a-z]" => action,
        Small(i8) = r"[0-9]+" => |lx| -> Result<i8, ParseIntError> { lx.slice().parse() },
        Maybe(Option<u8>) = "?" => |_| None::<u8>,
        Map(HashMap<u8, u8>) = "{}" => |_| HashMap::<u8, u8>::new(),
        Gone(u8) = "gone" => |lx| { lx.skip_token(); None },
        Swapped = "swap" => |lx| lx.replace(Call::At(lx.slice())),
        Eager = "eager" => |lx| _ = lx.peek(),
    }
}

#[test]
fn callbacks_return_values_options_and_results() {
    let mut lexer = Call::lexer_with("@@a @b 7 300 ?{}gone!swap", Tally(0));
    let invalid = || Err(Fault::Lex(CallErrorKind::InvalidValue));
    let expected = [
        Ok(Call::At("a")),
        invalid(),
        Ok(Call::Small(7)),
        Err(Fault::Number),
        Ok(Call::Maybe(None)),
        Ok(Call::Map(HashMap::new())),
        invalid(),
        Ok(Call::At("swap")),
    ];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected);
    assert_eq!(lexer.state.0, 402);
    assert!(
        panic_message(|| drop(Call::lexer_with("eager", Tally(0)).next()))
            .contains("a callback cannot")
    );
}

lex! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lex(max_depth = 2, state = Vec<NestMode>, queue)]
    enum Nest {
        Word = r"[a-z]+",
        Pair = "&" => |lx| { lx.emit(Nest::Word); lx.emit(Nest::Digit) },
        _ = "~" => |lx| lx.emit(Nest::Word),
        Bad = "%" -> goto(Last) => |lx| { lx.emit(Nest::Word); None },
        mode Main | Inner {
            Open = "(" -> push(Inner) => |lx| lx.state.push(lx.mode()),
            Close = ")" -> pop,
        }
        mode Inner { Digit = r"[0-9]" }
        mode Last { End = eof -> goto(Main) }
    }
}

fn nest(text: &str) -> String {
    let show = |(item, span): (Result<Nest, NestError>, _)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("{:?}@{span:?}", error.kind()),
    };
    Nest::lexer(text).spanned().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_mode_stack_has_a_limit_and_must_be_closed() {
    assert_eq!(nest(")a"), "Close@0..1 Word@1..2");
    assert_eq!(
        nest("(((1)"),
        "Open@0..1 Open@1..2 TooDeep@2..3 Digit@3..4 Close@4..5 UnexpectedEnd@0..1"
    );
    let mut lexer = Nest::lexer("(((");
    assert_eq!(lexer.by_ref().count(), 4);
    assert_eq!(
        lexer.state,
        [NestMode::Inner; 2],
        "a callback runs after the change, and not after `TooDeep`"
    );
}

#[test]
fn emitted_tokens_come_first() {
    assert_eq!(nest("a&~b"), "Word@0..1 Word@1..1 Digit@1..1 Pair@1..2 Word@2..2 Word@3..4");
    assert_eq!(nest("%"), "Word@0..0 InvalidValue@0..1 End@1..1");
}

#[test]
fn a_parser_changes_modes_after_what_it_has_peeked_at() {
    let mut lexer = Nest::lexer("a(1b");
    lexer.next();
    assert_eq!(
        (lexer.peek().cloned(), lexer.peek().cloned()),
        (Some(Ok(Nest::Open)), Some(Ok(Nest::Open)))
    );
    assert_eq!((lexer.mode(), lexer.span(), lexer.state.len()), (NestMode::Inner, 0..1, 1));
    assert_eq!(lexer.push_mode(NestMode::Inner), Ok(()));
    assert_eq!(lexer.push_mode(NestMode::Main).unwrap_err().kind(), NestErrorKind::TooDeep);
    assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Nest::Open)), Some(Ok(Nest::Digit))));
    lexer.set_mode(NestMode::Main);
    assert_eq!(lexer.next(), Some(Ok(Nest::Word)));
    assert_eq!(
        lexer.clone().next().unwrap().unwrap_err().span(),
        0..1,
        "the push counts as made by `a`"
    );
    lexer.pop_mode();
    assert_eq!(lexer.next().unwrap().unwrap_err().span(), 1..2);
}

#[test]
fn a_callback_can_look_ahead_with_a_clone() {
    lex! {
        #[derive(Debug, Clone, PartialEq)]
        enum Sign { Minus = "-", Digit = "1", Star(usize) = "*" => |lx| lx.clone().count() }
    }
    assert_eq!(Sign::lexer("*-1").next(), Some(Ok(Sign::Star(2))));
}

#[test]
fn bytes_need_not_be_text() {
    lex! {
        #[derive(Debug, PartialEq)]
        #[lex(bytes)]
        enum Packet<'a> {
            Magic = b"\xFF\x00",
            Get = nocase("gék"),
            Text(&'a str) = r"<[^>]*>",
            Greek(&'a [u8]) = r"(?u)\p{Greek}+",
            Count(u32) = r"\d+",
        }
    }
    let input = [&b"\xFF\x00"[..], "GéK<a>λ12".as_bytes(), b"<\xFF>\xC3\xA9"].concat();
    let mut lexer = Packet::lexer(&input);
    let items: Vec<_> =
        lexer.by_ref().map(|item| item.map_err(|error| error.span().len())).collect();
    assert_eq!(
        items,
        [
            Ok(Packet::Magic),
            Ok(Packet::Get),
            Ok(Packet::Text("<a>")),
            Ok(Packet::Greek("λ".as_bytes())),
            Ok(Packet::Count(12)),
            Err(3),
            Err(1),
            Err(1)
        ]
    );
    assert_eq!(lexer.line_col(), (1, input.len() + 1));
}

#[test]
fn huge_tokens_and_endless_skips_need_no_stack() {
    let name = "é_x".repeat(2_500_000);
    assert_eq!(
        Token::lexer(&name).map(|token| token.unwrap().kind()).collect::<Vec<_>>(),
        [TokenKind::Name]
    );
    let raw = format!("`{}`", "x".repeat(10_000_000));
    assert_eq!(Token::matches(&raw), Some(TokenKind::Raw));
    assert_eq!(
        Token::lexer(&("// a\n".repeat(1_000_000) + "if")).collect::<Vec<_>>(),
        [Ok(Token::If)]
    );
}

#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
fn a_batch_appends_and_refuses_four_gibibytes() {
    lex! {
        #[lex(bytes, batch)]
        enum Cell { _ = " ", Number(u8) = r"[0-9]+" }
    }
    let mut spans = Vec::new();
    Cell::tokenize(b"999 ?", &mut spans).unwrap();
    Cell::tokenize_parallel(b"1", 0, &mut spans).unwrap();
    let found: Vec<_> = spans.iter().map(|span| (span.kind(), span.span())).collect();
    assert_eq!(
        found,
        [(Some(CellKind::Number), 0..3), (None, 4..5), (Some(CellKind::Number), 0..1)]
    );
    assert_eq!(size_of::<CellSpan>(), 12);

    // This 4 GiB vector takes no real memory, because its zeroed pages are never touched.
    let huge = vec![0; 1 << 32];
    assert_eq!(Cell::tokenize(&huge, &mut spans).unwrap_err().kind(), CellErrorKind::TooLarge);
    assert_eq!(
        Cell::tokenize_parallel(&huge, 2, &mut spans).unwrap_err().kind(),
        CellErrorKind::TooLarge
    );
    assert_eq!(spans.len(), 3);
}

#[test]
fn the_adapters_are_debug() {
    let lexer = || Nest::lexer("a");
    let shown = format!("{:?}", (lexer().spanned(), lexer().triples()));
    let inner = format!("{{ lexer: {:?} }}", lexer());
    assert_eq!(shown, format!("(NestSpanned {inner}, NestTriples {inner})"));
}

#[test]
fn float_payloads_are_those_of_from_str() {
    lexgen_macro::lex! {
        #[derive(Debug, PartialEq)]
        enum Token { Double(f64) = r"d(?<0>[-.0-9e]*)", Single(f32) = r"s(?<0>[-.0-9e]*)" }
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let symbol =
            |_| if rng.u8(..8) == 0 { rng.choice(*b"...-e").unwrap() } else { rng.u8(b'0'..=b'9') };
        let text = String::from_utf8((0..20).map(symbol).collect()).unwrap();
        let text = &text[..rng.usize(..=20)];
        let token = |letter: char| Token::lexer(&format!("{letter}{text}")).next().unwrap().ok();
        assert_eq!(token('d'), text.parse().ok().map(Token::Double), "{text}");
        assert_eq!(token('s'), text.parse().ok().map(Token::Single), "{text}");
    }
}
