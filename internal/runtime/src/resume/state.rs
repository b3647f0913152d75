//! All that the next scan depends on, apart from the text ahead and the offset.
//!
//! Offsets are held relative to the place of the snapshot, and the spans of open pushes are left
//! out. So a snapshot stays true when the text before it is edited, and two equal snapshots before
//! equal texts lead to equal tokens.

use crate::base::environment::alloc;
use crate::base::text::Text;
use crate::position::modes::Pushes;
use crate::scan::cursor::Cursor;
use crate::scan::grammar::{Grammar, Pending};

/// Stands for the span of a token that pushed a mode, where that span is not known. It lies past the
/// end of any input, so an error that is reported there is moved to the end.
pub const UNKNOWN_OPENER: (usize, usize) = (usize::MAX, usize::MAX);

/// Rules whose scans can be saved and taken up again.
pub trait Resumable: Grammar<Pushes: ListedPushes, Pending: Relocatable> {
    /// Whether a match can depend on the character before it, as it does with `^` or `\b`.
    fn looks_behind(&self) -> bool;
}

/// A mode stack that can be read entry by entry.
pub trait ListedPushes: Pushes {
    /// Whether the open push at `index`, counted from the outermost, entered a mode other than `Main`.
    fn is_opener(&self, index: usize) -> bool;
}

impl ListedPushes for () {
    #[inline]
    fn is_opener(&self, _index: usize) -> bool {
        false
    }
}

/// What earlier matches have left for the next item, in a form that can be moved along the text.
pub trait Relocatable: Pending + PartialEq {
    /// Returns this as it would be if the offset `from` were `to`, without anything that concerns
    /// only the text before `from`.
    fn relocated(&self, from: usize, to: usize) -> Self;
}

impl Relocatable for () {
    #[inline]
    fn relocated(&self, _from: usize, _to: usize) {}
}

/// An open push, without the place at which it was made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct OpenPush {
    /// The mode that a pop returns to.
    left: u16,
    is_opener: bool,
}

/// Whether a scan has come to the end of its input.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Ending {
    /// The end has not been dealt with.
    #[default]
    NotYet,
    /// The input has ended at the place of the snapshot, and no item is left there. In a text that goes
    /// on from that place, so does the scan.
    Here,
    /// The input has ended, and the last item was an error at an earlier push. No item is left.
    Elsewhere,
}

/// The part of a cursor that its next scan depends on.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct ScanState<P> {
    pushes: alloc::boxed::Box<[OpenPush]>,
    mode: u16,
    /// Whether the end of the input has been dealt with.
    pub ending: Ending,
    /// A character that no anchor can tell from the one before this place. It is `None` at the start
    /// of the text, and for rules without anchors.
    pub previous: Option<char>,
    /// How far past this place the next scan starts, and what is pending for it. Between most
    /// tokens that is 0 and nothing, and then this is `None`.
    begun: Option<alloc::boxed::Box<(usize, P)>>,
}

impl<P: Relocatable> ScanState<P> {
    /// The state of `cursor`, for a scan that is to be taken up at `offset` of `text`.
    pub fn of<G>(grammar: &G, cursor: &Cursor<G>, text: Text<'_>, offset: usize) -> Self
    where
        G: Resumable<Pending = P>,
    {
        // The last error may lie at a push, whose text a stream has dropped.
        let is_wanted = grammar.looks_behind() && offset >= text.base;
        let previous = is_wanted.then(|| char_before(grammar, text, offset)).flatten();
        let state = Self { previous, ..Self::of_modes(cursor) };
        match cursor.finished {
            false => state.with(cursor.next, &cursor.pending, offset),
            true if offset == cursor.next => Self { ending: Ending::Here, ..state },
            true => Self { ending: Ending::Elsewhere, ..state },
        }
    }

    /// The state from which the match that `cursor` has just found is found again. Its action must
    /// not have been taken yet. The scan is to be taken up at `cursor.start`, and `previous` is left
    /// for the caller to fill in.
    pub fn before_match<G: Resumable<Pending = P>>(cursor: &Cursor<G>) -> Self {
        let (kept, mut pending) = (cursor.pending.kept_length(), cursor.pending.clone());
        pending.keep_from((kept > 0).then_some(cursor.start));
        Self::of_modes(cursor).with(cursor.start + kept, &pending, cursor.start)
    }

    fn of_modes<G: Resumable>(cursor: &Cursor<G>) -> Self {
        let stack = &cursor.modes.pushes;
        let push = |at| OpenPush { left: stack.left_by(at), is_opener: stack.is_opener(at) };
        let pushes = (0..cursor.modes.depth as usize).map(push).collect();
        Self { pushes, mode: cursor.modes.current, ..Self::default() }
    }

    fn with(self, next: usize, pending: &P, offset: usize) -> Self {
        let begun = (next - offset, pending.relocated(offset, 0));
        let is_usual = begun == (0, P::default());
        Self { begun: (!is_usual).then(|| alloc::boxed::Box::new(begun)), ..self }
    }

    /// The modes on the stack from the bottom, and last the current one.
    pub fn modes(&self) -> impl DoubleEndedIterator<Item = u16> + '_ {
        self.pushes.iter().map(|push| push.left).chain([self.mode])
    }

    /// How many of the open pushes entered a mode other than `Main`.
    pub fn opener_count(&self) -> usize {
        self.pushes.iter().filter(|push| push.is_opener).count()
    }

