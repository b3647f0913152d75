//! Thompson's construction.
//!
//! Each piece is built in front of the state that follows it, so a piece needs no final state of
//! its own, and the only ε-edges are the choices. The ε-edges of a state are in the order of
//! preference that the `regex` crate has.

use std::collections::HashMap;
use std::rc::Rc;

use super::context::marker;
use super::expr::{Expr, ExprKind};
use super::lookahead::LookaheadId;
use super::utf8::Template;
use crate::{Alphabet, Error, Limit, Nfa, NfaBuilder, NfaStateId, Options, SymbolSet};

/// Compiles regexes and copies automata into one NFA.
pub struct Thompson<'a> {
    /// The NFA under construction.
    pub nfa: NfaBuilder,
    /// For each lookahead so far, by its `LookaheadId`, whether it is negated, and its body.
    pub(super) lookaheads: Vec<(bool, Rc<Expr>)>,
    /// The number of each lookahead, by the address of its body and whether it is negated. All the
    /// copies that a counted repeat makes of one lookahead thus get one number.
    lookahead_ids: HashMap<(*const Expr, bool), LookaheadId>,
    /// The names of the regex groups whose start and end each become an edge on a marker, an extra
    /// symbol that no text contains.
    pub marked_groups: &'a [String],
    options: &'a Options,
    reads_bytes: bool,
    /// The UTF-8 automaton of each set of characters that has been encoded so far.
    templates: HashMap<SymbolSet, Template>,
    /// The sum of the sizes of the regexes compiled so far. It is limited separately from the
    /// states, because a regex can take long to compile and yet add no state.
    size: usize,
}

impl<'a> Thompson<'a> {
    /// Starts an empty NFA over `alphabet`. Over bytes, characters are encoded as UTF-8.
    pub fn new(alphabet: Alphabet, options: &'a Options) -> Self {
        let reads_bytes = alphabet == Alphabet::BYTES;
        Self {
            nfa: NfaBuilder::new(alphabet),
            lookaheads: Vec::new(),
            lookahead_ids: HashMap::new(),
            marked_groups: &[],
            options,
            reads_bytes,
            templates: HashMap::new(),
            size: 0,
        }
    }

    /// Returns a state that leads through `expr` to `next`. Each anchor and each lookahead
    /// becomes an edge on a marker, an extra symbol that no text contains.
    pub fn compile(&mut self, expr: &Expr, next: NfaStateId) -> Result<NfaStateId, Error> {
        self.options.check(Limit::NfaStates, self.size.saturating_add(expr.size))?;
        self.size += expr.size;
        self.piece(expr, next)
    }

    /// Copies the states and edges of `nfa`, and returns the number that its state 0 has in the
    /// copy. No copied state is initial or final.
    pub fn embed(&mut self, nfa: &Nfa) -> Result<u32, Error> {
        let encode = self.reads_bytes && nfa.alphabet != Alphabet::BYTES;
        let wide = SymbolSet::range(0x80, char::MAX.into());
        let direct = |set: &SymbolSet| !encode || set.within(&wide).is_empty();
        let labels: Vec<_> =
            nfa.labels.iter().map(|set| direct(set).then(|| self.nfa.label(set))).collect();
        let first = self.nfa.add_states(nfa.state_count());
        for state in nfa.states() {
            let from = NfaStateId(first + state.0);
            for edge in nfa.edges.row(state.index()) {
                let to = NfaStateId(first + edge.target.0);
                match labels[edge.label.index()] {
                    Some(label) => self.nfa.add_labelled(from, label, to),
                    None => self.add_chars(from, &nfa.labels[edge.label.index()], to),
                }
            }
            for target in nfa.epsilons(state) {
                self.nfa.add_epsilon(from, NfaStateId(first + target.0));
            }
            self.check_limits()?;
        }
        Ok(first)
    }

    /// Adds edges that read one of `characters`. Over bytes, they form paths that read its UTF-8
    /// encoding.
    fn add_chars(&mut self, from: NfaStateId, characters: &SymbolSet, to: NfaStateId) {
        if !self.reads_bytes || characters.ranges.last().is_none_or(|range| range.1 < 0x80) {
            self.nfa.add_edges(from, characters, to);
        } else if let Some(template) = self.templates.get(characters) {
            template.stamp(&mut self.nfa, from, to);
        } else {
            let template = Template::new(characters, &mut self.nfa);
            template.stamp(&mut self.nfa, from, to);
            self.templates.insert(characters.clone(), template);
        }
    }

