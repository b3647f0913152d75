//! Where a lexer keeps the failure memo of its scanner, between tokens.
//!
//! The memo records the automaton states from which the text ahead is known to give no match. That
//! keeps the time of longest-match scanning linear; see the note on the failure memo in lexgen's
//! runtime. The size of a memo depends on the rules, but the type of a [`Lexer`](crate::Lexer)
//! cannot, because the `Logos` trait is fixed. A memo is empty unless a scan has read far and then
//! failed, which real text seldom causes. So with `std` the memos are on the heap, and cost a lexer
//! one word.

/// A lexer's records of failed scans (see [`Memo`]), or `None` while it has none.
#[cfg(feature = "std")]
pub(crate) type StoredMemos = Option<std::boxed::Box<Memos>>;
/// A lexer's records of failed scans (see [`Memo`]), or `None` while it has none.
#[cfg(not(feature = "std"))]
pub(crate) type StoredMemos = Option<Memos>;

/// One [`Memo`], a record of failed scans, for each token enum that has one. A lexer that `morph`
/// switches between enums needs them all, or each enum would repeat its failed scan of the same
/// text after every switch.
#[derive(Clone, Default)]
pub(crate) struct Memos {
    #[cfg(feature = "std")]
    slots: std::vec::Vec<Option<Memo>>,
    #[cfg(not(feature = "std"))]
    slots: [Option<Memo>; 2],
}

impl Memos {
    #[inline]
    pub(crate) fn has(&self, owner: ScannerId) -> bool {
        self.slots.iter().flatten().any(|memo| memo.owner == owner)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.slots.iter().all(Option::is_none)
    }

    pub(crate) fn take(&mut self, owner: ScannerId) -> Option<Memo> {
        self.slots.iter_mut().find_map(|slot| slot.take_if(|memo| memo.owner == owner))
    }

    /// Stores `memo` in a free slot. Without `std` the slots can run out, and then `memo` replaces
    /// the memo with the lowest offset.
    pub(crate) fn insert(&mut self, memo: Memo) {
        #[cfg(feature = "std")]
        if self.slots.iter().all(Option::is_some) {
            self.slots.push(None);
        }
        if let Some(slot) = self.slots.iter_mut().min_by_key(|slot| slot.as_ref().map(|it| it.at)) {
            *slot = Some(memo);
        }
    }
}

/// Identifies the scanner of one token enum, so that a lexer finds that scanner's [`Memo`] again
/// after a `morph` to another enum and back.
#[derive(Clone, Copy, PartialEq)]
pub struct ScannerId(usize);

impl ScannerId {
    /// Returns the identity of the scanner that owns the static `table`, which is its address.
    #[inline(always)]
    pub fn of(table: &'static [u8]) -> Self {
        Self(table.as_ptr().addr())
    }
}

/// One scanner's record of scans that read far and then failed. It holds the automaton state that
/// each such scan had at the offset `at`. From those states, no rule can match the text that
/// follows, so a later scan that meets one can stop.
#[derive(Clone)]
pub struct Memo {
    owner: ScannerId,
    at: usize,
    states: States,
}

impl Memo {
    pub(crate) fn new(owner: ScannerId) -> Self {
        Self { owner, at: 0, states: States::default() }
    }

    /// Returns the states from which no rule can match, and the input offset at which that holds.
    pub fn get(&self) -> (&[u32], usize) {
        (self.states.as_slice(), self.at)
    }

    /// Forgets all recorded states. Those that are pushed afterwards apply at the input offset
    /// `at`.
    pub fn reset(&mut self, at: usize) {
        self.states.clear();
        self.at = at;
    }

    /// Records a state from which no rule can match, if there is room. Leaving a state out can slow
    /// later scans down, but never changes their results.
    pub fn push(&mut self, state: u32) {
        self.states.push(state);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.states.as_slice().is_empty()
    }
}

#[cfg(feature = "std")]
type States = std::vec::Vec<u32>;

/// A list of states with a fixed capacity, for builds without a heap.
#[cfg(not(feature = "std"))]
#[derive(Clone, Default)]
struct States {
    items: [u32; 15],
    length: u8,
}

#[cfg(not(feature = "std"))]
impl States {
    fn as_slice(&self) -> &[u32] {
        &self.items[..self.length.into()]
    }

    fn clear(&mut self) {
        self.length = 0;
    }

    fn push(&mut self, state: u32) {
        if let Some(free) = self.items.get_mut(usize::from(self.length)) {
            *free = state;
            self.length += 1;
        }
    }
}
