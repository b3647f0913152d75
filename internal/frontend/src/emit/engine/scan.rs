//! The scanning function, written out from the plan.

use std::collections::BTreeSet;

use super::runs::Runs;
use crate::emit::byte_set::ByteSet;
use crate::emit::features::Features;
use crate::emit::names::Names;
use crate::emit::plan::{Jump, Node, NodeId, Plan, Stop};
use crate::emit::writer::Writer;
use lexgen_automata::DfaStateId;
use lexgen_backend::rules::ActionId;
use lexgen_backend::scanner::Compiled;
use lexgen_base::wording::quoted;

/// An arm with more bytes takes nearly all that the others leave, and stays a few ranges.
const MOST_SPELLED_OUT: u32 = 80;

pub(super) struct Scan<'a> {
    compiled: &'a Compiled,
    plan: &'a Plan,
    names: &'a Names,
    runs: Runs<'a>,
    /// The actions of one-byte tokens, for each node that looks them up.
    singles: Vec<Vec<u8>>,
    named_actions: BTreeSet<ActionId>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(compiled: &'a Compiled, plan: &'a Plan, names: &'a Names) -> Self {
        Self {
            compiled,
            plan,
            names,
            runs: Runs::default(),
            singles: Vec::new(),
            named_actions: BTreeSet::new(),
        }
    }

    pub(super) fn write_methods(&mut self, out: &mut Writer, features: &Features) {
        out.line(format!("const UTF8: bool = {};", self.compiled.packed.utf8));
        out.blank();
        if features.has("blanks") {
            out.line("#[inline(always)]");
            out.block("fn skip_blanks(bytes: &[u8], pos: usize, mode: u16) -> usize", |out| {
                self.runs.write_blanks(out, &self.plan.blanks);
            });
            out.blank();
        }
        if features.has("singles") {
            let index = if features.has("modes") { "256 * mode as usize + " } else { "" };
            out.line("#[inline(always)]");
            out.block("fn single(byte: u8, mode: u16) -> u8", |out| {
                out.line(format!("SINGLES[{index}byte as usize]"));
            });
            out.blank();
        }
        out.line("#[inline(always)]");
        out.block("fn scan(mut bytes: &[u8], start: usize, mode: u16) -> (Action, usize)", |out| {
            if features.has("twins") {
                out.block("if is_twin_near(bytes, start)", |out| out.line("return UNSETTLED;"));
            }
            self.body(out)
        });
    }

    /// What [`write_methods`](Self::write_methods) referred to.
    pub(super) fn write_helpers(&self, out: &mut Writer) {
        self.runs.write_functions(out);
        if !self.plan.singles.is_empty() {
            out.bytes("SINGLES", self.plan.singles.as_flattened());
            out.blank();
        }
        for (index, table) in self.singles.iter().enumerate() {
            out.bytes(&format!("SINGLES_{index}"), table);
            out.blank();
        }
    }

    pub(super) fn names_action(&self, action: ActionId) -> bool {
        self.named_actions.contains(&action)
    }

    /// The table and each keyword lookup are written once, after blocks that the nodes break out of.
    fn body(&mut self, out: &mut Writer) {
        let (sets, walks) = (0..self.compiled.packed.keywords.defaults.len(), self.plan.walks());
        out.line("let mut pos = start;");
        let backs_up = self.plan.backs_up();
        if backs_up {
            out.line("let mut last = (Action::NONE, start);");
        }
        let labels = sets.clone().rev().map(|set| format!("'keyword_{set}"));
        let labels = labels.chain(backs_up.then(|| "'back".into()));
        out.open_labels(labels.chain(walks.then(|| "let state: u32 = 'table".into())));
        // These blocks hold the whole function, so to indent them would show nothing.
        out.outdented(walks || backs_up || !sets.is_empty(), |out| self.node(out, NodeId(0)));
        if walks {
            out.close_label(sets.is_empty() && !backs_up, ";");
            out.line("return TABLES.walk(State(state), bytes, start, pos);");
        }
        if backs_up {
            out.close_label(sets.is_empty(), " // 'back");
            self.back_up(out);
        }
        for set in sets.clone() {
            out.close_label(set + 1 == sets.end, "");
            out.line(format!("return (KEYWORDS.find({set}, bytes, start, pos), pos);"));
        }
    }

    fn back_up(&self, out: &mut Writer) {
        let keywords = &self.compiled.packed.keywords;
        out.block("match last", |out| {
            out.line("(_, end) if end < pos.saturating_sub(LOOKS_PAST) => return UNSETTLED,");
            out.line("(Action::NONE, end) => return (Action::NONE, end.max(pos)),");
            for set in 0..keywords.defaults.len() as u32 {
                let action = keywords.first_set.0 + set;
                out.line(format!(
                    "(Action({action}), end) => {{ pos = end; break 'keyword_{set} }}"
                ));
            }
            out.line("_ => return last,");
        });
    }

    /// The node, and after it the shared nodes that it dominates. No path runs off its end.
    fn node(&mut self, out: &mut Writer, id: NodeId) {
        let node = &self.plan.nodes[id.index()];
        if node.is_loop {
            out.open(format!("'again_{}: loop {{", id.0));
        }
        out.open_labels(node.shared.iter().rev().map(|shared| format!("'to_{}", shared.0)));
        if id == NodeId(0) {
            self.choose_start(out);
        } else {
            // Many labels on the only start, too, span the whole function.
            let is_outermost =
                matches!(self.plan.starts[..], [(_, Jump::Inline(only))] if only == id);
            out.outdented(is_outermost && node.shared.len() > 3, |out| self.step(out, node, "pos"));
        }
        for &shared in &node.shared {
            let example = quoted(&self.plan.nodes[shared.index()].example);
            out.close_label(
                Some(&shared) == node.shared.last(),
                &format!(" // 'to_{}: after {example}, for example", shared.0),
            );
            self.node(out, shared);
        }
        if node.is_loop {
            out.close("}");
        }
    }

    fn choose_start(&mut self, out: &mut Writer) {
        let Compiled { machine, packed, .. } = self.compiled;
        let starts = &self.plan.starts;
        if let [(_, only)] = starts[..] {
            return self.jump(out, only);
        }
        let by_mode = machine.starts.iter().all(|row| row.iter().all(|&start| start == row[0]));
        let choice = if by_mode { "mode" } else { "TABLES.start_state(&mut bytes, start, mode).0" };
        out.block(format!("match {choice}"), |out| {
            for (index, &(state, jump)) in starts.iter().enumerate() {
                let modes =
                    (0..machine.starts.len()).filter(|&mode| machine.starts[mode][0] == state);
                let patterns = match by_mode {
                    _ if index + 1 == starts.len() => vec!["_".into()],
                    true => modes.map(|mode| mode.to_string()).collect(),
                    false => vec![packed.slots.state(state).0.to_string()],
                };
                let head = out.arm("", &patterns, "");
                out.block(head, |out| self.jump(out, jump));
            }
        });
    }

    fn step(&mut self, out: &mut Writer, node: &'a Node, run_start: &str) {
        if let Some(run) = &node.run {
            out.line(format!("pos = {};", self.runs.call(run, run_start)));
        }
        match node.stop {
            _ if !node.notes_match => {}
            Stop::Accept(action, _) if self.keyword_set(action).is_some() => {
                out.line(format!("last = (Action({}), pos);", action.0))
            }
            Stop::Accept(action, _) => out.line(format!("last = ({}, pos);", self.name(action))),
            _ => out.line("last = UNSETTLED;"),
        }
        match node.has_arms() {
            true => out.block("match byte_at(bytes, pos)", |out| self.arms(out, node)),
            false => out.line(format!("{};", self.stop(node))),
        }
    }

    fn stop(&mut self, node: &Node) -> String {
        match node.stop {
            Stop::Accept(action, back) => self.accept(action, back),
            Stop::Guard => self.walk(node.state),
            Stop::Fail => "return (Action::NONE, pos)".into(),
            Stop::BackUp => "break 'back".into(),
        }
    }

    fn arms(&mut self, out: &mut Writer, node: &'a Node) {
        let nodes = &self.plan.nodes;
        // The compiler tests ranges one after another, but makes a jump table of single bytes.
        let ranges =
            node.arms.iter().map(|arm| arm.0.ranges().len()).sum::<usize>() + node.singles.len();
        let is_large = node.arms.len() > 3 && ranges > 12;
        let head = |out: &mut Writer, binding: &str, bytes: ByteSet| {
            let spell_out = is_large && bytes.len() <= MOST_SPELLED_OUT;
            let patterns = if spell_out { bytes.enumeration() } else { bytes.patterns() };
            match binding {
                "" => out.arm("Some(", &patterns, ")"),
                _ => out.arm(&format!("Some({binding} @ ("), &patterns, "))"),
            }
        };
        for &(bytes, jump) in &node.arms {
            let is_wide = self.compiled.machine.is_text && bytes.covers(ByteSet::HIGH);
            let (head, length) = match is_wide && !self.plan.finishes_character(jump) {
                true => (head(out, "byte", bytes), "char_length(byte, true)"),
                false => (head(out, "", bytes), "1"),
            };
            match jump {
                Jump::Accept(action) if self.keyword_set(action).is_none() => {
                    out.line(format!("{head} return ({}, pos + {length}),", self.name(action)));
                }
                Jump::Inline(next) if length == "1" && nodes[next.index()].is_one_match() => {
                    out.block(format!("{head} match next_byte(bytes, &mut pos)"), |out| {
                        self.arms(out, &nodes[next.index()]);
                    });
                }
                Jump::Inline(next) if nodes[next.index()].begins_with_run() => {
                    let run_start = format!("pos + {length}");
                    out.block(head, |out| self.step(out, &nodes[next.index()], &run_start));
                }
                Jump::Inline(node) => out.block(head, |out| {
                    out.line(format!("pos += {length};"));
                    self.node(out, node);
                }),
                _ => out.line(format!("{head} {{ pos += {length}; {} }}", self.leave(jump))),
            }
        }
        if !node.singles.is_empty() {
            let (mut bytes, mut table) = (ByteSet::default(), Vec::new());
            for &(byte, action) in &node.singles {
                table.resize(table.len().max(usize::from(byte) + 1), 0);
                (bytes, table[usize::from(byte)]) = (bytes.with(byte), action);
            }
            // The compiler needs no check for an index that wraps.
            table.resize(table.len().next_power_of_two(), 0);
            let length = table.len();
            let (head, index) = (head(out, "byte", bytes), self.singles.len());
            out.line(format!(
                "{head} return (Action(SINGLES_{index}[byte as usize % {length}] as u32), pos + 1),"
            ));
            self.singles.push(table);
        }
        if !node.by_table.is_empty() {
            let head = head(out, "", node.by_table);
            out.line(format!("{head} {},", self.walk(node.state)));
        }
        out.line(format!("_ => {},", self.stop(node)));
    }

    fn jump(&mut self, out: &mut Writer, jump: Jump) {
        match jump {
            Jump::Inline(node) => self.node(out, node),
            _ => out.line(format!("{};", self.leave(jump))),
        }
    }

    /// The expression for a jump that is not inline.
    fn leave(&mut self, jump: Jump) -> String {
        match jump {
            Jump::Inline(node) | Jump::Break(node) => format!("break 'to_{}", node.0),
            Jump::Continue(node) => format!("continue 'again_{}", node.0),
            Jump::Walk(state) => self.walk(state),
            Jump::Accept(action) => self.accept(action, 0),
        }
    }

    fn walk(&self, state: DfaStateId) -> String {
        format!("break 'table {}", self.compiled.packed.slots.state(state).0)
    }

    fn keyword_set(&self, action: ActionId) -> Option<u32> {
        self.compiled.packed.keywords.set_of(action)
    }

    fn name(&mut self, action: ActionId) -> String {
        self.named_actions.insert(action);
        format!("act::{}", self.names.action(action))
    }

    fn accept(&mut self, action: ActionId, back: usize) -> String {
        match (self.keyword_set(action), back) {
            (Some(set), 0) => format!("break 'keyword_{set}"),
            (Some(set), _) => format!("{{ pos -= {back}; break 'keyword_{set} }}"),
            (None, 0) => format!("return ({}, pos)", self.name(action)),
            (None, _) => format!("return ({}, pos - {back})", self.name(action)),
        }
    }
}
