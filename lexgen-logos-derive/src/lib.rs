//! The derive macro of `lexgen-logos`, which re-exports it.

use lexgen_frontend::{DeriveOptions, Dialect, expand_derive};
use proc_macro::TokenStream;

/// Implements `Logos` for an enum, from the rules in its attributes.
///
/// | On a variant | |
/// |---|---|
/// | `#[token("if")]` | matches this text |
/// | `#[regex("[a-z]+")]` | matches this regex, in the syntax of the `regex` crate |
///
/// A variant may have several of these attributes, or none. A byte string is matched without
/// Unicode. After the pattern may come a callback, `priority = 3` and `ignore(case)` or
/// `ignore(ascii_case)`.
///
/// | In `#[logos(...)]` on the enum | |
/// |---|---|
/// | `skip "regex"`, `skip("regex", ...)` | a rule that yields nothing |
/// | `subpattern name = "regex"` | what `(?&name)` stands for in a regex |
/// | `extras = Type` | the type of `Lexer::extras` |
/// | `error = Type`, `error(Type, callback)` | the type of errors, and what makes one in place of `Default` |
/// | `utf8 = false`, `source = [u8]` | the input is bytes |
/// | `type T = Type` | the type for a parameter of the enum |
/// | `lifetime = 'a`, `lifetime = none` | which lifetime of the enum is the input's. Without this, it is the only one, and is named `'s` in these attributes |
/// | `crate = path` | where the library is, if not at `::logos` |
///
/// The longest match wins, and then the higher priority. A tie is an error. The default priority of
/// a `#[token]` is twice its length in bytes, and that of a `#[regex]` is twice the fewest
/// characters that it can match.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    expand(item, Dialect::Current)
}

/// Implements `Logos` for an enum as logos 0.14 and 0.15 do.
#[doc(hidden)]
#[proc_macro_derive(LogosOf0_14, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_of_0_14(item: TokenStream) -> TokenStream {
    expand(item, Dialect::Of0_14)
}

/// Implements `Logos` for an enum as logos 0.13 does.
#[doc(hidden)]
#[proc_macro_derive(LogosOf0_13, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_of_0_13(item: TokenStream) -> TokenStream {
    expand(item, Dialect::Of0_13)
}

fn expand(item: TokenStream, dialect: Dialect) -> TokenStream {
    let options = DeriveOptions {
        dialect,
        forbids_unsafe: cfg!(feature = "forbid_unsafe"),
        prints_rules: cfg!(feature = "debug"),
    };
    let tokenize =
        |text: &str| text.parse::<TokenStream>().expect("a scanner is valid Rust").into();
    expand_derive(item.into(), options, tokenize).into()
}
