//! What the actions do, payloads and callbacks apart.

use crate::layout::change::Change;
use crate::layout::ids::{Action, Kind};

/// The properties of a scanner's actions. A list is empty if the rules have no use for it.
pub struct Actions<'t> {
    /// The action that only skips. Those with lower numbers only yield a variant.
    pub skip: Action,
    /// How many pushes may be open at once.
    pub max_depth: u16,
    /// The [`Kind`] of each action.
    pub kinds: &'t [u32],
    /// The change of mode that each action makes, and after those the sequences that they refer to.
    pub changes: &'t [Change],
    /// The action of each mode's `eof` rule, or `NONE`.
    pub at_end: &'t [Action],
    /// For batches: whether each action yields a variant, without a callback or a change of mode.
    pub only_yields: &'t [bool],
    /// Whether any action keeps its text as the beginning of the next token, as a `..` rule does.
    pub keeps_text: bool,
    /// Whether errors in a row become one.
    pub merges_errors: bool,
    /// For merging errors: whether each action lacks a variant, a callback and an error of its own.
    pub is_silent: &'t [bool],
    /// The action of each `""` rule, ascending.
    pub empty_rules: &'t [Action],
    /// Lists of the `""` rules that match at one place, as indices into `empty_rules`, best first.
    pub choices: &'t [u8],
}

impl Actions<'_> {
    /// The kind of token that `action` yields.
    #[inline(always)]
    pub fn kind(&self, action: Action) -> Kind {
        self.kinds.get(action.0 as usize).map_or(Kind::ERROR, |&kind| Kind(kind))
    }

    /// How many changes of mode all sequences hold together.
    #[inline(always)]
    pub fn changes_in_sequences(&self) -> usize {
        self.changes.len().saturating_sub(self.kinds.len())
    }

    /// The change of mode that `action` makes.
    #[inline(always)]
    pub fn change(&self, action: Action) -> Change {
        self.changes.get(action.0 as usize).map_or(Change::Stay, |&change| change)
    }
}
