//! Varied strings of a language, by walks through its NFA.
//!
//! A walk begins at a final state and goes backwards, so that it can pick its tag first and never
//! meets a dead end. At each state the walk either goes *straight*, by an edge that comes nearer to
//! the initial states, or takes a *detour*, such as a loop or a longer alternative. The probability
//! of a detour varies with the walk and the state, and grows while the walks find nothing new.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::iter::FusedIterator;

use fastrand::Rng;

use crate::nfa::LabelId;
use crate::rows::Rows;
use crate::{Nfa, NfaStateId, Symbol, SymbolSet, Tag};

/// The distance of a state that no initial state leads to.
const UNREACHABLE: u32 = u32::MAX;

/// The number of edges after which a random walk takes no more detours, and follows a shortest path
/// back to an initial state.
const MOST_EDGES_WITH_DETOURS: usize = 1 << 20;

/// An iterator over distinct strings of a language, in random order. See [`Nfa::random_words`].
#[derive(Debug, Clone)]
pub struct RandomWords<'a> {
    nfa: &'a Nfa,
    rng: Rng,
    /// The fewest edges from an initial state to each state.
    distances: Vec<u32>,
    /// The edges into each state. Row `2 * s` has the edges into the state `s` from states that are
    /// nearer to the initial states, and row `2 * s + 1` has the others, the detours.
    incoming: Rows<Step>,
    /// The final states of each tag that may still have strings that have not been returned.
    goals: Vec<Goal>,
    /// The hashes of the strings returned so far.
    seen: HashSet<u64>,
}

/// An edge as seen from its target. An ε-edge has no label.
#[derive(Debug, Clone, Copy, Default)]
struct Step {
    source: NfaStateId,
    label: Option<LabelId>,
}

/// The final states that have one tag, and how often the random walks back from them have found a
/// new string.
#[derive(Debug, Clone)]
struct Goal {
    finals: Vec<NfaStateId>,
    /// The number of strings found for this tag.
    found: usize,
    /// The number of walks since the last one that found a new string.
    misses: usize,
}

