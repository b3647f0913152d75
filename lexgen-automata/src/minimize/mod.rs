//! Three algorithms for the minimal DFA. All three keep states with different tags apart, and they
//! return equal automata.

#[cfg(feature = "threads")]
mod grouping;
mod hopcroft;
mod merge_classes;
mod partition;
mod quotient;
#[cfg(feature = "threads")]
mod signatures;
mod table;

#[cfg(feature = "threads")]
use self::signatures::Blocks;
use super::workers::Workers;
use super::{Dfa, Error, Options};

/// An algorithm that finds the minimal DFA.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimizer {
    /// Partition refinement, in O(m log n) time for m edges and n states. On a large DFA, the work
    /// begins with rounds of Moore's refinement, which threads can share and which mostly finish
    /// the job.
    #[default]
    Hopcroft,
    /// Reverses and determinizes the automaton, twice. The DFA of the first reversal can be
    /// exponentially large.
    Brzozowski,
    /// Marks the pairs of states that some string tells apart, in quadratic time and memory.
    Table,
}

/// The block number that marks a dead state: one from which no final state can be reached.
pub(super) const DEAD: u32 = u32::MAX;

/// The number of edges from which Moore's refinement by hashes, in `signatures`, runs before
/// Hopcroft's algorithm.
#[cfg(feature = "threads")]
const EDGES_WORTH_SIGNATURES: usize = 1 << 13;
/// The number of edges from which minimization starts a thread pool.
#[cfg(feature = "threads")]
const EDGES_WORTH_THREADS: usize = 1 << 16;

impl Dfa {
    /// Returns the DFA with the fewest states that gives every string the same tag as this one.
    /// Uses Hopcroft's algorithm on one thread, and numbers the states breadth first.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.refine(&Options::new().threads(1)).0
    }

    /// Returns the same minimal DFA as [`minimize`](Self::minimize), computed by the chosen
    /// algorithm and with the threads and limits of `options`.
    ///
    /// ```
    /// # use lexgen_automata::{Minimizer, Nfa, Options};
    /// let options = Options::new();
    /// let dfa = Nfa::from_regex("abc|bc|ad", &options)?.determinize(&options)?;
    /// assert_eq!(dfa.minimize_with(Minimizer::Brzozowski, &options)?, dfa.minimize());
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the algorithm passes a limit. [`Minimizer::Hopcroft`] never
    /// fails.
    pub fn minimize_with(&self, minimizer: Minimizer, options: &Options) -> Result<Self, Error> {
        Ok(self.minimize_and_count(minimizer, options)?.0)
    }

    /// Returns the minimal DFA, and the number of live states in `self`, which minimization finds
    /// on the way. A state is live if a final state can be reached from it.
    #[doc(hidden)]
    pub fn minimize_and_count(
        &self,
        minimizer: Minimizer,
        options: &Options,
    ) -> Result<(Self, usize), Error> {
        Ok(match minimizer {
            Minimizer::Hopcroft => self.refine(options),
            Minimizer::Table => {
                let live = self.trim();
                live.merge(&table::blocks(&live, options)?, Workers::ALONE)
            }
            Minimizer::Brzozowski => {
                let live = self.trim();
                let minimal =
                    live.to_nfa().with_deterministic_reverse(options)?.determinize(options)?;
                (minimal.trim().merge_classes(), live.state_count())
            }
        })
    }

    /// Merges the equivalent states as [`minimize`](Self::minimize) does, but keeps the classes apart.
    #[doc(hidden)]
    pub fn merge_states(&self) -> Self {
        self.quotient(&hopcroft::blocks(self, None), Workers::ALONE)
    }

    /// Minimizes by partition refinement. Returns the minimal DFA and the number of live states.
    #[cfg_attr(not(feature = "threads"), expect(unused_variables))]
    fn refine(&self, options: &Options) -> (Self, usize) {
        #[cfg(feature = "threads")]
        if self.transitions.items.len() >= EDGES_WORTH_SIGNATURES {
            let work = |workers| {
                let blocks = match signatures::blocks(self, workers) {
                    Blocks::Exact(blocks) => blocks,
                    Blocks::Coarse(blocks) => hopcroft::blocks(self, Some(blocks)),
                };
                self.merge(&blocks, workers)
            };
            return match self.transitions.items.len() >= EDGES_WORTH_THREADS {
                true => Workers::with_pool(options, work),
                false => work(Workers::ALONE),
            };
        }
        self.merge(&hopcroft::blocks(self, None), Workers::ALONE)
    }

    /// Merges the states of each block, and then the classes that no state tells apart. Returns the
    /// resulting DFA and the number of live states in `self`.
    fn merge(&self, block_of: &[u32], workers: Workers) -> (Self, usize) {
        let live = block_of.iter().filter(|&&block| block != DEAD).count();
        (self.quotient(block_of, workers).merge_classes(), live)
    }
}
