//! The scanner's automaton in the form that the table and the code are made from.
//!
//! The minimal DFA encodes the mode, the kind of character before a token, and lookahead as edges
//! on *markers*, extra symbols that occur in no text. Here those edges become lists of start states
//! and of *guards*, the automata that read lookahead, so that the remaining edges read only text.

use super::combine;
use crate::rules::{ActionId, RuleSet};
use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::Transition;
use lexgen_automata::regex::context::{Context, marker};
use lexgen_automata::{Dfa, DfaStateId, Symbol, Tag};

/// The start states of one mode, one for each kind of character before the token.
type Starts = [DfaStateId; Context::ALL.len()];

/// A scanner's minimal automaton, with its start states and guards.
///
/// A *guard* is the automaton that reads the text after a token, where the action depends on that
/// text. The states of guards are numbered after the states inside tokens.
pub struct Machine {
    /// The states and their edges. State 0 is the dead state and not a start; the start states are
    /// in `starts` and `table_starts`.
    ///
    /// The tag of a state inside a token is its action. The tag of a state that reads lookahead is
    /// the action that holds if the input ends there. If `is_last` is set for that state, the
    /// action holds whatever follows.
    pub dfa: Dfa,
    /// For each state whose action depends on the following text, the first state of its guard, the
    /// automaton that reads that text.
    pub guards: Vec<Option<DfaStateId>>,
    /// For each state, whether no more input can change the outcome. This differs from having no
    /// edges: a lookahead state without edges may still have to see whether the input ends.
    pub is_last: Vec<bool>,
    /// The number of states inside tokens, including the dead state. The states that read lookahead
    /// follow.
    pub(crate) token_states: usize,
    /// The start states of the table, by mode and then by the kind of character before the token.
    /// If any rules have the pattern `""`, a second list follows in the same order, with the starts
    /// of the automata that tell which of those rules match.
    pub table_starts: Vec<Starts>,
    /// The start states of the generated code, by mode and then by the kind of character before the
    /// token.
    ///
    /// A rule `"" / counted(b)` competes with the length of `b`, and so can beat any token that the
    /// code finds. A mode with such a rule starts in the dead state, which leaves its tokens to the
    /// table.
    pub starts: Vec<Starts>,
    /// A state with edges for exactly the word characters beyond ASCII, if any rule tells those
    /// characters from others.
    pub(crate) word: Option<DfaStateId>,
    /// Whether an edge reads a character, and not a byte.
    pub is_text: bool,
}

impl Machine {
    /// Builds the machine from `minimal`, the minimal DFA of `set` that still has edges on the
    /// extra symbols that encode modes, anchors and lookahead.
    pub(super) fn extract(minimal: &Dfa, set: &RuleSet) -> Self {
        let mut copy = Copier::new(minimal);
        let root = minimal.start();
        let for_empty_rules = root.and_then(|root| minimal.next(root, combine::EMPTY_RULES));
        let mut table_starts = Vec::new();
        for root in [root].into_iter().chain(set.empty_rules().next().map(|_| for_empty_rules)) {
            let mut start = |mode, context| {
                let start = root.and_then(|root| combine::start_from(minimal, root, mode, context));
                start.map_or(DfaStateId(0), |it| copy.number(it))
            };
            table_starts
                .extend((0..set.mode_count).map(|mode| Context::ALL.map(|it| start(mode, it))));
        }
        let mut starts = table_starts[..set.mode_count].to_vec();
        let counted = set.empty_rules().filter(|rule| rule.language.as_counted().is_some());
        for &mode in counted.flat_map(|rule| &rule.modes) {
            starts[usize::from(mode)].fill(DfaStateId(0));
        }
        let (mut guards, mut is_last) = (vec![None], vec![true]);
        while let Some(state) = copy.next() {
            let (tag, guard) = copy.acceptance(state);
            guards.push(guard);
            is_last.push(copy.text_edges(state).is_empty());
            copy.add(tag, copy.text_edges(state));
        }
        let token_states = copy.dfa.state_count();

        let mut guards: Vec<_> =
            guards.into_iter().map(|guard| Some(copy.number(guard?))).collect();
        let word = minimal.start().and_then(|root| minimal.next(root, combine::WORD));
        let word = word.map(|word| copy.number(word));
        while let Some(guard) = copy.next() {
            let is_decided = copy.is_decided(guard);
            is_last.push(is_decided);
            copy.add(copy.tag_at_end(guard), if is_decided { &[] } else { copy.text_edges(guard) });
        }
        guards.resize(copy.dfa.state_count(), None);
        let (dfa, is_text) = (copy.dfa.merge_classes(), !set.reads_bytes);
        Self { dfa, guards, is_last, token_states, table_starts, starts, word, is_text }
    }

    /// Whether a token can end in `state`, at least if the right text follows.
    pub(crate) fn may_accept(&self, state: DfaStateId) -> bool {
        self.action(state).is_some() || self.guards[state.index()].is_some()
    }

    /// Whether any rule's pattern is `""`.
    pub(crate) fn has_empty_rules(&self) -> bool {
        self.table_starts.len() > self.starts.len()
    }

    /// Whether the start state of any mode depends on the character before the token.
    pub fn has_contexts(&self) -> bool {
        self.table_starts.iter().any(|row| row.iter().any(|&start| start != row[0]))
    }

