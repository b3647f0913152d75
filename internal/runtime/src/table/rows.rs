//! Reading the table.

use super::numbers::Numbers;
use super::optional::{FailureMemo, WaitingGuards};
use crate::base::bytes::{Encoding, byte_at};
use crate::base::text::{Search, Text};
use crate::layout::ids::Action;
use crate::layout::table::{
    ACTION_LABEL, Class, DEFAULT_LABEL, FIRST_CLASS_LABEL, FLAG_BITS, GUARD_LABEL, IS_LAST, State,
};

/// The transitions of an automaton, in the format of `layout/table.rs`.
pub struct Rows<'t> {
    /// How the input is cut into symbols.
    pub encoding: Encoding,
    /// The class of each byte, or of the characters that start with it.
    pub classes: &'t [u8; 256],
    /// The interleaved rows. Each slot has its label in the low bits, and its value above.
    pub slots: Numbers<'t>,
    /// How many bits a slot's label takes.
    pub label_bits: u32,
    /// The actions that the slots refer to by number, from 1. So the slots in a generated file stay
    /// the same when a new keyword shifts the numbers of the actions.
    pub actions: &'t [Action],
    /// The start states of each mode, and after them those of each mode's `""` rules.
    pub starts: &'t [State],
    /// How many modes there are.
    pub mode_count: usize,
    /// Whether any row has a default transition, for the classes that it does not list. If not, the
    /// compiler drops the code that looks for one.
    pub has_defaults: bool,
    /// Whether any state has a guard, an automaton that reads the lookahead to select the action.
    pub has_guards: bool,
}

impl Rows<'_> {
    /// The class and the length of the symbol with which `bytes` begin, if its first byte decides.
    #[inline(always)]
    pub fn read_by_first_byte(&self, bytes: &[u8]) -> (Class, usize) {
        (Class(self.classes[bytes[0] as usize] as u32), self.encoding.symbol_end(bytes, 0))
    }
}

/// An automaton as a table. A scanner gives its rows, and replaces the next four methods where its
/// rules need more than they do. The remaining methods read the table.
pub trait Table: Sized {
    /// The record of where earlier scans read far in vain, or `()` if no scan can do so.
    type Memo: FailureMemo;
    /// The list of matches that wait for their lookahead, or `()` if no lookahead can read far.
    type Waiting: WaitingGuards;

    /// The transitions.
    fn rows(&self) -> Rows<'_>;

    /// The state in which a scan from `start` begins, for the mode at `row` of the start states.
    /// Rules with anchors replace this by `start_in_context`.
    #[inline(always)]
    fn start_state(&self, _text: Text<'_>, _start: usize, row: usize) -> State {
        self.rows().starts[row]
    }

    /// The class and the length of the symbol beyond ASCII with which `bytes` begin. Rules that tell
    /// such characters apart replace this by a `ClassTrie`.
    #[inline(always)]
    fn read_wide(&self, bytes: &[u8]) -> Option<(Class, usize)> {
        Some(self.rows().read_by_first_byte(bytes))
    }

    /// Corrects the action and the end that the automaton `found`, where a hashed keyword matches.
    #[inline(always)]
    fn keyword(&self, _text: Text<'_>, _search: Search, found: (Action, usize)) -> (Action, usize) {
        found
    }

    /// Brings `memo` back to the offset `to`, if the lexer has moved backwards since the last scan.
    #[inline(always)]
    fn move_memo_back(&self, _memo: &mut Self::Memo, _text: Text<'_>, _to: usize) {}

    /// The class of the symbol at `pos`, and its end.
    #[inline(always)]
    fn read(&self, text: Text<'_>, pos: usize) -> Option<(Class, usize)> {
        let byte = byte_at(text.bytes, pos - text.base)?;
        if byte < 0x80 {
            return Some((Class(self.rows().classes[byte as usize] as u32), pos + 1));
        }
        let (class, length) = self.read_wide(text.from(pos))?;
        Some((class, pos + length))
    }

    /// The value that the row of `state` has under `label`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn slot(&self, state: State, label: u32) -> Option<u32> {
        let Rows { slots, label_bits, .. } = self.rows();
        let slot = slots.get(state.0 as usize + label as usize)?;
        if slot & ((1 << label_bits) - 1) == label as u64 {
            Some((slot >> label_bits) as u32)
        } else {
            None
        }
    }

    /// The state that a symbol of `class` leads to from `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn step(&self, state: State, class: Class) -> Option<State> {
        let label = FIRST_CLASS_LABEL + class.0;
        if !self.rows().has_defaults {
            return Some(State(self.slot(state, label)?));
        }
        let next = match self.slot(state, label) {
            Some(next) => next,
            None => match self.slot(state, DEFAULT_LABEL)? {
                target if target & 1 == 1 => target >> 1,
                row => self.slot(State(row >> 1), label)?,
            },
        };
        if next == 0 { None } else { Some(State(next)) }
    }

    /// The action of `state`. In a lookahead automaton, it is the one that holds if the input ends.
    #[inline(always)]
    fn action(&self, state: State) -> Action {
        match self.slot(state, ACTION_LABEL).unwrap_or(0) >> FLAG_BITS {
            0 => Action::NONE,
            number => self.rows().actions[number as usize - 1],
        }
    }

    /// Whether `state` has this one of the flags in `layout/table.rs`.
    #[inline(always)]
    fn has_flag(&self, state: State, flag: u32) -> bool {
        self.slot(state, ACTION_LABEL).unwrap_or(0) & flag != 0
    }

    /// The start of the guard of `state`: the automaton that reads the following text, if the
    /// action depends on that.
    #[inline(always)]
    fn guard(&self, state: State) -> Option<State> {
        if self.rows().has_guards { Some(State(self.slot(state, GUARD_LABEL)?)) } else { None }
    }

    /// Takes edges from `state` at `pos` for as long as there are any. Returns the last state, its
    /// offset, and whether it was the text that ran out.
    #[inline(always)]
    fn follow(&self, mut state: State, text: Text<'_>, mut pos: usize) -> (State, usize, bool) {
        while let Some((class, end)) = self.read(text, pos) {
            let Some(next) = self.step(state, class) else { return (state, pos, false) };
            (state, pos) = (next, end);
        }
        (state, pos, true)
    }

    /// The action that the lookahead automaton `guard` selects for the text from `pos`, unless text
    /// yet to come matters.
    #[inline]
    fn decide(&self, guard: State, text: Text<'_>, pos: usize) -> Option<Action> {
        match self.follow(guard, text, pos) {
            (last, ..) if self.has_flag(last, IS_LAST) => Some(self.action(last)),
            (_, _, false) => Some(Action::NONE),
            (last, _, true) if text.is_whole() => Some(self.action(last)),
            (_, _, true) => None,
        }
    }
}
