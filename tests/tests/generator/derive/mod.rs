//! Tests the `#[derive(Logos)]` of lexgen-logos, with logos itself as the reference.

mod errors;
mod linear;
mod properties;
mod random;
/// The interface tests of lexgen-logos, compiled here against logos itself to show that they expect
/// what logos does.
#[path = "../../../../lexgen-logos/tests/interface/shared.rs"]
mod under_logos;
mod versions;

use lexgen_frontend::{DeriveOptions, Dialect, expand_derive};

/// Expands lexgen's derive on the enum `item`. Each piece of generated text passes through `edit`
/// before it is parsed into tokens.
fn expand_with(item: &str, edit: impl Fn(&str) -> String) -> String {
    expand_in(Dialect::Current, item, edit)
}

fn expand_in(dialect: Dialect, item: &str, edit: impl Fn(&str) -> String) -> String {
    let options = DeriveOptions { dialect, ..DeriveOptions::default() };
    let tokenize = |text: &str| edit(text).parse().unwrap();
    expand_derive(item.parse().unwrap(), options, tokenize).to_string()
}

/// Returns the error messages of lexgen's derive for the enum `item`, or `None` if it has none.
fn refusal(item: &str) -> Option<String> {
    let expansion = expand_with(item, str::to_owned);
    let errors = expansion.split("const _").next().unwrap();
    errors.contains("compile_error").then(|| errors.replace("\\\"", "\"").replace("\\\\", "\\"))
}
