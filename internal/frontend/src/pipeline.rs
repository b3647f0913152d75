//! The passes, in order. Every front end runs these, from its own way of reading to its own interface.

use lexgen_automata::Options;
use lexgen_backend::rules::TiePolicy;
use lexgen_backend::scanner::{self, Compiled};
use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::rules::{self, Specification, empty_matches, hidden, ties};
use crate::syntax::{self, Includes};

/// How rules in our own syntax raise a limit.
pub const RAISE_THE_LIMIT: &str = "raise the limit with `#[lex(max_states = ...)]`";

/// Reads and checks rules in our own syntax, and settles the limits for them. The rules that are at
/// fault are left out, and without an enum there is no result.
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

/// Builds the scanner, and reports the rules that cannot work in it. Past a limit, there is none.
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

/// Builds the scanner for a macro. After any error that is a scanner without rules, so that the
/// macro still declares its whole interface, and the code which uses it adds no errors of its own.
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
