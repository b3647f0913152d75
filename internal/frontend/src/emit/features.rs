//! What a rule set uses, which decides what its scanner holds.

use super::casts;
use super::output::Destination;
use super::plan::Plan;
use crate::rules::Specification;
use lexgen_backend::scanner::{Compiled, Keyword};

/// By the names that templates and [the table of parts](super::engine::parts) use.
pub(super) struct Features(Vec<(&'static str, bool)>);

impl Features {
    pub(super) fn of(
        spec: &Specification,
        compiled: &Compiled,
        plan: &Plan,
        has_lanes: bool,
        destination: Destination,
    ) -> Self {
        let (settings, Compiled { machine, packed, .. }) = (&spec.header.settings, compiled);
        let has_contexts =
            machine.table_starts.iter().any(|row| row.iter().any(|&it| it != row[0]));
        let has_blanks = plan.blanks.iter().any(Option::is_some);
        let has_twins = packed.keywords.twin_alphabet != 0;
        let has_empty_rules = !packed.empty_rules.is_empty();
        // Only the table can tell whether more of a partial input would change a token.
        let is_derive = destination == Destination::Derive;
        let table = is_derive
            || settings.has_window()
            || settings.batch
            || has_contexts
            || has_twins
            || has_empty_rules
            || plan.needs_table();
        // Whether a scan can lead to more than a variant without a payload, a skip, or `Unexpected`.
        let effects = spec.set.actions.all.len() > spec.set.actions.skip.index() + 1
            || spec.modes.len() > 1
            || settings.has_window()
            || settings.batch
            || settings.queue
            || settings.merge_errors;
        let mut keywords = packed.keywords.words.iter();
        Self(vec![
            ("derive", is_derive),
            ("file", destination == Destination::File),
            // The options.
            ("batch", settings.batch),
            ("bom", settings.bom),
            ("bytes", settings.bytes),
            ("feed", settings.feed),
            ("merge_errors", settings.merge_errors),
            ("own_error", settings.error.is_some()),
            ("queue", settings.queue),
            ("seek", settings.seek),
            ("state", settings.state.is_some()),
            ("stream", settings.stream),
            ("vectors", !settings.safe),
            ("window", settings.has_window()),
            // The rules.
            ("callbacks", spec.set.actions.has_callbacks()),
            ("carries", spec.set.carries()),
            ("casts", casts::are_sound_and_worthwhile(spec)),
            ("effects", effects),
            ("empty_rules", has_empty_rules),
            ("eof", spec.set.eof_rules().iter().any(Option::is_some)),
            (
                "group_tables",
                spec.set
                    .actions
                    .all
                    .iter()
                    .any(|it| it.captures.as_ref().is_some_and(|it| it.table.is_some())),
            ),
            ("kept", spec.set.actions.keeps_text()),
            ("lifetime", spec.header.lifetime.is_some()),
            ("mode_changes", spec.set.actions.changes_modes()),
            ("modes", spec.modes.len() > 1),
            ("payloads", spec.variants.iter().any(|variant| !variant.fields.is_empty())),
            ("renumbered", spec.renumbers_variants()),
            ("several_units", spec.set.actions.skip.index() > 1),
            ("units", spec.set.actions.skip.index() > 0),
            // The automaton.
            ("any_case", packed.keywords.case_bit != 0),
            (
                "ascii_keywords",
                packed.classes.trie.is_some() && keywords.all(|it| it.word.text.is_ascii()),
            ),
            ("contexts", has_contexts),
            ("defaults", packed.slots.has_defaults),
            ("far_guards", packed.unbounded.most_undecided > 0),
            ("guards", machine.guards.iter().any(Option::is_some)),
            ("keywords", !packed.keywords.is_empty()),
            ("long_keywords", packed.keywords.words.iter().any(Keyword::is_long)),
            ("memo", table && packed.unbounded.most_runs > 0),
            ("trie", packed.classes.trie.is_some()),
            ("twins", has_twins),
            // The plan.
            ("blanks", has_blanks),
            ("lanes", has_lanes),
            ("nested_matches", plan.nests_matches()),
            ("runs", has_blanks || plan.nodes.iter().any(|node| node.run.is_some())),
            ("singles", !plan.singles.is_empty()),
            ("table", table),
            ("walk", plan.walks()),
        ])
    }

    pub(super) fn destination(&self) -> Destination {
        match (self.has("file"), self.has("derive")) {
            (true, _) => Destination::File,
            (_, true) => Destination::Derive,
            _ => Destination::Macro,
        }
    }

    /// A name, or `!` and a name.
    pub(super) fn holds(&self, term: &str) -> bool {
        self.has(term.trim_start_matches('!')) != term.starts_with('!')
    }

    pub(super) fn has(&self, name: &str) -> bool {
        let feature = self.0.iter().find(|feature| feature.0 == name);
        feature.unwrap_or_else(|| panic!("no feature is named `{name}`")).1
    }
}
