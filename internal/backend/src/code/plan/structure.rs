//! Builds the plan: picks the *hot* states, which become code, and nests them in blocks and loops.

use std::collections::{HashMap, VecDeque};

use super::graph::Graph;
use super::nodes::{Jump, Node, NodeId, Plan, Stop};
use super::one_byte_tokens::LARGEST_ONE_BYTE_ACTION;
use super::outcomes::Outcomes;
use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::ActionId;
use crate::scanner::machine::Machine;
use lexgen_automata::DfaStateId;

/// The most states that become code. This bounds the time that rustc takes.
const MOST_NODES: usize = 400;
/// How many symbols from a start a state may be, and still become code. This bounds the nesting of
/// the code, and with it the depth of rustc's recursion.
const DEEPEST: usize = 16;

/// The fewest arms of one-byte tokens that are merged into a lookup. For fewer, a branch for each
/// is cheaper.
const FEWEST_ONE_BYTE_TOKENS: usize = 3;

/// A state that becomes code.
struct Hot {
    example: Vec<u8>,
    edges: Vec<(ByteSet, DfaStateId)>,
}

impl Plan {
    /// Plans the code for `machine`. `skip` is the action that only skips.
    pub(in crate::code) fn new(machine: &Machine, skip: ActionId) -> Self {
        let graph = Graph::new(machine);
        let mut starts: Vec<DfaStateId> = machine.starts.iter().flatten().copied().collect();
        starts.sort_unstable();
        starts.dedup();
        let mut hot = hot_states(&graph, &starts);
        let order = reverse_postorder(&hot, &starts);

        let mut nodes = vec![Node::default()];
        let mut flow = Flow::new(&graph, &order, &hot);
        let starts: Vec<_> = starts
            .into_iter()
            .map(|start| (start, flow.jump(NodeId(0), start, Stop::Fail)))
            .collect();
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
            nodes.push(node.with_shared_arms(skip, &graph));
        }

