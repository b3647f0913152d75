//! The passes of the generator, in order. `lex!`, the derive and rule files all go through them,
//! and differ only in how the rules are read and in the code that is written around the scanner.

use lexgen_automata::Options;
use lexgen_backend::rules::TiePolicy;
use lexgen_backend::scanner::{self, Compiled};
use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::rules::{self, Specification, empty_matches, hidden, ties};
use crate::syntax::{self, Includes};

/// The advice on how to raise a limit, for rules in the syntax of `lex!` and of rule files.
pub const RAISE_THE_LIMIT: &str = "raise the limit with `#[lex(max_states = ...)]`";

/// Parses and checks rules in the syntax of `lex!` and of rule files.
///
/// Returns the specification, without the rules that have errors, and `options` with `max_states`
/// filled in from the enum or the default if the caller has not set it. Returns `None` if `tokens`
/// holds no enum that can be read.
pub fn read(
    tokens: TokenStream,
    includes: &mut Includes<'_>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Specification, Options)> {
    let file = syntax::parse(tokens, includes, diagnostics);
    let own_limit = file.declaration.as_ref().and_then(|it| it.header.settings.max_states);
    let options = rules::options_for(own_limit, options);
    Some((rules::check(file, &options, diagnostics)?, options))
}

/// Returns the name of the enum that the rules in `tokens` declare or include, whatever errors they
/// have.
#[cfg(feature = "files")]
pub fn enum_name(tokens: TokenStream, includes: &mut Includes<'_>) -> Option<String> {
    let file = syntax::parse(tokens, includes, &mut Diagnostics::default());
    Some(file.declaration?.header.name.to_string())
}

/// Builds the scanner, and reports the rules that cannot work in it: those that match the empty
/// string without being allowed to, and those that never win or that tie in priority.
///
/// Returns `None`, after reporting an error, if the scanner cannot be built within the limits.
pub fn compile(
    spec: &mut Specification,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    empty_matches::refuse(spec, diagnostics);
    let compiled = scanner::compile(&spec.set, options).map_err(|error| spec.explain(error));
    let compiled = diagnostics.take(compiled)?;
    match spec.set.ties {
        TiePolicy::ByOrder => hidden::report(spec, &compiled.shadowing, options, diagnostics),
        TiePolicy::ByPriority => ties::report(spec, &compiled.shadowing, diagnostics),
    }
    Some(compiled)
}

/// Builds the scanner for a macro. If any error has been reported, builds a scanner without rules
/// instead. The macro then still declares all its types and methods, so the code that uses them
/// adds no errors of its own.
pub(crate) fn compile_for_a_macro(
    spec: &mut Specification,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    let compiled = compile(spec, options, diagnostics);
    if diagnostics.errors.is_empty() {
        return compiled;
    }
    spec.clear_rules();
    scanner::compile(&spec.set, &Options::new()).ok()
}
