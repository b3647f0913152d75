//! The macro `lex!`.

use lexgen_automata::Options;
use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::emit::{self, Destination};
use crate::pipeline::{self, RAISE_THE_LIMIT};
use crate::syntax::{InMacro, Includes};

/// Returns the expansion of `lex!` for the rules in `tokens`, with any errors and warnings.
///
/// `tokenize` turns generated text into tokens. The macro passes the compiler's tokenizer, which is
/// optimized even when this crate is not.
pub fn expand(tokens: TokenStream, tokenize: impl Fn(&str) -> TokenStream) -> TokenStream {
    let (mut diagnostics, mut tokenizer) = (Diagnostics::default(), InMacro);
    let mut includes = Includes::new(&InMacro::manifest(), &mut tokenizer);
    let read = pipeline::read(tokens, &mut includes, &Options::new(), &mut diagnostics);
    let output = read.and_then(|(mut spec, options)| {
        let compiled = pipeline::compile_for_a_macro(&mut spec, &options, &mut diagnostics)?;
        Some(emit::scanner(&spec, &compiled, Destination::Macro).into_tokens(tokenize))
    });
    // The diagnostics about the other items have their notes already, so the rest are about the
    // enum.
    let advice = |origin| format!("{origin}; `lexgen check` on this Rust file shows the line");
    diagnostics.locate((0, 0), includes.origin_of_enum.as_ref().map(advice).as_ref());
    let errors = diagnostics.errors.into_iter();
    let errors = errors.map(|it| it.or_raise_the_limit(RAISE_THE_LIMIT).to_compile_error());
    let warnings = diagnostics.warnings.iter().map(Diagnostic::to_compile_warning);
    let files = includes.into_paths().into_iter().filter_map(|path| InMacro::dependency_on(&path));
    output.into_iter().chain(files).chain(errors).chain(warnings).collect()
}
