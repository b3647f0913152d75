//! Builds the table in which one-byte tokens are looked up before the `match` code is entered.
//!
//! About half of all tokens have one byte. A lookup cannot be mispredicted, and where the `match`
//! code is a function of its own, it spares them the call.

use std::collections::HashSet;

use super::graph::{Graph, Targets};
use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use lexgen_runtime::layout::ids::{NO_ONE_BYTE_TOKEN, ONE_BYTE_ERROR};

/// The fewest arms of one-byte tokens that are merged into a lookup. For fewer, a branch for each
/// is cheaper.
pub(super) const FEWEST_ONE_BYTE_TOKENS: usize = 3;

/// The result of the runtime's `Code::one_byte_token` for each byte, in one mode.
#[derive(Clone, PartialEq)]
pub(in crate::code) struct OneByteTokens(pub(in crate::code) [u16; 256]);

impl OneByteTokens {
    /// Builds the table for a mode. `starts` has the targets of each of its start states, and
    /// `actions` is the number of actions, keyword lookups apart.
    pub(super) fn of(graph: &Graph<'_>, starts: &[&Targets], actions: usize) -> Self {
        let mut entries = [NO_ONE_BYTE_TOKEN; 256];
        for byte in graph.machine.single_bytes().map(usize::from) {
            // An anchor gives a mode several start states, and the table serves where they agree.
            if starts.iter().any(|targets| targets[byte] != starts[0][byte]) {
                continue;
            }
            let entry = |action: ActionId| u16::try_from(action.0 + u32::from(ONE_BYTE_ERROR) + 1);
            entries[byte] = match starts[0][byte].map(|target| graph.final_action(target)) {
                Some(Some(action)) if action.index() < actions => {
                    entry(action).unwrap_or(NO_ONE_BYTE_TOKEN)
                }
                // Where no other rule matches, a rule with the pattern `""` still may, and only the
                // automaton's table can tell.
                None if byte < 0x80 && !graph.machine.has_empty_rules() => ONE_BYTE_ERROR,
                _ => NO_ONE_BYTE_TOKEN,
            };
        }
        Self(entries)
    }

    /// Whether the table has so many kinds of token that it is worth consulting.
    pub(super) fn is_worthwhile(&self) -> bool {
        let actions: HashSet<_> = self.0.iter().filter(|&&entry| entry > ONE_BYTE_ERROR).collect();
        actions.len() >= FEWEST_ONE_BYTE_TOKENS
    }

    /// The bytes that the table settles.
    pub(super) fn bytes(&self) -> ByteSet {
        let settled = (0..=0xFF).filter(|&byte| self.0[usize::from(byte)] != NO_ONE_BYTE_TOKEN);
        settled.fold(ByteSet::default(), ByteSet::with)
    }
}
