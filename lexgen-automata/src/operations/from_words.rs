//! A list of words as an automaton.
//!
//! State 0 is the start, and each character of each word gets the next state number. So once the
//! characters in each batch of words are counted, every batch knows which states and edges are its
//! own, and the batches can be written in parallel.

use std::collections::{BTreeMap, BTreeSet};

use crate::nfa::{Edge, LabelId};
use crate::rows::{Rows, take_front};
use crate::workers::Workers;
use crate::{Alphabet, Nfa, NfaStateId, Options, SymbolSet, Tag};

const WORDS_IN_A_BATCH: usize = 1 << 12;
/// The number of words from which the automaton is built on a thread pool.
const WORDS_WORTH_THREADS: usize = 1 << 15;

impl Nfa {
    /// Makes an automaton over characters that has one path for each word.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let trie = Nfa::from_words(["tap", "taps", "top", "tops"]).determinize(&Options::new())?;
    /// assert_eq!((trie.state_count(), trie.minimize().state_count()), (8, 5));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    pub fn from_words<S: AsRef<str>>(words: impl IntoIterator<Item = S>) -> Self {
        let words: Vec<S> = words.into_iter().collect();
        paths(&words.iter().map(S::as_ref).collect::<Vec<_>>(), Workers::ALONE)
    }

    /// Makes the same automaton as [`from_words`](Self::from_words), using the threads of
    /// `options`.
    pub fn from_words_with(words: &[&str], options: &Options) -> Self {
        match words.len() >= WORDS_WORTH_THREADS {
            true => Workers::with_pool(options, |workers| paths(words, workers)),
            false => paths(words, Workers::ALONE),
        }
    }
}

/// Builds the NFA that has one path from the start state for each word.
fn paths(words: &[&str], workers: Workers) -> Nfa {
    let batch = |words| Batch { words, ..Batch::default() };
    let mut batches: Vec<_> = words.chunks(WORDS_IN_A_BATCH).map(batch).collect();
    workers.each(&mut batches, |_, batch| batch.count());
    let labels = Labels::new(batches.iter().flat_map(|batch| batch.letters.iter().copied()));
    let path_count: usize = batches.iter().map(|batch| batch.paths).sum();
    let length: usize = batches.iter().map(|batch| batch.length).sum();

    let start_tag = (path_count < words.len()).then_some(Tag(0));
    let mut edges = Rows { starts: vec![0, path_count as u32], items: Vec::new() };
    let mut all_tags = vec![start_tag];
    let (mut firsts, mut others) = workers.grow(&mut edges.items, length).split_at_mut(path_count);
    let mut ends = workers.grow(&mut edges.starts, length);
    let mut tags = workers.grow(&mut all_tags, length);
    let (mut state, mut edge) = (1, path_count);
    let mut shares = Vec::new();
    for batch in &batches {
        shares.push(Share {
            words: batch.words,
            first_state: state,
            first_edge: edge,
            firsts: take_front(&mut firsts, batch.paths),
            others: take_front(&mut others, batch.length - batch.paths),
            ends: take_front(&mut ends, batch.length),
            tags: take_front(&mut tags, batch.length),
        });
        (state, edge) = (state + batch.length, edge + batch.length - batch.paths);
    }
    workers.each(&mut shares, |_, share| share.write(&labels));
    Nfa {
        alphabet: Alphabet::CHARS,
        labels: labels.sets,
        edges,
        epsilons: Rows::empty(state),
        tags: all_tags,
        initial: vec![NfaStateId(0)],
        names: None,
    }
}

/// Some consecutive words, and the counts that decide where their states and edges go.
#[derive(Default)]
struct Batch<'a> {
    words: &'a [&'a str],
    /// The number of words that are not empty.
    paths: usize,
    /// The number of characters in all the words together.
    length: usize,
    /// The distinct characters, in the order of first use.
    letters: Vec<char>,
}

impl Batch<'_> {
    fn count(&mut self) {
        let (mut ascii, mut wide, mut length) = ([false; 128], BTreeSet::new(), 0);
        for letter in self.words.iter().flat_map(|word| word.chars()) {
            let is_new = match ascii.get_mut(letter as usize) {
                Some(seen) => !std::mem::replace(seen, true),
                None => wide.insert(letter),
            };
            if is_new {
                self.letters.push(letter);
            }
            length += 1;
        }
        self.length = length;
        self.paths = self.words.iter().filter(|word| !word.is_empty()).count();
    }
}

/// The label for each character that occurs in the words.
struct Labels {
    sets: Vec<SymbolSet>,
    ids: BTreeMap<char, LabelId>,
    /// The labels of the ASCII characters. These are the commonest, and the table saves a search of
    /// `ids`.
    ascii: [LabelId; 128],
}

impl Labels {
    fn new(letters: impl Iterator<Item = char>) -> Self {
        let (mut sets, mut ids) = (Vec::new(), BTreeMap::new());
        for letter in letters {
            ids.entry(letter).or_insert_with(|| {
                sets.push(SymbolSet::single(letter.into()));
                LabelId::new(sets.len() - 1)
            });
        }
        let ascii = |byte: usize| ids.get(&char::from(byte as u8)).copied().unwrap_or_default();
        Self { sets, ascii: std::array::from_fn(ascii), ids }
    }

    fn of(&self, letter: char) -> LabelId {
        *self.ascii.get(letter as usize).unwrap_or_else(|| &self.ids[&letter])
    }
}

/// The part of the automaton that is written for one batch of consecutive words.
struct Share<'a> {
    words: &'a [&'a str],
    /// The number of the batch's first state.
    first_state: usize,
    /// The index of `others[0]` among all edges of the automaton.
    first_edge: usize,
    /// The edges from the start state, one for each word that is not empty.
    firsts: &'a mut [Edge],
    /// The edges from the batch's own states.
    others: &'a mut [Edge],
    /// For each of the batch's states, the index among all edges at which its row ends.
    ends: &'a mut [u32],
    tags: &'a mut [Option<Tag>],
}

impl Share<'_> {
    fn write(&mut self, labels: &Labels) {
        let (mut state, mut edges) = (0, 0);
        for (word, first) in self.words.iter().filter(|it| !it.is_empty()).zip(&mut *self.firsts) {
            for (index, letter) in word.chars().enumerate() {
                let target = NfaStateId((self.first_state + state) as u32);
                let edge = Edge { label: labels.of(letter), target };
                if index == 0 {
                    *first = edge;
                } else {
                    self.others[edges] = edge;
                    edges += 1;
                    self.ends[state - 1] += 1;
                }
                self.ends[state] = (self.first_edge + edges) as u32;
                state += 1;
            }
            self.tags[state - 1] = Some(Tag(0));
        }
    }
}
