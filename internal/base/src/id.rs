//! Typed indices, so that one kind of number cannot stand in for another.

/// Declares a `u32` index type.
#[macro_export]
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(#[doc(hidden)] pub u32);

        impl $name {
            /// Creates the typed index with the number `index`.
            ///
            /// # Panics
            ///
            /// Panics if the number does not fit in 32 bits.
            #[inline(always)]
            $visibility const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an index has 32 bits");
                Self(index as u32)
            }

            /// Returns the index as a plain number, counted from 0.
            #[inline(always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
