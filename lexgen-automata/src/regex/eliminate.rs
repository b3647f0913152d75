//! Converts a DFA to a regex by state elimination. The state whose removal adds the least text is
//! always eliminated next.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::class_text;
use super::parse::NESTING_LIMIT;
use super::term::{TermId, Terms};
use crate::{Alphabet, Dfa, Error, Limit, Options, SymbolSet};

impl Dfa {
    /// Returns a regex for the language, which [`Nfa::from_regex`](crate::Nfa::from_regex) reads
    /// back.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let options = Options::new();
    /// let dfa = Nfa::from_regex("a|a(b|c)(c|b)*", &options)?.determinize(&options)?;
    /// assert_eq!(dfa.to_regex(&options)?, "a[bc]*");
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::NotText`] if the automaton does not read text, [`Error::Limit`] if the
    /// regex grows too long (the shortest one can be exponentially longer than the DFA), and
    /// [`Error::Invalid`] if the regex would nest too deeply to be read back.
    pub fn to_regex(&self, options: &Options) -> Result<String, Error> {
        if !self.alphabet.is_text() {
            return Err(Error::NotText);
        }
        let minimal = self.minimize();
        let mut graph = Graph::new(&minimal);
        let Some(term) = graph.eliminate_all(options)? else {
            return Ok(class_text::regex(&SymbolSet::default(), &self.alphabet));
        };
        let mut text = String::from(if self.alphabet == Alphabet::BYTES { "(?-u)" } else { "" });
        graph.terms.write(term, &self.alphabet, &mut text);
        super::parse::ast(&text).map_err(|_| too_deep())?;
        Ok(text)
    }
}

fn too_deep() -> Error {
    Error::Invalid(format!("its regex would be past the nesting limit of {NESTING_LIMIT} levels"))
}

/// A generalized NFA: the DFA with regex terms on its edges, and two more states, an entry and an
/// exit.
struct Graph {
    terms: Terms,
    /// For each state, the term on its edge to each target.
    outgoing: Vec<BTreeMap<usize, TermId>>,
    /// For each state, the sources of the edges into it.
    incoming: Vec<BTreeSet<usize>>,
    /// The total size of the terms on all edges. Little of that is ever simplified away, so the
    /// total predicts the size of the final regex.
    size: usize,
}

impl Graph {
    fn new(dfa: &Dfa) -> Self {
        let (entry, exit) = (dfa.state_count(), dfa.state_count() + 1);
        let mut graph = Self {
            terms: Terms::new(),
            outgoing: vec![BTreeMap::new(); exit + 1],
            incoming: vec![BTreeSet::new(); exit + 1],
            size: 0,
        };
        for state in dfa.states() {
            for (set, target) in dfa.edges(state) {
                let term = graph.terms.set(set);
                graph.connect(state.index(), term, target.index());
            }
            if dfa.tag(state).is_some() {
                graph.connect(state.index(), Terms::EMPTY, exit);
            }
        }
        if let Some(start) = dfa.start() {
            graph.connect(entry, Terms::EMPTY, start.index());
        }
        graph
    }

    /// Adds `term` as an alternative on the edge between two states, and returns the edge's new
    /// term.
    fn connect(&mut self, from: usize, term: TermId, to: usize) -> TermId {
        let term = self.disconnect(from, to).map_or(term, |old| self.terms.choice(old, term));
        self.size += self.terms.size(term);
        self.outgoing[from].insert(to, term);
        self.incoming[to].insert(from);
        term
    }

    fn disconnect(&mut self, from: usize, to: usize) -> Option<TermId> {
        let term = self.outgoing[from].remove(&to)?;
        self.incoming[to].remove(&from);
        self.size -= self.terms.size(term);
        Some(term)
    }

    /// Returns the key by which the next state to eliminate is chosen: how much eliminating `state`
    /// lengthens the regexes on the edges, and then the size of those on its own edges. The second
    /// part breaks ties so that the halves of a long chain stay balanced.
    fn cost(&self, state: usize) -> (usize, usize) {
        const WIDEST_WORTH_SUMMING: usize = 64;
        let (sources, targets) = (&self.incoming[state], &self.outgoing[state]);
        if sources.len().max(targets.len()) > WIDEST_WORTH_SUMMING {
            return (usize::MAX, sources.len() * targets.len());
        }
        let size = |term: &TermId| self.terms.size(*term);
        let looping = targets.get(&state).map_or(0, size);
        let own = usize::from(targets.contains_key(&state));
        let (ins, outs) = (sources.len() - own, targets.len() - own);
        let size_in =
            sources.iter().map(|&s| size(&self.outgoing[s][&state])).sum::<usize>() - looping;
        let size_out = targets.values().map(size).sum::<usize>() - looping;
        (
            size_in * (outs - 1) + size_out * (ins - 1) + looping * (ins * outs - 1),
            size_in + size_out,
        )
    }

    /// Eliminates every state of the DFA, and returns the term that is left between the entry and
    /// the exit, or `None` if the language is empty.
    fn eliminate_all(&mut self, options: &Options) -> Result<Option<TermId>, Error> {
        /// The cost of hashing one operand of a regex term, measured in steps of the subset
        /// construction.
        const STEPS_PER_PART: usize = 10;
        let entry = self.outgoing.len() - 2;
        options.check(Limit::RegexSize, self.size)?;
        let mut queue: BinaryHeap<_> = (0..entry).map(|s| Reverse((self.cost(s), s))).collect();
        while let Some(Reverse((cost, state))) = queue.pop() {
            if self.outgoing[state].is_empty() || cost != self.cost(state) {
                continue;
            }
            let looping =
                self.disconnect(state, state).map_or(Terms::EMPTY, |term| self.terms.star(term));
            let sources: Vec<usize> = self.incoming[state].iter().copied().collect();
            let exits = self.outgoing[state].clone();
            exits.keys().for_each(|&target| _ = self.disconnect(state, target));
            for &source in &sources {
                let Some(before) = self.disconnect(source, state) else { continue };
                for (&target, &after) in &exits {
                    let through = self.terms.sequence(&[before, looping, after]);
                    let joined = self.connect(source, through, target);
                    options.check(Limit::RegexSize, self.size)?;
                    options.check(Limit::Work, STEPS_PER_PART * self.terms.work)?;
                    if self.terms.depth(joined) > NESTING_LIMIT as usize {
                        return Err(too_deep());
                    }
                }
            }
            let neighbours = sources.into_iter().chain(exits.into_keys()).filter(|&s| s < entry);
            queue.extend(neighbours.map(|s| Reverse((self.cost(s), s))));
        }
        Ok(self.outgoing[entry].get(&(entry + 1)).copied())
    }
}
