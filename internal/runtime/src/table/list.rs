//! Lists that need no allocator.

/// A list whose room may be limited. A scanner has an [`ArrayList`] as long as its rules need, and
/// the interpreter a `Vec`.
pub trait List<T>: Clone {
    /// An empty list, whose unused room holds `filler`.
    fn new(filler: T) -> Self;
    /// Whether there are no items.
    fn is_empty(&self) -> bool;
    /// The items.
    fn items(&self) -> &[T];
    /// The items, to be changed.
    fn items_mut(&mut self) -> &mut [T];
    /// Appends `item`, and tells whether there was room for it.
    fn try_push(&mut self, item: T) -> bool;
    /// Drops the items after the first `length`.
    fn truncate(&mut self, length: usize);
}

/// A list of up to `N` items.
#[derive(Clone)]
pub struct ArrayList<T, const N: usize> {
    items: [T; N],
    length: usize,
}

impl<T: Copy, const N: usize> List<T> for ArrayList<T, N> {
    #[inline]
    fn new(filler: T) -> Self {
        Self { items: [filler; N], length: 0 }
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.length == 0
    }

    fn items(&self) -> &[T] {
        &self.items[..self.length]
    }

    fn items_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.length]
    }

    fn try_push(&mut self, item: T) -> bool {
        let has_room = self.length < N;
        if has_room {
            self.items[self.length] = item;
            self.length += 1;
        }
        has_room
    }

    fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }
}
