//! The scanners of logos, re2c and flex, for the grammars in `grammars/`.

#![allow(clippy::duplicated_attributes, reason = "it misreads the `skip` attributes of logos")]

use logos::Logos;

/// What every engine makes of a token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Span {
    /// The index of its variant, or [`ERROR`].
    pub kind: u32,
    /// Its first byte.
    pub start: u32,
    /// The byte after it.
    pub end: u32,
}

/// The kind of what no rule matches.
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

macro_rules! peers {
    ($name:ident, $re2c:ident, $flex:ident) => {
        #[doc = concat!("The peers for `", stringify!($name), ".lex`.")]
        pub mod $name {
            use super::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            /// Appends the tokens that logos finds.
            #[inline(never)]
            pub fn logos(text: &str, out: &mut Vec<Span>) {
                let mut lexer = Token::lexer(text);
                while let Some(item) = lexer.next() {
                    let (kind, span) = (item.map_or(ERROR, |token| token as u32), lexer.span());
                    out.push(Span { kind, start: span.start as u32, end: span.end as u32 });
                }
            }

            /// Those of re2c and flex that were installed.
            pub const FOREIGN: &[(&str, Foreign)] = &[
                #[cfg(re2c)]
                ("re2c", Foreign($re2c)),
                #[cfg(flex)]
                ("flex", Foreign($flex)),
            ];

            unsafe extern "C" {
                #[cfg(re2c)]
                fn $re2c(text: *mut u8, length: usize, out: *mut Span) -> usize;
                #[cfg(flex)]
                fn $flex(text: *mut u8, length: usize, out: *mut Span) -> usize;
            }
        }
    };
}

peers!(c, re2c_c, flex_c);
peers!(rust, re2c_rust, flex_rust);
peers!(json, re2c_json, flex_json);
peers!(sql, re2c_sql, flex_sql);
