//! The rest of a token that the generated code has begun.

use super::longest::LONG_OVERRUN;
use super::rows::Table;
use crate::base::text::Text;
use crate::layout::ids::{Action, UNSETTLED};
use crate::layout::table::State;

/// Goes on from `state` at `pos` for as long as there are edges, and returns the action and the end
/// of the match there. If there is none, the scan must back up, and this gives [`UNSETTLED`].
#[inline(always)]
pub fn walk(table: &impl Table, mut state: State, bytes: &[u8], mut pos: usize) -> (Action, usize) {
    // A word beyond ASCII mostly stays in one state. So this has a bit for each class that is known
    // to lead from `state` to itself, whose edge need not be looked up again.
    let mut looping = 0u64;
    while let Some((class, end)) = table.read(Text::prefix(bytes), pos) {
        let bit = 1u64.checked_shl(class.0).unwrap_or(0);
        if looping & bit == 0 {
            let Some(next) = table.step(state, class) else { break };
            (looping, state) = (if next == state { looping | bit } else { 0 }, next);
        }
        pos = end;
    }
    let action = match table.guard(state) {
        None => table.action(state),
        Some(guard) => {
            // A lookahead that reads far is left to `longest_match`, which remembers its outcome.
            let near = Text::prefix(&bytes[..bytes.len().min(pos + LONG_OVERRUN)]);
            table.decide(guard, near, pos).unwrap_or(Action::NONE)
        }
    };
    if action == Action::NONE { UNSETTLED } else { (action, pos) }
}
