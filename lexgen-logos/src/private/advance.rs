//! Moves a lexer to its next match: by the generated code where that settles it, and otherwise by the table.

use crate::lexer::{Lexer, Logos, WHOLE};
use crate::memo::{Memo, ScannerId, StoredMemos};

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
    if !matches!(&position.memos, Some(memos) if memos.has(S::id())) {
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
    let mut memos = position.memos.take();
    let (action, end) = by_table::<S>((bytes, position.settled != WHOLE), start, &mut memos);
    (position.end, position.memos) = (end, memos);
    action
}

#[cold]
#[inline(never)]
fn by_table<S: Scanner>(
    input: (&[u8], bool),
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
