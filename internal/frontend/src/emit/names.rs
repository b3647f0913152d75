//! The names in generated code, and the `$name` values that all templates share.

use syn::ext::IdentExt;

use super::features::Features;
use super::lints;
use super::output::Destination;
use super::template::Values;
use crate::rules::{PARSER_SUFFIXES, RESUME_SUFFIXES, SUFFIXES, Specification};
use crate::syntax::ast::attribute_path;
use lexgen_backend::code::{ActionNames, IN_A_FILE, Lints};
use lexgen_backend::rules::ActionId;

/// Keeps rustfmt off an item, so that a committed scanner stays as `lexgen --check` expects it. The
/// attribute is never expanded, and so needs no prelude.
const KEEP_LAYOUT: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// The absolute paths that templates use for standard names, as `$Option` and so on. The user's
/// scope may lack the prelude, or give these names another meaning.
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

/// The names and attributes that all parts of the generated code share.
pub(super) struct Names {
    /// The enum's name, without any `r#`.
    stem: String,
    /// What the names of the generated types begin with.
    prefix: String,
    /// How generated code spells each action (what a rule does with its match): by name in a file,
    /// and by number in a macro.
    pub(super) actions: ActionNames,
    /// The action that only skips the matched text.
    skip: ActionId,
    /// The enum's `#[cfg]` attributes, which every other generated item repeats.
    conditions: String,
    /// Whether an attribute of the enum, a variant or a field mentions `deprecated`, as
    /// `#[deprecated]` and `#[allow(deprecated)]` do. Generated items then allow that lint.
    has_deprecated: bool,
}

impl Names {
    pub(super) fn new(spec: &Specification, actions: ActionNames) -> Self {
        let of_fields =
            spec.variants.iter().flat_map(|it| &it.fields).flat_map(|it| &it.attributes);
        let of_variants = spec.variants.iter().flat_map(|it| &it.attributes);
        let mut attributes = spec.header.attributes.iter().chain(of_variants).chain(of_fields);
        Self {
            has_deprecated: attributes
                .any(|it| attribute_path(it) != "doc" && it.to_string().contains("deprecated")),
            stem: spec.header.name.unraw().to_string(),
            prefix: spec.prefix().unraw().to_string(),
            actions,
            skip: spec.set.actions.skip,
            conditions: (spec.header.attributes.iter().filter(|it| attribute_path(it) == "cfg"))
                // In a `cfg`, a `$` can occur only inside a string. It is escaped there, since it
                // would be taken for a placeholder such as `$3`, which stands for the user's code.
                .map(|it| it.to_string().replace('$', "\\x24") + "\n")
                .collect(),
        }
    }

    /// The name of the generated private module that holds the scanner.
    fn engine(&self) -> String {
        format!("lexgen_{}", self.stem)
    }

    /// An expression or a pattern for `action`, for use outside the scanner's private module.
    pub(super) fn action(&self, action: ActionId) -> String {
        format!("{}::{}", self.engine(), self.actions.path(action))
    }

    /// A pattern that matches each of `actions`.
    pub(super) fn any_action(&self, actions: impl Iterator<Item = ActionId>) -> String {
        if self.actions.are_spelled_out() {
            return actions.map(|action| self.action(action)).collect::<Vec<_>>().join(" | ");
        }
        // Clippy asks for the alternatives to stand inside the constructor.
        let numbers: Vec<_> = actions.map(|action| action.0.to_string()).collect();
        format!("{}::Action({})", self.engine(), numbers.join(" | "))
    }

    /// Returns the values that all templates share. `$Lexer` and its like are the names of the
    /// generated types, such as `TokenLexer`. `$on_item` and the other `$on_` values are the
    /// attributes for generated code.
    pub(super) fn values(&self, features: &Features) -> Values {
        let mut values = Values::default();
        for suffix in [SUFFIXES, PARSER_SUFFIXES, RESUME_SUFFIXES].concat() {
            values.set(suffix, format!("{}{suffix}", self.prefix));
        }
        PATHS.into_iter().for_each(|(name, path)| values.set(name, path));
        values.set("stem", &self.stem);
        values.set("engine", self.engine());
        values.set("skip", self.action(self.skip));
        let keep_layout = if features.file { KEEP_LAYOUT } else { "" };
        values.set("keep_layout", keep_layout);
        values.set("on_import", format!("{}{keep_layout}", self.conditions));
        let in_a_file = |lints: Lints| if features.file { lints.allow() } else { String::new() };
        values.set("on_enum", in_a_file(lints::ON_THE_ENUM));
        values.set("on_conversion", in_a_file(lints::IN_CONVERSION));

        let deprecated = if self.has_deprecated { "#[allow(deprecated)]\n" } else { "" };
        let on_all = format!("{}{deprecated}", self.conditions);
        // A generated file allows a long list of lints. The list is written once, in a macro that
        // puts it on each item, so `$on_item` is empty there.
        let (on_each, around_callbacks) = match features.destination() {
            Destination::File => (String::new(), lints::AROUND_CALLBACKS.allow() + keep_layout),
            Destination::Macro => (on_all.clone() + &lints::IN_A_MACRO.allow(), String::new()),
            Destination::Derive => (lints::IN_A_DERIVE.allow(), String::new()),
        };
        values.set("on_item", on_each);
        values.set("on_callbacks", on_all.clone() + &around_callbacks);
        values.set("on_items_of_a_file", on_all + &IN_A_FILE.allow());
        values
    }
}
