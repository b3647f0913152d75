//! A scanner to Rust.
//!
//! The output has two parts. The *interface* holds all that mentions the user's types: the enum,
//! the lexer, the callbacks. It is made with `quote`, so that errors point into the rules. The
//! *engine* is a private module that mentions none of them, and so is safe from the user's names
//! and works inside a function too. It is written as text, so that it can have comments.

mod byte_set;
mod engine;
#[cfg(feature = "files")]
mod excerpt;
#[cfg(feature = "files")]
mod format;
mod interface;
mod names;
mod plan;
mod writer;

use proc_macro2::TokenStream;

#[cfg(feature = "files")]
pub(crate) use self::format::file;
use self::names::Names;
use crate::rules::RuleSet;
use crate::scanner::Compiled;

/// A written file is not held to the lints of the crate that it lands in.
const ALLOWED_LINTS: &str = "dead_code, missing_copy_implementations, missing_debug_implementations, \
    non_camel_case_types, non_snake_case, non_upper_case_globals, private_bounds, private_interfaces, \
    single_use_lifetimes, trivial_casts, trivial_numeric_casts, unreachable_pub, unused, \
    unused_qualifications, unused_results, clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Destination {
    /// rustc does not lint for `unsafe` in what a macro from another crate expands to, and to
    /// allow it would be an error where it is forbidden.
    Macro,
    File,
}

/// The two parts of a generated scanner.
#[derive(Debug, Default)]
pub struct Output {
    /// The items that users see.
    pub interface: TokenStream,
    /// The source of the private module behind them.
    pub engine: String,
}

pub(crate) fn scanner(set: &RuleSet, compiled: &Compiled, destination: Destination) -> Output {
    let names = Names::new(set);
    Output {
        interface: interface::items(set, &names),
        engine: engine::module(set, compiled, &names, destination),
    }
}
