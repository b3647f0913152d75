//! Restart points for a text that changes.
//!
//! # Note: the index
//!
//! The index cuts the text into *sections* of a few kilobytes, and keeps the lexer's state at the end
//! of each. A section is *clean* if a scan from the state before it is known to arrive at that end in
//! that state. An edit only moves the ends, and makes each section dirty whose scan had looked at the
//! edited bytes. Nothing is scanned until a restart point is asked for.
//!
//! The sections before the wanted offset are then made clean, in order. A dirty one is scanned
//! again. If that scan arrives at an old end in the old state, it has *converged*: the clean sections
//! after that end still hold, and are passed over. Otherwise it goes on, up to the wanted offset.
//!
//! A state does not say where its open pushes were made, or no scan would converge inside a bracket
//! that has moved. Each section lists the pushes that it leaves open instead, and those lists give the
//! spans for any restart point.

use super::examined::Examining;
use super::state::{LexerState, Relocatable, Resumable, ScanState, openers_of};
use crate::base::environment::alloc;
use crate::scan::cursor::Cursor;
use crate::scan::grammar::Fallback;

/// A section has at least this many bytes of text for each byte that the index spends on the one
/// before it. With the spare room in the list, that keeps the index under a fiftieth of the text.
const TEXT_PER_BYTE: usize = 58;

/// A lexer or a reader, as the index drives it.
pub trait Rescan<G: Resumable, S> {
    /// Takes at least one match, and more until the next scan starts at `offset` or later. Drops
    /// their items. Returns `false` if the input ends or fails first.
    fn lexgen_run_to(&mut self, offset: usize) -> bool;
    /// The state for a scan that is to be taken up where the next one starts.
    fn lexgen_state(&self) -> LexerState<G::Pending, S>;
    /// The cursor.
    fn lexgen_cursor(&mut self) -> &mut Cursor<G>;
}

#[derive(Clone)]
struct Section<P, S> {
    length: usize,
    /// How many bytes past its end the scan of this section looked. The greatest value stands for
    /// any number.
    overrun: u32,
    is_dirty: bool,
    /// The state at its end.
    state: LexerState<P, S>,
    /// The tokens in this section whose pushes are open at its end, each as its offset in the section
    /// and its length.
    openers: alloc::boxed::Box<[(u32, u32)]>,
}

impl<P: Relocatable, S> Section<P, S> {
    /// Ends the section from `start` where `scan` stands, and prepares `scan` for the next one.
    fn ending<G, F>(scan: &mut impl Rescan<G, S>, start: usize) -> Self
    where
        G: Resumable<Pending = P, Fallback = Examining<F>>,
        F: Fallback<G>,
    {
        let state = scan.lexgen_state();
        let cursor = scan.lexgen_cursor();
        let end = cursor.next;
        // The pushes of earlier sections have no span in the cursor, and so seem to lie past `end`.
        let own = openers_of(cursor).into_iter().filter(|opener| opener.0 <= end);
        let openers = own.map(|(from, to)| ((from - start) as u32, (to - from) as u32)).collect();
        state.scan.put_modes(cursor, &[]);
        let overrun = u32::try_from(cursor.fallback.begin_anew::<G>(end)).unwrap_or(u32::MAX);
        Self { length: end - start, overrun, is_dirty: false, state, openers }
    }

    /// The least length of the section that follows `previous`, or of the first one.
    fn least_length_after(previous: Option<&Self>) -> usize {
        let on_heap =
            previous.map_or(0, |it| it.state.scan.heap_size() + size_of_val(&*it.openers));
        TEXT_PER_BYTE * (size_of::<Self>() + on_heap)
    }
}

/// A place at which a scan can be taken up.
pub struct RestartPoint<'a, P, S> {
    /// Where it is.
    pub offset: usize,
    /// The state of a full scan there.
    pub state: &'a LexerState<P, S>,
    /// The spans of the tokens whose pushes are open there, outermost first.
    pub openers: alloc::vec::Vec<(usize, usize)>,
}

/// The restart points of one text. See the note at the top of this file.
#[derive(Clone)]
pub struct RestartPoints<P, S> {
    first: LexerState<P, S>,
    /// The sections from the start of the text. The text after the last has not been scanned.
    sections: alloc::vec::Vec<Section<P, S>>,
    /// The length of the text, once a caller has told it.
    length: Option<usize>,
    /// Whether a callback has looked at the text before its match. Any edit can then change all later
    /// tokens, and the start of the text is the only restart point.
    looks_back: bool,
}

impl<P: Relocatable, S> RestartPoints<P, S> {
    /// An index for scans whose callbacks begin with the state `user`.
    pub fn new(user: S) -> Self {
        let first = LexerState { scan: ScanState::default(), user };
        Self { first, sections: alloc::vec::Vec::new(), length: None, looks_back: false }
    }

    /// Notes the `length` of the text, and checks it against what the edits have left.
    #[track_caller]
    pub fn check_length(&mut self, length: usize) {
        let expected = *self.length.get_or_insert(length);
        ::core::assert!(
            expected == length,
            "the text has {} bytes, but the edits that the index was told of leave {}",
            length,
            expected
        );
    }

