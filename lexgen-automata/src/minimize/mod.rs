//! Three ways to the minimal DFA. All keep different tags apart, and give the same value.

mod brzozowski;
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
    /// Partition refinement, in O(m log n) for m edges and n states. On a large DFA it begins with
    /// rounds that threads can share, and those mostly finish the job.
    #[default]
    Hopcroft,
    /// Reverse and determinize, twice. The first reversal can be exponential.
    Brzozowski,
    /// Mark the pairs of states that some string tells apart. Quadratic in time and memory.
    Table,
}

/// The block of a dead state.
pub(super) const DEAD: u32 = u32::MAX;

#[cfg(feature = "threads")]
const EDGES_WORTH_SIGNATURES: usize = 1 << 13;
#[cfg(feature = "threads")]
const EDGES_WORTH_THREADS: usize = 1 << 16;

impl Dfa {
    /// The DFA with the fewest states that gives every string the same tag, by Hopcroft's
    /// algorithm on one thread. Its states are numbered breadth first.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.refine(&Options::new().threads(1)).0
    }

    /// As [`minimize`](Self::minimize), by the chosen algorithm and on the threads of `options`.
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
    /// [`Error::Limit`], except with [`Minimizer::Hopcroft`].
    pub fn minimize_with(&self, minimizer: Minimizer, options: &Options) -> Result<Self, Error> {
        Ok(self.minimize_and_count(minimizer, options)?.0)
    }

    /// The minimal DFA, and how many states of this one are live, which is found on the way.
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
                (brzozowski::minimize(&live, options)?.trim().merge_classes(), live.state_count())
            }
        })
    }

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

    fn merge(&self, block_of: &[u32], workers: Workers) -> (Self, usize) {
        let live = block_of.iter().filter(|&&block| block != DEAD).count();
        (self.quotient(block_of, workers).merge_classes(), live)
    }
}