    fn check_limits(&self) -> Result<(), Error> {
        self.options.check(Limit::NfaStates, self.nfa.state_count())?;
        self.options.check(Limit::Edges, self.nfa.edge_count())
    }

    /// Builds the states for `expr` in front of `next`, and returns the state at which they start.
    fn piece(&mut self, expr: &Expr, next: NfaStateId) -> Result<NfaStateId, Error> {
        let start = match &expr.kind {
            ExprKind::Literal(bytes) => match std::str::from_utf8(bytes) {
                Ok(text) if !self.reads_bytes => text
                    .chars()
                    .rfold(next, |next, c| self.state(|it, at| it.nfa.add_edge(at, c, next))),
                _ => bytes
                    .iter()
                    .rfold(next, |next, &b| self.state(|it, at| it.nfa.add_edge(at, b, next))),
            },
            ExprKind::Chars(set) => self.state(|it, at| it.add_chars(at, set, next)),
            ExprKind::Bytes(set) => self.state(|it, at| it.nfa.add_edges(at, set, next)),
            ExprKind::Anchor(look) => {
                self.state(|it, at| it.nfa.add_edge(at, marker::anchor(*look), next))
            }
            ExprKind::Lookahead { negated, body } => {
                let id =
                    *self.lookahead_ids.entry((Rc::as_ptr(body), *negated)).or_insert_with(|| {
                        self.lookaheads.push((*negated, body.clone()));
                        LookaheadId::new(self.lookaheads.len() - 1)
                    });
                self.state(|it, at| it.nfa.add_edge(at, marker::lookahead(id), next))
            }
            ExprKind::First(body) => return self.piece(body, next),
            ExprKind::Group { name, body } => {
                let Some(group) = self.marked_groups.iter().position(|it| **it == **name) else {
                    return self.piece(body, next);
                };
                let [open, close] = [0, 1].map(|end| marker::boundary(2 * group + end));
                let end = self.state(|it, at| it.nfa.add_edge(at, close, next));
                let start = self.piece(body, end)?;
                self.state(|it, at| it.nfa.add_edge(at, open, start))
            }
            ExprKind::Concat(parts) => {
                return parts.iter().try_rfold(next, |next, part| self.piece(part, next));
            }
            ExprKind::Alternation(branches) => {
                let fork = self.nfa.add_state();
                for branch in branches {
                    let start = self.piece(branch, next)?;
                    self.nfa.add_epsilon(fork, start);
                }
                fork
            }
            ExprKind::Repeat { body, min, max, greedy } => {
                self.repeat(body, *min, *max, *greedy, next)?
            }
            ExprKind::Automaton(nfa) if nfa.state_count() == 0 => self.nfa.add_state(),
            ExprKind::Automaton(nfa) => {
                let first = self.embed(nfa)?;
                for state in nfa.states().filter(|&state| nfa.tag(state).is_some()) {
                    self.nfa.add_epsilon(NfaStateId(first + state.0), next);
                }
                NfaStateId(first)
            }
        };
        self.check_limits()?;
        Ok(start)
    }

    fn state(&mut self, add_edges: impl FnOnce(&mut Self, NfaStateId)) -> NfaStateId {
        let state = self.nfa.add_state();
        add_edges(self, state);
        state
    }

    /// Builds the states for `min` to `max` repetitions of `body` in front of `next`, and returns
    /// the state at which they start.
    fn repeat(
        &mut self,
        body: &Expr,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        next: NfaStateId,
    ) -> Result<NfaStateId, Error> {
        let choose = |this: &mut Self, fork: NfaStateId, more: NfaStateId| {
            for target in if greedy { [more, next] } else { [next, more] } {
                this.nfa.add_epsilon(fork, target);
            }
        };
        let mut start = next;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.piece(body, start)?;
                start = self.state(|this, fork| choose(this, fork, more));
            }
        } else {
            let fork = self.nfa.add_state();
            let more = self.piece(body, fork)?;
            choose(self, fork, more);
            copies = min.saturating_sub(1);
            start = match min {
                // A body that can match the empty string is compiled as `(x+)?`, so that an empty
                // pass through the body still finds its way out of the loop.
                0 if body.matches_empty => self.state(|this, fork| choose(this, fork, more)),
                0 => fork,
                _ => more,
            };
        }
        (0..copies).try_fold(start, |next, _| self.piece(body, next))
    }
}
