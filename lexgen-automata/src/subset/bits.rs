//! Subsets as bit sets, for small or dense NFAs. A *mask* is the precomputed bit set that one state
//! leads to on one class, and a subset's successor is the OR of its members' masks.

use super::nibbles::Nibbles;
use super::stepper::{Stepper, Successor, each_bit, lower, same_words};
use crate::classes::ClassId;
use crate::rows::Rows;
use crate::workers::Workers;
use crate::{Nfa, NfaStateId, Options, Tag};

/// The number of states up to which an NFA counts as small. A bit set of so few states is never
/// much longer than a list of its members.
const SMALL_NFA: usize = 512;
/// The most 32-bit words that the precomputed successor sets of all states may take in the worst
/// case.
const MOST_MASK_WORDS: usize = 1 << 25;
/// The number of edges from which the states' successor sets are computed on a thread pool.
const EDGES_WORTH_THREADS: usize = 1 << 18;

/// The encoding of a subset as one bit for each NFA state.
pub(super) struct Bits<'a> {
    nfa: &'a Nfa,
    /// The number of 32-bit words in a bit set.
    width: usize,
    class_count: usize,
    /// The final states, as a bit set.
    finals: Vec<u32>,
    /// The successor sets of each state, as a series of records. A record is a class, followed by
    /// the ε-closed bit set that the class leads to from the state.
    moves: Vec<Vec<u32>>,
    /// A table that is used in place of `moves`, if the NFA is small enough to have one.
    nibbles: Option<Nibbles>,
    /// Whether all final states have the same tag, so that any one of them gives a subset's tag.
    has_one_tag: bool,
}

/// The buffers that one thread uses to expand bit sets.
pub(super) struct Scratch {
    /// One bit set for each class. Unless a lookup in the `Nibbles` table overwrites them, the sets
    /// are built up by OR, and so must be empty between calls.
    successors: Vec<u32>,
    /// The classes whose set is not empty, as bits.
    touched: Vec<u32>,
}

impl<'a> Bits<'a> {
    /// Precomputes each state's successors as bit sets if the NFA is small or dense. Returns `None`
    /// if subsets as sorted lists suit it better.
    pub(super) fn if_suitable(
        nfa: &'a Nfa,
        of_label: &Rows<ClassId>,
        class_count: usize,
        options: &Options,
    ) -> Option<Self> {
        let states = nfa.state_count();
        let width = states.div_ceil(32);
        let edges = nfa.edges.items.len();
        let most_words = states.saturating_mul(class_count).saturating_mul(width);
        let dense = nfa.epsilons.items.is_empty() && most_words <= edges.saturating_mul(4);
        if most_words > MOST_MASK_WORDS || !(states <= SMALL_NFA || dense) {
            return None;
        }

        let finals: Vec<_> = nfa.states().filter(|&state| nfa.tag(state).is_some()).collect();
        let mut bits = Self {
            nfa,
            width,
            class_count,
            finals: Vec::new(),
            moves: Vec::new(),
            nibbles: None,
            has_one_tag: finals.windows(2).all(|pair| nfa.tag(pair[0]) == nfa.tag(pair[1])),
        };
        bits.finals = bits.set_of(&finals);
        let closures: Vec<Vec<u32>> = if nfa.epsilons.items.is_empty() {
            Vec::new()
        } else {
            nfa.states().map(|state| bits.set_of(&nfa.epsilon_closure(&[state]))).collect()
        };

        const BATCH: usize = 16;
        let mut moves = vec![Vec::new(); states];
        let mut batches: Vec<_> = moves.chunks_mut(BATCH).collect();
        let mut fill = |workers: Workers| {
            workers.each(&mut batches, |batch, moves| {
                let mut scratch = bits.scratch();
                for (state, moves) in (batch * BATCH..).zip(moves.iter_mut()) {
                    *moves = bits.moves_of(state, of_label, &closures, &mut scratch.successors);
                }
            });
        };
        if edges >= EDGES_WORTH_THREADS {
            Workers::with_pool(options, fill);
        } else {
            fill(Workers::ALONE);
        }
        Some(Self { nibbles: Nibbles::if_small(&moves, width, class_count), moves, ..bits })
    }

    fn set_of(&self, states: &[NfaStateId]) -> Vec<u32> {
        let mut set = Vec::new();
        self.encode(states.iter().map(|state| state.0), &mut set);
        set
    }

