//! How generated code refers to actions, which say what is done with a match.

use std::collections::HashMap;

use super::writer::Writer;
use crate::rules::{Action, ActionId, RuleSet, Yield};
use crate::scanner::Compiled;

/// The names of the actions, followed by a name for each lookup among the hashed keywords.
///
/// People review a scanner that is written to a file, and a new rule would shift the numbers of all
/// later actions in it. So in such a file each action has a name, and the compiler assigns the
/// numbers. Nobody reads a macro's expansion, so it uses plain numbers, which compile faster.
pub struct ActionNames(Vec<String>);

impl ActionNames {
    /// No names: each action is written as its number, as in a macro's expansion.
    pub const NUMBERS: Self = Self(Vec::new());

    /// Names each action after the token variant that it yields. `kinds` has the identifier of each
    /// variant.
    pub fn after_kinds(set: &RuleSet, compiled: &Compiled, kinds: &[String]) -> Self {
        let stem = |action: &Action| match action.yields {
            Yield::Token(kind) => kinds[kind.index()].as_str(),
            Yield::Nothing => "Skip",
            Yield::KeptText => "Keep",
            Yield::Unexpected | Yield::OwnError => "Fail",
        };
        let lookups = compiled.packed.keywords.defaults.iter().map(|_| "LookUpKeyword");
        // Each name that is taken has the number that was last tried after it, so that many actions
        // with one stem do not all count up from 2.
        let mut taken = HashMap::new();
        let unique = |stem: &str| {
            let bare = stem.trim_start_matches("r#");
            let mut name = stem.to_owned();
            while taken.contains_key(name.trim_start_matches("r#")) {
                let number = taken.entry(bare.to_owned()).or_insert(1);
                *number += 1;
                name = format!("{bare}_{number}");
            }
            taken.insert(name.trim_start_matches("r#").to_owned(), 1);
            name
        };
        Self(set.actions.all.iter().map(stem).chain(lookups).map(unique).collect())
    }

    /// Whether the actions have names.
    pub fn are_spelled_out(&self) -> bool {
        !self.0.is_empty()
    }

    /// An expression or a pattern for `action`, inside the engine's module.
    pub fn path(&self, action: ActionId) -> String {
        match self.0.get(action.index()) {
            Some(name) => format!("act::{name}"),
            None if action.0 == u32::MAX => "Action::NONE".into(),
            None => format!("Action({})", action.0),
        }
    }

    /// The name of the constant that finds the capture groups of `action`.
    pub fn group_finder(&self, action: ActionId) -> String {
        match self.0.get(action.index()) {
            Some(name) => format!("GROUPS_OF_{}", name.trim_start_matches("r#")),
            None => format!("GROUPS_{}", action.0),
        }
    }

    /// Writes the module `act`, which has a constant for each name, if the actions have names.
    pub(super) fn write(&self, out: &mut Writer) {
        if !self.are_spelled_out() {
            return;
        }
        out.line("/// What can be done with a match, numbered from 0.");
        out.block("pub(crate) mod act", |out| {
            out.open("macro_rules! lexgen_actions { ($($name:ident),* $(,)?) => {");
            out.line("enum Number { $($name),* }");
            out.line("$(pub const $name: super::Action = super::Action(Number::$name as u32);)*");
            out.close("}}");
            out.column("lexgen_actions!(", &self.0, ");");
        });
        out.blank();
    }
}
