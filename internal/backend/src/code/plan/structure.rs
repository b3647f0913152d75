//! Builds the plan: makes a node of each state that becomes code, and nests them in blocks and loops.

use super::first_byte::FirstByte;
use super::flow::Flow;
use super::graph::Graph;
use super::hot::{Hot, hot_states, reverse_postorder};
use super::nodes::{Jump, Node, NodeId, Plan, Stop};
use super::one_byte_tokens::FEWEST_ONE_BYTE_TOKENS;
use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::{ActionId, Actions};
use crate::scanner::machine::Machine;

impl Plan {
    /// Plans the code for `machine`, whose states are tagged with `actions`.
    pub(in crate::code) fn new(machine: &Machine, actions: &Actions) -> Self {
        let graph = Graph::new(machine);
        let first_byte = FirstByte::plan(&graph, actions);
        let mut hot = hot_states(&graph, &first_byte);
        let order = reverse_postorder(&hot, &first_byte);
        let FirstByte { blanks, one_byte_tokens, families, .. } = first_byte;

        let first_state = 1 + families.iter().filter(|it| it.only_start().is_none()).count();
        let mut flow = Flow::new(&graph, (first_state, &order), &hot);
        let mut nodes = flow.way_to_starts(&families);
        for &state in &order {
            let Some(Hot { example, mut edges }) = hot.remove(&state) else { continue };
            let id = NodeId::new(nodes.len());
            let outcomes = flow.outcomes(id, state, &edges);
            let decided = outcomes.decided_without(&edges);
            let looping = edges.iter_mut().find(|edge| edge.1 == state);
            let run = looping
                .and_then(|edge| Run::of(edge.0).inspect(|run| edge.0 = edge.0.without(run.bytes)));
            edges.retain(|edge| !edge.0.is_empty());
            let stop = outcomes.otherwise;
            let arms = edges
                .into_iter()
                .map(|(bytes, target)| {
                    (bytes, flow.jump(id, target, outcomes.after(bytes, &graph)))
                })
                .collect();
            let by_table = if graph.tells_wide_characters_apart(state) {
                ByteSet::HIGH
            } else {
                ByteSet::default()
            };
            let node =
                Node { state, example, run, arms, by_table, decided, stop, ..Node::default() };
            nodes.push(node.with_shared_arms(actions.skip, &graph));
        }

        let mut plan =
            Self { nodes, blanks, one_byte_tokens, overrun_bytes: graph.overrun_bytes() };
        plan.nest(&flow);
        plan.note_matches();
        plan
    }

    /// Sets `notes_match` on each node whose match a later [`Stop::BackUp`] may go back to.
    fn note_matches(&mut self) {
        let is_match = |node: &Node| matches!(node.stop, Stop::Accept(_, 0) | Stop::Guard);
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate() {
            node.jumps().filter_map(Jump::node).for_each(|to| sources[to.index()].push(id));
        }
        let mut pending: Vec<usize> =
            (0..self.nodes.len()).filter(|&id| self.nodes[id].stop == Stop::BackUp).collect();
        while let Some(id) = pending.pop() {
            for source in std::mem::take(&mut sources[id]) {
                match is_match(&self.nodes[source]) {
                    true => self.nodes[source].notes_match = true,
                    false => pending.push(source),
                }
            }
        }
    }

    /// Inlines each node that has one way in, lists each other node as `shared` in its immediate
    /// dominator, and marks the heads of loops.
    fn nest(&mut self, flow: &Flow<'_>) {
        let mut loops = Vec::new();
        let jumps = self.nodes.iter_mut().flat_map(|Node { arms, choices, .. }| {
            arms.iter_mut().map(|arm| &mut arm.1).chain(choices.iter_mut().map(|it| &mut it.1))
        });
        for jump in jumps {
            match *jump {
                Jump::Break(target) if flow.ways_in[target.index()] == 1 => {
                    *jump = Jump::Inline(target)
                }
                Jump::Continue(head) => loops.push(head),
                _ => {}
            }
        }
        for head in loops {
            self.nodes[head.index()].is_loop = true;
        }
        for id in (0..self.nodes.len()).filter(|&id| flow.ways_in[id] > 1) {
            self.nodes[flow.dominators[id].index()].shared.push(NodeId::new(id));
        }
    }
}

impl Node {
    /// Merges the arms that complete a token into `one_byte_tokens`, and the arms that go to the
    /// table into `by_table`, where there are enough of them. Only the actions below `skip`, which
    /// just yield a variant, can be merged.
    fn with_shared_arms(mut self, skip: ActionId, graph: &Graph<'_>) -> Self {
        let one_byte = |&(bytes, jump): &(ByteSet, Jump)| match jump {
            Jump::Accept(action) if action < skip && !graph.reads_wide(bytes) => {
                u8::try_from(action.0).ok()
            }
            _ => None,
        };
        let has_many = self.arms.iter().filter_map(one_byte).count() >= FEWEST_ONE_BYTE_TOKENS;
        let many_walks = self.arms.iter().filter(|arm| matches!(arm.1, Jump::Walk(_))).count() > 1;
        for (bytes, jump) in std::mem::take(&mut self.arms) {
            match (jump, one_byte(&(bytes, jump))) {
                (_, Some(action)) if has_many => {
                    self.one_byte_tokens.extend(bytes.bytes().map(|byte| (byte, action)))
                }
                (Jump::Walk(_), _) if many_walks => self.by_table = self.by_table.union(bytes),
                _ => self.arms.push((bytes, jump)),
            }
        }
        // If the table takes any byte beyond ASCII, it gets all of those that no arm takes. It
        // handles bytes without an edge correctly too, and one range is quicker to test.
        let taken = self
            .arms
            .iter()
            .map(|arm| arm.0)
            .chain(self.one_byte_tokens.iter().map(|it| ByteSet::default().with(it.0)));
        if !ByteSet::ASCII.covers(self.by_table) {
            self.by_table = self.by_table.union(taken.fold(ByteSet::HIGH, ByteSet::without));
        }
        self
    }
}
