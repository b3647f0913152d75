//! Anchors such as `^` and `\b` make the start state depend on the character before a token.

use super::rows::Table;
use crate::base::text::Text;
use crate::layout::table::State;

/// The kind of character before a token, in the order of a mode's start states in the table.
enum Context {
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    Word,
    Other,
}

/// The start state for a scan from `start`. The table has a `row` of start states for each mode,
/// with one for each kind of preceding character.
#[inline]
pub fn start_in_context(
    table: &impl Table,
    word: Option<State>,
    at: (Text<'_>, usize),
    row: usize,
) -> State {
    table.rows().starts[row * (Context::Other as usize + 1) + context_before(table, word, at)]
}

/// The kind of the character before `start`, as an index into a row of start states.
///
/// `word` is a state that has an edge for just the word characters beyond ASCII, if any rule cares.
#[inline(always)]
pub fn context_before(
    table: &impl Table,
    word: Option<State>,
    (text, start): (Text<'_>, usize),
) -> usize {
    let is_first = text.base == 0 && start == table.rows().encoding.first_offset(text.bytes);
    let context = match if is_first { None } else { text.bytes[..start - text.base].last() } {
        None => Context::Edge,
        Some(b'\n') => Context::LineFeed,
        Some(b'\r') => Context::Return,
        Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_') => Context::AsciiWord,
        Some(0x80..) if word.is_some_and(|it| takes_last(table, it, text, start)) => Context::Word,
        Some(_) => Context::Other,
    };
    context as usize
}

/// Whether `state` has an edge for the character that ends at `end`.
fn takes_last(table: &impl Table, state: State, text: Text<'_>, end: usize) -> bool {
    let mut first = end - 1;
    while first > text.base && text.from(first)[0] & 0xC0 == 0x80 {
        first -= 1;
    }
    table.read(text, first).is_some_and(|(class, _)| table.step(state, class).is_some())
}
