//! The passes for `#[derive(Logos)]`, in order. From the rule set to the engine, they are those of `lex!`.

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit::derive::Generics;
use crate::emit::{self, Output};
use crate::rules::{self, DEFAULT_MAX_STATES, RuleSet};
use crate::scanner;
use crate::syntax::{self, derive::ast::Derive};
use lexgen_automata::Options;
use lexgen_base::wording::quoted;

/// The features of `lexgen-logos` that bear on the derive.
#[derive(Debug, Clone, Copy, Default)]
pub struct DeriveOptions {
    /// `forbid_unsafe`
    pub forbids_unsafe: bool,
    /// `debug`
    pub prints_rules: bool,
}

/// What `#[derive(Logos)]` expands to.
///
/// After an error it is still an impl, over a scanner without rules, so that the code which uses
/// it adds no errors of its own. `tokenize` is the compiler's tokenizer.
pub fn expand_derive(
    item: TokenStream,
    DeriveOptions { forbids_unsafe, prints_rules }: DeriveOptions,
    tokenize: impl Fn(&str) -> TokenStream,
) -> TokenStream {
    let (mut diagnostics, mut output) = (Diagnostics::default(), Output::default());
    if let Some(derive) = syntax::derive::parse(item, &mut diagnostics) {
        let options = Options::new().max_states(DEFAULT_MAX_STATES);
        let generics = Generics::of(&derive, &mut diagnostics);
        let mut set = rules::derive::lower(&derive, forbids_unsafe, &options, &mut diagnostics);
        if prints_rules {
            eprint!("{}", listing(&derive, &set));
        }
        let mut compiled = scanner::compile(&set, &options, &mut diagnostics);
        if !diagnostics.errors.is_empty() {
            set.clear_rules();
            compiled = scanner::compile(&set, &options, &mut Diagnostics::default());
        }
        output = compiled
            .map(|compiled| emit::for_derive((&derive, &generics), &set, &compiled))
            .unwrap_or_default();
    }
    let errors = diagnostics.errors.iter().map(Diagnostic::to_compile_error);
    let warnings = diagnostics.warnings.iter().map(Diagnostic::to_compile_warning);
    errors.chain([output.into_tokens(tokenize)]).chain(warnings).collect()
}

fn listing(derive: &Derive, set: &RuleSet) -> String {
    let mut text = format!("The rules of `{}`, by priority:\n", derive.name);
    for rule in &set.rules {
        if let Some(priority) = rule.priority {
            text += &format!("{priority:>6}  {}\n", rule.name);
        }
    }
    if let Some(folder) = &derive.settings.export_dir {
        text += &format!(
            "`export_dir` is not supported, and nothing is written to {}; `lexgen dfa` draws automata.\n",
            quoted(&folder.value)
        );
    }
    text
}
