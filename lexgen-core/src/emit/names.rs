//! The names in the output, which follow the enum's.

use std::collections::HashSet;

use proc_macro2::Ident;
use quote::format_ident;
use syn::ext::IdentExt;

use crate::rules::RuleSet;
use crate::rules::{Action, ActionId};

pub(super) struct Names {
    /// The enum's name, without any `r#`.
    pub(super) stem: String,
    /// The constant that stands for each action in the engine's module `act`.
    actions: Vec<String>,
}

impl Names {
    pub(super) fn new(set: &RuleSet) -> Self {
        let mut taken = HashSet::new();
        let name = |(index, action): (usize, &Action)| {
            let stem = action
                .variant
                .map_or("Skip".into(), |variant| set.variants[variant.index()].name.to_string());
            let mut name = stem;
            while !taken.insert(name.trim_start_matches("r#").to_owned()) {
                name = format!("{}_{index}", name.trim_start_matches("r#"));
            }
            name
        };
        Self {
            stem: set.header.name.unraw().to_string(),
            actions: set.actions.all.iter().enumerate().map(name).collect(),
        }
    }

    /// Such as `TokenLexer`.
    pub(super) fn with(&self, suffix: &str) -> Ident {
        format_ident!("{}{suffix}", self.stem)
    }

    pub(super) fn module(&self) -> Ident {
        format_ident!("lexgen_{}", self.stem)
    }

    pub(super) fn action(&self, action: ActionId) -> &str {
        &self.actions[action.index()]
    }
}
