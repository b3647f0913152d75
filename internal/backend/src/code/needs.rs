//! What a scanner has to hold.

use super::plan::Plan;
use crate::rules::RuleSet;
use crate::scanner::Compiled;

/// How a front end is going to use a scanner.
#[derive(Debug, Clone, Copy, Default)]
pub struct Uses {
    /// Whether the lexer is that of `lexgen-logos`, and not one around the runtime's `Cursor`.
    pub logos_lexer: bool,
    /// Whether there are `seek` and `unpeek`.
    pub seek: bool,
    /// Whether callbacks can queue tokens of their own.
    pub queue: bool,
    /// Whether tokens come from an `io::Read`.
    pub reader: bool,
    /// Whether tokens come from input that is pushed in.
    pub feeder: bool,
    /// Whether all tokens of an input can be had at once.
    pub batch: bool,
    /// Whether the scanner may use vector instructions, which take `unsafe`.
    pub vectors: bool,
}

impl Uses {
    /// Whether input comes in pieces.
    pub fn has_window(self) -> bool {
        self.reader || self.feeder
    }
}

/// The optional parts that a scanner needs, given its rules and its [`Uses`].
#[derive(Debug, Clone, Copy)]
pub struct Needs {
    /// Taking actions that do more than yield a variant without a payload, or skip.
    pub effects: bool,
    /// A stack for more than one mode.
    pub stack: bool,
    /// Room for kept text, an error that may grow, and the empty rules that have fired.
    pub pending: bool,
    /// Passing over runs of bytes.
    pub runs: bool,
    /// The perfect hash of keywords.
    pub keywords: bool,
    /// The search for keywords that are spelled with `ſ` or the Kelvin sign.
    pub wide_variants: bool,
    /// A pass over a token to find its groups.
    pub groups: bool,
    /// The automaton as a table. Without it, the four parts below are not needed either.
    pub table: bool,
    /// The classes of characters beyond ASCII.
    pub trie: bool,
    /// A start state for each kind of character before a token.
    pub contexts: bool,
    /// The failure memo.
    pub memo: bool,
    /// A list of the guards that read far.
    pub waiting: bool,
    /// Going on by the table from the middle of a token.
    pub walk: bool,
    /// Batches without branches.
    pub lanes: bool,
    /// Batches on several threads.
    pub parallel: bool,
}

impl Needs {
    pub(super) fn of(set: &RuleSet, compiled: &Compiled, plan: &Plan, uses: Uses) -> Self {
        let Compiled { machine, packed, .. } = compiled;
        let (contexts, wide_variants) =
            (machine.has_contexts(), packed.keywords.wide_variant_alphabet != 0);
        // Only the table can tell whether more input would change a token.
        let has_partial_input = uses.logos_lexer || uses.has_window() || uses.batch;
        let table = has_partial_input
            || contexts
            || wide_variants
            || machine.has_empty_rules()
            || plan.needs_table();
        let (actions, pending) = (&set.actions, set.has_pending());
        Self {
            effects: actions.all.len() > actions.skip.index() + 1
                || set.mode_count > 1
                || pending
                || uses.has_window()
                || uses.batch
                || uses.queue,
            stack: set.mode_count > 1,
            pending,
            runs: plan.has_blanks() || plan.nodes.iter().any(|node| node.run.is_some()),
            keywords: !packed.keywords.is_empty(),
            wide_variants,
            groups: actions.all.iter().any(|action| action.group_table().is_some()),
            table,
            trie: table && packed.classes.trie.is_some(),
            contexts,
            memo: table && packed.unbounded.most_paths > 0,
            waiting: table && packed.unbounded.most_waiting > 0,
            walk: plan.walks(),
            lanes: false,
            // A thread could not know what came before its part of the input.
            parallel: uses.batch
                && !pending
                && !actions.changes_modes()
                && !actions.has_callbacks(),
        }
    }
}
