//! Writes the scanning function as nested `match`es, in the layout that a [`Plan`] gives.

use lexgen_automata::DfaStateId;
use lexgen_base::wording::quoted;

use super::byte_set::ByteSet;
use super::engine::Engine;
use super::one_byte_tokens;
use super::plan::{Case, Jump, Node, NodeId, Plan, Stop};
use super::runs::Runs;
use super::writer::Writer;
use crate::rules::{ActionId, ErrorPolicy};
use crate::scanner::Compiled;

/// The most bytes that an arm of a large `match` lists one by one. An arm with more takes nearly
/// all bytes that the other arms leave, and is written as a few ranges.
const MOST_SPELLED_OUT: u32 = 80;

/// Writes the implementation of the runtime's `Code`.
pub(super) struct Scan<'a> {
    engine: &'a Engine<'a>,
    compiled: &'a Compiled,
    plan: &'a Plan,
    runs: Runs<'a>,
    /// The tables `LAST_BYTES_n`, one for each node that looks up the bytes which end a token. Each
    /// maps such a byte to the token's action.
    last_bytes: Vec<Vec<u8>>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(engine: &'a Engine<'a>, plan: &'a Plan) -> Self {
        let (runs, last_bytes) = (Runs::default(), Vec::new());
        Self { engine, compiled: engine.compiled, plan, runs, last_bytes }
    }

    /// Writes the implementation, and then the functions and the tables that it refers to.
    pub(super) fn write(mut self, out: &mut Writer) {
        out.block("impl Code for Rules", |out| self.write_methods(out));
        out.blank();
        self.runs.write_functions(out, self.engine.uses.vectors);
        one_byte_tokens::write_table(out, self.plan);
        for (index, table) in self.last_bytes.iter().enumerate() {
            out.bytes(&format!("LAST_BYTES_{index}"), table);
            out.blank();
        }
    }

    fn write_methods(&mut self, out: &mut Writer) {
        let needs = self.engine.needs;
        out.method("encoding(&self) -> Encoding", "ENCODING");
        if self.plan.has_blanks() {
            out.method_with(
                "skip_blanks(&self, bytes: &[u8], pos: usize, mode: u16) -> usize",
                |out| {
                    self.runs.write_blanks(out, &self.plan.blanks);
                },
            );
        }
        one_byte_tokens::write_method(out, self.plan);
        out.method_with(
            "scan(&self, bytes: &[u8], start: usize, mode: u16) -> (Action, usize)",
            |out| {
                if needs.wide_variants {
                    out.block("if is_wide_variant_near(bytes, start)", |out| {
                        out.line("return UNSETTLED;")
                    });
                }
                self.body(out);
            },
        );
        self.write_error_end(out);
        // A keyword with `ſ` is found apart from the automaton, which cannot tell how far that reads.
        if (self.engine.uses.has_window() || self.engine.uses.resume) && !needs.wide_variants {
            let patterns = self.plan.overrun_bytes.patterns();
            out.method_with("may_read_past(&self, byte: u8) -> bool", |out| {
                let last = out.wrapped(&format!("{}::matches!(byte, ", out.core()), &patterns);
                out.line(last + ")");
            });
        }
    }

    /// Overrides `Code::error_end` if the rules need more than its default, an error of one symbol.
    fn write_error_end(&self, out: &mut Writer) {
        const HEAD: &str =
            "error_end(&self, bytes: &[u8], start: usize, failed_at: usize) -> usize";
        if self.compiled.machine.has_empty_rules() {
            out.method(
                HEAD,
                "// An empty rule may match here, and only the table knows.\nUNSETTLED.1",
            );
        } else if self.engine.uses.resume {
            out.method(
                HEAD,
                "// Only the table records how far a failed scan has read.\nUNSETTLED.1",
            );
        } else if self.engine.set.errors == ErrorPolicy::UpToLastLoop {
            out.method(
                HEAD,
                "let end = ENCODING.symbol_end(bytes, start);\nif failed_at <= end { end } else { UNSETTLED.1 }",
            );
        } else if self.engine.set.errors == ErrorPolicy::LongestPrefix {
            out.method_with(HEAD, |out| {
                if self.engine.needs.wide_variants {
                    out.block("if bytes[failed_at] >= 0x80", |out| out.line("return UNSETTLED.1;"));
                }
                out.line(
                    "if failed_at > start { failed_at } else { ENCODING.symbol_end(bytes, start) }",
                );
            });
        }
    }

    /// Writes the body of `scan`.
    ///
    /// Three things are written only once: the call that lets the table finish a token, the code
    /// that goes back to an earlier match, and each keyword lookup. Each comes after a labelled
    /// block, which the states' code breaks out of to reach it.
    fn body(&mut self, out: &mut Writer) {
        let fixed_sets = &self.compiled.packed.keywords.fixed_sets;
        let (lookups, walks) = (0..fixed_sets.len(), self.plan.walks());
        out.line("let mut pos = start;");
        let backs_up = self.plan.backs_up();
        if backs_up {
            out.line("let mut last = (Action::NONE, start);");
        }
        let labels = lookups.clone().rev().map(|lookup| format!("'keyword_{lookup}"));
        let labels = labels.chain(backs_up.then(|| "'back".into()));
        out.open_labels(labels.chain(walks.then(|| "let state: u32 = 'table".into())));
        // The labelled blocks span the whole function, so indenting their contents would not help.
        out.outdented(walks || backs_up || !lookups.is_empty(), |out| self.node(out, NodeId(0)));
        if walks {
            out.close_label(lookups.is_empty() && !backs_up, ";");
            self.walk_on(out);
        }
        if backs_up {
            out.close_label(lookups.is_empty(), " // 'back");
            self.back_up(out);
        }
        for (lookup, fixed) in fixed_sets.iter().enumerate() {
            // Where the set is a constant, the hash need not wait for the mode.
            let set =
                fixed.map_or(format!("KEYWORDS.sets_in(mode)[{lookup}]"), |it| it.to_string());
            out.close_label(lookup + 1 == lookups.end, "");
            out.line(format!("return (KEYWORDS.find(({lookup}, {set}), bytes, start, pos), pos);"));
        }
    }

    /// Writes the code that hands the rest of the token to the table, from the state in the
    /// generated variable `state`.
    fn walk_on(&self, out: &mut Writer) {
        const WALK: &str = "walk(self, State(state), bytes, pos)";
        let keywords = &self.compiled.packed.keywords;
        if keywords.is_empty() {
            return out.line(format!("return {WALK};"));
        }
        let are_ascii = keywords.words.iter().all(|it| it.word.text.is_ascii());
        let resolve = if self.engine.needs.trie && are_ascii { "resolve_ascii" } else { "resolve" };
        out.line(format!("let (action, end) = {WALK};"));
        out.line(format!("return (KEYWORDS.{resolve}((action, mode), bytes, start, end), end);"));
    }

    /// Writes the code that goes back to the match saved in `last` when a scan cannot go on. If
    /// that match lies far back, the token is left to the table.
    fn back_up(&self, out: &mut Writer) {
        let keywords = &self.compiled.packed.keywords;
        out.block("match last", |out| {
            out.line("(_, end) if !may_back_up(bytes, pos, end) => return UNSETTLED,");
            out.line("(Action::NONE, end) => return (Action::NONE, end.max(pos)),");
            for lookup in 0..keywords.defaults.len() as u32 {
                let action = self.name(ActionId(keywords.first_lookup.0 + lookup));
                out.line(format!("({action}, end) => {{ pos = end; break 'keyword_{lookup} }}"));
            }
            out.line("_ => return last,");
        });
    }

    /// Writes the node `id`, and after it the nodes with several predecessors whose immediate
    /// dominator it is. Every path through the written code ends in a jump or a `return`.
    fn node(&mut self, out: &mut Writer, id: NodeId) {
        let node = &self.plan.nodes[id.index()];
        if node.is_loop {
            out.open(format!("'again_{}: loop {{", id.0));
        }
        out.open_labels(node.shared.iter().rev().map(|shared| format!("'to_{}", shared.0)));
        // The labelled blocks of the only first node also span the whole function, so their contents
        // are not indented if there are many of them.
        let is_outermost =
            matches!(self.plan.nodes[0].choices[..], [(_, Jump::Inline(only))] if only == id);
        out.outdented(is_outermost && node.shared.len() > 3, |out| self.step(out, node, "pos"));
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

    /// Writes the branch on the current mode, or on the start state for that and the character
    /// before the token.
    fn choose(&mut self, out: &mut Writer, choices: &[(Case, Jump)]) {
        let scrutinee = match choices {
            [(_, only)] => return self.jump(out, *only),
            [(Case::Modes(_), _), ..] => "mode",
            _ => "self.start_state(Text::whole(bytes), start, mode as usize).0",
        };
        out.block(format!("match {scrutinee}"), |out| {
            for (index, (case, jump)) in choices.iter().enumerate() {
                let patterns = match case {
                    _ if index + 1 == choices.len() => vec!["_".into()],
                    Case::Modes(modes) => modes.iter().map(u16::to_string).collect(),
                    Case::Start(it) => vec![self.compiled.packed.slots.state(*it).0.to_string()],
                };
                let head = out.arm("", &patterns, "");
                out.block(head, |out| self.jump(out, *jump));
            }
        });
    }

    /// Writes what `node` itself does: it passes over the bytes on which it loops, from the offset
    /// `run_start`, saves its match if the scan may go back to it, and branches on the next byte.
    fn step(&mut self, out: &mut Writer, node: &'a Node, run_start: &str) {
        if let Some(run) = &node.run {
            out.line(format!("pos = {};", self.runs.call(run, run_start)));
        }
        match node.stop {
            _ if !node.notes_match => {}
            Stop::Accept(action, _) => out.line(format!("last = ({}, pos);", self.name(action))),
            _ => out.line("last = UNSETTLED;"),
        }
        match node.has_arms() {
            true => out.block("match byte_at(bytes, pos)", |out| self.arms(out, node)),
            false if !node.choices.is_empty() => self.choose(out, &node.choices),
            false => out.line(format!("{};", self.stop(node, node.stop))),
        }
    }

    /// Returns the expression that carries out `stop`, where `node` cannot go on with the next
    /// byte.
    fn stop(&self, node: &Node, stop: Stop) -> String {
        match stop {
            Stop::Accept(action, back) => self.accept(action, back),
            Stop::Guard => self.walk(node.state),
            Stop::Fail => "return (Action::NONE, pos)".into(),
            Stop::BackUp => "break 'back".into(),
        }
    }

    /// Writes the arms of the `match` on the next byte in `node`.
    fn arms(&mut self, out: &mut Writer, node: &'a Node) {
        let nodes = &self.plan.nodes;
        // The compiler tests ranges one after another, but makes a jump table of single bytes. So a
        // large `match` lists its bytes one by one.
        let ranges = node.arms.iter().map(|arm| arm.0.ranges().len()).sum::<usize>()
            + node.one_byte_tokens.len();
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
                Jump::Accept(action) if self.keyword_lookup(action).is_none() => {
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
        if !node.one_byte_tokens.is_empty() {
            let (mut bytes, mut table) = (ByteSet::default(), Vec::new());
            for &(byte, action) in &node.one_byte_tokens {
                table.resize(table.len().max(usize::from(byte) + 1), 0);
                (bytes, table[usize::from(byte)]) = (bytes.with(byte), action);
            }
            // The index is taken modulo a power of two, which is cheap and needs no bounds check.
            table.resize(table.len().next_power_of_two(), 0);
            let length = table.len();
            let (head, index) = (head(out, "byte", bytes), self.last_bytes.len());
            out.line(format!(
                "{head} return (Action(LAST_BYTES_{index}[byte as usize % {length}] as u32), pos + 1),"
            ));
            self.last_bytes.push(table);
        }
        if !node.by_table.is_empty() {
            let head = head(out, "", node.by_table);
            out.line(format!("{head} {},", self.walk(node.state)));
        }
        for &(bytes, stop) in &node.decided {
            let head = head(out, "", bytes);
            out.line(format!("{head} {},", self.stop(node, stop)));
        }
        match node.choices.is_empty() {
            true => out.line(format!("_ => {},", self.stop(node, node.stop))),
            false => out.block("_ =>", |out| self.choose(out, &node.choices)),
        }
    }

    fn jump(&mut self, out: &mut Writer, jump: Jump) {
        match jump {
            Jump::Inline(node) => self.node(out, node),
            _ => out.line(format!("{};", self.leave(jump))),
        }
    }

    /// Returns the expression for a jump whose target's code is not written in place.
    fn leave(&self, jump: Jump) -> String {
        match jump {
            Jump::Inline(node) | Jump::Break(node) => format!("break 'to_{}", node.0),
            Jump::Continue(node) => format!("continue 'again_{}", node.0),
            Jump::Walk(state) => self.walk(state),
            Jump::Accept(action) => self.accept(action, 0),
        }
    }

    /// Returns the expression that hands the rest of the token to the table, from `state`.
    fn walk(&self, state: DfaStateId) -> String {
        format!("break 'table {}", self.compiled.packed.slots.state(state).0)
    }

    fn keyword_lookup(&self, action: ActionId) -> Option<u32> {
        self.compiled.packed.keywords.lookup_of(action)
    }

    fn name(&self, action: ActionId) -> String {
        self.engine.names.path(action)
    }

    /// Returns the expression that ends the token `back` bytes before `pos` with `action`, or goes
    /// to the keyword lookup if `action` stands for one.
    fn accept(&self, action: ActionId, back: usize) -> String {
        match (self.keyword_lookup(action), back) {
            (Some(lookup), 0) => format!("break 'keyword_{lookup}"),
            (Some(lookup), _) => format!("{{ pos -= {back}; break 'keyword_{lookup} }}"),
            (None, 0) => format!("return ({}, pos)", self.name(action)),
            (None, _) => format!("return ({}, pos - {back})", self.name(action)),
        }
    }
}
