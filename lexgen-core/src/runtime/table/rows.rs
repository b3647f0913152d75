//! Reading the table.

use super::layout::{ACTION_LABEL, FIRST_CLASS_LABEL, FLAG_BITS, LABEL_BITS};
use crate::runtime::base::ids::{Action, State};
use crate::runtime::keywords::lookup::Keywords;

pub(crate) struct Tables<'t> {
    /// Whether the input is known to be UTF-8.
    pub(crate) utf8: bool,
    pub(crate) classes: &'t [u8; 256],
    /// Four bytes each, little-endian.
    pub(crate) slots: &'t [u8],
    /// For each mode, and within that for each context if any rule cares.
    pub(crate) starts: &'t [State],
    //# if contexts
    /// The state that has an edge for the word characters beyond ASCII, if any rule cares.
    pub(crate) word: Option<State>,
    //# end
    //# if keywords
    pub(crate) keywords: Keywords<'t>,
    //# end
}

impl Tables<'_> {
    #[inline(always)]
    pub(crate) fn slot(&self, state: State, label: u32) -> Option<u32> {
        let at = 4 * (state.0 as usize + label as usize);
        let slot = u32::from_le_bytes(*self.slots.get(at..)?.first_chunk()?);
        (slot & ((1 << LABEL_BITS) - 1) == label).then_some(slot >> LABEL_BITS)
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: State, byte: u8) -> Option<State> {
        self.slot(state, FIRST_CLASS_LABEL + self.classes[byte as usize] as u32).map(State)
    }

    /// The action of `state`. That of a guard holds if the input ends there.
    #[inline(always)]
    pub(crate) fn action(&self, state: State) -> Action {
        Action((self.slot(state, ACTION_LABEL).unwrap_or(0) >> FLAG_BITS).wrapping_sub(1))
    }

    #[inline(always)]
    pub(crate) fn has_flag(&self, state: State, flag: u32) -> bool {
        self.slot(state, ACTION_LABEL).unwrap_or(0) & flag != 0
    }
}
