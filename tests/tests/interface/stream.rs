//! Tests the reader, which scans tokens from an `io::Read`.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};

use lexgen_tests::Trickle;

fn unescape<'s>(lx: &mut TokenMatch<'s>) -> Cow<'s, str> {
    lx.state.push(lx.line_col());
    if lx.slice().contains("''") { lx.slice().replace("''", "'").into() } else { lx.slice().into() }
}

lexgen_macro::lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(stream, queue, state = Vec<(usize, usize)>)]
    enum Token<'s> {
        _ = r"\s+",
        Call(&'s str) = r"\w+" / r"\s*\(",
        Name(&'s str) = r"\w+",
        Tag(&'s str) = r"#\w+" => |lx| { if lx.slice() == "#no" { lx.skip_token() } &lx.slice()[1..] },
        Twice = r"&\w+" => |lx| { lx.emit(Token::Name(&lx.slice()[1..])); lx.rewind(lx.slice().len() - 1) },
        Text(Cow<'s, str>) = r"'([^']|'')*'" => unescape,
        Semicolon = ";",
        Open = "(" -> push(Inside),
        mode Inside { Close = ")" -> pop, _ = r"[^)]" }
    }
}

/// Reads to the end, and returns each item as text with its span, line and column.
fn read_all(mut reader: TokenReader<impl Read>) -> Vec<String> {
    let mut items = Vec::new();
    while let Some(item) = reader.next() {
        let item = item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
        items.push(format!("{item} {:?} {:?}", reader.span(), reader.line_col()));
    }
    assert!(reader.next().is_none());
    items
}

#[test]
fn cuts_change_nothing() {
    let text = "größe  (語) f\r\n#no #yes &ab 'it''s'\r'plain' ? g (\n\n";
    let (mut lexer, mut expected) = (Token::lexer(text), Vec::new());
    while let Some(item) = lexer.next() {
        let item = item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"));
        expected.push(format!("{item} {:?} {:?}", lexer.span(), lexer.line_col()));
    }
    assert_eq!(expected[..1], ["Call(\"größe\") 0..7 (1, 1)"]);
    assert_eq!(
        expected[4..8],
        [
            "Tag(\"yes\") 22..26 (2, 5)",
            "Name(\"ab\") 27..27 (2, 10)",
            "Twice 27..28 (2, 10)",
            "Name(\"ab\") 28..30 (2, 11)"
        ]
    );
    for cut in 0..text.len() {
        let (before, after) = text.as_bytes().split_at(cut);
        assert_eq!(read_all(Token::reader(before.chain(after))), expected, "cut at {cut}");
    }
    let mut reader = Token::reader(Trickle(text.as_bytes(), 1));
    while reader.next().is_some() {}
    assert_eq!((reader.state(), &lexer.state), (&vec![(2, 14), (3, 1)], &vec![(2, 14), (3, 1)]));
}

#[test]
fn an_opener_is_remembered_long_after_its_text_is_gone() {
    let input = "\n  (".as_bytes().chain(io::repeat(b'\n').take(300_000));
    assert_eq!(
        read_all(Token::reader(input))[1],
        "the input ends inside what opens at bytes 3..4 3..4 (2, 3)"
    );
}

/// A reader that returns the listed results, one for each read. It panics on any further read.
struct Script(Vec<io::Result<&'static str>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

#[test]
fn interruptions_are_retried_and_faults_have_offsets() {
    let script = Script(vec![
        Ok("a; b"),
        Err(ErrorKind::Interrupted.into()),
        Ok("c;d"),
        Err(io::Error::other("unplugged")),
    ]);
    let items = read_all(Token::reader(script));
    assert_eq!(
        items[2..],
        [
            "Name(\"bc\") 3..5 (1, 4)",
            "Semicolon 5..6 (1, 6)",
            "cannot read at byte 7: unplugged 6..6 (1, 7)"
        ]
    );
    for (input, offset) in [(&b"a;\xFFb"[..], 2), (b"a;\xE8\xAA", 2), (b"a;\xC3\xA9\xA9", 4)] {
        for size in [1, 100] {
            let items = read_all(Token::reader(Trickle(input, size)));
            assert_eq!(items[2..], [format!("invalid UTF-8 at byte {offset} 2..2 (1, 3)")]);
        }
    }
}

#[test]
fn a_token_that_cannot_go_on_is_not_kept_waiting() {
    // `Script` answers only one read, so the test panics if the reader asks for more after `;`.
    assert_eq!(Token::reader(Script(vec![Ok(";")])).next().unwrap().unwrap(), Token::Semicolon);
}

#[test]
fn the_limit_bounds_one_token_and_not_the_stream() {
    let text = format!("{}{};", "short;".repeat(50_000), "x".repeat(100));
    for size in [1, 64, usize::MAX] {
        let items = read_all(Token::reader(Trickle(text.as_bytes(), size)).with_limit(100));
        assert_eq!(
            items[100_000..],
            ["input past the size limit at bytes 300000..300100 300000..300000 (1, 300001)"]
        );
        assert_eq!(
            read_all(Token::reader(Trickle(&text.as_bytes()[299_994..], size)).with_limit(101))
                .len(),
            4
        );
    }
}

#[test]
fn the_buffer_stays_small() {
    struct Watched(io::Take<io::Repeat>);
    impl Read for Watched {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            assert!(buffer.len() < 100_000);
            self.0.read(buffer)
        }
    }
    let (mut reader, mut count) = (Token::reader(Watched(io::repeat(b';').take(2_000_000))), 0);
    while reader.next().is_some() {
        count += 1;
    }
    assert_eq!(count, 2_000_000);
}
