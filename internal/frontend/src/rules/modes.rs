//! Numbers the modes in the order of their first mention, after `Main`.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::{self, ModeChange};
use lexgen_base::wording::closest;
use lexgen_runtime::layout::change::Change;

const MODE_LIMIT: usize = 4096;
/// The number given to every mode beyond the first `MODE_LIMIT`. The names of those modes are still
/// recorded, so that using one does not cause an "unknown mode" error as well.
const PAST_THE_LIMIT: u16 = u16::MAX;

/// The modes of a lexer, with their numbers. `Main` is mode 0.
pub(super) struct Modes {
    /// The name of each of the first `MODE_LIMIT` modes, indexed by its number.
    pub(super) names: Vec<Ident>,
    numbers: HashMap<String, u16>,
}

impl Modes {
    /// Numbers the modes in `mentions`, which has the name after each `mode` keyword. Reports the
    /// first mode that exceeds `MODE_LIMIT`.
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

    /// Returns the numbers of the modes in which `rule` is tried, in ascending order. A rule
    /// outside any `mode` block belongs to `Main`.
    pub(super) fn of(&self, rule: &ast::Rule) -> Vec<u16> {
        let mut modes: Vec<u16> = rule.modes.iter().filter_map(|mode| self.number(mode)).collect();
        modes.extend(rule.modes.is_empty().then_some(0));
        modes.sort_unstable();
        modes.dedup();
        modes
    }

    /// Whether there are too many modes. If so, [`new`](Self::new) has reported the error.
    pub(super) fn are_past_the_limit(&self) -> bool {
        self.numbers.len() > MODE_LIMIT
    }

    /// Resolves the mode name in a rule's mode change to its number. An unknown mode is reported
    /// and replaced by `Main`.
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
