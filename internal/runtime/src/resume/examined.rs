//! How far the scans have looked, which is how far an edit must lie to leave their tokens alone.
//!
//! The generated code never reads more than a few bytes past its match, so a constant covers it. The
//! table can read any distance. It is measured by being shown the text a little at a time, as in a
//! stream: once it no longer asks for more, nothing beyond can change its answer.

use crate::base::bytes::byte_at;
use crate::base::text::{Search, Text};
use crate::layout::ids::{Action, LOOKS_PAST};
use crate::scan::grammar::{Fallback, Grammar};
use crate::table::longest::LONG_OVERRUN;

/// The generated code reads at most this many bytes past a match: those that it may back up over,
/// and the character that stopped it.
const MOST_READ_PAST: usize = LONG_OVERRUN + LOOKS_PAST;

/// Wraps the fallback `F` of the generated code, and records how much of the text has been read.
#[derive(Clone, Default)]
pub struct Examining<F> {
    inner: F,
    /// No scan has read a byte at this offset or after it. It may lie past the end of the text.
    end: ::core::cell::Cell<usize>,
    /// Whether a callback has had access to the text before its match.
    pub has_looked_back: ::core::cell::Cell<bool>,
}

impl<F> Examining<F> {
    /// Notes that the text before the offset `end` has been read.
    #[inline(always)]
    pub fn reach(&self, end: usize) {
        self.end.set(self.end.get().max(end));
    }

    /// The first boundary in `text` before which all reading has stayed, and which is not before
    /// `next`. If the reading may have gone to the end of `text`, this is that end.
    pub fn end_in(&self, grammar: &impl Grammar, text: Text<'_>, next: usize) -> usize {
        let mut end = self.end.get().max(next).min(text.base + text.bytes.len());
        while grammar.encoding().is_utf8 && ::core::matches!(text.from(end), [0x80..0xC0, ..]) {
            end += 1;
        }
        end
    }

    /// Returns how far past `next` the reading has gone, and begins a new record at `next`.
    pub fn begin_anew<G: Grammar>(&mut self, next: usize) -> usize
    where
        F: Fallback<G>,
    {
        let overrun = self.end.get().saturating_sub(next);
        // A scan that the failure memo stops depends on all that was read to fill the memo.
        if self.inner.allows_code() {
            self.end.set(next);
        }
        overrun
    }
}

impl<G: Grammar, F: Fallback<G>> Fallback<G> for Examining<F> {
    type Scan = F::Scan;

    #[inline(always)]
    fn allows_code(&self) -> bool {
        self.inner.allows_code()
    }

    #[inline(always)]
    fn note_match(&mut self, grammar: &G, text: Text<'_>, end: usize) {
        let next = byte_at(text.bytes, end - text.base);
        let is_plain = next.is_some_and(|byte| !grammar.may_read_past(byte));
        self.reach(end + if is_plain { 1 } else { MOST_READ_PAST });
    }

    #[inline]
    fn forget(&mut self) {
        self.inner.forget();
    }

    #[inline(never)]
    fn search(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        search: Search,
        suspension: Option<&mut Option<F::Scan>>,
    ) -> (Action, usize) {
        let mut own = None;
        let suspension = suspension.unwrap_or(&mut own);
        let mut wanted = search.start + 1;
        loop {
            // What one search was shown, all later ones are shown too, as the failure memo needs.
            let end = self.end_in(grammar, text, wanted);
            self.reach(end);
            let is_all = end - text.base == text.bytes.len();
            let part = Text { base: text.base, ..Text::prefix(&text.bytes[..end - text.base]) };
            let shown = if is_all { text } else { part };
            let found = self.inner.search(grammar, shown, search, Some(suspension));
            if is_all || found.0 != Action::STARVED {
                return found;
            }
            wanted = end + 1 + ((end - search.start) >> 2);
        }
    }
}
