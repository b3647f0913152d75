//! The longest match by the table: slower than the generated code, but it can back up, look
//! ahead and wait for input, and it takes linear time over a whole input.

use super::*;

/// Reading on by less than this costs less to repeat than to remember.
pub(crate) const LONG_OVERRUN: usize = 32;

/// The token reached `state` at `end`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Match {
    state: u32,
    end: usize,
    /// Its action; or, while that is undecided, the state that its guard has reached.
    action: u32,
}

impl Tables<'_> {
    /// The action and the end of the token at `start`, or `NONE` and the end of one character.
    #[cold]
    #[inline(never)]
    pub(crate) fn longest(
        &self,
        input: &mut impl Input,
        start: usize,
        mode: u16,
        memo: &mut Memo,
    ) -> (u32, usize) {
        memo.move_to(self, input, start);
        let mut known = if memo.is_empty() { None } else { Some(memo.clone()) };
        let mut best =
            Match { state: self.start_state(input, start, mode), end: start, action: NONE };
        // Guards that can read any distance go in step with the token, so that no byte is read twice.
        let mut undecided = PendingList::<Match>::new();
        let (mut running, mut pos) = (Some(best.state), start);
        while running.is_some() || !undecided.is_empty() {
            let byte = input.byte(pos);
            pos += 1;
            if let (Some(known), Some(byte)) = (&mut known, byte) {
                known.step(self, byte);
            }
            let mut outcome = |state| known.as_mut()?.outcome(state);
            if !undecided.is_empty() {
                self.step_guards(&mut undecided, &mut best, input, (byte, pos), &mut outcome);
            }
            running = running.and_then(|state| self.step(state, byte?));
            running = running.filter(|&state| outcome(state).is_none());
            let Some(state) = running else { continue };

            let (mut action, flags) = self.action(state);
            if let Some(guard) = self.slot(state, GUARD).filter(|_| flags & HAS_GUARD != 0) {
                let found = Match { state, end: pos, action: guard };
                if !(self.is_unbounded(guard) && undecided.try_push(found)) {
                    action = self.decide(guard, input, pos, usize::MAX).0;
                }
            }
            if action != NONE {
                best = Match { state, end: pos, action };
                undecided.truncate(0);
            }
            running = running.filter(|_| flags & IS_LAST == 0);
        }

        memo.move_to(self, input, best.end);
        if pos > best.end + LONG_OVERRUN {
            let action = if self.slot(best.state, GUARD).is_some() { best.action } else { NONE };
            memo.insert(KnownRun { state: best.state, action }, best.end);
        }
        if best.action != NONE {
            return (self.resolve(best.action, input.from(start), 0, best.end - start), best.end);
        }
        let end = match input.byte(start) {
            Some(lead @ 0xC0..) if self.utf8 => start + lead.leading_ones() as usize,
            _ => start + 1,
        };
        memo.move_to(self, input, end);
        (NONE, end)
    }

    /// Gives the guards of `undecided` the byte before `pos`, or the end of the input.
    fn step_guards(
        &self,
        undecided: &mut PendingList<Match>,
        best: &mut Match,
        input: &mut impl Input,
        (byte, pos): (Option<u8>, usize),
        mut outcome: impl FnMut(u32) -> Option<u32>,
    ) {
        let (matches, mut kept) = (undecided.items(), 0);
        for index in 0..matches.len() {
            let found = matches[index];
            let action = match byte.map(|byte| self.step(found.action, byte)) {
                None => self.action(found.action).0,
                Some(None) => NONE,
                Some(Some(guard)) if !self.is_unbounded(guard) => {
                    self.decide(guard, input, pos, usize::MAX).0
                }
                Some(Some(guard)) => outcome(guard).unwrap_or_else(|| {
                    // Of two matches whose guards have met, only the longer can count.
                    if let Some(twin) = matches[..kept].iter().position(|it| it.action == guard) {
                        matches.copy_within(twin + 1..kept, twin);
                        kept -= 1;
                    }
                    matches[kept] = Match { action: guard, ..found };
                    kept += 1;
                    NONE
                }),
            };
            if action != NONE {
                (*best, kept) = (Match { action, ..found }, 0);
            }
        }
        undecided.truncate(kept);
    }
}
