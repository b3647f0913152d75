//! The kinds of input that a lexer can read: text and bytes.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// The input of a lexer: `str`, `[u8]`, or a type that dereferences to one of them.
#[allow(clippy::len_without_is_empty, reason = "the methods are those of logos")]
pub trait Source {
    /// The type of a part of the input, such as `&str`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Returns the length of the input in bytes.
    fn len(&self) -> usize;

    /// Returns the byte or the array of bytes at `offset`, or `None` if it would pass the end.
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk>;

    /// Returns the byte or the array of bytes at `offset`, as in logos 0.13.
    ///
    /// # Safety
    ///
    /// The bytes must be inside the input. Here the method panics if they are not.
    #[cfg(all(feature = "__before_0_16", not(feature = "forbid_unsafe")))]
    unsafe fn read_unchecked<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Chunk {
        self.read(offset).expect("a read stays inside the input")
    }

    /// Returns the byte at `offset`, as in logos 0.14 and 0.15.
    ///
    /// # Safety
    ///
    /// The byte must be inside the input. Here the method panics if it is not.
    #[cfg(all(feature = "__before_0_16", not(feature = "forbid_unsafe")))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("a read stays inside the input")
    }

    /// Returns the byte at `offset`, as in logos 0.14 and 0.15. Panics if that is past the input.
    #[cfg(all(feature = "__before_0_16", feature = "forbid_unsafe"))]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("a read stays inside the input")
    }

    /// Returns the part of the input in `range`, or `None` if either end is past the input or
    /// inside a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Returns the part of the input in `range`, without checking the range.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must return `Some` for the same `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// Returns whether `index` is a boundary: an offset within the input or at its end that is not
    /// inside a character of a `str`.
    fn is_boundary(&self, index: usize) -> bool;

    /// Returns `index`, or the end of the character if `index` is inside a character of a `str`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        // SAFETY: the caller has promised that `get` would succeed.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_char_boundary(index)).unwrap_or(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        let bytes = self.get(offset..)?.get(..Chunk::SIZE)?;
        #[cfg(feature = "forbid_unsafe")]
        return Chunk::from_slice(bytes);
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: there are `SIZE` bytes, and they are borrowed for `'a`.
        Some(unsafe { Chunk::from_ptr(bytes.as_ptr()) })
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        // SAFETY: the caller has promised that `get` would succeed.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, Chunk: self::Chunk<'a>>(&'a self, offset: usize) -> Option<Chunk> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: `slice` forwards to the same target, so the caller's promise holds for it.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }
}

/// A value that [`Source::read`] can return: a `u8` or a `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The size of the chunk in bytes.
    const SIZE: usize;

    /// Returns the chunk that starts at `ptr`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Self::SIZE) bytes at `ptr` must be readable, and stay unchanged, for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// Returns the chunk at the start of `bytes`, or `None` if `bytes` is too short.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller has promised a readable byte.
        unsafe { *ptr }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller has promised `N` bytes for `'source`, and bytes need no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
