//! The named groups of a rule, by their places in the text, through all names.

use std::collections::HashSet;

use super::definitions::{DefinitionId, Definitions};
use crate::diagnostic::Place;
use crate::syntax::ast::{Pattern, Regex, RuleBody};
use lexgen_automata::regex::extensions::{Extensions, name_in};

pub(crate) struct Group<'a> {
    /// A slice of its regex, so that its address tells two groups apart.
    pub(crate) name: &'a str,
    pub(crate) place: Place,
    /// Where it stands, if it can fill no field from there.
    pub(crate) obstacle: Option<&'static str>,
}

impl<'a> Group<'a> {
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
                Pattern::NoCase(_, inner) => search.pending.push((inner, obstacle)),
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

struct Search<'a> {
    definitions: &'a Definitions<'a>,
    pending: Vec<(&'a Pattern, Option<&'static str>)>,
    seen: HashSet<(DefinitionId, Option<&'static str>)>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, id: Option<DefinitionId>, obstacle: Option<&'static str>) {
        let id = id.filter(|&id| self.seen.insert((id, obstacle)));
        let pattern = id.and_then(|id| self.definitions.get(id).pattern.as_ref());
        self.pending.extend(pattern.map(|pattern| (pattern, obstacle)));
    }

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
