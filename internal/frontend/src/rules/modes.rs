//! Numbers the modes in the order of their first mention, after `Main`.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::{self, ModeBlock, ModeChange};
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
    /// For each `mode` block, the modes of its rules in ascending order, and its mode changes.
    blocks: Vec<(Vec<u16>, Vec<Change>)>,
}

impl Modes {
    /// Numbers the modes that `blocks` name. Reports the first mode that exceeds `MODE_LIMIT`, and
    /// any unknown mode in a block's changes.
    pub(super) fn new(blocks: &[ModeBlock], diagnostics: &mut Diagnostics) -> Self {
        let mut names = vec![Ident::new("Main", Span::call_site())];
        let mut numbers = HashMap::from([("Main".to_owned(), 0)]);
        for mention in blocks.iter().flat_map(|block| &block.modes) {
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
        let mut modes = Self { names, numbers, blocks: Vec::new() };
        let resolve =
            |it: &ModeBlock| (modes.of_block(it), modes.resolve(&it.changes, diagnostics));
        modes.blocks = blocks.iter().map(resolve).collect();
        modes
    }

    fn of_block(&self, block: &ModeBlock) -> Vec<u16> {
        if block.modes.is_empty() {
            return (0..self.names.len() as u16).collect();
        }
        let mut modes: Vec<u16> = block.modes.iter().filter_map(|mode| self.number(mode)).collect();
        modes.sort_unstable();
        modes.dedup();
        modes
    }

    /// Returns the numbers of the modes in which `rule` is tried, in ascending order. A rule
    /// outside any `mode` block belongs to `Main`.
    pub(super) fn of(&self, rule: &ast::Rule) -> Vec<u16> {
        rule.block.map_or(vec![0], |block| self.blocks[block].0.clone())
    }

    /// Returns the mode changes of `rule`, whose `own` are written on it. A rule that has a variant
    /// and none of its own takes those of its block, unless it is trivia.
    pub(super) fn changes(
        &self,
        rule: &ast::Rule,
        own: &[ModeChange],
        is_trivia: bool,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Change> {
        match rule.block {
            Some(block) if own.is_empty() && rule.variant().is_some() && !is_trivia => {
                self.blocks[block].1.clone()
            }
            _ => self.resolve(own, diagnostics),
        }
    }

    /// Whether there are too many modes. If so, [`new`](Self::new) has reported the error.
    pub(super) fn are_past_the_limit(&self) -> bool {
        self.numbers.len() > MODE_LIMIT
    }

    /// Resolves the names in `changes` to numbers. An unknown mode is reported and replaced by `Main`.
    fn resolve(&self, changes: &[ModeChange], diagnostics: &mut Diagnostics) -> Vec<Change> {
        let mut number = |name: &Ident| {
            let known = self.number(name).map(|it| if it == PAST_THE_LIMIT { 0 } else { it });
            known.unwrap_or_else(|| {
                let help = match diagnostics
                    .suggestion(&name.to_string(), self.numbers.keys().map(String::as_str))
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
        let mut resolved = Vec::new();
        for change in changes {
            match change {
                ModeChange::Stay => {}
                ModeChange::Push(mode) => resolved.push(Change::Push(number(mode))),
                ModeChange::Goto(mode) => resolved.push(Change::Goto(number(mode))),
                ModeChange::Pop(modes) => {
                    resolved
                        .push(modes.first().map_or(Change::Pop, |it| Change::PopTo(number(it))));
                    resolved.extend(modes.iter().skip(1).map(|it| Change::OrPopTo(number(it))));
                }
            }
        }
        resolved
    }

    fn number(&self, name: &Ident) -> Option<u16> {
        self.numbers.get(&name.unraw().to_string()).copied()
    }
}
