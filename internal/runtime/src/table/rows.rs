//! Reading the table.

use super::layout::{ACTION_LABEL, DEFAULT_LABEL, ENDS_ERROR, FIRST_CLASS_LABEL, FLAG_BITS};
use super::numbers::Numbers;
use super::trie::ClassTrie;
use crate::base::ids::{Action, Class, State};
use crate::base::input::{Input, char_length};
use crate::keywords::lookup::Keywords;

pub struct Tables<'t> {
    /// Whether the input is known to be UTF-8.
    pub utf8: bool,
    //# if bom
    //# if contexts | window
    /// Whether a byte-order mark is no part of the text.
    pub skips_bom: bool,
    //# end
    //# end
    pub classes: &'t [u8; 256],
    //# if trie
    /// `None` if `classes` has one class for all characters beyond ASCII.
    pub trie: Option<ClassTrie<'t>>,
    //# end
    pub slots: Numbers<'t>,
    pub label_bits: u32,
    /// For each mode, and within that for each context if any rule cares.
    pub starts: &'t [State],
    //# if contexts
    /// The state that has an edge for the word characters beyond ASCII, if any rule cares.
    pub word: Option<State>,
    //# end
    //# if memo
    //# if !derive
    /// The states that can be in the memo, ascending, and whether each belongs to a guard.
    pub unbounded: &'t [(State, bool)],
    //# end
    //# end
    //# if keywords
    pub keywords: Keywords<'t>,
    //# end
}

impl Tables<'_> {
    /// The class of the symbol at `pos`, and its end.
    #[inline(always)]
    pub fn read(&self, input: &mut impl Input, pos: usize) -> Option<(Class, usize)> {
        let byte = input.byte(pos)?;
        let class = Class(self.classes[byte as usize] as u32);
        if byte < 0x80 {
            return Some((class, pos + 1));
        }
        //# if trie
        if let Some(trie) = &self.trie {
            return trie.read(input.rest(pos)).map(|(class, length)| (class, pos + length));
        }
        //# end
        Some((class, pos + char_length(byte, self.utf8)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn slot(&self, state: State, label: u32) -> Option<u32> {
        let slot = self.slots.get(state.0 as usize + label as usize)?;
        (slot & ((1 << self.label_bits) - 1) == label as u64)
            .then_some((slot >> self.label_bits) as u32)
    }

    #[inline(always)]
    pub fn step(&self, state: State, class: Class) -> Option<State> {
        let label = FIRST_CLASS_LABEL + class.0;
        //# if defaults
        let next = match self.slot(state, label) {
            Some(next) => next,
            None => match self.slot(state, DEFAULT_LABEL)? {
                target if target & 1 == 1 => target >> 1,
                row => self.slot(State(row >> 1), label)?,
            },
        };
        (next != 0).then_some(State(next))
        //# else
        //| self.slot(state, label).map(State)
        //# end
    }

    /// The action of `state`. That of a guard holds if the input ends there.
    #[inline(always)]
    pub fn action(&self, state: State) -> Action {
        Action((self.slot(state, ACTION_LABEL).unwrap_or(0) >> FLAG_BITS).wrapping_sub(1))
    }

    //# if merge_errors
    /// Whether an error before a token is complete once the token has reached `state`.
    #[inline]
    pub fn ends_error(&self, state: State) -> bool {
        self.has_flag(state, ENDS_ERROR) && self.action(state) != Action::NONE
    }

    //# end
    #[inline(always)]
    pub fn has_flag(&self, state: State, flag: u32) -> bool {
        self.slot(state, ACTION_LABEL).unwrap_or(0) & flag != 0
    }
}