    /// Whether any state has a guard, an automaton that reads lookahead to select the action.
    pub(crate) fn has_guards(&self) -> bool {
        self.guards.iter().any(Option::is_some)
    }

    /// The action of `state`, if it has one that is certain.
    pub fn action(&self, state: DfaStateId) -> Option<ActionId> {
        self.dfa.tag(state).map(|tag| ActionId(tag.0))
    }

    /// The bytes that are symbols by themselves.
    pub fn single_bytes(&self) -> std::ops::RangeInclusive<u8> {
        0..=if self.is_text { 0x7F } else { 0xFF }
    }

    /// Returns the characters beyond ASCII as ascending ranges, each given by its first character
    /// and its class. Neighbouring ranges have different classes, and the surrogates belong to the
    /// range before them. The list is empty if the input is bytes.
    pub fn wide_ranges(&self) -> Vec<(u32, Option<ClassId>)> {
        if !self.is_text {
            return Vec::new();
        }
        let cuts = self.dfa.symbol_classes().iter().flat_map(|set| &set.ranges);
        let cuts = cuts.flat_map(|&(first, last)| [first, last + 1]).chain([0x80, 0xE000]);
        let mut cuts: Vec<u32> =
            cuts.filter(|&it| it >= 0x80 && char::from_u32(it).is_some()).collect();
        cuts.sort_unstable();
        let class = |first: u32| (first, self.dfa.classes.of(Symbol(first)));
        let mut ranges: Vec<_> = cuts.into_iter().map(class).collect();
        ranges.dedup_by_key(|range| range.1);
        ranges
    }
}

/// Copies states of the minimal DFA into a new DFA, breadth first, with only their edges on text.
struct Copier<'a> {
    minimal: &'a Dfa,
    /// The first class of markers, the extra symbols that encode modes, anchors and lookahead.
    /// Classes ascend by their first symbols, so all classes of text come before this one.
    first_marker: ClassId,
    /// For each state of `minimal`, its number in the copy, once it has one.
    numbers: Vec<Option<DfaStateId>>,
    /// For each number in the copy, the state of `minimal` that has it.
    order: Vec<DfaStateId>,
    dfa: Dfa,
}

impl<'a> Copier<'a> {
    fn new(minimal: &'a Dfa) -> Self {
        let sets = minimal.classes.sets();
        let first_marker =
            ClassId::new(sets.partition_point(|it| it.ranges[0].0 < marker::TOKEN_END.0));
        let dfa = Dfa::without_states(minimal.alphabet.clone(), minimal.classes.clone());
        let (numbers, order) = (vec![None; minimal.state_count()], vec![DfaStateId(0)]);
        let mut copier = Self { minimal, first_marker, numbers, order, dfa };
        copier.add(None, &[]);
        copier
    }

    /// Returns the number of `state` in the copy. A state that has none yet gets the next number,
    /// which queues it to be added.
    fn number(&mut self, state: DfaStateId) -> DfaStateId {
        *self.numbers[state.index()].get_or_insert_with(|| {
            self.order.push(state);
            DfaStateId::new(self.order.len() - 1)
        })
    }

    /// The first state that has a number, but has not been added.
    fn next(&self) -> Option<DfaStateId> {
        self.order.get(self.dfa.state_count()).copied()
    }

    fn add(&mut self, tag: Option<Tag>, edges: &[Transition]) {
        for &Transition { class, target } in edges {
            let target = self.number(target);
            self.dfa.transitions.items.push(Transition { class, target });
        }
        self.dfa.transitions.end_row();
        self.dfa.tags.push(tag);
    }

    fn text_edges(&self, state: DfaStateId) -> &'a [Transition] {
        let row = self.minimal.row(state);
        &row[..row.partition_point(|transition| transition.class < self.first_marker)]
    }

    /// Returns the action that `guard`, a state that reads lookahead, selects if the input ends
    /// there.
    fn tag_at_end(&self, guard: DfaStateId) -> Option<Tag> {
        self.minimal.tag(self.minimal.next(guard, marker::INPUT_END)?)
    }

    /// Whether no following text can change the action that `guard`, a state that reads lookahead,
    /// selects.
    fn is_decided(&self, guard: DfaStateId) -> bool {
        let edges = self.text_edges(guard);
        let size = |edge: &Transition| self.minimal.classes.sets()[edge.class.index()].len();
        edges.iter().all(|edge| edge.target == guard)
            && edges.iter().map(size).sum::<usize>() == self.minimal.alphabet.symbols().len()
    }

    /// Returns the action of `state` if that does not depend on the following text, and otherwise
    /// its guard, the state that starts to read that text. Both are `None` if no token can end in
    /// `state`.
    fn acceptance(&self, state: DfaStateId) -> (Option<Tag>, Option<DfaStateId>) {
        let has_marker =
            self.minimal.row(state).last().is_some_and(|last| last.class >= self.first_marker);
        match has_marker.then(|| self.minimal.next(state, marker::TOKEN_END)).flatten() {
            None => (self.minimal.tag(state), None),
            Some(guard) if self.is_decided(guard) => (self.tag_at_end(guard), None),
            Some(guard) => (None, Some(guard)),
        }
    }
}
