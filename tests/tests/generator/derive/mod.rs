//! `#[derive(Logos)]` of lexgen-logos, with logos itself as the judge.

mod errors;
mod linear;
mod properties;
mod random;
/// The tests of lexgen-logos's interface, here under logos.
#[path = "../../../../lexgen-logos/tests/interface/shared.rs"]
mod under_logos;

use lexgen_frontend::{DeriveOptions, expand_derive};

/// What our derive makes of an enum, after `edit` has changed each piece of generated text.
fn expand_with(item: &str, edit: impl Fn(&str) -> String) -> String {
    let tokenize = |text: &str| edit(text).parse().unwrap();
    expand_derive(item.parse().unwrap(), DeriveOptions::default(), tokenize).to_string()
}

/// The messages of our derive; `None` if it accepts the enum.
fn refusal(item: &str) -> Option<String> {
    let expansion = expand_with(item, str::to_owned);
    let errors = expansion.split("const _").next().unwrap();
    errors.contains("compile_error").then(|| errors.replace("\\\"", "\"").replace("\\\\", "\\"))
}
