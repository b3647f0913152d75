//! How far a text could still become a token. In logos, that is the span of an error.
//!
//! logos reads bytes. So a character that leads nowhere still counts, if one that starts with the
//! same byte would have led on.

use super::layout::IS_LAST;
use super::memo::Memo;
use super::rows::Tables;
use crate::base::ids::{Action, Class, State};
use crate::base::prefix::Prefix;

impl Tables<'_> {
    /// As [`longest`](Self::longest), but an error ends at its extent. If the input `is_partial`
    /// and more of it could change the answer, that is `Action::END` and `start`.
    ///
    /// `first_bytes` has for each class a bit for each byte from 0xC0 that starts a character in it.
    #[inline]
    pub fn longest_or_extent(
        &self,
        (bytes, is_partial): (&[u8], bool),
        start: usize,
        first_bytes: &[u64],
        //# if memo
        memo: &mut Memo,
        //# end
    ) -> (Action, usize) {
        let mut input = Prefix { bytes, ran_out: false };
        //# if memo
        let (action, end) = self.longest(&mut input, start, 0, memo);
        //# else
        //| let (action, end) = self.longest(&mut input, start, 0);
        //# end
        if action != Action::NONE && !(is_partial && input.ran_out) {
            return (action, end);
        }
        // This needs no memo: what it reads is an error's text, or else the last to be scanned.
        let (extent, is_open) = self.extent(bytes, start, first_bytes);
        //# if twins
        let with_twins = self.keywords.extent_with_twins(bytes, start, self.utf8);
        let (extent, is_open) = (extent.max(with_twins.0), is_open || with_twins.1);
        //# end
        match action {
            _ if is_partial && is_open => (Action::END, start),
            Action::NONE if extent > end => (action, extent),
            _ => (action, end),
        }
    }

    /// Where the automaton stops, and whether that is only for want of input.
    #[inline]
    fn extent(&self, bytes: &[u8], mut pos: usize, first_bytes: &[u64]) -> (usize, bool) {
        let mut state = self.starts[0];
        while let Some((class, end)) = self.read(&mut &*bytes, pos) {
            let Some(next) = self.step(state, class) else {
                return (
                    if self.leads_on(state, bytes[pos], first_bytes) { end } else { pos },
                    false,
                );
            };
            (state, pos) = (next, end);
        }
        //# if guards
        if let Some(guard) = self.guard(state) {
            // As in logos, a guard that only the end of the input satisfies does not wait.
            let takes = |&class: &u8| self.step(guard, Class(class as u32)).is_some();
            if self.classes[..0x80].iter().any(takes) {
                return (pos, true);
            }
        }
        //# end
        (pos, !self.has_flag(state, IS_LAST))
    }

    /// Whether `state` has an edge for some character of several bytes that starts with `first`.
    #[inline]
    fn leads_on(&self, state: State, first: u8, first_bytes: &[u64]) -> bool {
        let mut class = if first >= 0xC0 { first_bytes.len() } else { 0 };
        while class > 0 {
            class -= 1;
            if first_bytes[class] >> (first - 0xC0) & 1 == 1
                && self.step(state, Class(class as u32)).is_some()
            {
                return true;
            }
        }
        false
    }
}
