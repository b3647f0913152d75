//! Works out which optional parts of the runtime a scanner must include.

use super::plan::Plan;
use super::plan::segments::SegmentPlan;
use crate::rules::RuleSet;
use crate::scanner::Compiled;

/// How a front end is going to use a scanner.
#[derive(Debug, Clone, Copy, Default)]
pub struct Uses {
    /// Whether the lexer is that of `lexgen-logos`, and not one around the runtime's `Cursor`.
    pub logos_lexer: bool,
    /// Whether the lexer has the methods `seek` and `unpeek`.
    pub seek: bool,
    /// Whether callbacks can queue tokens of their own.
    pub queue: bool,
    /// Whether callbacks can make a token take the bytes after it.
    pub take: bool,
    /// Whether any payload is parsed as a float.
    pub floats: bool,
    /// Whether tokens come from an `io::Read`.
    pub reader: bool,
    /// Whether tokens come from input that is pushed in.
    pub feeder: bool,
    /// Whether the scanner can return all tokens of an input at once, as a batch.
    pub batch: bool,
    /// Whether there is a cursor for parsers.
    pub parser: bool,
    /// Whether a scan can be taken up from a snapshot, and records how far it has looked.
    pub resume: bool,
    /// Whether the scanner may use vector instructions, which need `unsafe`.
    pub vectors: bool,
}

impl Uses {
    /// Whether input comes in pieces.
    pub fn has_window(self) -> bool {
        self.reader || self.feeder
    }

    /// Whether the state of a scan is saved and restored.
    pub fn has_snapshots(self) -> bool {
        self.parser || self.resume
    }
}

/// The optional parts that a scanner needs, given its rules and its [`Uses`].
#[derive(Debug, Clone, Copy)]
pub struct Needs {
    /// The code that carries out actions which do more than skip or yield a variant without a
    /// payload.
    pub effects: bool,
    /// The stack of modes, which is needed if there is more than one mode.
    pub stack: bool,
    /// Room for what one match leaves for the next: text kept for the next token, an error that may
    /// grow, and the record of which rules with the pattern `""` have matched at this offset.
    pub pending: bool,
    /// The functions that pass over a run of bytes from one set.
    pub runs: bool,
    /// The perfect hash of keywords.
    pub keywords: bool,
    /// The search for keywords that are spelled with `ſ` or the Kelvin sign.
    pub wide_variants: bool,
    /// A pass over a token to find its capture groups.
    pub groups: bool,
    /// The automaton as a table. `trie`, `contexts`, `memo`, `waiting` and `walk` all depend on it.
    pub table: bool,
    /// The trie that maps each character beyond ASCII to its class in the table.
    pub trie: bool,
    /// A start state for each kind of character before a token.
    pub contexts: bool,
    /// The failure memo, which remembers where earlier scans failed and so keeps scanning linear.
    pub memo: bool,
    /// The list of matches that wait for the result of a lookahead of unbounded length.
    pub waiting: bool,
    /// The function with which the table finishes a token that the generated code has begun.
    pub walk: bool,
    /// The segment scanner, which finds most tokens of a batch without branches.
    pub segments: bool,
    /// The code that splits a batch among several threads.
    pub parallel: bool,
}

impl Needs {
    /// Works out the needs of a scanner from the plans for its code and for its segment scanner.
    pub(super) fn of(
        set: &RuleSet,
        compiled: &Compiled,
        plan: &Plan,
        uses: Uses,
        segments: Option<&SegmentPlan>,
    ) -> Self {
        let Compiled { machine, packed, .. } = compiled;
        let (contexts, wide_variants) =
            (machine.has_contexts(), packed.keywords.wide_variant_alphabet != 0);
        // Only the automaton's table, and not the `match` code, can tell whether more input would
        // change a token.
        let has_partial_input = uses.logos_lexer || uses.has_window() || uses.batch || uses.resume;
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
            segments: segments.is_some(),
            // A thread cannot know what came before its part of the input, so no match may affect
            // the later ones.
            parallel: uses.batch
                && !pending
                && !actions.changes_modes()
                && !actions.has_callbacks(),
        }
    }
}
