//! Up to `N` items, without an allocator.

#[derive(Clone)]
pub struct ArrayList<T, const N: usize> {
    items: [T; N],
    length: usize,
}

impl<T: Copy, const N: usize> ArrayList<T, N> {
    #[inline]
    pub fn new(filler: T) -> Self {
        Self { items: [filler; N], length: 0 }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Tells whether there was room.
    pub fn try_push(&mut self, item: T) -> bool {
        let has_room = self.length < N;
        if has_room {
            self.items[self.length] = item;
            self.length += 1;
        }
        has_room
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    pub fn items(&mut self) -> &mut [T] {
        &mut self.items[..self.length]
    }
}
