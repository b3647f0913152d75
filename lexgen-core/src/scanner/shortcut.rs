//! A `&str` is valid UTF-8, so a state that treats all characters beyond ASCII alike needs no
//! states to decode them. Its lead bytes go straight to the target, which then loops on
//! continuation bytes. The longest match runs to the end of that loop, and so to a boundary.

use std::collections::HashMap;

use crate::automata::{Dfa, DfaStateId};

/// A position inside valid UTF-8.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Utf8 {
    missing: u8,
    /// The range of the next byte, if any is missing.
    next: (u8, u8),
}

impl Utf8 {
    pub(super) const BOUNDARY: Self = Self { missing: 0, next: (0x80, 0xBF) };

    pub(super) fn step(self, byte: u8) -> Option<Self> {
        let any = Self::BOUNDARY.next;
        let (missing, next) = match (self.missing, byte) {
            (1.., _) if (self.next.0..=self.next.1).contains(&byte) => (self.missing - 1, any),
            (0, 0..=0x7F) => (0, any),
            (0, 0xC2..=0xDF) => (1, any),
            (0, 0xE0) => (2, (0xA0, 0xBF)),
            (0, 0xED) => (2, (0x80, 0x9F)),
            (0, 0xE1..=0xEF) => (2, any),
            (0, 0xF0) => (3, (0x90, 0xBF)),
            (0, 0xF4) => (3, (0x80, 0x8F)),
            (0, 0xF1..=0xF3) => (3, any),
            _ => return None,
        };
        Some(Self { missing, next })
    }

    /// Equal for bytes that [`step`](Self::step) never tells apart.
    pub(super) fn role(byte: u8) -> (Option<Self>, u8) {
        (Self::BOUNDARY.step(byte), if byte & 0xC0 == 0x80 { byte >> 4 } else { 0 })
    }
}

pub(super) struct Shortcuts<'a> {
    dfa: &'a Dfa,
    known: HashMap<(DfaStateId, Utf8), Option<DfaStateId>>,
}

impl<'a> Shortcuts<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, known: HashMap::new() }
    }

    /// The state to which every character beyond ASCII leads from `state`, if there is one.
    pub(super) fn target(&mut self, state: DfaStateId) -> Option<DfaStateId> {
        self.common_target(state, Utf8::BOUNDARY, (0xC2, 0xF4))
    }

    fn common_target(
        &mut self,
        state: DfaStateId,
        utf8: Utf8,
        bytes: (u8, u8),
    ) -> Option<DfaStateId> {
        let dfa = self.dfa;
        // From the top: few classes reach that far, so most states are done at once.
        let mut targets = (bytes.0..=bytes.1)
            .rev()
            .map(|byte| self.finish(dfa.next(state, byte)?, utf8.step(byte)?));
        let first = targets.next()??;
        targets.all(|target| target == Some(first)).then_some(first)
    }

    fn finish(&mut self, state: DfaStateId, utf8: Utf8) -> Option<DfaStateId> {
        if utf8.missing == 0 {
            return Some(state);
        }
        if let Some(&target) = self.known.get(&(state, utf8)) {
            return target;
        }
        let target = self.common_target(state, utf8, utf8.next);
        self.known.insert((state, utf8), target);
        target
    }
}