    /// How many bytes this holds on the heap.
    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.pushes) + self.begun.as_deref().map_or(0, size_of_val)
    }

    /// Puts `cursor` into this state at `offset`. `openers` has the spans of the tokens that made
    /// the open pushes, outermost first, as far as they are known.
    ///
    /// The cursor keeps its failure memo, so it must be one that has scanned no other text. After
    /// [`Ending::Here`], the caller must finish it if the text ends at `offset`.
    pub fn put<G>(&self, cursor: &mut Cursor<G>, offset: usize, openers: &[(usize, usize)])
    where
        G: Resumable<Pending = P>,
    {
        cursor.set(offset, offset);
        (cursor.finished, cursor.pending) = (self.ending == Ending::Elsewhere, P::default());
        if let Some((ahead, pending)) = self.begun.as_deref() {
            (cursor.next, cursor.pending) = (offset + ahead, pending.relocated(0, offset));
        }
        self.put_modes(cursor, openers);
    }

    /// Does what [`put`](Self::put) does, for a cursor whose whole text is `bytes`.
    pub fn put_in_whole<G: Resumable<Pending = P>>(
        &self,
        (grammar, cursor): (&G, &mut Cursor<G>),
        (bytes, offset): (&[u8], usize),
        openers: &[(usize, usize)],
    ) {
        let offset = offset.max(grammar.encoding().first_offset(bytes));
        self.put(
            cursor,
            if self.ending == Ending::Elsewhere { bytes.len() } else { offset },
            openers,
        );
        cursor.finished |= self.ending == Ending::Here && offset == bytes.len();
    }

    /// Does what [`put`](Self::put) does, but only to the modes.
    pub fn put_modes<G: Resumable>(&self, cursor: &mut Cursor<G>, openers: &[(usize, usize)]) {
        let (modes, mut openers) = (&mut cursor.modes, openers.iter().copied());
        for _ in 0..modes.depth {
            modes.pushes.pop();
        }
        for push in &self.pushes {
            let opener = push.is_opener.then(|| openers.next().unwrap_or(UNKNOWN_OPENER));
            modes.pushes.push(push.left, opener);
        }
        (modes.current, modes.depth) = (self.mode, self.pushes.len() as u16);
    }

    /// Does what [`put_modes`](Self::put_modes) does, unless that would only lose spans that `cursor`
    /// knows.
    pub fn correct_modes<G: Resumable>(&self, cursor: &mut Cursor<G>, openers: &[(usize, usize)]) {
        let current = Self::of_modes(cursor);
        if !openers.is_empty() || current.mode != self.mode || current.pushes != self.pushes {
            self.put_modes(cursor, openers);
        }
    }
}

/// The spans of the tokens whose pushes are open, outermost first. Pushes of `Main` have none.
pub fn openers_of<G: Grammar>(cursor: &Cursor<G>) -> alloc::vec::Vec<(usize, usize)> {
    let pushes = &cursor.modes.pushes;
    (0..pushes.opener_count()).filter_map(|index| pushes.opener(index)).collect()
}

/// A character that no anchor can tell from the one before `offset`, or `None` at the start of the
/// text. All ASCII is reduced to four characters, so that snapshots are equal as often as may be.
fn char_before(grammar: &impl Grammar, text: Text<'_>, offset: usize) -> Option<char> {
    let (before, encoding) = (&text.bytes[..offset - text.base], grammar.encoding());
    if text.base == 0 && offset == encoding.first_offset(text.bytes) {
        return None;
    }
    match *before.last()? {
        byte @ (b'\n' | b'\r') => Some(byte as char),
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => Some('a'),
        0x80.. if encoding.is_utf8 => {
            let first = before.iter().rposition(|byte| byte & 0xC0 != 0x80)?;
            ::core::str::from_utf8(&before[first..]).ok()?.chars().next()
        }
        _ => Some(' '),
    }
}

/// The state of a scan, with the state `S` that the user's callbacks keep.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LexerState<P, S> {
    /// The part that the runtime knows.
    pub scan: ScanState<P>,
    /// The user's part.
    pub user: S,
}

/// A lexer as it is between two items.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Resumption<P, S> {
    /// The lexer's state after its last match.
    pub now: LexerState<P, S>,
    /// Queued tokens may borrow the text, and so are not saved but made again. While some wait, this
    /// has the state before the match whose callback queued them, and how many have been yielded.
    pub requeue: Option<alloc::boxed::Box<(LexerState<P, S>, usize)>>,
}

impl<P: Relocatable, S> Resumption<P, S> {
    /// The state in which the scan is taken up.
    pub fn first(&self) -> &LexerState<P, S> {
        self.requeue.as_ref().map_or(&self.now, |requeue| &requeue.0)
    }

    /// Adds that `waiting` items are still in the queue. `origin` is the state before the match
    /// that queued them, with the number of all its items. It is `None` if no callback did.
    #[track_caller]
    pub fn with_queue(mut self, origin: Option<(LexerState<P, S>, usize)>, waiting: usize) -> Self {
        ::core::assert!(
            origin.is_some(),
            "no snapshot while a token waits for `take`, or was emitted outside a callback"
        );
        let Some((mut before, count)) = origin else { return self };
        before.scan.previous = self.now.scan.previous;
        if count == waiting {
            return Self { now: before, requeue: None };
        }
        self.requeue = Some(alloc::boxed::Box::new((before, count - waiting)));
        self
    }
}
