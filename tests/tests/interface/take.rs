//! Tests `take`, by which a token takes counted data, on the strings of Redis's protocol.

use lexgen_tests::Trickle;

lexgen_macro::lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(bytes, take, queue, stream, feed, batch, state = usize)]
    enum Token<'src> {
        // The header is skipped, and the data is kept for the token that its line end completes.
        _ = r"\$[0-9]+\r\n" -> push(Data) => |lx| count(lx.slice()).map(|it| lx.state = it),
        mode Data { .. = "" -> goto(AfterData) => |lx| lx.take(lx.state) }
        mode AfterData { Bulk(&'src [u8]) = "\r\n" -> pop => |lx| lx.slice().strip_suffix(b"\r\n") }

        // Here the header and the data are one token, whose payload is made before the data comes.
        Counted(&'src [u8]) = r"#[0-9]+\r\n" => |lx| {
            lx.take(count(lx.slice())?);
            lx.emit(Token::Mark);
            Some(lx.slice())
        },
        Mark,
        Refused = "!" => |lx| {
            lx.take(1);
            None
        },
    }
}

fn count(header: &[u8]) -> Option<usize> {
    str::from_utf8(&header[1..]).ok()?.trim_end().parse().ok()
}

fn spell<E>(item: Result<Token<'_>, E>, kind: impl Fn(E) -> TokenErrorKind) -> String {
    match item {
        Ok(Token::Bulk(text) | Token::Counted(text)) => text.escape_ascii().to_string(),
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("{:?}", kind(error)),
    }
}

fn kind_of(error: TokenReadError) -> TokenErrorKind {
    let TokenReadError::Lex(error) = error else { panic!("{error}") };
    error.kind()
}

#[test]
fn every_engine_takes_the_same_bytes() {
    let text = b"$4\r\n\r\n$\xFF\r\n$0\r\n\r\n#3\r\nabc!#9\r\nshort";
    let expected = [
        (r"\r\n$\xff", 4..10),
        ("", 14..16),
        ("Mark", 16..16),
        (r"#3\r\n", 16..23),
        ("InvalidValue", 23..24),
        ("Mark", 24..24),
        ("UnexpectedEnd", 24..33),
    ]
    .map(|(item, span)| (item.to_owned(), span));
    let lexer = Token::lexer(text).spanned();
    assert_eq!(
        Vec::from_iter(lexer.map(|(it, span)| (spell(it, |error| error.kind()), span))),
        expected
    );

    for size in [1, 2, 5, 100] {
        let mut reader = Token::reader(Trickle(text, size));
        let items = std::iter::from_fn(|| Some((spell(reader.next()?, kind_of), reader.span())));
        assert_eq!(Vec::from_iter(items), expected);
    }

    let mut spans = Vec::new();
    Token::tokenize(text, &mut spans).unwrap();
    assert_eq!(Vec::from_iter(spans.iter().map(TokenSpan::span)), expected.map(|it| it.1));
}

#[test]
fn a_feeder_gives_the_token_with_its_last_byte() {
    let mut feeder = Token::feeder();
    feeder.push(b"#300\r\n");
    assert_eq!(feeder.next().unwrap().unwrap(), Token::Mark);
    for _ in 0..300 {
        assert!(feeder.next().is_none() && !feeder.has_ended());
        feeder.push(b"x");
    }
    assert_eq!(feeder.next().unwrap().unwrap(), Token::Counted(b"#300\r\n"));
    assert_eq!(feeder.slice()[6..], [b'x'; 300]);
}

#[test]
fn a_frame_without_a_terminator_comes_with_its_last_byte_too() {
    lexgen_macro::lex! {
        #[derive(Debug, PartialEq)]
        #[lex(bytes, take, feed)]
        enum Frame<'src> {
            .. = "3:" -> push(Data) => |lx| {
                lx.take(1);
                lx.take(2);
            },
            mode Data { Whole(&'src [u8]) = "" -> pop }
        }
    }
    let mut feeder = Frame::feeder();
    for frame in [b"3:abc", b"3:ab\r"] {
        feeder.push(frame);
        assert_eq!(feeder.next().unwrap().unwrap(), Frame::Whole(frame));
        assert!(feeder.next().is_none());
    }
}

#[test]
fn a_count_from_the_input_cannot_take_more_memory_than_the_limit() {
    let header = format!("#{}\r\n", usize::MAX);
    let endless = std::io::Read::chain(header.as_bytes(), std::io::repeat(0));
    let mut reader = Token::reader(endless).with_limit(1000);
    let items = std::iter::from_fn(|| Some(spell(reader.next()?, kind_of)));
    assert_eq!(Vec::from_iter(items), ["Mark", "TooLarge"]);
}

#[test]
fn a_count_that_ends_inside_a_character_is_an_error() {
    lexgen_macro::lex! {
        #[lex(take)]
        enum Text { One = "1" => |lx| lx.take(1) }
    }
    let items =
        Text::lexer("1é1a").spanned().map(|(item, span)| (item.err().map(|it| it.kind()), span));
    assert_eq!(Vec::from_iter(items), [(Some(TextErrorKind::InvalidValue), 0..3), (None, 3..5)]);
}
