//! Finds the named groups of a rule and their places in the source, including the groups of the
//! definitions that the rule uses.

use std::collections::HashSet;

use super::definitions::{DefinitionId, Definitions};
use crate::diagnostic::Place;
use crate::syntax::ast::{Pattern, Regex, RuleBody};
use lexgen_automata::regex::extensions::{Extensions, name_in};

/// A named group, `(?<name>...)`, as it is written in a regex.
pub(crate) struct Group<'a> {
    /// The group's name. This is a slice of the regex's text, so its address tells apart two groups
    /// that have the same name.
    pub(crate) name: &'a str,
    pub(crate) place: Place,
    /// If the group stands where it cannot fill a field, a phrase for messages that says where,
    /// such as "in a lookahead".
    pub(crate) obstacle: Option<&'static str>,
}

impl<'a> Group<'a> {
    /// Returns the named groups in the pattern and lookahead of `body`, and in all the definitions
    /// that they use, directly or indirectly.
    pub(crate) fn all_in(body: &'a RuleBody, definitions: &'a Definitions<'a>) -> Vec<Self> {
        let mut search =
            Search { definitions, pending: vec![(&body.pattern, None)], seen: HashSet::new() };
        search
            .pending
            .extend(body.lookahead.iter().map(|it| (&it.pattern, Some("in a lookahead"))));
        let mut groups = Vec::new();
        while let Some((pattern, obstacle)) = search.pending.pop() {
            match pattern {
                Pattern::Literal(..) | Pattern::Eof(_) => {}
                Pattern::Regex(regex) => groups.extend(search.regex(regex, obstacle)),
                Pattern::Name(name) => search.visit(definitions.find_ident(name), obstacle),
                Pattern::NoCase(_, inner) | Pattern::First(_, inner) => {
                    search.pending.push((inner, obstacle))
                }
                Pattern::Union(branches) => {
                    search.pending.extend(branches.iter().map(|it| (it, obstacle)))
                }
                Pattern::Chain(first, steps) => {
                    let operands = steps.iter().map(|step| &step.1).chain([&**first]);
                    search.pending.extend(operands.map(|it| (it, Some("under `&` or `-`"))));
                }
            }
        }
        groups
    }
}

/// The state of a search for named groups. Each pattern is paired with its obstacle, if any: the
/// reason why groups in it cannot fill a field, such as "in a lookahead".
struct Search<'a> {
    definitions: &'a Definitions<'a>,
    /// The patterns that remain to be searched.
    pending: Vec<(&'a Pattern, Option<&'static str>)>,
    /// The definitions that have been queued, so that each is searched once for each obstacle, the
    /// reason (if any) why its groups cannot fill a field.
    seen: HashSet<(DefinitionId, Option<&'static str>)>,
}

impl<'a> Search<'a> {
    /// Queues the pattern of the definition `id`, unless it was queued before with this `obstacle`,
    /// the reason (if any) why its groups cannot fill a field.
    fn visit(&mut self, id: Option<DefinitionId>, obstacle: Option<&'static str>) {
        let id = id.filter(|&id| self.seen.insert((id, obstacle)));
        let pattern = id.and_then(|id| self.definitions.get(id).pattern.as_ref());
        self.pending.extend(pattern.map(|pattern| (pattern, obstacle)));
    }

    /// Returns the groups written in `regex` itself, and queues the definitions that it names.
    fn regex(&mut self, regex: &'a Regex, obstacle: Option<&'static str>) -> Vec<Group<'a>> {
        let Extensions { references, group_names, .. } = Extensions::find(&regex.text);
        for span in &references {
            self.visit(self.definitions.find(name_in(&regex.text, span)), obstacle);
        }
        let group = |span: std::ops::Range<usize>| Group {
            name: &regex.text[span.clone()],
            place: regex.place(span),
            obstacle,
        };
        group_names.into_iter().map(group).collect()
    }
}
