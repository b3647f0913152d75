//! What the actions do, payloads and callbacks apart.

use crate::layout::change::{Change, NextMode};
use crate::layout::ids::{Action, Kind};

/// The properties of a scanner's actions. A list is empty if the rules have no use for it.
pub struct Actions<'t> {
    /// The action that only skips. Those with lower numbers are the *unit* actions, which only
    /// yield a variant, and perhaps go to a mode.
    pub skip: Action,
    /// How many pushes may be open at once.
    pub max_depth: u16,
    /// The [`Kind`] of each action.
    pub kinds: &'t [u32],
    /// The changes of mode of all actions, one action after another.
    pub changes: &'t [Change],
    /// The index at which each action's `changes` start, and then their number.
    pub first_changes: &'t [u32],
    /// The mode after each action that yields a variant and at most goes to a mode.
    pub next_modes: &'t [NextMode],
    /// The action of each mode's `eof` rule, or `NONE`.
    pub at_end: &'t [Action],
    /// For batches: whether each action yields a variant, without a callback or the mode stack.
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

    /// The changes of mode that `action` makes, in order.
    #[inline(always)]
    pub fn changes_of(&self, action: Action) -> &[Change] {
        match self.first_changes.get(action.0 as usize..) {
            Some(&[first, end, ..]) => &self.changes[first as usize..end as usize],
            _ => &[],
        }
    }

    /// The mode after `action`, if it was `mode` before. The action must not use the mode stack.
    #[inline(always)]
    pub fn mode_after(&self, action: Action, mode: u16) -> u16 {
        self.next_modes.get(action.0 as usize).map_or(mode, |&[stays, set]| mode & stays | set)
    }
}
