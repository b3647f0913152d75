//! Subsets as sorted lists, for large and sparse NFAs.

use super::stepper::{Stepper, Successor, each_bit, lower, same_words};
use crate::classes::ClassId;
use crate::rows::Rows;
use crate::{Nfa, NfaStateId, Tag};

/// The encoding of a subset as the sorted list of its states' numbers.
pub(super) struct Lists<'a> {
    nfa: &'a Nfa,
    /// The classes that make up each label, in one row for each label.
    of_label: &'a Rows<ClassId>,
    class_count: usize,
}

/// The buffers that one thread uses to find the successors of subsets that are stored as lists.
pub(super) struct Scratch {
    /// For each class, the targets of the edges that read it. All lists are empty between calls.
    targets: Vec<Vec<u32>>,
    /// The classes that have targets, as bits.
    touched: Vec<u32>,
    /// The members of `closure`, as bits. All bits are clear between calls.
    seen: Vec<u32>,
    closure: Vec<u32>,
}

impl<'a> Lists<'a> {
    pub(super) fn new(nfa: &'a Nfa, of_label: &'a Rows<ClassId>, class_count: usize) -> Self {
        Self { nfa, of_label, class_count }
    }

    /// Puts the sorted ε-closure of `targets` in `closure`, and returns the steps taken.
    fn close(&self, targets: &[u32], seen: &mut [u32], closure: &mut Vec<u32>) -> usize {
        closure.clear();
        let (mut ascending, mut least, mut greatest) = (true, u32::MAX, 0);
        let mut add = |state: u32, closure: &mut Vec<u32>| {
            let (word, bit) = (&mut seen[state as usize / 32], 1 << (state % 32));
            if *word & bit == 0 {
                *word |= bit;
                ascending &= state >= greatest;
                least = if state < least { state } else { least };
                greatest = if state > greatest { state } else { greatest };
                closure.push(state);
            }
        };
        for &target in targets {
            add(target, closure);
        }
        let mut steps = 0;
        let mut followed = 0;
        while followed < closure.len() && !self.nfa.epsilons.items.is_empty() {
            for target in self.nfa.epsilons.row(closure[followed] as usize) {
                add(target.0, closure);
                steps += 1;
            }
            followed += 1;
        }

        let count = closure.len();
        let first_word = least as usize / 32;
        let words = &mut seen[first_word..=greatest as usize / 32];
        if !ascending && words.len() <= 4 * count {
            // Reading the members off the bit set sorts them, and is cheap when they lie this close
            // together.
            closure.clear();
            each_bit(words, |bit| closure.push((first_word * 32 + bit) as u32));
            words.fill(0);
        } else {
            for &state in closure.iter() {
                words[state as usize / 32 - first_word] = 0;
            }
            if !ascending {
                closure.sort_unstable();
                steps += count * count.ilog2() as usize / 2;
            }
        }
        steps + 2 * count
    }
}

impl Stepper for Lists<'_> {
    type Scratch = Scratch;

    fn scratch(&self) -> Scratch {
        Scratch {
            targets: vec![Vec::new(); self.class_count],
            touched: vec![0; self.class_count.div_ceil(32)],
            seen: vec![0; self.nfa.state_count().div_ceil(32)],
            closure: Vec::new(),
        }
    }

    fn start(&self) -> Vec<u32> {
        let Scratch { mut seen, mut closure, .. } = self.scratch();
        let initial: Vec<u32> = self.nfa.initial.iter().map(|state| state.0).collect();
        self.close(&initial, &mut seen, &mut closure);
        closure
    }

    fn prefetch(&self, subset: &[u32]) -> u32 {
        const STATES_THAT_STAY_CACHED: usize = 1 << 16;
        let (starts, edges, tags) =
            (&self.nfa.edges.starts[..], &self.nfa.edges.items[..], &self.nfa.tags[..]);
        let mut sum = 0;
        if tags.len() > STATES_THAT_STAY_CACHED {
            for &state in subset {
                sum ^= edges.get(starts[state as usize] as usize).map_or(0, |edge| edge.target.0);
                sum ^= tags[state as usize].is_some() as u32;
            }
        }
        sum
    }

    fn expand(
        &self,
        subset: &[u32],
        scratch: &mut Scratch,
        budget: usize,
        mut sink: impl FnMut(ClassId, Successor<'_>),
    ) -> (Option<Tag>, usize) {
        let (targets, touched) = (&mut scratch.targets[..], &mut scratch.touched[..]);
        let tags = &self.nfa.tags[..];
        let mut lowest = None;
        let mut steps = subset.len() + touched.len() / 8;
        for &state in subset {
            lowest = lower(lowest, tags[state as usize]);
            for edge in self.nfa.edges.row(state as usize) {
                let classes = self.of_label.row(edge.label.index());
                for class in classes {
                    touched[class.index() / 32] |= 1 << (class.0 % 32);
                    targets[class.index()].push(edge.target.0);
                }
                steps += classes.len();
            }
            if steps > budget {
                break;
            }
        }

        let mut previous: &[u32] = &[];
        each_bit(touched, |class| {
            let list = targets[class].as_slice();
            if same_words(list, previous) {
                sink(ClassId(class as u32), Successor::Again);
                steps += 4;
            } else if steps <= budget {
                steps += 8 + self.close(list, &mut scratch.seen, &mut scratch.closure);
                sink(ClassId(class as u32), Successor::Subset(&scratch.closure));
                previous = list;
            }
        });
        each_bit(touched, |class| targets[class].clear());
        touched.fill(0);
        (lowest, steps)
    }

    fn members(&self, subset: &[u32], mut visit: impl FnMut(NfaStateId)) {
        for &state in subset {
            visit(NfaStateId(state));
        }
    }

    fn encode(&self, members: impl Iterator<Item = u32>, subset: &mut Vec<u32>) {
        subset.clear();
        subset.extend(members);
    }
}
