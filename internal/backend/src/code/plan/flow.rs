//! Turns edges into jumps, and learns from them how the nodes nest.

use std::collections::{BTreeMap, HashMap};

use super::first_byte::Family;
use super::graph::Graph;
use super::hot::Hot;
use super::nodes::{Case, Jump, Node, NodeId, Stop};
use super::outcomes::Outcomes;
use crate::code::byte_set::ByteSet;
use lexgen_automata::DfaStateId;

/// What is known about each node from the edges into it. The nodes are visited in reverse
/// postorder, so a node's facts are complete by the time that its own edges are looked at.
pub(super) struct Flow<'a> {
    graph: &'a Graph<'a>,
    ids: HashMap<DfaStateId, NodeId>,
    /// For each node, how many forward edges lead to it.
    pub(super) ways_in: Vec<usize>,
    /// For each node, whether an edge leads back to it from a later node.
    is_reentered: Vec<bool>,
    /// The immediate dominator of each node.
    pub(super) dominators: Vec<NodeId>,
    /// For each node, what it does if it has no match and cannot go on: the [`Stop`] on which all
    /// edges into it agree, or [`Stop::BackUp`] if they differ.
    inherited: Vec<Stop>,
}

impl<'a> Flow<'a> {
    /// Prepares for the states in `order`, whose nodes are numbered from `first`.
    pub(super) fn new(
        graph: &'a Graph<'a>,
        (first, order): (usize, &[DfaStateId]),
        hot: &HashMap<DfaStateId, Hot>,
    ) -> Self {
        let count = first + order.len();
        let ids: HashMap<_, _> = order.iter().copied().zip((first..).map(NodeId::new)).collect();
        let mut is_reentered = vec![false; count];
        for (source, Hot { edges, .. }) in hot {
            for to in
                edges.iter().filter_map(|edge| ids.get(&edge.1)).filter(|&to| *to < ids[source])
            {
                is_reentered[to.index()] = true;
            }
        }
        let (ways_in, dominators) = (vec![0; count], vec![NodeId(0); count]);
        Self { graph, ids, ways_in, is_reentered, dominators, inherited: vec![Stop::BackUp; count] }
    }

    /// Returns the entry, which chooses a family of modes, and a node for each family that has
    /// several start states.
    pub(super) fn way_to_starts(&mut self, families: &[Family]) -> Vec<Node> {
        let mut nodes = vec![Node::default()];
        for family in families {
            let jump = match family.only_start() {
                Some(start) => self.jump(NodeId(0), start, Stop::Fail),
                None => {
                    let id = NodeId::new(nodes.len());
                    nodes.push(self.family_node(id, family));
                    Jump::Inline(id)
                }
            };
            let modes = family.members.iter().map(|member| member.0).collect();
            nodes[0].choices.push((Case::Modes(modes), jump));
        }
        nodes
    }

    fn family_node(&mut self, id: NodeId, family: &Family) -> Node {
        let mut modes_by_start = BTreeMap::<_, Vec<_>>::new();
        for (mode, starts) in &family.members {
            starts.iter().for_each(|&start| modes_by_start.entry(start).or_default().push(*mode));
        }
        let has_contexts = family.members.iter().any(|member| member.1.len() > 1);
        let choice = |(start, modes)| {
            let case = if has_contexts { Case::Start(start) } else { Case::Modes(modes) };
            (case, self.jump(id, start, Stop::Fail))
        };
        let choices = modes_by_start.into_iter().map(choice).collect();
        let arm = |&(bytes, target): &(ByteSet, _)| (bytes, self.jump(id, target, Stop::Fail));
        Node { arms: family.edges.iter().map(arm).collect(), choices, ..Node::default() }
    }

    /// Returns what the node `id`, which has this `state` and these `edges`, does if it takes none
    /// of them.
    pub(super) fn outcomes(
        &self,
        id: NodeId,
        state: DfaStateId,
        edges: &[(ByteSet, DfaStateId)],
    ) -> Outcomes {
        let looping = edges.iter().find(|edge| edge.1 == state).map(|edge| edge.0);
        let earlier =
            if self.is_reentered[id.index()] { Stop::BackUp } else { self.inherited[id.index()] };
        Outcomes::of(self.graph, state, earlier, looping)
    }

    /// Records an edge from the node `from` to `target`, where `stop` is what `target` would do
    /// after this edge if it had no match and could not go on. Returns the jump that follows the
    /// edge.
    pub(super) fn jump(&mut self, from: NodeId, target: DfaStateId, stop: Stop) -> Jump {
        let Some(&to) = self.ids.get(&target) else {
            return self.graph.final_action(target).map_or(Jump::Walk(target), Jump::Accept);
        };
        if to <= from {
            return if self.meet(from, to) == to { Jump::Continue(to) } else { Jump::Walk(target) };
        }
        let first = self.ways_in[to.index()] == 0;
        self.dominators[to.index()] =
            if first { from } else { self.meet(from, self.dominators[to.index()]) };
        self.inherited[to.index()] =
            if first || self.inherited[to.index()] == stop { stop } else { Stop::BackUp };
        self.ways_in[to.index()] += 1;
        Jump::Break(to)
    }

    /// Returns the nearest node that dominates both `a` and `b`.
    fn meet(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let later = if a > b { &mut a } else { &mut b };
            *later = self.dominators[later.index()];
        }
        a
    }
}
