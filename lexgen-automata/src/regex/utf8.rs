//! The minimal byte automaton of a set of characters.

use std::collections::{BTreeMap, HashMap};

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::nfa::LabelId;
use crate::{NfaBuilder, NfaStateId, SymbolSet};

/// The target of an edge: an index into `Template::nodes`, or `None` for the end of the character.
type Target = Option<u32>;

/// The byte automaton of one set of characters. It is built once, and copied into the NFA wherever
/// the set is used.
pub(super) struct Template {
    /// The edges of each node. Children come before their parents, so the root is last.
    nodes: Vec<Vec<(LabelId, Target)>>,
}

impl Template {
    pub(super) fn new(characters: &SymbolSet, nfa: &mut NfaBuilder) -> Self {
        let scalar = |&(first, last): &(u32, u32)| char::from_u32(first).zip(char::from_u32(last));
        let ranges = characters.ranges.iter().filter_map(scalar);
        let sequences: Vec<_> = ranges.flat_map(|(a, b)| Utf8Sequences::new(a, b)).collect();
        let mut template = Self { nodes: Vec::new() };
        template.add_node(&sequences, 0, nfa, &mut HashMap::new());
        template
    }

    /// Adds the node that reads byte number `depth` of `sequences`, unless an equal node is
    /// `known`, and returns the node's index. `sequences` must be sorted, and agree on their first
    /// `depth` ranges.
    fn add_node(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        nfa: &mut NfaBuilder,
        known: &mut HashMap<Vec<(LabelId, Target)>, u32>,
    ) -> u32 {
        let mut ranges: BTreeMap<Target, Vec<(u32, u32)>> = BTreeMap::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let target =
                (depth + 1 < group[0].len()).then(|| self.add_node(group, depth + 1, nfa, known));
            let range = group[0].as_slice()[depth];
            ranges.entry(target).or_default().push((range.start.into(), range.end.into()));
        }
        let edge = |(target, ranges)| (nfa.label(&SymbolSet::from_ranges(ranges)), target);
        *known.entry(ranges.into_iter().map(edge).collect()).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() as u32 - 1
        })
    }

    /// Copies this byte automaton into `nfa`, as paths from `from` to `to`.
    pub(super) fn stamp(&self, nfa: &mut NfaBuilder, from: NfaStateId, to: NfaStateId) {
        let root = self.nodes.len() as u32 - 1;
        let first = nfa.add_states(root as usize);
        for (node, edges) in (0..).zip(&self.nodes) {
            let source = if node == root { from } else { NfaStateId(first + node) };
            for &(label, target) in edges {
                nfa.add_labelled(source, label, target.map_or(to, |node| NfaStateId(first + node)));
            }
        }
    }
}
