//! Picks the *hot* states, which become code, and puts them in order.

use std::collections::{HashMap, VecDeque};

use super::first_byte::FirstByte;
use super::graph::{Edges, Graph};
use crate::code::byte_set::ByteSet;
use lexgen_automata::DfaStateId;

/// The most states that become code. This bounds the time that rustc takes.
const MOST_NODES: usize = 400;
/// How many symbols from a start a state may be, and still become code. This bounds the nesting of
/// the code, and with it the depth of rustc's recursion.
const DEEPEST: usize = 16;

/// A state that becomes code.
pub(super) struct Hot {
    /// A shortest text that leads here.
    pub(super) example: Vec<u8>,
    pub(super) edges: Edges,
}

/// Returns the states that become code: those nearest to the starts, within [`MOST_NODES`] and
/// [`DEEPEST`]. A state in which the token must end needs no node, and is left out.
pub(super) fn hot_states(graph: &Graph<'_>, first_byte: &FirstByte) -> HashMap<DfaStateId, Hot> {
    let follow = |example: &[u8], &(bytes, target): &(ByteSet, DfaStateId)| {
        let readable =
            bytes.bytes().min_by_key(|byte| (!byte.is_ascii_lowercase(), !byte.is_ascii_graphic()));
        match readable.filter(|byte| byte.is_ascii() || !graph.reads_wide(bytes)) {
            Some(byte) => (target, [example, &[byte]].concat()),
            None => (target, [example, "é".as_bytes()].concat()),
        }
    };
    let mut queue: VecDeque<_> = first_byte.starts.keys().map(|&it| (it, Vec::new())).collect();
    queue.extend(first_byte.families.iter().flat_map(|it| &it.edges).map(|it| follow(&[], it)));
    let mut hot = HashMap::new();
    while let Some((state, example)) = queue.pop_front().filter(|_| hot.len() < MOST_NODES) {
        if hot.contains_key(&state) || graph.final_action(state).is_some() {
            continue;
        }
        let edges = first_byte.starts.get(&state).cloned().unwrap_or_else(|| graph.edges(state));
        if example.len() < DEEPEST {
            queue.extend(edges.iter().map(|edge| follow(&example, edge)));
        }
        hot.insert(state, Hot { example, edges });
    }
    hot
}

/// Orders the `hot` states so that only the edges which close a loop lead backwards.
pub(super) fn reverse_postorder(
    hot: &HashMap<DfaStateId, Hot>,
    first_byte: &FirstByte,
) -> Vec<DfaStateId> {
    type Unseen<'a> = HashMap<DfaStateId, &'a Hot>;
    fn visit(state: DfaStateId, unseen: &mut Unseen<'_>, order: &mut Vec<DfaStateId>) {
        let Some(hot) = unseen.remove(&state) else { return };
        follow(&hot.edges, unseen, order);
        order.push(state);
    }
    fn follow(edges: &Edges, unseen: &mut Unseen<'_>, order: &mut Vec<DfaStateId>) {
        // The edge with the most bytes is visited first. If a loop has two entries, only the one
        // that is visited first gets the whole loop as code, and the other falls back on the slower
        // table. So the more common entry should come first.
        let mut edges = edges.clone();
        edges.sort_by_key(|edge| std::cmp::Reverse(edge.0.len()));
        edges.into_iter().for_each(|edge| visit(edge.1, unseen, order));
    }
    let (mut unseen, mut order) =
        (hot.iter().map(|(state, hot)| (*state, hot)).collect(), Vec::new());
    first_byte.families.iter().for_each(|it| follow(&it.edges, &mut unseen, &mut order));
    first_byte.starts.keys().for_each(|&start| visit(start, &mut unseen, &mut order));
    order.reverse();
    order
}
