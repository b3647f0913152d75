//! The minimal DFA with its markers turned into structure: starts, guards, and edges on bytes.

use super::combine;
use super::shortcut::Shortcuts;
use crate::automata::classes::ClassId;
use crate::automata::dfa::Transition;
use crate::automata::regex::context::{Context, marker};
use crate::automata::rows::Rows;
use crate::automata::{Dfa, DfaStateId, Tag};
use crate::rules::ActionId;
use crate::rules::RuleSet;

pub(crate) struct Machine {
    /// Only a container: state 0 matches nothing, and the starts are below. A token's state has
    /// its action for a tag. A guard's has the action that holds if the input ends there or, in a
    /// last state, whatever follows.
    pub(crate) dfa: Dfa,
    /// For each state whose action depends on the following text, the state that reads it.
    pub(crate) guards: Vec<Option<DfaStateId>>,
    /// Whether no more input can matter in each state. A guard without edges may still wait
    /// to see if the input ends.
    pub(crate) is_last: Vec<bool>,
    /// The states inside tokens come first, and are this many.
    pub(crate) token_states: usize,
    /// By mode and context.
    pub(crate) starts: Vec<[DfaStateId; Context::ALL.len()]>,
    pub(crate) word: Option<DfaStateId>,
    pub(crate) is_text: bool,
}

impl Machine {
    pub(super) fn extract(minimal: &Dfa, set: &RuleSet) -> Self {
        let is_text = !set.header.settings.bytes;
        let starts: Vec<_> = (0..set.modes.len())
            .map(|m| Context::ALL.map(|c| combine::start(minimal, m, c)))
            .collect();
        let mut copy = Copier::new(minimal, is_text);
        let starts = starts
            .iter()
            .map(|row| row.map(|start| start.map_or(DfaStateId(0), |s| copy.number(s))))
            .collect();
        copy.drain(Part::Token);
        let token_states = copy.dfa.state_count();

        let guards = std::mem::take(&mut copy.guards);
        let mut guards: Vec<_> =
            guards.into_iter().map(|guard| Some(copy.number(guard?))).collect();
        let word = minimal
            .start()
            .and_then(|root| minimal.next(root, combine::WORD))
            .map(|word| copy.number(word));
        copy.drain(Part::Guard);
        guards.resize(copy.dfa.state_count(), None);
        let settled = std::mem::take(&mut copy.settled);
        let dfa = copy.finish().merge_classes();
        let mut is_last: Vec<bool> =
            dfa.states().take(token_states).map(|state| dfa.row(state).is_empty()).collect();
        is_last.extend(settled);
        Self { dfa, guards, is_last, token_states, starts, word, is_text }
    }

    /// Bytes that text never holds borrow the class of a neighbour, which keeps ranges whole.
    pub(crate) fn class_of(&self, byte: u8) -> Option<ClassId> {
        let byte = if self.is_text && byte >= 0xC0 { byte.clamp(0xC2, 0xF4) } else { byte };
        self.dfa.classes.of(byte.into())
    }

    pub(crate) fn action(&self, state: DfaStateId) -> Option<ActionId> {
        self.dfa.tag(state).map(|tag| ActionId(tag.0))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Token,
    Guard,
}

/// Copies the states that bytes lead to, breadth first.
struct Copier<'a> {
    minimal: &'a Dfa,
    shortcuts: Option<Shortcuts<'a>>,
    /// Classes ascend, so these are the bounds of: ASCII, continuation bytes, lead bytes.
    first_continuation: ClassId,
    first_lead: ClassId,
    first_marker: ClassId,
    numbers: Vec<Option<DfaStateId>>,
    order: Vec<DfaStateId>,
    dfa: Dfa,
    guards: Vec<Option<DfaStateId>>,
    /// For each state of a guard.
    settled: Vec<bool>,
    shortcut_targets: Vec<DfaStateId>,
}

