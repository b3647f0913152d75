//! The rest of a token that the generated code has begun.

use super::longest::LONG_OVERRUN;
use super::rows::Table;
use crate::base::bytes::byte_at;
use crate::base::text::Text;
use crate::layout::ids::{Action, UNSETTLED};
use crate::layout::table::State;

/// Goes on from `state` at `pos` for as long as there are edges, and returns the action and the end
/// of the match there. If there is none, the scan must back up, and this gives [`UNSETTLED`].
#[inline(always)]
pub fn walk(table: &impl Table, mut state: State, bytes: &[u8], mut pos: usize) -> (Action, usize) {
    // Beyond ASCII, one class mostly follows itself, and its edge need not be looked up again.
    let mut looping = None;
    while let Some(0x80..) = byte_at(bytes, pos) {
        let Some((class, length)) = table.read_wide(&bytes[pos..]) else { break };
        if looping != Some(class.0) {
            let Some(next) = table.step(state, class) else { break };
            (looping, state) = (if next == state { Some(class.0) } else { None }, next);
        }
        pos += length;
    }
    let (state, end, _) = table.follow(state, Text::prefix(bytes), pos);
    let action = match table.guard(state) {
        None => table.action(state),
        Some(guard) => {
            // A lookahead that reads far is left to `longest_match`, which remembers its outcome.
            let near = Text::prefix(&bytes[..bytes.len().min(end + LONG_OVERRUN)]);
            table.decide(guard, near, end).unwrap_or(Action::NONE)
        }
    };
    if action == Action::NONE { UNSETTLED } else { (action, end) }
}
