//! What keeps longest match linear.
//!
//! A scan that runs far past its last match and fails has shown that each (state, position)
//! on its way leads nowhere (Reps, 1998). Those pairs need no table: the state at one position
//! gives all later ones. So one set of states is carried along in step with the scanner until
//! its members die out, and a scan stops as soon as it joins one.

use super::*;

#[derive(Clone)]
pub(crate) struct Failures<S> {
    /// Three bit sets over `Tables::drifting`: the states that fail from `at`, the same at the
    /// position of the scan under way, and a spare.
    sets: S,
    at: usize,
    /// Whether the first set has members. Until it is empty, only the table may scan.
    pub(crate) active: bool,
}

impl<S: AsMut<[u64]>> Failures<S> {
    /// `sets` is zeroed room for three sets.
    #[inline]
    pub(crate) fn new(sets: S) -> Self {
        Self { sets, at: 0, active: false }
    }

    fn sets(&mut self) -> [&mut [u64]; 3] {
        let sets = self.sets.as_mut();
        let (known, rest) = sets.split_at_mut(sets.len() / 3);
        let (running, spare) = rest.split_at_mut(known.len());
        [known, running, spare]
    }

    /// Prepares for a scan from `start`, and tells whether there is anything to watch for.
    #[inline]
    pub(crate) fn begin(
        &mut self,
        tables: &Tables<'_>,
        input: &mut impl Input,
        start: usize,
    ) -> bool {
        // After a `rewind`, the set lies ahead and cannot be stepped back.
        self.active &= self.at <= start + 1;
        self.advance(tables, input, start + 1);
        if self.active {
            let [known, running, _] = self.sets();
            running.copy_from_slice(known);
        }
        self.active
    }

    /// Whether a scan that `byte` took to `state` at `pos` must fail; `None` if none can any more.
    pub(crate) fn check(
        &mut self,
        tables: &Tables<'_>,
        byte: u8,
        pos: usize,
        state: u32,
    ) -> Option<bool> {
        let moved = pos > self.at;
        let [_, running, spare] = self.sets();
        if moved && !step_all(tables, running, spare, byte) {
            return None;
        }
        let index = tables.slot(state, DRIFT);
        Some(index.is_some_and(|index| running[index as usize / 64] >> (index % 64) & 1 != 0))
    }

    #[inline]
    pub(crate) fn advance(&mut self, tables: &Tables<'_>, input: &mut impl Input, to: usize) {
        while self.active && self.at < to {
            let byte = input.byte(self.at);
            let [known, _, spare] = self.sets();
            self.active = byte.is_some_and(|byte| step_all(tables, known, spare, byte));
            self.at += 1;
        }
    }

    /// Records that `state` fails from `at`, to which the set has been advanced.
    pub(crate) fn insert(&mut self, tables: &Tables<'_>, state: u32, at: usize) {
        let Some(index) = tables.slot(state, DRIFT) else { return };
        let stale = !self.active;
        let [known, ..] = self.sets();
        if stale {
            known.fill(0);
        }
        known[index as usize / 64] |= 1 << (index % 64);
        (self.at, self.active) = (at, true);
    }
}

/// Steps every member of `set`, and tells whether any is left.
fn step_all(tables: &Tables<'_>, set: &mut [u64], spare: &mut [u64], byte: u8) -> bool {
    let mut any = false;
    for (word, members) in set.iter_mut().enumerate() {
        while *members != 0 {
            let state = tables.drifting[word * 64 + members.trailing_zeros() as usize];
            *members &= *members - 1;
            if let Some(index) = tables.step(state, byte).and_then(|next| tables.slot(next, DRIFT))
            {
                spare[index as usize / 64] |= 1 << (index % 64);
                any = true;
            }
        }
    }
    set.swap_with_slice(spare);
    any
}
