//! Tests the option `resume`: what it costs, and how misuse is met. That its tokens are right is
//! tested on random rules, in `generator/scanners/resuming.rs`.

use std::cell::Cell;
use std::collections::HashSet;
use std::panic::catch_unwind;

thread_local! {
    /// How many bytes the rules below have matched on this thread.
    static SCANNED: Cell<usize> = const { Cell::new(0) };
}

fn count(lx: &mut TokenMatch<'_>) {
    SCANNED.set(SCANNED.get() + lx.span().len());
}

lexgen_macro::lex! {
    #[derive(Debug, PartialEq)]
    #[lex(resume, stream, feed, queue, take)]
    enum Token {
        mode Main | Block {
            _ = r"\s+" => count,
            Name = r"[a-zé]+" => count,
            Mark = r"[;=/]" => count,
            Open = "{" -> push(Block) => count,
            Close = "}" -> pop => count,
            Data = "#" => |lx| lx.take(2),
            _ = "/*" -> push(Comment) => count,
        }
        mode Comment { _ = "*/" -> pop => count, _ = r"[^*\n]+|\*|\n" => count }
    }
}

/// Returns how many bytes `work` makes the rules match.
fn scanned(work: impl FnOnce()) -> usize {
    SCANNED.set(0);
    work();
    SCANNED.get()
}

/// Returns the span of the first item that ends after `offset`.
fn item_at(index: &mut TokenIndex, text: &str, offset: usize) -> std::ops::Range<usize> {
    index.lexer(text, offset).spanned().map(|it| it.1).find(|span| span.end > offset).unwrap()
}

#[test]
fn an_edit_costs_what_it_changes_up_to_the_offset_that_is_asked_for() {
    let mut text =
        format!("{{{}}}", "alpha = beta; { gamma = delta / epsilon; }\n".repeat(120_000));
    let (mut index, middle) = (TokenIndex::new(), 1 + 43 * 60_000);
    assert!(scanned(|| _ = item_at(&mut index, &text, text.len() - 1)) >= text.len());

    text.insert(middle + 2, 'x');
    index.edit(middle + 2..middle + 2, 1);
    assert!(scanned(|| assert_eq!(item_at(&mut index, &text, middle), middle..middle + 6)) < 8_000);
    assert!(scanned(|| _ = item_at(&mut index, &text, text.len() - 1)) < 16_000);
    assert!(scanned(|| _ = index.lexer(&text, text.len())) == 0);

    text.insert_str(middle, "/*");
    index.edit(middle..middle, 2);
    let cost = scanned(|| _ = index.reader(|at| &text.as_bytes()[at..], middle + 100_000));
    assert!((85_000..110_000).contains(&cost), "{cost}");
    // The error is at the push, however far before the restart point that lies.
    let last = index.lexer(&text, text.len()).last().unwrap().unwrap_err();
    assert_eq!((last.kind(), last.span()), (TokenErrorKind::UnexpectedEnd, middle..middle + 2));
}

#[test]
fn the_index_takes_under_a_fiftieth_of_the_text_however_that_nests_or_shrinks() {
    let deep = format!("{}{}", "{ a ".repeat(200), "} b ".repeat(200));
    for mut text in ["a = b;\n".repeat(100_000), deep.repeat(400)] {
        let mut index = TokenIndex::new();
        let filled =
            allocation_counter::measure(|| _ = index.lexer(&text, text.len())).bytes_current;
        assert!(filled > 0 && filled < text.len() as i64 / 50, "{filled}");

        let edited = allocation_counter::measure(|| {
            for at in (1..text.len() / 3200).rev().map(|it| it * 3200) {
                text.drain(at - 1600..at);
                index.edit(at - 1600..at, 0);
            }
            _ = index.lexer(&text, text.len());
        });
        assert!(filled + edited.bytes_current < text.len() as i64 / 50, "{edited:?}");
    }
}

#[test]
fn a_snapshot_is_small_and_equal_wherever_the_same_is_open() {
    assert!(size_of::<TokenSnapshot>() <= 48);
    let snapshot_after = |text: &str, count| {
        let mut lexer = Token::lexer(text);
        lexer.nth(count);
        lexer.snapshot()
    };
    let all = [snapshot_after("{ a", 1), snapshot_after("x y {", 2), snapshot_after("{ {", 1)];
    assert_eq!(HashSet::from(all.clone()).len(), 2);
    assert_eq!(
        Vec::from_iter(all[2].modes()),
        [TokenMode::Main, TokenMode::Block, TokenMode::Block]
    );
    let error = Token::resume("ab", 1, &all[0]).last().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (TokenErrorKind::UnexpectedEnd, 2..2));
}

