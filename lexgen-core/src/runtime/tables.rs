//! The whole automaton as a table.
//!
//! The rows of all states are interleaved in one array of slots. A state is the index of its
//! row; a slot holds a label and a value, and belongs to the state that lies `label` before it.

use super::*;

/// In place of an action or a kind: no rule matches.
pub(crate) const NONE: u32 = (1 << 20) - 1;
/// In place of an action: the input is used up.
pub(crate) const END: u32 = NONE - 1;
/// In place of an action: the input ends inside a mode.
pub(crate) const UNCLOSED: u32 = NONE - 2;
/// In place of a kind: the match is skipped.
pub(crate) const SKIPPED: u32 = NONE - 3;

pub(crate) const LABEL_BITS: u32 = 9;
/// Labels the slot that every state has: its action, shifted past three flags.
pub(crate) const ACTION: u32 = 0;
/// Labels the state that reads the following text, where the action depends on that.
pub(crate) const GUARD: u32 = 1;
/// Added to a byte class, labels the next state.
pub(crate) const FIRST_CLASS: u32 = 2;

/// No more input can matter in this state.
pub(crate) const IS_LAST: u32 = 1;
pub(crate) const HAS_GUARD: u32 = 2;
/// From this state a scan can read any distance, and still be undecided.
pub(crate) const IS_UNBOUNDED: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Tables<'t> {
    /// Whether the input is known to be UTF-8.
    pub(crate) utf8: bool,
    pub(crate) classes: &'t [u8; 256],
    /// Little-endian.
    pub(crate) slots: &'t [[u8; 4]],
    /// For each mode, the start after: nothing, `\n`, `\r`, ASCII `\w`, other `\w`, the rest.
    pub(crate) starts: &'t [[u32; 6]],
    /// The state that accepts one word character beyond ASCII, if any rule cares.
    pub(crate) word: Option<u32>,
    pub(crate) keywords: Keywords<'t>,
    /// The kind of token that each action yields.
    pub(crate) kinds: &'t [u32],
    /// The mode change of each action; empty if none has one.
    pub(crate) changes: &'t [Change],
    /// The action of each mode's `eof` rule.
    pub(crate) at_end: &'t [u32],
}

/// Bytes by their offset in the whole input.
pub(crate) trait Input {
    fn byte(&mut self, pos: usize) -> Option<u8>;

    /// The bytes at hand from `start`, which was read, onward.
    fn from(&self, start: usize) -> &[u8];
}

impl Input for &[u8] {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        byte_at(self, pos)
    }

    #[inline(always)]
    fn from(&self, start: usize) -> &[u8] {
        &self[start..]
    }
}

#[inline(always)]
pub(crate) fn byte_at(bytes: &[u8], pos: usize) -> Option<u8> {
    if pos < bytes.len() { Some(bytes[pos]) } else { None }
}

impl Tables<'_> {
    #[inline(always)]
    pub(crate) fn slot(&self, state: u32, label: u32) -> Option<u32> {
        let at = state as usize + label as usize;
        if at >= self.slots.len() {
            return None;
        }
        let slot = u32::from_le_bytes(self.slots[at]);
        if slot % (1 << LABEL_BITS) == label { Some(slot >> LABEL_BITS) } else { None }
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: u32, byte: u8) -> Option<u32> {
        self.slot(state, FIRST_CLASS + self.classes[byte as usize] as u32)
    }

    /// The action of `state`, and its flags.
    #[inline(always)]
    pub(crate) fn action(&self, state: u32) -> (u32, u32) {
        match self.slot(state, ACTION) {
            Some(value) => (value >> 3, value & 7),
            None => (NONE, IS_LAST),
        }
    }

    #[inline(always)]
    pub(crate) fn is_unbounded(&self, state: u32) -> bool {
        self.action(state).1 & IS_UNBOUNDED != 0
    }

    /// Where a scan from `start` begins, which anchors make depend on the character before.
    #[inline]
    pub(crate) fn start_state(&self, input: &mut impl Input, start: usize, mode: u16) -> u32 {
        let before = if start == 0 { None } else { input.byte(start - 1) };
        let context = match before {
            None => 0,
            Some(b'\n') => 1,
            Some(b'\r') => 2,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_') => 3,
            Some(0x80..) if self.word.is_some() && self.follows_word(input, start) => 4,
            Some(_) => 5,
        };
        self.starts[mode as usize][context]
    }

    fn follows_word(&self, input: &mut impl Input, start: usize) -> bool {
        let mut first = start - 1;
        while first > 0 && ::core::matches!(input.byte(first), Some(0x80..=0xBF)) {
            first -= 1;
        }
        let step = |state: Option<u32>, pos| self.step(state?, input.byte(pos)?);
        (first..start).fold(self.word, step).is_some()
    }

    /// The action that `guard` selects for the text from `pos`, and whether it met the end of the
    /// input or `limit` on the way.
    #[inline]
    pub(crate) fn decide(
        &self,
        mut guard: u32,
        input: &mut impl Input,
        mut pos: usize,
        limit: usize,
    ) -> (u32, bool) {
        loop {
            let (action, flags) = self.action(guard);
            if flags & IS_LAST != 0 {
                return (action, false);
            }
            let Some(byte) = input.byte(pos).filter(|_| pos < limit) else { return (action, true) };
            let Some(next) = self.step(guard, byte) else { return (NONE, false) };
            (guard, pos) = (next, pos + 1);
        }
    }

    /// Runs on from `state` for as long as there are edges, for the token that began at
    /// `start`. Gives `NONE` where that does not settle the matter.
    #[inline(always)]
    pub(crate) fn walk(
        &self,
        mut state: u32,
        mut bytes: &[u8],
        start: usize,
        mut pos: usize,
    ) -> (u32, usize) {
        while let Some(byte) = byte_at(bytes, pos) {
            let Some(next) = self.step(state, byte) else { break };
            state = next;
            pos += 1;
        }
        let action = match self.slot(state, GUARD) {
            None => self.action(state).0,
            // A guard that reads far is left to `longest`, which remembers it.
            Some(guard) => match self.decide(guard, &mut bytes, pos, pos + LONG_OVERRUN) {
                (action, false) => action,
                (_, true) => NONE,
            },
        };
        (self.resolve(action, bytes, start, pos), pos)
    }

    /// Replaces the code of a rule that hosts keywords by the action for `bytes[start..end]`.
    #[inline(always)]
    pub(crate) fn resolve(&self, action: u32, bytes: &[u8], start: usize, end: usize) -> u32 {
        let host = (action as usize).wrapping_sub(self.kinds.len());
        if host < self.keywords.hosts {
            self.keywords.find(host, bytes, start, end)
        } else {
            action
        }
    }
}
