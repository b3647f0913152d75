// Checks snapshots, the index and the parser's cursor of a generated scanner against plain scans by
// its iterator. `tests/generator/scanners/resuming.rs` compiles this file into one program with
// `driver.rs` and the scanners under test.

use crate::driver::Item;

/// A seeded random number generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Returns a character boundary of `text` between `from` and about `distance` bytes later.
    pub fn offset(&mut self, text: &[u8], from: usize, distance: usize) -> usize {
        let wanted = (from + self.below(distance + 1)).min(text.len());
        (wanted..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len())
    }

    /// Returns up to about `length` bytes from somewhere in one of `inputs`.
    pub fn piece<'a>(&mut self, inputs: &'a [Box<[u8]>], length: usize) -> &'a [u8] {
        let input = &inputs[self.below(inputs.len())];
        let start = self.offset(input, 0, input.len());
        &input[start..self.offset(input, start, length)]
    }
}

/// Checks that a resumed scan has `found` the `expected` items of a text of `length` bytes. Only the
/// `UnexpectedEnd` of a push before `offset` may be empty and at the end.
pub fn check_resumed(found: Vec<Item>, expected: &[Item], (offset, length): (usize, usize), place: &str) {
    let agree = |(found, expected): (&Item, &Item)| {
        let is_of_an_earlier_push = expected.0 == "!UnexpectedEnd" && expected.1.start <= offset;
        found == expected || (is_of_an_earlier_push && *found == (expected.0, length..length))
    };
    let are_equal = found.len() == expected.len() && found.iter().zip(expected).all(agree);
    assert!(are_equal, "{place}, from {offset}:\n{found:?}\n{expected:?}");
}

/// Checks that what an index has `found` for `offset` is the end of `all`, from the first item that
/// ends after `offset` or earlier. Returns whether any item was left out.
pub fn check_indexed(found: Vec<Item>, all: &[Item], offset: usize, place: &str) -> bool {
    assert!(all.ends_with(&found), "{place}, at {offset}:\n{found:?}\n{all:?}");
    let left_out = &all[..all.len() - found.len()];
    assert!(left_out.iter().all(|item| item.1.end <= offset), "{place} starts after {offset}");
    !left_out.is_empty()
}

macro_rules! items {
    ($scanner:ident, $lexer:expr) => {
        $lexer.spanned().map(|(item, span)| (name!($scanner, item), span)).collect::<Vec<_>>()
    };
}

macro_rules! streamed_items {
    ($scanner:ident, $stream:expr) => {{
        let stream = $stream;
        Vec::from_iter(std::iter::from_fn(|| Some((streamed_name!($scanner, stream.next()?), stream.span()))))
    }};
}

/// Takes a snapshot after each item, from the lexer and from a reader in turn, and goes on from it in
/// every engine. Also changes the text after `examined_end`, which must leave the items so far alone.
macro_rules! try_snapshots {
    ($scanner:ident, $bytes:expr, $dice:expr, $inputs:expr, $place:expr) => {{
        let (bytes, text): (&[u8], _) = ($bytes, driver::Text::of($bytes));
        let all = items!($scanner, Token::lexer(text));
        let unread = std::cell::Cell::new(bytes);
        let (mut lexer, mut reader) = (Token::lexer(text), Token::reader(driver::Trickle(&unread, 3)));
        for count in 0..=all.len() {
            let (snapshot, offset, examined) = match count % 3 {
                2 => (reader.snapshot(), reader.span().end, reader.examined_end()),
                _ => (lexer.snapshot(), lexer.span().end, lexer.examined_end()),
            };
            let check = |found| resuming::check_resumed(found, &all[count..], (offset, bytes.len()), $place);
            assert_eq!(snapshot.modes().last(), Some(lexer.mode()));
            check(items!($scanner, Token::resume(text, offset, &snapshot)));
            check(streamed_items!($scanner, &mut Token::reader_from(&bytes[offset..], offset, &snapshot)));
            let (mut feeder, mut fed) = (Token::feeder_from(offset, &snapshot), Vec::new());
            for piece in bytes[offset..].chunks(2) {
                fed.extend(streamed_items!($scanner, &mut feeder));
                feeder.push(piece);
            }
            feeder.finish();
            fed.extend(streamed_items!($scanner, &mut feeder));
            check(fed);

            for _ in (0..3).filter(|_| count > 0 && examined < bytes.len()) {
                let changed = [&bytes[..examined], $dice.piece($inputs, 20)].concat();
                let found = items!($scanner, Token::lexer(driver::Text::of(&changed)));
                assert!(found.starts_with(&all[..count]), "{} looked past {examined}", $place);
            }
            _ = (lexer.next(), reader.next());
        }
    }};
}

