//! Numbers the modes in the order of their first mention, after `Main`.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::{self, ModeChange};
use lexgen_base::wording::closest;
use lexgen_runtime::layout::change::Change;

const MODE_LIMIT: usize = 4096;
/// Stands for each mode past the limit. Its name is known, so that no use of it is a further error.
const PAST_THE_LIMIT: u16 = u16::MAX;

pub(super) struct Modes {
    pub(super) names: Vec<Ident>,
    numbers: HashMap<String, u16>,
}

impl Modes {
    pub(super) fn new(mentions: &[Ident], diagnostics: &mut Diagnostics) -> Self {
        let mut names = vec![Ident::new("Main", Span::call_site())];
        let mut numbers = HashMap::from([("Main".to_owned(), 0)]);
        for mention in mentions {
            let name = mention.unraw().to_string();
            if numbers.contains_key(&name) {
                continue;
            }
            if numbers.len() == MODE_LIMIT {
                let message = format!("`{name}` is past the limit of {MODE_LIMIT} modes");
                let help = "keep counts and flags in `#[lex(state = ...)]`";
                diagnostics.error(Diagnostic::new(mention.span(), message).help(help));
            }
            if numbers.len() >= MODE_LIMIT {
                numbers.insert(name, PAST_THE_LIMIT);
                continue;
            }
            numbers.insert(name, names.len() as u16);
            names.push(mention.clone());
        }
        Self { names, numbers }
    }

    /// Ascending.
    pub(super) fn of(&self, rule: &ast::Rule) -> Vec<u16> {
        let mut modes: Vec<u16> = rule.modes.iter().filter_map(|mode| self.number(mode)).collect();
        modes.extend(rule.modes.is_empty().then_some(0));
        modes.sort_unstable();
        modes.dedup();
        modes
    }

    /// Whether there are too many modes, which has been reported.
    pub(super) fn are_past_the_limit(&self) -> bool {
        self.numbers.len() > MODE_LIMIT
    }

    pub(super) fn change(
        &self,
        change: Option<&ModeChange>,
        diagnostics: &mut Diagnostics,
    ) -> Change {
        let mut number = |name: &Ident| {
            let known = self.number(name).map(|it| if it == PAST_THE_LIMIT { 0 } else { it });
            known.unwrap_or_else(|| {
                let help = match closest(&name.to_string(), self.numbers.keys().map(String::as_str))
                {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => format!("give it rules in a block: `mode {name} {{ ... }}`"),
                };
                diagnostics.error(
                    Diagnostic::new(name.span(), format!("unknown mode `{name}`")).help(help),
                );
                0
            })
        };
        match change {
            None => Change::Stay,
            Some(ModeChange::Pop) => Change::Pop,
            Some(ModeChange::Push(mode)) => Change::Push(number(mode)),
            Some(ModeChange::Goto(mode)) => Change::Goto(number(mode)),
        }
    }

    fn number(&self, name: &Ident) -> Option<u16> {
        self.numbers.get(&name.unraw().to_string()).copied()
    }
}
