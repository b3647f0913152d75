//! The longest match by the table: slower than the generated code, but it can back up, look
//! ahead and wait for input, and it takes linear time over a whole input.

use super::*;

/// A shorter failed overrun costs less to repeat than to remember.
const LONG_OVERRUN: usize = 32;

impl Tables<'_> {
    /// The action and the end of the token at `start`, or `NONE` and the end of one character.
    #[cold]
    #[inline(never)]
    pub(crate) fn longest<S: AsMut<[u64]>>(
        &self,
        input: &mut impl Input,
        start: usize,
        mode: u16,
        failures: &mut Failures<S>,
    ) -> (u32, usize) {
        let (mut state, mut pos) = (self.start_state(input, start, mode), start);
        let (mut action, mut accepted, mut accepted_state) = (NONE, start, state);
        let mut watching = failures.begin(self, input, start);
        while let Some(byte) = input.byte(pos) {
            let Some(next) = self.step(state, byte) else { break };
            (state, pos) = (next, pos + 1);
            let (mut here, flags) = self.action(state);
            if flags & HAS_GUARD != 0 {
                here = self.decide(state, input, pos).0;
            }
            if here != NONE {
                (action, accepted, accepted_state) = (here, pos, state);
            }
            if flags & IS_LAST != 0 {
                break;
            }
            if watching {
                match failures.check(self, byte, pos, state) {
                    Some(true) => break,
                    Some(false) => {}
                    None => watching = false,
                }
            }
        }

        let end = match input.byte(start) {
            _ if action != NONE => accepted,
            Some(lead @ 0xC0..) if self.utf8 => start + lead.leading_ones() as usize,
            _ => start + 1,
        };
        failures.advance(self, input, end + 1);
        if pos > accepted + LONG_OVERRUN {
            let step = |state: Option<u32>, pos| self.step(state?, input.byte(pos)?);
            if let Some(state) = (accepted..=end).fold(Some(accepted_state), step) {
                failures.insert(self, state, end + 1);
            }
        }
        if action == NONE {
            return (NONE, end);
        }
        (self.resolve(action, input.from(start), 0, end - start), end)
    }
}