/// Edits a text at random, and asks an index for scans from random offsets. Returns how many of those
/// did not start at the beginning.
macro_rules! try_index {
    ($scanner:ident, $bytes:expr, $dice:expr, $inputs:expr, $place:expr) => {{
        let (mut bytes, mut index, mut restarts) = ($bytes.to_vec(), $scanner::TokenIndex::new(), 0);
        for _ in 0..40 {
            for _ in 0..$dice.below(3) {
                let (start, most) = ($dice.offset(&bytes, 0, bytes.len() + 5), [0, 1, 3, 30][$dice.below(4)]);
                let (range, most) = (start..$dice.offset(&bytes, start, most), [0, 1, 3, 30][$dice.below(4)]);
                let new = $dice.piece($inputs, most);
                index.edit(range.clone(), new.len());
                bytes.splice(range, new.iter().copied());
            }
            let (text, offset) = (driver::Text::of(&bytes), $dice.offset(&bytes, 0, bytes.len() + 20));
            let found = match $dice.below(2) {
                0 => items!($scanner, index.lexer(text, offset)),
                _ => streamed_items!($scanner, &mut index.reader(|at| &bytes[at..], offset)),
            };
            let all = items!($scanner, Token::lexer(text));
            restarts += usize::from(resuming::check_indexed(found, &all, offset, $place));
        }
        restarts
    }};
}

/// Drives a cursor at random. The model is a lexer that stands at the last token, with the errors so
/// far, and a checkpoint of the model is a clone.
macro_rules! try_cursor {
    ($scanner:ident, $bytes:expr, $dice:expr, $place:expr) => {{
        let text = driver::Text::of($bytes);
        let is_token = |item: &driver::Item| !item.0.starts_with('!') && !$scanner::TRIVIA.contains(&item.0);
        let (mut cursor, mut model, mut errors) = (Token::cursor(text), Token::lexer(text), Vec::new());
        let mut marks = Vec::new();
        for _ in 0..60 {
            let ahead = items!($scanner, model.clone());
            let (gap, tokens) = (ahead.split(is_token).next().unwrap(), Vec::from_iter(ahead.iter().filter(|it| is_token(it))));
            let (new_errors, trivia): (Vec<_>, Vec<_>) = gap.iter().cloned().partition(|it| it.0.starts_with('!'));
            let found_trivia = cursor.trivia().iter().map(|(kind, span)| (kind.name(), span.clone()));
            assert_eq!(Vec::from_iter(found_trivia), trivia, "{}", $place);
            let found_errors = cursor.errors().iter().map(|(error, span)| (name!($scanner, Err::<Token, _>(error)), span.clone()));
            assert_eq!(Vec::from_iter(found_errors), [&errors[..], &new_errors].concat(), "{}", $place);
            assert_eq!(cursor.span(), tokens.first().map_or($bytes.len()..$bytes.len(), |it| it.1.clone()), "{}", $place);
            let distance = [0, 0, 1, 3][$dice.below(4)];
            assert_eq!(cursor.peek_nth(distance).map(|kind| kind.name()), tokens.get(distance).map(|it| it.0), "{}", $place);
            match $dice.below(12) {
                0 | 1 => marks.push((cursor.checkpoint(), model.clone(), errors.clone())),
                2 if !marks.is_empty() => {
                    let mark = &marks[$dice.below(marks.len())];
                    cursor.restore(&mark.0);
                    (model, errors) = (mark.1.clone(), mark.2.clone());
                }
                3 => {
                    let mode = $scanner::MODES[$dice.below($scanner::MODES.len())];
                    assert_eq!(cursor.mode(), model.mode(), "{}", $place);
                    match $dice.below(4) {
                        0 => assert_eq!(cursor.push_mode(mode), model.push_mode(mode), "{}", $place),
                        1 => _ = (cursor.pop_mode(), model.pop_mode()),
                        _ => _ = (cursor.set_mode(mode), model.set_mode(mode)),
                    }
                }
                4 => {
                    cursor.update_state(|state| *state = (*state + 1) % 3);
                    model.state = (model.state + 1) % 3;
                }
                _ => {
                    let taken = cursor.bump().map(|(token, span)| (token.kind().name(), span));
                    assert_eq!(taken.as_ref(), tokens.first().copied(), "{}", $place);
                    if taken.is_some() {
                        model.nth(gap.len());
                        errors.extend(new_errors);
                    }
                }
            }
        }
    }};
}

/// Runs all checks on each input of a scanner, and returns the count of `try_index!`.
macro_rules! try_resuming {
    ($scanner:ident) => {{
        use $scanner::Token;
        let (inputs, mut dice, mut restarts) = (driver::inputs(stringify!($scanner)), resuming::Dice(1), 0);
        for bytes in &inputs {
            let place = &format!("{} on {:?}", stringify!($scanner), String::from_utf8_lossy(bytes));
            if bytes.len() < 150 {
                try_snapshots!($scanner, &bytes[..], dice, &inputs, place);
                try_cursor!($scanner, &bytes[..], dice, place);
            }
            if bytes.len() >= 60 {
                restarts += try_index!($scanner, bytes, dice, &inputs, place);
            }
        }
        restarts
    }};
}
