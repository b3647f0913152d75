//! The types of text that the interpreter scans in memory.

use std::borrow::Cow;

/// The ASCII character SUB, which stands in for each byte that is not UTF-8. Unlike U+FFFD it takes
/// one byte, so that spans stay offsets into the caller's text.
const SUBSTITUTE: u8 = 0x1A;

/// A text for [`Scanner::tokens`](crate::Scanner::tokens): a `str`, a `[u8]`, or one of their owned
/// forms. Unlike `AsRef<[u8]>`, this spares a `str` the check that it is UTF-8.
pub trait Input: sealed::Sealed {}

impl<T: sealed::Sealed + ?Sized> Input for T {}

mod sealed {
    use super::{Cow, SUBSTITUTE};

    pub trait Sealed {
        /// Whether the type guarantees that its bytes are UTF-8.
        const IS_UTF8: bool;

        fn lexgen_bytes(&self) -> &[u8];

        /// The bytes, with each one that is no part of a character replaced.
        fn lexgen_utf8(&self) -> Cow<'_, [u8]> {
            let bytes = self.lexgen_bytes();
            if Self::IS_UTF8 || std::str::from_utf8(bytes).is_ok() {
                return bytes.into();
            }
            let mut mended = Vec::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                mended.extend(
                    chunk.valid().bytes().chain(chunk.invalid().iter().map(|_| SUBSTITUTE)),
                );
            }
            mended.into()
        }
    }

    macro_rules! inputs {
        ($($(const $length:ident)? for $type:ty, $is_utf8:literal;)*) => {$(
            impl<$(const $length: usize)?> Sealed for $type {
                const IS_UTF8: bool = $is_utf8;

                fn lexgen_bytes(&self) -> &[u8] {
                    self.as_ref()
                }
            }
        )*};
    }

    inputs! {
        for str, true;
        for String, true;
        for [u8], false;
        for Vec<u8>, false;
        const N for [u8; N], false;
    }

    impl<T: Sealed + ?Sized> Sealed for &T {
        const IS_UTF8: bool = T::IS_UTF8;

        fn lexgen_bytes(&self) -> &[u8] {
            T::lexgen_bytes(self)
        }
    }
}
