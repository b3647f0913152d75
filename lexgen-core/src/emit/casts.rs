//! Whether tokens and their kinds may be converted by a cast.
//!
//! A `match` with an arm for each of thousands of variants takes rustc longer than all the rest of
//! a scanner. Two enums with the same `repr` and the same variants, without fields, need none.

use proc_macro2::{TokenStream, TokenTree};

use crate::rules::RuleSet;

/// With fewer, `repr(u16)` would make a token larger, and the `match`es cost little.
const VARIANTS: std::ops::RangeInclusive<usize> = 257..=1 << 16;

/// Any other attribute could be a `repr`, a `cfg`, or a macro that changes the variants.
const HARMLESS: [&str; 7] =
    ["allow", "deny", "derive", "doc", "must_use", "non_exhaustive", "warn"];

pub(super) fn are_sound_and_worthwhile(set: &RuleSet) -> bool {
    let is_harmless = |attribute| HARMLESS.contains(&path(attribute).as_str());
    let is_conditional = |attribute| path(attribute).contains("cfg");
    !set.header.settings.safe
        && VARIANTS.contains(&set.variants.len())
        && !set.renumbers_variants()
        && set.header.attributes.iter().all(is_harmless)
        && (set.variants.iter())
            .all(|it| it.fields.is_empty() && !it.attributes.iter().any(is_conditional))
}

/// By way of its text, since another macro may have wrapped it in invisible groups.
fn path(attribute: &TokenStream) -> String {
    let Some(TokenTree::Group(brackets)) = attribute.clone().into_iter().nth(1) else {
        return String::new();
    };
    let text = brackets.stream().to_string();
    text.split(['(', '[', '{', '=']).next().unwrap_or_default().trim().to_owned()
}
