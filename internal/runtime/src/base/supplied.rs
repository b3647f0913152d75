//! The interpreter's form of the types that the generator supplies to each scanner.
//!
//! This file is never copied. A scanner has arrays of the size that its rules need, and the public
//! types that are named after its enum.

pub extern crate alloc;

/// Why there is no token. In a scanner, the enum of error kinds.
pub enum Fault {
    Unexpected,
    UnexpectedEnd,
    TooDeep,
}

/// A token of a batch. Vectors write these, and rely on the layout.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Span {
    pub start: u32,
    pub end: u32,
    pub kind: u32,
}

pub type KeywordText = Vec<u8>;
pub type StackList<T> = GrowingList<T>;
pub type SavedList<T> = GrowingList<T>;
pub type MemoList<T> = GrowingList<T>;
pub type UnboundedList<T> = GrowingList<T>;
pub type GuardList<T> = GrowingList<T>;

/// As [`ArrayList`](crate::table::list::ArrayList), without a limit.
#[derive(Clone)]
pub struct GrowingList<T>(Vec<T>);

impl<T> Default for GrowingList<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> GrowingList<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, index: usize) -> Option<T> {
        self.0.get(index).copied()
    }

    pub fn clone_short(&self) -> Self {
        self.clone()
    }

    pub fn copy_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }

    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }

    pub fn new(_filler: T) -> Self {
        Self(Vec::new())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn try_push(&mut self, item: T) -> bool {
        self.0.push(item);
        true
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn items(&mut self) -> &mut [T] {
        &mut self.0
    }
}
