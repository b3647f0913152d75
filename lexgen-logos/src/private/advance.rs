//! Moves a lexer to its next match, and lends the scanner its [`Memo`], the record of failed scans
//! that the lexer keeps between tokens.

use crate::lexer::{Lexer, Logos};
use crate::memo::{Memo, ScannerId, StoredMemos};

/// The scanner that the derive generates for each enum. It reports a match as an *action*, a number
/// that says what to do with the match, such as which variant to yield.
///
/// Each `input` is a pair: the bytes, and the offset before which further input cannot change a
/// token or error.
pub trait Scanner {
    /// The action number that means that the input is used up, or that the next token depends on
    /// input that is yet to come.
    const END: u32;

    /// Returns the key under which a lexer stores this scanner's [`Memo`].
    fn id() -> ScannerId;

    /// Returns the action number, start and end of the first match or error from the offset `from`.
    /// Skipped bytes such as spaces may be passed over first.
    ///
    /// The automaton exists both as fast `match` code and as a table. If `may_use_code` is false or
    /// the code cannot decide, `by_table` is called with the match's start to scan by the table.
    fn next_match(
        input: (&[u8], usize),
        from: usize,
        may_use_code: bool,
        by_table: impl FnOnce(usize) -> (u32, usize),
    ) -> (u32, usize, usize);

    /// Scans from `start` with the transition table, using and updating `memo`, the record of
    /// failed scans. Returns the action number and the end of the match or error.
    fn by_table(input: (&[u8], usize), start: usize, memo: &mut Memo) -> (u32, usize);
}

/// Scans from the start of the lexer's span, and sets the span to the match. Returns the action
/// number, which says what to do with the match.
#[inline(always)]
pub fn advance<'source, Token: Logos<'source, Source: AsRef<[u8]>>, S: Scanner>(
    lexer: &mut Lexer<'source, Token>,
) -> u32 {
    let (bytes, position) = (Token::Source::as_ref(lexer.source()), &mut lexer.position);
    let input = (bytes, position.settled);
    // A memo records scans that read far and failed. Only the table-driven scan consults it, so the
    // automaton's faster `match` code is not used while there is one.
    let may_use_code = !matches!(&position.memos, Some(memos) if memos.has(S::id()));
    let action;
    (action, position.start, position.end) = S::next_match(
        input,
        position.start,
        may_use_code,
        #[inline(always)]
        |start| {
            if start == bytes.len() {
                return (S::END, start);
            }
            // A lexer can live in registers only if no call gets the address of any part of it.
            let mut memos = position.memos.take();
            let found = by_table::<S>(input, start, &mut memos);
            position.memos = memos;
            found
        },
    );
    action
}

#[cold]
#[inline(never)]
fn by_table<S: Scanner>(
    input: (&[u8], usize),
    start: usize,
    stored: &mut StoredMemos,
) -> (u32, usize) {
    let kept = stored.as_mut().and_then(|memos| memos.take(S::id()));
    let mut memo = kept.unwrap_or_else(|| Memo::new(S::id()));
    let found = S::by_table(input, start, &mut memo);
    if memo.is_empty() {
        stored.take_if(|memos| memos.is_empty());
    } else {
        stored.get_or_insert_default().insert(memo);
    }
    found
}