impl<'a> Copier<'a> {
    fn new(minimal: &'a Dfa, is_text: bool) -> Self {
        let first_class = |from: u32| {
            ClassId::new(minimal.classes.sets().partition_point(|set| set.ranges[0].0 < from))
        };
        let mut dfa = Dfa::without_states(minimal.alphabet.clone(), minimal.classes.clone());
        dfa.transitions.end_row();
        dfa.tags.push(None);
        Self {
            minimal,
            shortcuts: is_text.then(|| Shortcuts::new(minimal)),
            first_continuation: first_class(0x80),
            first_lead: first_class(0xC0),
            first_marker: first_class(0x100),
            numbers: vec![None; minimal.state_count()],
            order: vec![DfaStateId(0)],
            dfa,
            guards: vec![None],
            settled: Vec::new(),
            shortcut_targets: Vec::new(),
        }
    }

    fn number(&mut self, state: DfaStateId) -> DfaStateId {
        if let Some(number) = self.numbers[state.index()] {
            return number;
        }
        let number = DfaStateId::new(self.order.len());
        self.numbers[state.index()] = Some(number);
        self.order.push(state);
        number
    }

    fn byte_edges(&self, state: DfaStateId) -> &'a [Transition] {
        let row = self.minimal.row(state);
        &row[..row.partition_point(|transition| transition.class < self.first_marker)]
    }

    fn verdict_at_end(&self, guard: DfaStateId) -> Option<Tag> {
        self.minimal.tag(self.minimal.next(guard, marker::INPUT_END)?)
    }

    /// Whether no following text can change the guard's verdict.
    fn is_settled(&self, guard: DfaStateId) -> bool {
        let edges = self.byte_edges(guard);
        let size = |edge: &Transition| self.minimal.classes.sets()[edge.class.index()].len();
        edges.iter().all(|edge| edge.target == guard)
            && edges.iter().map(size).sum::<usize>() == 256
    }

    /// The state's action if that is certain, or else its guard.
    fn acceptance(&self, state: DfaStateId) -> (Option<Tag>, Option<DfaStateId>) {
        let has_marker =
            self.minimal.row(state).last().is_some_and(|last| last.class >= self.first_marker);
        match has_marker.then(|| self.minimal.next(state, marker::TOKEN_END)).flatten() {
            None => (self.minimal.tag(state), None),
            Some(guard) if self.is_settled(guard) => (self.verdict_at_end(guard), None),
            Some(guard) => (None, Some(guard)),
        }
    }

    fn drain(&mut self, part: Part) {
        while let Some(&state) = self.order.get(self.dfa.state_count()) {
            let mut edges = self.byte_edges(state);
            let mut shortcut = None;
            if part == Part::Token {
                let (tag, guard) = self.acceptance(state);
                self.dfa.tags.push(tag);
                self.guards.push(guard);
                let reads_leads = edges.last().is_some_and(|last| last.class >= self.first_lead);
                // A guard must not be asked in the middle of a character.
                shortcut = (self.shortcuts.as_mut().filter(|_| reads_leads))
                    .and_then(|shortcuts| shortcuts.target(state))
                    .filter(|&target| self.acceptance(target).1.is_none());
            } else {
                let settled = self.is_settled(state);
                self.dfa.tags.push(self.verdict_at_end(state));
                self.settled.push(settled);
                edges = if settled { &[] } else { edges };
            }
            for &Transition { class, target } in edges {
                let target =
                    self.number(shortcut.filter(|_| class >= self.first_lead).unwrap_or(target));
                self.dfa.transitions.items.push(Transition { class, target });
            }
            self.dfa.transitions.end_row();
            let target = shortcut.map(|target| self.number(target));
            self.shortcut_targets.extend(target);
        }
    }

    /// Adds the loops on continuation bytes.
    fn finish(mut self) -> Dfa {
        self.shortcut_targets.sort_unstable();
        let mut transitions = Rows::new();
        for state in self.dfa.states() {
            let row = self.dfa.row(state);
            let (before, after) =
                row.split_at(row.partition_point(|it| it.class < self.first_continuation));
            transitions.items.extend_from_slice(before);
            if self.shortcut_targets.binary_search(&state).is_ok() {
                let classes = (self.first_continuation.0..self.first_lead.0).map(ClassId);
                transitions.items.extend(classes.map(|class| Transition { class, target: state }));
            }
            transitions.items.extend_from_slice(after);
            transitions.end_row();
        }
        Dfa { transitions, ..self.dfa }
    }
}
