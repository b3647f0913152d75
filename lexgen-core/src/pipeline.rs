//! The passes, in order.

use proc_macro2::TokenStream;

use crate::automata::Options;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit::{self, Destination, Output};
use crate::rules::{self, RuleSet};
use crate::scanner::{self, Compiled};
use crate::syntax;

/// Reads and checks a rule set, and settles the limits for it.
pub(crate) fn read(
    tokens: TokenStream,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(RuleSet, Options)> {
    let file = syntax::parse(tokens, diagnostics);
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
    if let Some((mut set, options)) = read(tokens, &Options::new(), &mut diagnostics) {
        let mut compiled = compile(&mut set, &options, &mut diagnostics);
        if !diagnostics.errors.is_empty() {
            set.clear_rules();
            compiled = compile(&mut set, &Options::new(), &mut Diagnostics::default());
        }
        output = compiled
            .map(|compiled| emit::scanner(&set, &compiled, Destination::Macro))
            .unwrap_or_default();
    }
    let errors = diagnostics.errors.iter().map(Diagnostic::to_compile_error);
    let warnings = diagnostics.warnings.iter().map(Diagnostic::to_compile_warning);
    [output.into_tokens(tokenize)].into_iter().chain(errors).chain(warnings).collect()
}
