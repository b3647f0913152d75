//! The scanners of logos for all grammars, and those of re2c and flex for the ones in `grammars/`.

#![allow(clippy::duplicated_attributes, reason = "it misreads the `skip` attributes of logos")]

mod consumers;

use logos::Logos;

pub use crate::consumers::parse_all;

/// A token, in the form that every measured scanner produces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Span {
    /// The index of the token's variant, or [`ERROR`].
    pub kind: u32,
    /// The offset of the token's first byte.
    pub start: u32,
    /// The offset just after the token's last byte.
    pub end: u32,
}

/// The kind of a span of text that no rule matches.
pub const ERROR: u32 = u32::MAX;

/// A scanner in C.
#[derive(Clone, Copy)]
pub struct Foreign(unsafe extern "C" fn(*mut u8, usize, *mut Span) -> usize);

impl Foreign {
    /// Appends the tokens of `padded`, which is a text without errors followed by two NULs.
    pub fn scan(self, padded: &mut [u8], out: &mut Vec<Span>) {
        assert!(padded.ends_with(&[0, 0]));
        out.reserve(padded.len());
        // SAFETY: the scanner stops at the NULs, and writes at most one token for each byte.
        unsafe {
            let count = (self.0)(
                padded.as_mut_ptr(),
                padded.len() - 2,
                out.spare_capacity_mut().as_mut_ptr().cast(),
            );
            out.set_len(out.len() + count);
        }
    }
}

macro_rules! with_logos {
    ($($name:ident,)*) => {$(
        #[doc = concat!("logos on the grammar `", stringify!($name), "`.")]
        #[allow(nonstandard_style)]
        pub mod $name {
            use super::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            /// Appends the tokens that logos finds.
            #[inline(never)]
            pub fn logos(text: &str, out: &mut Vec<Span>) {
                drain!(Token::lexer(text), out)
            }

            /// Gives the tokens that logos finds to [`parse_all`].
            #[inline(never)]
            pub fn logos_and_parser(text: &str, out: &mut Vec<Span>) {
                parse!(Token::lexer(text), out)
            }
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/with_logos.rs"));

/// Returns the re2c and flex scanners for `grammar`, each with its tool's name. A scanner is
/// missing if the build script did not compile it.
pub fn foreign(grammar: &str) -> &'static [(&'static str, Foreign)] {
    macro_rules! scanners {
        ($re2c:ident, $flex:ident) => {{
            unsafe extern "C" {
                #[cfg(re2c)]
                fn $re2c(text: *mut u8, length: usize, out: *mut Span) -> usize;
                #[cfg(flex)]
                fn $flex(text: *mut u8, length: usize, out: *mut Span) -> usize;
            }
            &[
                #[cfg(re2c)]
                ("re2c", Foreign($re2c)),
                #[cfg(flex)]
                ("flex", Foreign($flex)),
            ]
        }};
    }
    match grammar {
        "c" => scanners!(re2c_c, flex_c),
        "rust" => scanners!(re2c_rust, flex_rust),
        "json" => scanners!(re2c_json, flex_json),
        "sql" => scanners!(re2c_sql, flex_sql),
        _ => &[],
    }
}
