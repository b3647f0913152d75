//! The macro `#[derive(Logos)]`.

use lexgen_automata::Options;
use lexgen_base::wording::quoted;
use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit::derive::Generics;
use crate::emit::{self, Output};
use crate::pipeline;
use crate::rules::{self, Specification};
use crate::syntax::{
    self,
    derive::ast::{Derive, Dialect},
};

/// What affects the derive besides the enum: the version of logos, and the Cargo features.
#[derive(Debug, Clone, Copy, Default)]
pub struct DeriveOptions {
    /// The version of logos that the derive stands in for.
    pub dialect: Dialect,
    /// Whether the feature `forbid_unsafe` is on, under which the output has no `unsafe` code.
    pub forbids_unsafe: bool,
    /// Whether the feature `debug` is on, under which the derive prints the rules and their
    /// priorities to standard error.
    pub prints_rules: bool,
}

/// Returns the expansion of `#[derive(Logos)]` for the enum `item`, with any errors and warnings.
///
/// `tokenize` turns generated text into tokens. The macro passes the compiler's tokenizer, which is
/// optimized even when this crate is not.
pub fn expand_derive(
    item: TokenStream,
    DeriveOptions { dialect, forbids_unsafe, prints_rules }: DeriveOptions,
    tokenize: impl Fn(&str) -> TokenStream,
) -> TokenStream {
    let (mut diagnostics, mut output) = (Diagnostics::default(), Output::default());
    if let Some(derive) = syntax::derive::parse(item, dialect, &mut diagnostics) {
        let options = rules::options_for(None, &Options::new());
        let generics = Generics::of(&derive, &mut diagnostics);
        let mut spec = rules::derive::lower(&derive, forbids_unsafe, &options, &mut diagnostics);
        if prints_rules {
            eprint!("{}", listing(&derive, &spec));
        }
        output = pipeline::compile_for_a_macro(&mut spec, &options, &mut diagnostics)
            .map(|compiled| emit::for_derive((&derive, &generics), &spec, &compiled))
            .unwrap_or_default();
    }
    let errors = diagnostics.errors.iter().map(Diagnostic::to_compile_error);
    let warnings = diagnostics.warnings.iter().map(Diagnostic::to_compile_warning);
    errors.chain([output.into_tokens(tokenize)]).chain(warnings).collect()
}

/// Returns the text that the feature `debug` prints, which lists each rule with its priority.
fn listing(derive: &Derive, spec: &Specification) -> String {
    let mut text = format!("The rules of `{}`, by priority:\n", derive.name);
    for (rule, origin) in spec.set.rules.iter().zip(&spec.origins) {
        if let Some(priority) = rule.priority {
            text += &format!("{priority:>6}  {}\n", origin.name);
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