impl Nfa {
    /// Returns strings of the language at random, each at most once. The same `seed` gives the same
    /// strings. Every tag is as likely as any other, lengths vary, and most characters are
    /// printable ASCII where an edge allows that. The iterator ends when many tries find nothing
    /// new, so it may miss strings; [`Dfa::words`] misses none.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let nfa = Nfa::from_regex("[ab]*a[ab]{40}", &Options::new())?;
    /// assert!(nfa.random_words(7).take(10).all(|word| nfa.accepts(word)));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// [`Dfa::words`]: crate::Dfa::words
    pub fn random_words(&self, seed: u64) -> RandomWords<'_> {
        let distances = self.distances();
        let (mut steps, mut finals) = (Vec::new(), BTreeMap::<Tag, Vec<_>>::new());
        for source in self.states().filter(|state| distances[state.index()] != UNREACHABLE) {
            let edges = self.edges.row(source.index()).iter().map(|it| (Some(it.label), it.target));
            for (label, target) in edges.chain(self.epsilons(source).iter().map(|&it| (None, it))) {
                let is_detour = distances[source.index()] >= distances[target.index()];
                steps.push((2 * target.0 + u32::from(is_detour), Step { source, label }));
            }
            if let Some(tag) = self.tag(source) {
                finals.entry(tag).or_default().push(source);
            }
        }
        RandomWords {
            nfa: self,
            rng: Rng::with_seed(seed),
            distances,
            incoming: Rows::group(2 * self.state_count(), &steps),
            goals: finals
                .into_values()
                .map(|finals| Goal { finals, found: 0, misses: 0 })
                .collect(),
            seen: HashSet::new(),
        }
    }

    /// Returns, for each state, the fewest edges that lead to it from an initial state.
    fn distances(&self) -> Vec<u32> {
        let mut distances = vec![UNREACHABLE; self.state_count()];
        self.initial.iter().for_each(|state| distances[state.index()] = 0);
        let mut queue = VecDeque::from(self.initial.clone());
        while let Some(state) = queue.pop_front() {
            for next in self.edges(state).map(|it| it.1).chain(self.epsilons(state).iter().copied())
            {
                if distances[next.index()] == UNREACHABLE {
                    distances[next.index()] = distances[state.index()] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }
}

impl<'a> RandomWords<'a> {
    /// Returns the strings as text. Where a symbol stands for many assignments of Boolean
    /// variables, as in an `@NFA-bits` file, the assignment is chosen at random too.
    pub fn spelled(mut self) -> impl Iterator<Item = String> + 'a {
        let alphabet = &self.nfa.alphabet;
        std::iter::from_fn(move || match alphabet.cells() {
            None => self.next().map(|word| alphabet.spell(&word)),
            Some(cells) => self
                .next_with(|set, rng| cells.member(set.symbols(), || rng.bool()))
                .map(|word| cells.spell(&word)),
        })
    }

    /// Takes random walks until one gives a new string, or until every tag has been given up for
    /// giving none. `letter` picks one letter from the label of each edge.
    fn next_with<L: Hash>(
        &mut self,
        letter: impl Fn(&SymbolSet, &mut Rng) -> Option<L>,
    ) -> Option<Vec<L>> {
        while !self.goals.is_empty() {
            let index = below(self.goals.len(), &mut self.rng);
            let labels = self.walk(index).into_iter().map(|label| &self.nfa.labels[label.index()]);
            let word: Option<Vec<L>> = labels.rev().map(|set| letter(set, &mut self.rng)).collect();
            let mut hasher = DefaultHasher::new();
            word.hash(&mut hasher);
            let goal = &mut self.goals[index];
            if word.is_some() && self.seen.insert(hasher.finish()) {
                (goal.found, goal.misses) = (goal.found + 1, 0);
                return word;
            }
            // Finding the last of `n` strings takes about `n` tries, so the number of fruitless
            // walks that a tag is allowed grows with the strings found.
            goal.misses += 1;
            if goal.misses > 256 + 16 * goal.found {
                self.goals.swap_remove(index);
            }
        }
        None
    }

    /// Takes one random walk, and returns the labels of its path in reverse order. The path leads
    /// from an initial state to a final state of `goal`.
    fn walk(&mut self, goal: usize) -> Vec<LabelId> {
        /// The weight, in the random choice, of an edge that leads nearer to the initial states, or
        /// of stopping at an initial state.
        const STRAIGHT: u64 = 2;
        let (Goal { finals, misses, .. }, rng) = (&self.goals[goal], &mut self.rng);
        let mut state = finals[below(finals.len(), rng)];
        let (levels, salt) = (1 + below(7 + (misses / 4).min(11), rng), rng.u64(..));
        let detour_weight = |state: NfaStateId| {
            1u64 << below(levels, &mut Rng::with_seed(salt ^ u64::from(state.0)))
        };
        // A detour is an edge that leads no nearer to the initial states. Without a bound, a walk
        // that prefers detours would hardly ever leave nested loops.
        let most_detours = (1 << levels) + self.distances[state.index()] as usize / 2;
        let mut detours_left = below(most_detours + 1, rng);
        let mut labels = Vec::new();
        for length in 0.. {
            let [straight, detours] = [0, 1].map(|row| self.incoming.row(2 * state.index() + row));
            let may_detour = detours_left > 0 && length < MOST_EDGES_WITH_DETOURS;
            let weight = detour_weight(state) * detours.len() as u64 * u64::from(may_detour);
            let takes_detour = rng.u64(..weight + STRAIGHT * straight.len().max(1) as u64) < weight;
            let steps = if takes_detour { detours } else { straight };
            if steps.is_empty() {
                break;
            }
            let step = steps[below(steps.len(), rng)];
            detours_left -= usize::from(takes_detour);
            labels.extend(step.label);
            state = step.source;
        }
        labels
    }
}

impl Iterator for RandomWords<'_> {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let is_text = self.nfa.alphabet.is_text();
        self.next_with(|set, rng| Some(symbol(set, is_text, rng)))
    }
}

impl FusedIterator for RandomWords<'_> {}

/// Returns a random number below `bound`. It is drawn as a `u64`, because a random `usize` would
/// differ between 32-bit and 64-bit processors.
fn below(bound: usize, rng: &mut Rng) -> usize {
    rng.u64(..bound as u64) as usize
}

/// Picks a random member of `set`. In text, it mostly picks printable ASCII, a tab or a line feed.
fn symbol(set: &SymbolSet, is_text: bool, rng: &mut Rng) -> Symbol {
    if let Some(only) = set.only() {
        return Symbol(only);
    }
    if is_text && below(16, rng) > 0 {
        let readable = SymbolSet::from_ranges(vec![(0x09, 0x0A), (0x20, 0x7E)]).within(set);
        let chosen = readable.symbols().nth(below(readable.len().max(1), rng));
        if let Some(symbol) = chosen {
            return symbol;
        }
    }
    // A range is picked first, so that one large block of Unicode does not crowd out the rest.
    let (first, last) = set.ranges[below(set.ranges.len(), rng)];
    Symbol(rng.u32(first..=last))
}
