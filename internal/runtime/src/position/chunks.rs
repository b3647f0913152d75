//! A list without an allocator, which costs little while it is short.

use crate::layout::stack::CHUNK_LENGTH;

/// A value with room for a deep mode stack, which can be cloned cheaply while the stack fits one
/// chunk of `CHUNK_LENGTH` entries.
///
/// Rust moves a value whole. The compiler leaves the unused room out of a move only if it sees,
/// without a branch or a loop, that nothing is written there. So a lexer asks `is_shallow` before it
/// builds its clone, and builds it in one of two ways.
pub trait Shallow {
    /// Whether the mode stack fits one chunk of `CHUNK_LENGTH` entries.
    fn is_shallow(&self) -> bool;
    /// Clones a value for which `is_shallow` holds.
    fn clone_shallow(&self) -> Self;
}

impl Shallow for () {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        true
    }

    #[inline(always)]
    fn clone_shallow(&self) {}
}

/// Holds up to `CHUNKS * CHUNK_LENGTH` items. A chunk is written only once an item goes into it.
#[derive(Clone, Copy)]
pub(crate) struct ChunkedList<T: Copy, const CHUNKS: usize> {
    chunks: [Option<[T; CHUNK_LENGTH]>; CHUNKS],
    length: usize,
}

impl<T: Copy, const CHUNKS: usize> Default for ChunkedList<T, CHUNKS> {
    #[inline]
    fn default() -> Self {
        Self { chunks: [None; CHUNKS], length: 0 }
    }
}

impl<T: Copy, const CHUNKS: usize> ChunkedList<T, CHUNKS> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<T> {
        let chunk = self.chunks.get(index / CHUNK_LENGTH)?.as_ref()?;
        if index < self.length { Some(chunk[index % CHUNK_LENGTH]) } else { None }
    }

    /// Appends `item`. The caller makes sure that there is room.
    #[inline]
    pub(super) fn push(&mut self, item: T) {
        match &mut self.chunks[self.length / CHUNK_LENGTH] {
            Some(chunk) => chunk[self.length % CHUNK_LENGTH] = item,
            unused => *unused = Some([item; CHUNK_LENGTH]),
        }
        self.length += 1;
    }

    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Makes this list equal to `source`, by copying only the chunks that are in use.
    #[inline]
    pub(super) fn copy_from(&mut self, source: &Self) {
        let used = source.length.div_ceil(CHUNK_LENGTH);
        self.chunks[..used].copy_from_slice(&source.chunks[..used]);
        self.length = source.length;
    }
}

impl<T: Copy, const CHUNKS: usize> Shallow for ChunkedList<T, CHUNKS> {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.length <= CHUNK_LENGTH
    }

    #[inline]
    fn clone_shallow(&self) -> Self {
        let mut chunks = [None; CHUNKS];
        if let (Some(copy), Some(first)) = (chunks.first_mut(), self.chunks.first()) {
            *copy = *first;
        }
        Self { chunks, length: self.length }
    }
}
