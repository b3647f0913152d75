//! The procedural macro that `lexgen-macro` exports.
//!
//! The macro has a crate of its own because such a crate can export nothing else, and cannot use its own
//! macro. `lexgen-macro` does both, to show a sample lexer in its documentation.

use proc_macro::TokenStream;

// rustdoc shows this comment after the rule reference, which `lexgen-macro` puts on its re-export.
/// The generated code depends on no crate, not even on this one.
#[proc_macro]
pub fn lex(rules: TokenStream) -> TokenStream {
    let tokenize =
        |text: &str| text.parse::<TokenStream>().expect("a scanner is valid Rust").into();
    lexgen_frontend::expand(rules.into(), tokenize).into()
}