#[test]
fn a_scan_that_has_ended_goes_on_where_there_is_more_text() {
    let mut snapshot = Token::lexer("").snapshot();
    for (line, count) in [("a /* b", 1), ("", 0), ("c */ d e", 2), ("f", 1)] {
        let (mut lexer, mut feeder) =
            (Token::resume(line, 0, &snapshot), Token::feeder_from(0, &snapshot));
        assert!(feeder.next().is_none() && feeder.snapshot() == snapshot);
        feeder.push(line.as_bytes());
        feeder.finish();
        let mut reader = Token::reader_from(line.as_bytes(), 0, &snapshot);
        let counts = [
            lexer.by_ref().flatten().count(),
            reader.by_ref().flatten().count(),
            feeder.flatten().count(),
        ];
        assert_eq!((counts, reader.snapshot()), ([count; 3], lexer.snapshot()), "{line}");
        snapshot = lexer.snapshot();
    }
}

#[test]
fn examined_end_is_close_and_follows_far_scans_and_callbacks() {
    lexgen_macro::lex! {
        #[lex(resume)]
        enum Token {
            _ = " ", Name = r"[a-z]+", Less = "<", Tag = r"<[^;>]*>", Semicolon = ";",
            Raw = "'" => |lx| lx.bump(lx.remainder().find('\'').map_or(0, |at| at + 1)),
        }
    }
    let after_one = |text: &str| {
        let mut lexer = Token::lexer(text);
        lexer.next();
        lexer.examined_end()
    };
    let (far, rest) = ("a ".repeat(200), " b".repeat(1000));
    assert_eq!(after_one(&format!("abc;{rest}")), 4);
    assert!(after_one(&format!("abc{rest}")) < 40);
    assert!((402..520).contains(&after_one(&format!("<{far};{rest}"))));
    assert_eq!(after_one(&format!("'a'{rest}")), 2003);
}

#[test]
fn a_callback_that_looks_back_makes_the_index_start_over() {
    lexgen_macro::lex! {
        #[derive(Debug, PartialEq)]
        #[lex(resume, stream)]
        enum Token { Line(usize) = "\n" => |lx| lx.line_col().0 }
    }
    let (text, mut index) = ("\n".repeat(20_000), TokenIndex::new());
    let reader = index.reader(|at| &text.as_bytes()[at..], text.len());
    assert_eq!(reader.last().unwrap().unwrap(), Token::Line(20_000));
}

#[test]
fn misuse_panics_with_the_cause() {
    fn indexed(text: &str) -> TokenIndex {
        let mut index = TokenIndex::new();
        _ = index.lexer(text, 0);
        index
    }
    let cases: [(fn(), &str); 8] = [
        (|| _ = Token::resume("é", 1, &Token::lexer("").snapshot()), "on a character boundary"),
        (|| _ = Token::resume("a", 2, &Token::lexer("").snapshot()), "inside the input"),
        (|| indexed("ab").edit(1..3, 0), "an edit must lie inside the text"),
        (|| _ = indexed("ab").lexer("abc", 0), "the text has 3 bytes, but the edits"),
        (|| _ = indexed("ab").lexer("ab", 3), "the offset must lie inside the text"),
        (
            || {
                let mut lexer = Token::lexer("a");
                lexer.peek();
                _ = lexer.snapshot();
            },
            "while a peeked item is held",
        ),
        (
            || {
                let mut lexer = Token::lexer("a");
                lexer.emit(Token::Name);
                _ = lexer.snapshot();
            },
            "emitted outside a callback",
        ),
        (
            || indexed("ab").edit(std::ops::Range { start: 1, end: 0 }, 0),
            "cannot end before it starts",
        ),
    ];
    for (misuse, expected) in cases {
        let panic = catch_unwind(misuse).unwrap_err();
        let message =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        assert!(message.unwrap().contains(expected), "{message:?}");
    }
}

#[test]
fn a_feeder_that_waits_for_counted_data_is_resumed_before_its_match() {
    let mut feeder = Token::feeder();
    feeder.push(b"{#a");
    assert_eq!(feeder.by_ref().count(), 1);
    let resumed = Token::resume("{#ab}", feeder.span().end, &feeder.snapshot());
    assert_eq!(
        Vec::from_iter(resumed.spanned()),
        [(Ok(Token::Data), 1..4), (Ok(Token::Close), 4..5)]
    );
}
