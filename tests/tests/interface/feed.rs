//! Tests the feeder, which scans input that the caller pushes in piece by piece.

use lexgen_macro::lex;

lex! {
    #[derive(Debug, Clone, PartialEq)]
    #[lex(feed, state = usize)]
    enum Token<'s> {
        _ = " ",
        Word(&'s str) = r"\w+",
        End = "\n" => |lx| lx.state += 1,
        mode Raw { Line(&'s str) = r".+" }
    }
}

fn drain(feeder: &mut TokenFeeder) -> Vec<String> {
    let show = |item: Result<Token<'_>, _>| {
        item.map_or_else(|it: TokenReadError| it.to_string(), |it| format!("{it:?}"))
    };
    std::iter::from_fn(|| feeder.next().map(show)).collect()
}

#[test]
fn an_item_comes_as_soon_as_it_is_certain() {
    let mut feeder = Token::feeder_with(10);
    assert_eq!(drain(&mut feeder), [""; 0]);
    feeder.push(b"get k\xC3");
    assert_eq!(drain(&mut feeder), ["Word(\"get\")"]);
    feeder.push(b"\xA9\nx");
    assert_eq!(drain(&mut feeder), ["Word(\"ké\")", "End"]);
    assert!(!feeder.has_ended());
    feeder.finish();
    assert_eq!(drain(&mut feeder), ["Word(\"x\")"]);
    assert_eq!((feeder.has_ended(), *feeder.state()), (true, 11));
}

#[test]
fn a_line_end_that_comes_in_two_pushes_counts_once() {
    let mut feeder = Token::feeder();
    feeder.push(b"a\r");
    assert_eq!(drain(&mut feeder).len(), 2);
    assert_eq!(feeder.line_col(), (2, 1));
    feeder.push(b"\nb ");
    assert_eq!(feeder.next().unwrap().unwrap(), Token::End);
    assert_eq!(feeder.next().unwrap().unwrap(), Token::Word("b"));
    assert_eq!(feeder.line_col(), (2, 1));
}

#[test]
fn the_mode_can_change_while_it_waits() {
    let mut feeder = Token::feeder();
    feeder.push(b"ab");
    assert!(feeder.next().is_none());
    feeder.set_mode(TokenMode::Raw);
    feeder.push(b" c");
    assert!(feeder.next().is_none());
    feeder.push(b"\n");
    assert_eq!(feeder.next().unwrap().unwrap(), Token::Line("ab c"));
}

#[test]
fn faults_end_it_as_they_end_a_reader() {
    for (input, fault) in [
        (&b"a \xFF b"[..], "invalid UTF-8 at byte 2"),
        (b"a \xC3", "invalid UTF-8 at byte 2"),
        (b"a 0123456789 b", "input past the size limit at bytes 2..10"),
    ] {
        for size in [1, 3, 100] {
            let (mut feeder, mut items) = (Token::feeder().with_limit(8), Vec::new());
            for piece in input.chunks(size) {
                feeder.push(piece);
                items.extend(drain(&mut feeder));
            }
            feeder.finish();
            items.extend(drain(&mut feeder));
            assert_eq!(
                (items, feeder.has_ended()),
                (vec!["Word(\"a\")".into(), fault.into()], true)
            );
        }
    }
}

#[test]
#[should_panic = "input cannot be pushed after `finish`"]
fn nothing_is_lost_in_silence() {
    let mut feeder = Token::feeder();
    feeder.finish();
    feeder.push(b"a");
}

#[test]
fn it_can_move_to_another_thread() {
    let mut feeder = Token::feeder();
    feeder.push(b"a ");
    assert_eq!(std::thread::spawn(move || drain(&mut feeder)).join().unwrap(), ["Word(\"a\")"]);
}

#[test]
fn a_merged_error_comes_as_soon_as_it_cannot_grow() {
    lex! {
        #[derive(Debug)]
        #[lex(merge_errors, feed)]
        enum Merged { Word = r"[a-z]+", Arrow = "->", Mark = "#", .. = r"##+" }
    }
    let spans_after = |text: &str| {
        let (mut feeder, mut spans) = (Merged::feeder(), Vec::new());
        for byte in text.bytes() {
            feeder.push(&[byte]);
            spans.extend(std::iter::from_fn(|| feeder.next().map(|_| feeder.span())));
        }
        format!("{spans:?}")
    };
    assert_eq!(spans_after("??a"), "[0..2]");
    assert_eq!(spans_after("??ab-"), "[0..2, 2..4]");
    // No item may come yet, because later bytes can still extend the error in each of these texts.
    assert_eq!([spans_after("??"), spans_after("??-"), spans_after("??#")], ["[]"; 3]);
}
