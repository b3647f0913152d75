//! The interpreter's form of the types that the generator supplies to each scanner.
//!
//! This file is never copied. A scanner has arrays of the size that its rules need, and the public
//! types that are named after its enum.

pub(crate) extern crate alloc;

/// Why there is no token. In a scanner, the enum of error kinds.
pub(crate) enum Fault {
    Unexpected,
    UnexpectedEnd,
    TooDeep,
}

/// A token of a batch. Vectors write these, and rely on the layout.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) kind: u32,
}

pub(crate) type KeywordText = Vec<u8>;
pub(crate) type StackList<T> = GrowingList<T>;
pub(crate) type SavedList<T> = GrowingList<T>;
pub(crate) type MemoList<T> = GrowingList<T>;
pub(crate) type UnboundedList<T> = GrowingList<T>;
pub(crate) type GuardList<T> = GrowingList<T>;

/// As [`ArrayList`](crate::runtime::table::list::ArrayList), without a limit.
#[derive(Clone)]
pub(crate) struct GrowingList<T>(Vec<T>);

impl<T> Default for GrowingList<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> GrowingList<T> {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<T> {
        self.0.get(index).copied()
    }

    pub(crate) fn clone_short(&self) -> Self {
        self.clone()
    }

    pub(crate) fn copy_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }

    pub(crate) fn push(&mut self, item: T) {
        self.0.push(item);
    }

    pub(crate) fn new(_filler: T) -> Self {
        Self(Vec::new())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn try_push(&mut self, item: T) -> bool {
        self.0.push(item);
        true
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(crate) fn items(&mut self) -> &mut [T] {
        &mut self.0
    }
}
