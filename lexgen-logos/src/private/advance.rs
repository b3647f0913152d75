//! Moves a lexer to its next match: by the generated code where that settles it, and otherwise by the table.

use crate::lexer::{Lexer, Logos, WHOLE};
use crate::memo::{Memo, ScannerId, StoredMemo};

/// What is generated for each enum. An action is the number of what is done with a match.
pub trait Scanner {
    /// The input is used up, or the next item depends on input that is yet to come.
    const END: u32;

    /// Which scanner this is.
    fn id() -> ScannerId;

    /// The action and the span of the first match or error from `start` that is not just blanks.
    /// If it cannot tell, or the input has ended, the end is `usize::MAX`.
    fn by_code(bytes: &[u8], start: usize) -> (u32, usize, usize);

    /// The action and the end of the match, or of the error, at `start`. The input is its bytes,
    /// and whether more may follow.
    fn by_table(input: (&[u8], bool), start: usize, memo: &mut Memo) -> (u32, usize);
}

/// Scans from the start of the lexer's span, sets the span, and returns the action.
#[inline(always)]
pub fn advance<'source, Token: Logos<'source, Source: AsRef<[u8]>>, S: Scanner>(
    lexer: &mut Lexer<'source, Token>,
) -> u32 {
    let (bytes, position) = (Token::Source::as_ref(lexer.source()), &mut lexer.position);
    let mut start = position.start;
    // The generated code would not heed the memo.
    if !matches!(&position.memo, Some(memo) if memo.owner == S::id()) {
        let (action, after_blanks, end) = S::by_code(bytes, start);
        if end < position.settled {
            (position.start, position.end) = (after_blanks, end);
            return action;
        }
        if position.settled == WHOLE {
            start = after_blanks;
        }
    }
    position.start = start;
    if start == bytes.len() {
        position.end = start;
        return S::END;
    }
    // A lexer whose address never reaches a call can live in registers.
    let mut memo = position.memo.take();
    let (action, end) = by_table::<S>((bytes, position.settled != WHOLE), start, &mut memo);
    (position.end, position.memo) = (end, memo);
    action
}

#[cold]
#[inline(never)]
#[cfg_attr(not(feature = "std"), allow(clippy::useless_conversion, reason = "it boxes with `std`"))]
fn by_table<S: Scanner>(
    input: (&[u8], bool),
    start: usize,
    stored: &mut StoredMemo,
) -> (u32, usize) {
    if let Some(memo) = stored.as_mut().filter(|memo| memo.owner == S::id()) {
        let found = S::by_table(input, start, memo);
        if memo.is_empty() {
            *stored = None;
        }
        return found;
    }
    let mut memo = Memo::new(S::id());
    let found = S::by_table(input, start, &mut memo);
    if !memo.is_empty() {
        *stored = Some(memo.into());
    }
    found
}
