//! Tests that the derived code needs no prelude and no `std`, sets off no lint, and does not clash
//! with the user's names.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, nonstandard_style, rust_2018_idioms, unreachable_pub)]
#![forbid(single_use_lifetimes, trivial_numeric_casts, unused_qualifications, unused_results)]
#![forbid(clippy::all, clippy::pedantic, clippy::indexing_slicing)]
#![forbid(clippy::integer_division, clippy::unwrap_used, clippy::panic)]
#![deny(clippy::nursery)]

use ::core::iter::Iterator;
use ::core::option::Option;
use ::core::result::Result;
use ::lexgen_logos::Logos;

/// The enum and its variants have names that the generated code might itself have relied on.
#[derive(Logos, Debug, PartialEq, Eq)]
#[logos(crate = ::lexgen_logos, skip r"\s+")]
enum Rules<'src> {
    #[regex(r"\p{L}\w*")]
    Source(&'src str),
    #[token("select", ignore(case))]
    Ok,
    #[token("from")]
    #[token("where")]
    #[token("into")]
    None,
    #[regex(r"/\*[^!]*!", |lexer| end(lexer))]
    #[token("!", |_| { 0 })]
    Extras(usize),
    #[regex(r"/(?m:$)")]
    Error,
}

fn end<'s>(lexer: &::lexgen_logos::Lexer<'s, Rules<'s>>) -> usize {
    lexer.span().end
}

#[test]
fn it_compiles_and_scans() {
    use Rules::{Error, Extras, None, Ok, Source};
    let mut lexer = Rules::lexer("SELECT é from /*!/");
    for token in [Ok, Source("é"), None, Extras(18), Error] {
        ::core::assert_eq!(lexer.next(), Option::Some(Result::Ok(token)));
    }
}
