//! Moves a lexer to its next match, and lends the scanner the memo that the lexer keeps for it.

use crate::lexer::{Lexer, Logos};
use crate::memo::{Memo, ScannerId, StoredMemos};

/// What is generated for each enum. An action is the number of what is done with a match.
///
/// An input is given as its bytes, and the offset before which more bytes cannot change an item.
pub trait Scanner {
    /// The action that says that the input is used up, or that the next item depends on input that is yet to come.
    const END: u32;

    /// Which scanner this is.
    fn id() -> ScannerId;

    /// The action and the span of the first match or error from the offset `from`, after any blanks.
    /// Where the generated code may not or cannot find it, `by_table` is asked with its start.
    fn next_match(
        input: (&[u8], usize),
        from: usize,
        may_use_code: bool,
        by_table: impl FnOnce(usize) -> (u32, usize),
    ) -> (u32, usize, usize);

    /// The action and the end of the match, or of the error, at `start`.
    fn by_table(input: (&[u8], usize), start: usize, memo: &mut Memo) -> (u32, usize);
}

/// Scans from the start of the lexer's span, sets the span, and returns the action.
#[inline(always)]
pub fn advance<'source, Token: Logos<'source, Source: AsRef<[u8]>>, S: Scanner>(
    lexer: &mut Lexer<'source, Token>,
) -> u32 {
    let (bytes, position) = (Token::Source::as_ref(lexer.source()), &mut lexer.position);
    let input = (bytes, position.settled);
    // The generated code would not heed a memo, and so would read the same text in vain again.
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
