//! A list without an allocator, which costs little while it is short.

use super::layout::CHUNK_LENGTH;

/// Holds up to `CHUNKS * CHUNK_LENGTH` items. A chunk is written only once an item goes into it.
#[derive(Clone, Copy)]
pub struct ChunkedList<T: Copy, const CHUNKS: usize> {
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
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<T> {
        let chunk = self.chunks.get(index / CHUNK_LENGTH)?.as_ref()?;
        if index < self.length { Some(chunk[index % CHUNK_LENGTH]) } else { None }
    }

    /// The caller makes sure that there is room.
    #[inline]
    pub fn push(&mut self, item: T) {
        match &mut self.chunks[self.length / CHUNK_LENGTH] {
            Some(chunk) => chunk[self.length % CHUNK_LENGTH] = item,
            unused => *unused = Some([item; CHUNK_LENGTH]),
        }
        self.length += 1;
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Copies only the chunks that are in use.
    #[inline]
    pub fn copy_from(&mut self, source: &Self) {
        let used = source.length.div_ceil(CHUNK_LENGTH);
        self.chunks[..used].copy_from_slice(&source.chunks[..used]);
        self.length = source.length;
    }

    /// Clones a list of at most one chunk.
    #[inline]
    pub fn clone_short(&self) -> Self {
        let mut chunks = [None; CHUNKS];
        if let (Some(copy), Some(first)) = (chunks.first_mut(), self.chunks.first()) {
            *copy = *first;
        }
        Self { chunks, length: self.length }
    }
}
