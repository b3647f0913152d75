//! A list without an allocator, which costs as much to make or to clone as it is long.

use super::layout::CHUNK_LENGTH;

/// Holds up to `CHUNKS * CHUNK_LENGTH` items. A chunk is written only once an item goes into it.
pub(crate) struct ChunkedList<T, const CHUNKS: usize> {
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
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Option<T> {
        let chunk = self.chunks.get(index / CHUNK_LENGTH)?.as_ref()?;
        if index < self.length { Some(chunk[index % CHUNK_LENGTH]) } else { None }
    }

    /// The caller makes sure that there is room.
    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        match &mut self.chunks[self.length / CHUNK_LENGTH] {
            Some(chunk) => chunk[self.length % CHUNK_LENGTH] = item,
            unused => *unused = Some([item; CHUNK_LENGTH]),
        }
        self.length += 1;
    }

    #[inline]
    pub(crate) fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }
}

impl<T: Copy, const CHUNKS: usize> Clone for ChunkedList<T, CHUNKS> {
    #[inline]
    fn clone(&self) -> Self {
        let mut clone = Self::default();
        clone.clone_from(self);
        clone
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        let used = source.length.div_ceil(CHUNK_LENGTH);
        self.chunks[..used].copy_from_slice(&source.chunks[..used]);
        self.length = source.length;
    }
}
