//! How far a text could still become a token. In logos, that is the span of an error.
//!
//! logos reads bytes. So a character that leads nowhere still counts, if one that starts with the
//! same byte would have led on.

use super::longest::longest_match;
use super::rows::Table;
use crate::base::text::{Goal, Search, Text};
use crate::layout::ids::Action;
use crate::layout::table::{Class, IS_LAST, State};

/// What is generated for a `#[derive(Logos)]`, besides its table.
pub trait Extent: Table {
    /// For each class, a bit for each byte from 0xC0 that starts a character in it.
    const FIRST_BYTES: &'static [u64];

    /// The states at which the automaton's loops begin, in ascending order, if an error is to end
    /// where the scan last was in one of them. That comes close to the spans of logos before 0.16.
    const LOOP_HEADS: Option<&'static [u32]> = None;

    /// Does what [`extent`](Self::extent) does, for the keywords, which are in a hash table and not in the
    /// automaton.
    #[inline(always)]
    fn extent_of_keywords(&self, _text: Text<'_>, start: usize) -> (usize, bool) {
        (start, false)
    }

    /// Does what [`longest_match`] does, but an error reaches as far as the text could still have become a
    /// token. If more input could change the answer, that is `END` and `start`.
    #[inline]
    fn match_or_extent(
        &self,
        text: Text<'_>,
        start: usize,
        memo: &mut Self::Memo,
    ) -> (Action, usize) {
        let search = Search { start, mode: 0, goal: Goal::LongestMatch };
        let mut found = longest_match(self, text, search, memo, None);
        if found.0 != Action::NONE && found.0 != Action::STARVED {
            return found;
        }
        // This stays linear without the memo of failed scans: what it reads is an error's text, or
        // a stretch after it that has no loop, or else the last to be scanned.
        let (own, of_keywords) = (self.extent(text, start), self.extent_of_keywords(text, start));
        if !text.is_whole() && (own.1 || of_keywords.1) {
            return (Action::END, start);
        }
        if found.0 == Action::STARVED {
            // Only a lookahead wanted more input, and logos lets that take a partial input for all
            // there is.
            found = longest_match(self, Text::whole(text.bytes), search, memo, None);
        }
        if found.0 != Action::NONE {
            return found;
        }
        let end = match Self::LOOP_HEADS {
            Some(heads) => self.last_visit(heads, text, start),
            None => own.0.max(of_keywords.0),
        };
        (Action::NONE, found.1.max(end))
    }

    /// The last offset at which a scan from `start` is in one of the states `heads`, or else `start`.
    #[inline]
    fn last_visit(&self, heads: &[u32], text: Text<'_>, start: usize) -> usize {
        let (mut state, mut pos, mut last) = (self.rows().starts[0], start, start);
        while let Some((class, end)) = self.read(text, pos) {
            let Some(next) = self.step(state, class) else { break };
            (state, pos) = (next, end);
            if heads.binary_search(&state.0).is_ok() {
                last = pos;
            }
        }
        last
    }

    /// Where the automaton stops, and whether that is only for want of input.
    #[inline]
    fn extent(&self, text: Text<'_>, start: usize) -> (usize, bool) {
        let (state, pos, _) = self.follow(self.rows().starts[0], text, start);
        if let Some((_, end)) = self.read(text, pos) {
            return (if self.leads_on(state, text.bytes[pos]) { end } else { pos }, false);
        }
        // As in logos, a lookahead (`guard`) that only the end of the input satisfies does not wait
        // for more input.
        let reads_on = |guard| {
            let takes = |&class: &u8| self.step(guard, Class(class as u32)).is_some();
            self.rows().classes[..0x80].iter().any(takes)
        };
        (pos, !self.has_flag(state, IS_LAST) || self.guard(state).is_some_and(reads_on))
    }

    /// Whether `state` has an edge for some character of several bytes that starts with `first`.
    #[inline]
    fn leads_on(&self, state: State, first: u8) -> bool {
        let mut class = if first >= 0xC0 { Self::FIRST_BYTES.len() } else { 0 };
        while class > 0 {
            class -= 1;
            if Self::FIRST_BYTES[class] >> (first - 0xC0) & 1 == 1
                && self.step(state, Class(class as u32)).is_some()
            {
                return true;
            }
        }
        false
    }
}
