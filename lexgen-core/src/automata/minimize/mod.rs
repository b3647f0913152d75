//! Three ways to the minimal DFA. All keep different tags apart, and give the same value.

mod brzozowski;
mod hopcroft;
mod partition;
mod table;

use super::dfa::Transition;
use super::rows::Rows;
use super::{Dfa, DfaStateId, Error, Options};

/// An algorithm that finds the minimal DFA.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimizer {
    /// Partition refinement, in O(m log n) for m edges and n states.
    #[default]
    Hopcroft,
    /// Reverse and determinize, twice. The first reversal can be exponential.
    Brzozowski,
    /// Mark the pairs of states that some string tells apart. Quadratic in time and memory.
    Table,
}

/// The block of a dead state.
pub(super) const DEAD: u32 = u32::MAX;

impl Dfa {
    /// The DFA with the fewest states that gives every string the same tag, by Hopcroft's
    /// algorithm. Its states are numbered breadth first.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.quotient(&hopcroft::blocks(self)).merge_classes()
    }

    /// As [`minimize`](Self::minimize), by the chosen algorithm.
    ///
    /// ```
    /// # use lexgen_core::automata::{Minimizer, Nfa, Options};
    /// let options = Options::new();
    /// let dfa = Nfa::from_regex("abc|bc|ad", &options)?.determinize(&options)?;
    /// assert_eq!(dfa.minimize_with(Minimizer::Brzozowski, &options)?, dfa.minimize());
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`], except with [`Minimizer::Hopcroft`].
    pub fn minimize_with(&self, minimizer: Minimizer, options: &Options) -> Result<Self, Error> {
        Ok(match minimizer {
            Minimizer::Hopcroft => self.minimize(),
            Minimizer::Brzozowski => brzozowski::minimize(self, options)?.trim().merge_classes(),
            Minimizer::Table => self.quotient(&table::blocks(self, options)?).merge_classes(),
        })
    }

    /// One state for each block that the start reaches, numbered breadth first.
    /// Blocks are numbered below the state count, and hold only equivalent states.
    pub(super) fn quotient(&self, block_of: &[u32]) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut quotient = Self::without_states(self.alphabet.clone(), self.classes.clone());
        let Some(start) = self.start().filter(|_| block_of[0] != DEAD) else { return quotient };
        let mut numbers = vec![UNSEEN; self.state_count()];
        numbers[block_of[0] as usize] = 0;
        let mut representatives = vec![start];
        let mut warm = 0;
        while let Some(&state) = representatives.get(quotient.state_count()) {
            if quotient.state_count() == warm {
                let batch = &representatives[warm..representatives.len().min(warm + 64)];
                self.warm_up(batch, block_of, &numbers);
                warm += batch.len();
            }
            for &Transition { class, target } in self.row(state) {
                let block = block_of[target.index()];
                if block != DEAD {
                    let number = &mut numbers[block as usize];
                    if *number == UNSEEN {
                        *number = representatives.len() as u32;
                        representatives.push(target);
                    }
                    let target = DfaStateId(*number);
                    quotient.transitions.items.push(Transition { class, target });
                }
            }
            quotient.transitions.end_row();
            quotient.tags.push(self.tag(state));
        }
        quotient
    }

    /// Reads what [`quotient`](Self::quotient) will for the first and last edges of `states`. No
    /// branch here waits for those loads, so their cache misses overlap.
    fn warm_up(&self, states: &[DfaStateId], block_of: &[u32], numbers: &[u32]) {
        const STATES_THAT_STAY_CACHED: usize = 1 << 16;
        if self.state_count() > STATES_THAT_STAY_CACHED {
            let mut sum = 0;
            for &state in states {
                if let row @ [first, ..] = self.row(state) {
                    for edge in [first, &row[row.len() - 1]] {
                        sum ^= numbers
                            [(block_of[edge.target.index()] as usize).min(numbers.len() - 1)];
                    }
                }
                sum ^= self.tag(state).is_some() as u32;
            }
            std::hint::black_box(sum);
        }
    }

    /// Joins the classes that no state tells apart any more.
    pub(crate) fn merge_classes(mut self) -> Self {
        let mut entries = Vec::with_capacity(self.transitions.items.len());
        for state in self.states() {
            for transition in self.row(state) {
                let edge = u64::from(state.0) << 32 | u64::from(transition.target.0);
                entries.push((transition.class.0, edge));
            }
        }
        let (classes, renamed) = self.classes.merge(&Rows::group(self.classes.len(), &entries));
        drop(entries);
        if classes.len() < self.classes.len() {
            let mut transitions = Rows::new();
            for state in self.states() {
                for &Transition { class, target } in self.row(state) {
                    if let Some(class) = renamed[class.index()] {
                        transitions.items.push(Transition { class, target });
                    }
                }
                transitions.end_row();
            }
            (self.classes, self.transitions) = (classes, transitions);
        }
        self
    }
}