        let blanks = machine.starts.iter().map(|starts| blanks(&graph, starts, skip)).collect();
        let mut plan = Self { nodes, starts, blanks, one_byte_tokens: Vec::new() };
        plan.nest(&flow);
        plan.note_matches();
        plan.lift_one_byte_tokens(&graph);
        plan.drop_blank_arms(&graph);
        plan
    }

    /// Returns the node of `start`, if that node only ever reads the first byte of a token.
    pub(super) fn first_node(&self, start: DfaStateId) -> Option<NodeId> {
        let Some(&(_, Jump::Inline(id))) = self.starts.iter().find(|it| it.0 == start) else {
            return None;
        };
        let node = &self.nodes[id.index()];
        (!node.is_loop && node.run.is_none()).then_some(id)
    }

    /// Removes the start node's arm for blanks, such as spaces. They are skipped before the `match`
    /// code is entered, so that arm would never be taken.
    fn drop_blank_arms(&mut self, graph: &Graph<'_>) {
        // This is done only if there is one mode, since modes can share a start state and yet
        // differ in the bytes that they skip.
        let ([starts], [Some(blanks)]) = (&graph.machine.starts[..], &self.blanks[..]) else {
            return;
        };
        if let Some(id) = self.first_node(starts[0]) {
            let arms = &mut self.nodes[id.index()].arms;
            arms.retain(|arm| arm.0 != blanks.bytes || !matches!(arm.1, Jump::Inline(_)));
        }
    }

    /// Sets `notes_match` on each node whose match a later [`Stop::BackUp`] may go back to.
    fn note_matches(&mut self) {
        let is_match = |node: &Node| matches!(node.stop, Stop::Accept(_, 0) | Stop::Guard);
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate() {
            node.arms
                .iter()
                .filter_map(|arm| arm.1.node())
                .for_each(|to| sources[to.index()].push(id));
        }
        let mut pending: Vec<usize> =
            (1..self.nodes.len()).filter(|&id| self.nodes[id].stop == Stop::BackUp).collect();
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
        let arms =
            self.nodes.iter_mut().flat_map(|node| node.arms.iter_mut().map(|arm| &mut arm.1));
        for jump in arms.chain(self.starts.iter_mut().map(|start| &mut start.1)) {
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
                u8::try_from(action.0).ok().filter(|&action| action <= LARGEST_ONE_BYTE_ACTION)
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

/// Returns the states that become code: those nearest to `starts`, within [`MOST_NODES`] and
/// [`DEEPEST`]. A state in which the token must end needs no node, and is left out.
fn hot_states(graph: &Graph<'_>, starts: &[DfaStateId]) -> HashMap<DfaStateId, Hot> {
    let mut hot = HashMap::new();
    let mut queue: VecDeque<_> = starts.iter().map(|&start| (start, Vec::new())).collect();
    while let Some((state, example)) = queue.pop_front().filter(|_| hot.len() < MOST_NODES) {
        if hot.contains_key(&state) || graph.final_action(state).is_some() {
            continue;
        }
        let edges = graph.edges(state);
        for &(bytes, target) in edges.iter().filter(|_| example.len() < DEEPEST) {
            let readable = bytes
                .bytes()
                .min_by_key(|byte| (!byte.is_ascii_lowercase(), !byte.is_ascii_graphic()));
            let mut longer: Vec<u8> = example.clone();
            match readable.filter(|byte| byte.is_ascii() || !graph.reads_wide(bytes)) {
                Some(byte) => longer.push(byte),
                None => longer.extend("é".bytes()),
            }
            queue.push_back((target, longer));
        }
        hot.insert(state, Hot { example, edges });
    }
    hot
}

fn reverse_postorder(hot: &HashMap<DfaStateId, Hot>, starts: &[DfaStateId]) -> Vec<DfaStateId> {
    fn visit(
        state: DfaStateId,
        unseen: &mut HashMap<DfaStateId, &Hot>,
        order: &mut Vec<DfaStateId>,
    ) {
        let Some(hot) = unseen.remove(&state) else { return };
        // The edge with the most bytes is visited first. If a loop has two entries, only the one
        // that is visited first gets the whole loop as code, and the other falls back on the slower
        // table. So the more common entry should come first.
        let mut edges = hot.edges.clone();
        edges.sort_by_key(|edge| std::cmp::Reverse(edge.0.len()));
        edges.into_iter().for_each(|edge| visit(edge.1, unseen, order));
        order.push(state);
    }
    let (mut unseen, mut order) =
        (hot.iter().map(|(state, hot)| (*state, hot)).collect(), Vec::new());
    starts.iter().for_each(|&start| visit(start, &mut unseen, &mut order));
    order.reverse();
    order
}

/// What is known about each node from the edges into it. The nodes are visited in reverse
/// postorder, so a node's facts are complete by the time that its own edges are looked at.
struct Flow<'a> {
    graph: &'a Graph<'a>,
    ids: HashMap<DfaStateId, NodeId>,
    /// For each node, how many forward edges lead to it.
    ways_in: Vec<usize>,
    /// For each node, whether an edge leads back to it from a later node.
    is_reentered: Vec<bool>,
    /// The immediate dominator of each node.
    dominators: Vec<NodeId>,
    /// For each node, what it does if it has no match and cannot go on: the [`Stop`] on which all
    /// edges into it agree, or [`Stop::BackUp`] if they differ.
    inherited: Vec<Stop>,
}

impl<'a> Flow<'a> {
    fn new(graph: &'a Graph<'a>, order: &[DfaStateId], hot: &HashMap<DfaStateId, Hot>) -> Self {
        let count = order.len() + 1;
        let ids: HashMap<_, _> = order.iter().copied().zip((1..).map(NodeId)).collect();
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

    /// Returns what the node `id`, which has this `state` and these `edges`, does if it takes none
    /// of them.
    fn outcomes(&self, id: NodeId, state: DfaStateId, edges: &[(ByteSet, DfaStateId)]) -> Outcomes {
        let looping = edges.iter().find(|edge| edge.1 == state).map(|edge| edge.0);
        let earlier =
            if self.is_reentered[id.index()] { Stop::BackUp } else { self.inherited[id.index()] };
        Outcomes::of(self.graph, state, earlier, looping)
    }

    /// Records an edge from the node `from` to `target`, where `stop` is what `target` would do
    /// after this edge if it had no match and could not go on. Returns the jump that follows the
    /// edge.
    fn jump(&mut self, from: NodeId, target: DfaStateId, stop: Stop) -> Jump {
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

/// Finds the blanks of the mode that has these `starts`. They are a set of bytes of which any run
/// is a skipped token whatever precedes it, and that no other token starts with.
fn blanks(graph: &Graph<'_>, starts: &[DfaStateId], skip: ActionId) -> Option<Run> {
    let dfa = &graph.machine.dfa;
    let edges_to =
        |from: DfaStateId, to: DfaStateId| dfa.row(from).iter().filter(move |it| it.target == to);
    let is_blank = |&(_, blank): &(ByteSet, DfaStateId)| {
        graph.machine.action(blank) == Some(skip)
            && starts.iter().all(|&start| edges_to(start, blank).eq(dfa.row(blank)))
    };
    let (bytes, _) = graph.edges(starts[0]).into_iter().find(is_blank)?;
    Run::of(bytes).filter(|run| run.bytes == bytes)
}
