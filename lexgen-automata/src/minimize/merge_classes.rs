//! Merging the symbol classes that a DFA treats alike, so that it has as few as possible.

use crate::Dfa;
use crate::dfa::Transition;
use crate::hash::GOLDEN_RATIO;
use crate::rows::Rows;

impl Dfa {
    /// Joins the classes that no state tells apart any more.
    #[doc(hidden)]
    pub fn merge_classes(mut self) -> Self {
        if self.has_distinct_columns() {
            return self;
        }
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

    /// Returns true if each class has edges, and the hash of its edges differs from that of every
    /// other class. Then no classes can be joined or dropped. A hash collision can make the answer
    /// false, which only costs the exact comparison.
    fn has_distinct_columns(&self) -> bool {
        let mut hashes = vec![0u64; self.classes.len()];
        let columns = hashes.as_mut_slice();
        for state in self.states() {
            for edge in self.row(state) {
                let pair =
                    ((state.0 as u64 + 1) << 32 | edge.target.0 as u64).wrapping_mul(GOLDEN_RATIO);
                let column = &mut columns[edge.class.index()];
                *column = column.wrapping_add((pair ^ pair >> 32).wrapping_mul(GOLDEN_RATIO));
            }
        }
        hashes.push(0);
        hashes.sort_unstable();
        hashes.windows(2).all(|pair| pair[0] != pair[1])
    }
}