    /// Returns the entry of `state` in `Bits::moves`: each class, followed by the bit set that it
    /// leads to. `closures` holds the ε-closure of each state, or is empty if the NFA has no
    /// ε-edges. `sets` is a buffer that is zero before and after the call.
    fn moves_of(
        &self,
        state: usize,
        of_label: &Rows<ClassId>,
        closures: &[Vec<u32>],
        sets: &mut [u32],
    ) -> Vec<u32> {
        for edge in self.nfa.edges.row(state) {
            let target = edge.target.index();
            for class in of_label.row(edge.label.index()) {
                let at = class.index() * self.width;
                match closures.get(target) {
                    Some(closure) => or_into(&mut sets[at..at + self.width], closure),
                    None => sets[at + target / 32] |= 1 << (target % 32),
                }
            }
        }
        let mut moves = Vec::new();
        for (class, set) in sets.chunks_mut(self.width).enumerate() {
            if set.iter().any(|&word| word != 0) {
                moves.push(class as u32);
                moves.extend_from_slice(set);
                set.fill(0);
            }
        }
        moves
    }

    /// Collects the successors of `subset` in `scratch` by ORing the precomputed successor sets of
    /// its members, and returns the steps taken.
    #[inline(always)]
    fn gather(&self, width: usize, subset: &[u32], scratch: &mut Scratch) -> usize {
        let (successors, touched) = (&mut scratch.successors[..], &mut scratch.touched[..]);
        let moves = &self.moves[..];
        let mut steps = 0;
        each_bit(subset, |state| {
            let records = moves[state].as_slice();
            steps += records.len() / 4 + 1;
            let mut at = 0;
            while at < records.len() {
                let class = records[at] as usize;
                touched[class / 32] |= 1 << (class % 32);
                or_into(
                    &mut successors[class * width..class * width + width],
                    &records[at + 1..at + 1 + width],
                );
                at += 1 + width;
            }
        });
        steps
    }

    /// Collects the successors of `subset` in `scratch` from the `nibbles` table, and returns the
    /// steps taken.
    #[inline(always)]
    fn look_up(&self, nibbles: &Nibbles, subset: &[u32], scratch: &mut Scratch) -> usize {
        let steps = nibbles.look_up(subset, &mut scratch.successors);
        for (class, set) in scratch.successors.chunks(self.width).take(self.class_count).enumerate()
        {
            let has_members = set.iter().fold(0, |any, word| any | word) != 0;
            scratch.touched[class / 32] |= u32::from(has_members) << (class % 32);
        }
        steps
    }
}

#[inline(always)]
fn or_into(set: &mut [u32], other: &[u32]) {
    assert!(set.len() == other.len());
    // The loop is written out because a procedural macro executes this code unoptimized, and there
    // iterators cost several times as much.
    let mut index = 0;
    while index < set.len() {
        set[index] |= other[index];
        index += 1;
    }
}

impl Stepper for Bits<'_> {
    type Scratch = Scratch;

    fn scratch(&self) -> Scratch {
        Scratch {
            successors: vec![0; Nibbles::padded(self.class_count * self.width)],
            touched: vec![0; self.class_count.div_ceil(32)],
        }
    }

    fn start(&self) -> Vec<u32> {
        self.set_of(&self.nfa.epsilon_closure(&self.nfa.initial))
    }

    fn expand(
        &self,
        subset: &[u32],
        scratch: &mut Scratch,
        _budget: usize,
        mut sink: impl FnMut(ClassId, Successor<'_>),
    ) -> (Option<Tag>, usize) {
        let width = self.width;
        // Passing the width as a constant lets the compiler unroll the innermost loop.
        let mut steps = match (&self.nibbles, width) {
            (Some(nibbles), _) => self.look_up(nibbles, subset, scratch),
            (_, 1) => self.gather(1, subset, scratch),
            (_, 2) => self.gather(2, subset, scratch),
            (_, 3) => self.gather(3, subset, scratch),
            (_, 4) => self.gather(4, subset, scratch),
            _ => self.gather(width, subset, scratch),
        };

        let Scratch { successors, touched } = scratch;
        let mut previous: &[u32] = &[];
        each_bit(touched, |class| {
            let set = &successors[class * width..class * width + width];
            let again = same_words(set, previous);
            sink(
                ClassId(class as u32),
                if again { Successor::Again } else { Successor::Subset(set) },
            );
            steps += if again { 4 } else { 8 + width };
            previous = set;
        });
        if self.nibbles.is_none() {
            each_bit(touched, |class| successors[class * width..class * width + width].fill(0));
        }
        touched.fill(0);

        let mut lowest: Option<Tag> = None;
        for (word, (members, finals)) in subset.iter().zip(&self.finals).enumerate() {
            let both = members & finals;
            each_bit(&[if self.has_one_tag { both & both.wrapping_neg() } else { both }], |bit| {
                lowest = lower(lowest, self.nfa.tags[word * 32 + bit]);
            });
        }
        (lowest, steps)
    }

    fn members(&self, subset: &[u32], mut visit: impl FnMut(NfaStateId)) {
        each_bit(subset, |state| visit(NfaStateId::new(state)));
    }

    fn encode(&self, members: impl Iterator<Item = u32>, subset: &mut Vec<u32>) {
        subset.clear();
        subset.resize(self.width, 0);
        members.for_each(|state| subset[state as usize / 32] |= 1 << (state % 32));
    }
}
