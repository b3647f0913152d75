//! How a reader's text reaches callbacks and its caller.
//!
//! A token that borrows the input buffer would forbid the next read, even on the path where a
//! callback skips it. So a reader copies a borrowed payload aside, and the token borrows the copy.

use crate::base::environment::alloc;

/// A part of the reader that is moved into the callback's argument while the callback runs.
pub struct Movable<T>(pub Option<T>);

#[cold]
fn lost() -> ! {
    ::core::unreachable!("the reader was lost when a callback panicked")
}

impl<T> Movable<T> {
    /// Moves the part out.
    #[inline]
    pub fn take(&mut self) -> T {
        self.0.take().unwrap_or_else(|| lost())
    }

    /// The part.
    #[inline]
    pub fn get(&self) -> &T {
        self.0.as_ref().unwrap_or_else(|| lost())
    }

    /// The part, to be changed.
    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        self.0.as_mut().unwrap_or_else(|| lost())
    }
}

/// The type of a token's text: `str` or `[u8]`.
pub trait Slice: AsRef<[u8]> + 'static {
    /// Views `bytes`, which came from a value of this type, as one again.
    fn from_bytes(bytes: &[u8]) -> &Self;

    /// Copies the text into `copy`, and returns a placeholder.
    #[inline]
    fn copy_aside(&self, copy: &mut alloc::vec::Vec<u8>) -> &'static Self {
        copy.clear();
        copy.extend_from_slice(self.as_ref());
        Self::from_bytes(&[])
    }
}

impl Slice for str {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        ::core::str::from_utf8(bytes).unwrap_or_default()
    }
}

impl Slice for [u8] {
    #[inline]
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}
