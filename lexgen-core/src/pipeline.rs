//! The passes, in order.

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit::{self, Destination, Output};
use crate::rules::{self, RuleSet};
use crate::scanner::{self, Compiled};
use crate::syntax::{self, InMacro, Includes};
use lexgen_automata::Options;

/// How rules in our own syntax raise a limit.
pub(crate) const RAISE_THE_LIMIT: &str = "raise the limit with `#[lex(max_states = ...)]`";

/// Reads and checks a rule set, and settles the limits for it.
pub(crate) fn read(
    tokens: TokenStream,
    includes: &mut Includes<'_>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(RuleSet, Options)> {
    let file = syntax::parse(tokens, includes, diagnostics);
    let options = rules::options_for(&file, options);
    Some((rules::check(file, &options, diagnostics)?, options))
}

/// Builds its scanner, from those rules that are sound.
pub(crate) fn compile(
    set: &mut RuleSet,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<Compiled> {
    set.prepare_for_scanning(diagnostics);
    scanner::compile(set, options, diagnostics)
}

/// What `lex!` expands to.
///
/// After an error it is still the enum and its whole API, over a scanner without rules, so that
/// the code which uses them adds no errors of its own. `tokenize` is the compiler's tokenizer.
pub fn expand(tokens: TokenStream, tokenize: impl Fn(&str) -> TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut output = Output::default();
    let mut tokenizer = InMacro;
    let mut includes = Includes::new(&InMacro::manifest(), &mut tokenizer);
    if let Some((mut set, options)) = read(tokens, &mut includes, &Options::new(), &mut diagnostics)
    {
        let mut compiled = compile(&mut set, &options, &mut diagnostics);
        if !diagnostics.errors.is_empty() {
            set.clear_rules();
            compiled = compile(&mut set, &Options::new(), &mut Diagnostics::default());
        }
        output = compiled
            .map(|compiled| emit::scanner(&set, &compiled, Destination::Macro))
            .unwrap_or_default();
    }
    let errors = diagnostics
        .errors
        .into_iter()
        .map(|it| it.or_raise_the_limit(RAISE_THE_LIMIT).to_compile_error());
    let warnings = diagnostics.warnings.iter().map(Diagnostic::to_compile_warning);
    let files = includes.into_paths().into_iter().filter_map(|path| InMacro::dependency_on(&path));
    [output.into_tokens(tokenize)].into_iter().chain(files).chain(errors).chain(warnings).collect()
}
