//! The scanning function, written out from the plan.

use std::collections::BTreeSet;

use super::Writer;
use crate::diagnostic::quoted;
use crate::emit::Names;
use crate::emit::byte_set::{ByteSet, literal};
use crate::emit::plan::{Jump, Node, NodeId, Plan, Run, Stop};
use crate::scanner::rules::RuleSet;
use crate::scanner::{ActionId, Compiled};

/// From this many, one-byte tokens share an arm: a lookup cannot be mispredicted.
const FEWEST_SINGLES: usize = 3;

/// An arm with more bytes takes nearly all that the others leave, and stays a few ranges.
const MOST_SPELLED_OUT: u32 = 80;

pub(super) struct Scan<'a> {
    set: &'a RuleSet,
    compiled: &'a Compiled,
    plan: &'a Plan,
    names: &'a Names,
    /// What the code so far refers to, by index.
    runs: Vec<&'a Run>,
    byte_tables: Vec<[u8; 256]>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(
        set: &'a RuleSet,
        compiled: &'a Compiled,
        plan: &'a Plan,
        names: &'a Names,
    ) -> Self {
        Self { set, compiled, plan, names, runs: Vec::new(), byte_tables: Vec::new() }
    }

    pub(super) fn write_methods(&mut self, out: &mut Writer) {
        out.line("#[inline(always)]");
        out.block("fn skip_blanks(bytes: &[u8], pos: usize, mode: u16) -> usize", |out| {
            self.blanks(out)
        });
        out.blank();
        out.line("#[inline(always)]");
        out.block("fn scan(mut bytes: &[u8], start: usize, mode: u16) -> (u32, usize)", |out| {
            self.body(out)
        });
    }

    /// What [`write_methods`](Self::write_methods) referred to.
    pub(super) fn write_helpers(&self, out: &mut Writer) {
        for (index, run) in self.runs.iter().enumerate() {
            let pair = |(first, last): (u8, u8)| format!("({}, {})", literal(first), literal(last));
            out.line(format!("// Passes over {}.", run.bytes.pattern()));
            out.open(format!("const RUN_{index}: Run<{}> = Run {{", run.ranges.len()));
            out.list("ranges: [", run.ranges.iter().copied().map(pair), "],");
            out.line(format!(
                "letters: {},",
                run.letters.map_or("None".into(), |it| format!("Some({})", pair(it)))
            ));
            out.line(format!("high: {},", run.high));
            out.line(format!("negated: {},", run.negated));
            out.close("};");
            let ends = if self.set.header.settings.safe { "portable" } else { "vector" };
            out.line("#[inline(always)]");
            out.block(format!("fn run_{index}(bytes: &[u8], pos: usize) -> usize"), |out| {
                // Most runs end in their first block, so the loops stay out of the hot code.
                out.line("#[inline(never)]");
                out.block("fn long(bytes: &[u8], pos: usize) -> usize", |out| {
                    out.line(format!(
                        "RUN_{index}.skip(bytes, pos, |block| RUN_{index}.{ends}(block))"
                    ));
                });
                out.line(
                    "let Some(block) = block_at(bytes, pos) else { return long(bytes, pos) };",
                );
                out.block(format!("match RUN_{index}.{ends}(block)"), |out| {
                    out.line("Some(length) => pos + length,");
                    out.line("None => long(bytes, pos + 16),");
                });
            });
            out.blank();
        }
        for (index, table) in self.byte_tables.iter().enumerate() {
            out.bytes(&format!("BY_BYTE_{index}"), table);
            out.blank();
        }
    }

    fn run(&mut self, run: &'a Run, pos: &str) -> String {
        format!("run_{}(bytes, {pos})", index_of(&mut self.runs, run))
    }

    fn byte_table(&mut self, table: [u8; 256]) -> String {
        format!("BY_BYTE_{}[byte as usize]", index_of(&mut self.byte_tables, table))
    }

    fn blanks(&mut self, out: &mut Writer) {
        let blanks = &self.plan.blanks;
        if blanks.iter().all(Option::is_none) {
            return out.line("pos");
        }
        out.line("let Some(byte) = byte_at(bytes, pos) else { return pos };");
        for (mode, run) in blanks.iter().enumerate() {
            let Some(run) = run else { continue };
            let in_mode =
                if blanks.len() == 1 { String::new() } else { format!("mode == {mode} && ") };
            let rest = self.run(run, "pos + 1");
            let mut others = run.bytes;
            // A branch predicts a lone space well, and the next token need not wait for a vector.
            if run.bytes.bytes().last() == Some(b' ') {
                out.block(format!("if {in_mode}byte == b' '"), |out| {
                    out.line(format!("return if let Some(b'!'..) = byte_at(bytes, pos + 1) {{ pos + 1 }} else {{ {rest} }};"));
                });
                others = others.without(ByteSet::default().with(b' '));
            }
            if !others.is_empty() {
                out.block(
                    format!("if {in_mode}::core::matches!(byte, {})", others.pattern()),
                    |out| out.line(format!("return {rest};")),
                );
            }
        }
        out.line("pos");
    }

    fn body(&mut self, out: &mut Writer) {
        let nodes = &self.plan.nodes;
        let jumps = || {
            nodes
                .iter()
                .flat_map(|node| &node.arms)
                .map(|arm| arm.1)
                .chain(self.plan.starts.iter().map(|it| it.1))
        };
        let walks = jumps().any(|jump| matches!(jump, Jump::Walk(_)))
            || nodes.iter().any(|node| node.stop == Stop::Ask);
        let hosts: BTreeSet<usize> = (0..self.compiled.packed.hosts.len()).collect();

        out.line("let mut pos = start;");
        for host in hosts.iter().rev() {
            out.open(format!("'keyword_{host}: {{"));
        }
        if walks {
            out.open("let state: u32 = 'table: {");
        }
        self.node(out, NodeId(0));
        if walks {
            out.close("};");
            out.line("return TABLES.walk(state, bytes, start, pos);");
        }
        for host in hosts {
            out.close("}");
            out.line(format!("return (TABLES.keywords.find({host}, bytes, start, pos), pos);"));
        }
    }

    /// The node, and after it the shared nodes that it dominates. No path runs off its end.
    fn node(&mut self, out: &mut Writer, id: NodeId) {
        let node = &self.plan.nodes[id.index()];
        if node.is_loop {
            out.open(format!("'again_{}: loop {{", id.0));
        }
        for shared in node.shared.iter().rev() {
            out.open(format!("'to_{}: {{", shared.0));
        }
        if id == NodeId(0) {
            self.choose_start(out);
        } else {
            self.step(out, node);
        }
        for &shared in &node.shared {
            out.close("}");
            out.line(format!(
                "// After {}, for example.",
                quoted(&self.plan.nodes[shared.index()].example)
            ));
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
        let choice = if by_mode { "mode" } else { "TABLES.start_state(&mut bytes, start, mode)" };
        out.block(format!("match {choice}"), |out| {
            for (index, &(state, jump)) in starts.iter().enumerate() {
                let modes =
                    (0..machine.starts.len()).filter(|&mode| machine.starts[mode][0] == state);
                let pattern = match by_mode {
                    _ if index + 1 == starts.len() => "_".into(),
                    true => modes.map(|mode| mode.to_string()).collect::<Vec<_>>().join(" | "),
                    false => packed.rows[state.index()].to_string(),
                };
                out.block(format!("{pattern} =>"), |out| self.jump(out, jump));
            }
        });
    }

    fn step(&mut self, out: &mut Writer, node: &'a Node) {
        if let Some(run) = &node.run {
            let run = self.run(run, "pos");
            out.line(format!("pos = {run};"));
        }
        let stop = self.stop(node);
        if node.arms.is_empty() {
            return out.line(format!("{stop};"));
        }

        let is_single = |arm: &&(ByteSet, Jump)| matches!(arm.1, Jump::Accept(it) if it < self.set.actions.skip && it.0 < 256);
        let mut singles: Vec<_> = node.arms.iter().filter(is_single).collect();
        if singles.len() < FEWEST_SINGLES {
            singles.clear();
        }
        let (mut walks, mut arms) = (ByteSet::default(), Vec::new());
        let many_walks = node.arms.iter().filter(|arm| matches!(arm.1, Jump::Walk(_))).count() > 1;
        for arm in node.arms.iter().filter(|arm| !singles.contains(arm)) {
            match arm.1 {
                Jump::Walk(_) if many_walks => walks = walks.union(arm.0),
                _ => arms.push(*arm),
            }
        }

        // The compiler tests ranges one after another, but makes a jump table of single bytes.
        let is_wide =
            arms.len() > 3 && node.arms.iter().map(|arm| arm.0.ranges().len()).sum::<usize>() > 12;
        let pattern = |bytes: ByteSet| {
            if is_wide && bytes.len() <= MOST_SPELLED_OUT {
                bytes.enumeration()
            } else {
                bytes.pattern()
            }
        };
        let all_singles = singles.iter().fold(ByteSet::default(), |all, arm| all.union(arm.0));
        out.line(format!("let Some(byte) = byte_at(bytes, pos) else {{ {stop} }};"));
        out.block("match byte", |out| {
            for &(bytes, jump) in &arms {
                let pattern = pattern(bytes);
                match jump {
                    Jump::Accept(action) if self.host(action).is_none() => {
                        out.line(format!(
                            "{pattern} => return (act::{}, pos + 1),",
                            self.names.action(action)
                        ));
                    }
                    _ => out.block(format!("{pattern} =>"), |out| {
                        out.line("pos += 1;");
                        self.jump(out, jump);
                    }),
                }
            }
            if !singles.is_empty() {
                let mut table = [0; 256];
                for (bytes, jump) in &singles {
                    if let Jump::Accept(action) = jump {
                        bytes.bytes().for_each(|byte| table[usize::from(byte)] = action.0 as u8);
                    }
                }
                let lookup = self.byte_table(table);
                out.line(format!("{} => return ({lookup} as u32, pos + 1),", pattern(all_singles)));
            }
            if !walks.is_empty() {
                out.line(format!("{} => {},", pattern(walks), self.walk(node.state)));
            }
            out.line(format!("_ => {stop},"));
        });
    }

    fn jump(&mut self, out: &mut Writer, jump: Jump) {
        match jump {
            Jump::Inline(node) => self.node(out, node),
            Jump::Break(node) => out.line(format!("break 'to_{};", node.0)),
            Jump::Continue(node) => out.line(format!("continue 'again_{};", node.0)),
            Jump::Walk(state) => out.line(format!("{};", self.walk(state))),
            Jump::Accept(action) => out.line(format!("{};", self.accept(action, 0))),
        }
    }

    fn stop(&self, node: &Node) -> String {
        match node.stop {
            Stop::Accept(action, back) => self.accept(action, back),
            Stop::Ask => self.walk(node.state),
            Stop::Rescan => "return (NONE, pos)".into(),
        }
    }

    fn walk(&self, state: crate::automata::DfaStateId) -> String {
        format!("break 'table {}", self.compiled.packed.rows[state.index()])
    }

    fn host(&self, action: ActionId) -> Option<usize> {
        action.index().checked_sub(self.set.actions.all.len())
    }

    fn accept(&self, action: ActionId, back: usize) -> String {
        match (self.host(action), back) {
            (Some(host), 0) => format!("break 'keyword_{host}"),
            (Some(host), _) => format!("{{ pos -= {back}; break 'keyword_{host} }}"),
            (None, 0) => format!("return (act::{}, pos)", self.names.action(action)),
            (None, _) => format!("return (act::{}, pos - {back})", self.names.action(action)),
        }
    }
}

fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
