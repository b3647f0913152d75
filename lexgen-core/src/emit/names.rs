//! The names in the output, and the values that all templates share.

use std::collections::HashSet;

use syn::ext::IdentExt;

use super::features::Features;
use super::template::Values;
use crate::rules::{Action, ActionId, RuleSet, SUFFIXES};

/// Generated code is not held to the lints of the crate that it lands in. These can fire on a
/// declaration, and those below on code too.
const LINTS_IN_DECLARATIONS: &str = "deprecated, missing_copy_implementations, \
    missing_debug_implementations, nonstandard_style, private_bounds, private_interfaces, \
    unreachable_pub, unused, unused_qualifications";
const LINTS_IN_CODE: &str = "explicit_outlives_requirements, single_use_lifetimes, trivial_casts, \
    trivial_numeric_casts, unused_results";
const CLIPPY_LINTS: &str = "clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction";

/// Keeps rustfmt off an item, so that a committed scanner stays as `--check` expects it.
/// The attribute is never expanded, and so needs no prelude.
const KEEP_LAYOUT: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// A user's scope may lack the prelude, or give its names another meaning.
const PATHS: [(&str, &str); 11] = [
    ("Option", "::core::option::Option"),
    ("Some", "::core::option::Option::Some"),
    ("None", "::core::option::Option::None"),
    ("Result", "::core::result::Result"),
    ("Ok", "::core::result::Result::Ok"),
    ("Err", "::core::result::Result::Err"),
    ("bool", "::core::primitive::bool"),
    ("str", "::core::primitive::str"),
    ("u8", "::core::primitive::u8"),
    ("u32", "::core::primitive::u32"),
    ("usize", "::core::primitive::usize"),
];

pub(super) struct Names {
    /// The enum's name, without any `r#`.
    stem: String,
    /// What the names of the generated types begin with.
    prefix: String,
    /// The constant that stands for each action in the engine's module `act`.
    actions: Vec<String>,
}

impl Names {
    pub(super) fn new(set: &RuleSet) -> Self {
        let mut taken = HashSet::new();
        let name = |(index, action): (usize, &Action)| {
            let variant = action.variant.map(|variant| &set.variants[variant.index()].name);
            let mut name = variant
                .map_or(if action.keeps { "Keep" } else { "Skip" }.into(), ToString::to_string);
            while !taken.insert(name.trim_start_matches("r#").to_owned()) {
                name = format!("{}_{index}", name.trim_start_matches("r#"));
            }
            name
        };
        Self {
            stem: set.header.name.unraw().to_string(),
            prefix: set.prefix().unraw().to_string(),
            actions: set.actions.all.iter().enumerate().map(name).collect(),
        }
    }

    pub(super) fn action(&self, action: ActionId) -> &str {
        &self.actions[action.index()]
    }

    /// `$Lexer` is `TokenLexer`, and so on. `$allow` and its like go on top-level items.
    pub(super) fn values(&self, features: &Features) -> Values {
        let mut values = Values::default();
        SUFFIXES.iter().for_each(|suffix| values.set(suffix, format!("{}{suffix}", self.prefix)));
        PATHS.into_iter().for_each(|(name, path)| values.set(name, path));
        values.set("stem", &self.stem);
        values.set("engine", format!("lexgen_{}", self.stem));
        let keep_layout = if features.has("file") { KEEP_LAYOUT } else { "" };
        values.set("keep_layout", keep_layout);
        let allow =
            |lints: &str| format!("#[allow({lints})]\n#[allow({CLIPPY_LINTS})]\n{keep_layout}");
        let in_import = format!("nonstandard_style, unreachable_pub, unused, {CLIPPY_LINTS}");
        values.set("allow_in_import", format!("#[allow({in_import})]\n{keep_layout}"));
        values.set("allow", allow(LINTS_IN_DECLARATIONS));
        values.set("allow_in_code", allow(&format!("{LINTS_IN_DECLARATIONS}, {LINTS_IN_CODE}")));
        values
    }
}