    /// Notes that the bytes from `start` to `end` were replaced by `new_length` others.
    #[track_caller]
    pub fn edit(&mut self, (start, end): (usize, usize), new_length: usize) {
        ::core::assert!(start <= end, "an edit cannot end before it starts");
        ::core::assert!(end <= self.length.unwrap_or(end), "an edit must lie inside the text");
        let moved = |offset: usize| (offset - (end - start)).saturating_add(new_length);
        self.length = self.length.map(moved);
        let (mut old_end, mut new_end) = (0, 0);
        self.sections.retain_mut(|section| {
            let (old_start, new_start) = (old_end, new_end);
            old_end += section.length;
            if start < old_end && old_end < end {
                return false;
            }
            // A scan that has seen the end of the text depends on a place where there is no byte.
            // So an edit counts even where it only touches what was read.
            let is_reached = section.overrun == u32::MAX
                || start <= old_end.saturating_add(section.overrun as usize);
            section.is_dirty |= is_reached && old_start <= end;
            new_end = if old_end <= start { old_end } else { moved(old_end) };
            section.length = new_end - new_start;
            true
        });
    }

    fn state_before(&self, index: usize) -> &LexerState<P, S> {
        self.sections[..index].last().map_or(&self.first, |section| &section.state)
    }

    /// The spans of the open pushes at `offset`, where the section at `index` starts.
    fn openers_before(&self, index: usize, mut offset: usize) -> alloc::vec::Vec<(usize, usize)> {
        let mut missing = self.state_before(index).scan.opener_count();
        let mut spans = alloc::vec![(0, 0); missing];
        for section in self.sections[..index].iter().rev() {
            if missing == 0 {
                break;
            }
            offset -= section.length;
            let inherited = section.state.scan.opener_count() - section.openers.len();
            for (depth, &(start, length)) in (inherited..missing).zip(&section.openers) {
                spans[depth] = (offset + start as usize, offset + start as usize + length as usize);
            }
            missing = missing.min(inherited);
        }
        spans
    }
}

impl<P: Relocatable, S: PartialEq> RestartPoints<P, S> {
    /// Returns a restart point at `offset` or a little before. `open` gives a scan that is taken up
    /// at an offset, in a state.
    pub fn near<G, F, R: Rescan<G, S>>(
        &mut self,
        offset: usize,
        mut open: impl FnMut(usize, &LexerState<P, S>) -> R,
    ) -> RestartPoint<'_, P, S>
    where
        G: Resumable<Pending = P, Fallback = Examining<F>>,
        F: Fallback<G>,
    {
        let (mut index, mut start, mut may_scan) = (0, 0, true);
        while !self.looks_back {
            match self.sections.get(index).filter(|section| !section.is_dirty) {
                Some(clean) if start + clean.length <= offset => {
                    (index, start) = (index + 1, start + clean.length);
                }
                None if may_scan => {
                    let mut scan = open(start, self.state_before(index));
                    may_scan = self.rescan(&mut scan, (index, start), offset);
                    self.looks_back = scan.lexgen_cursor().fallback.has_looked_back.get();
                }
                _ => break,
            }
        }
        if self.looks_back {
            (self.sections, index, start) = (alloc::vec::Vec::new(), 0, 0);
        }
        let openers = self.openers_before(index, start);
        RestartPoint { offset: start, state: self.state_before(index), openers }
    }

    /// Replaces the sections from the index `first`, which begins at `start`, by those that `scan`
    /// finds from there. Stops where that converges, and then returns `true`, or else near `offset`.
    fn rescan<G, F>(
        &mut self,
        scan: &mut impl Rescan<G, S>,
        (first, mut start): (usize, usize),
        offset: usize,
    ) -> bool
    where
        G: Resumable<Pending = P, Fallback = Examining<F>>,
        F: Fallback<G>,
    {
        let mut fresh = alloc::vec::Vec::new();
        // `old` is the first old section whose end the scan may yet arrive at.
        let (mut old, mut old_start, mut reached) = (first, start, start);
        let has_converged = loop {
            let least = Section::least_length_after(fresh.last().or(self.sections[..first].last()));
            let end_of = |index: usize, from| self.sections.get(index).map(|it| from + it.length);
            while let Some(end) = end_of(old, old_start) {
                if end > reached && end >= start + least {
                    break;
                }
                (old, old_start) = (old + 1, end);
            }
            // A new section is longer than it must be, so that small deletions leave it long enough.
            let (old_end, due) = (end_of(old, old_start), start + least + (least >> 2));
            let stop = old_end.filter(|&end| end < due + least).unwrap_or(due);
            if stop.max(reached) > offset || !scan.lexgen_run_to(stop) {
                break false;
            }
            reached = scan.lexgen_cursor().next;
            if scan.lexgen_cursor().pending.item_start().is_some() {
                continue;
            }
            let section = Section::ending(scan, start);
            let is_as_before =
                Some(reached) == old_end && section.state == self.sections[old].state;
            fresh.push(section);
            start = reached;
            if is_as_before {
                break true;
            }
        };
        if has_converged {
            old += 1;
        } else if let Some(rest) = self.sections.get_mut(old) {
            (rest.length, rest.is_dirty) = (old_start + rest.length - start, true);
        }
        self.sections.splice(first..old, fresh);
        let count = self.sections.len();
        if self.sections.capacity() > count + (count >> 3) {
            self.sections.shrink_to(count + (count >> 4));
        }
        has_converged
    }
}
