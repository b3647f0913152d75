//! Builds the automaton of the lanes, which scan eight stretches of an input side by side and
//! without branches. They serve batches, which return all tokens at once. See the note on the lanes
//! in the runtime.
//!
//! Keywords that the ordinary scanner looks up in a hash table become states here, since more
//! states do not slow the lanes down, and a lookup would.

use std::collections::HashMap;

use super::graph::Graph;
use crate::rules::RuleSet;
use crate::scanner::{Compiled, Keyword};
use lexgen_automata::DfaStateId;
use lexgen_runtime::layout::ids::Kind;
use lexgen_runtime::layout::lanes::{DROP, LAST_COLUMN, MARK, RESCAN};

/// The most kinds of token for which the lanes, the branch-free scanner for batches, are built.
/// They name a kind in one byte, and leave the kinds from 254 up to the ordinary scanner. With more
/// kinds, that would happen too often.
const MOST_KINDS: usize = 320;

/// The automaton of the lanes, the branch-free scanner for batches, as records in the format of the
/// runtime's `LanePlan`.
pub(in crate::code) struct Lanes {
    pub(in crate::code) records: Vec<[u8; 4]>,
}

/// A state of the branch-free automaton that scans batches.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    place: Place,
    /// Whether the byte that led to this state starts a token.
    marked: bool,
}

/// Where in a token a state of the branch-free automaton is.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    BeforeAnyToken,
    /// Inside a token that the ordinary scanner must scan again, so this automaton may end it
    /// anywhere.
    Unknown,
    /// Just past a quote that followed an `Unknown` token. The token ends here, and the ordinary
    /// scanner must scan it again.
    PastQuote,
    /// In this state of the ordinary scanner's automaton. The list has the indices of the keywords
    /// that start with the text read so far. The number is the length of that text, or 0 if the
    /// list is empty.
    In(DfaStateId, Vec<usize>, usize),
}

impl Lanes {
    /// Builds the branch-free automaton for `set`. Returns `None` if the start of a token can
    /// depend on the mode, on the text before it or on earlier matches, or if there are more than
    /// [`MOST_KINDS`] kinds.
    pub(in crate::code) fn new(set: &RuleSet, compiled: &Compiled) -> Option<Self> {
        let start = compiled.machine.starts[0][0];
        if set.kind_count > MOST_KINDS
            || set.actions.changes_modes()
            || set.actions.keeps_text()
            || (set.actions.has_callbacks() && set.mode_count > 1)
            || compiled.machine.starts[0].iter().any(|&other| other != start)
        {
            return None;
        }
        let mut builder = Builder::new(set, compiled);
        let mut records = Vec::new();
        let mut done = 0;
        while let Some((key, number)) = builder.states.get(done).cloned() {
            let row = match key.place {
                Place::BeforeAnyToken => {
                    builder.row(start, &Vec::from_iter(0..builder.keywords.len()), 0, true)
                }
                Place::Unknown => builder.row_after_unknown(start),
                Place::PastQuote => Vec::new(),
                Place::In(state, ref keywords, length) => {
                    builder.row(state, keywords, length, false)
                }
            };
            let mut edges = Vec::new();
            let mut first = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let last = first + (run.len() - 1) as u8;
                edges.extend(run[0].map(|target| [target as u8, (target >> 8) as u8, first, last]));
                first = last + 1;
            }
            records.push([
                number as u8,
                (number >> 8) as u8,
                builder.kind(&key),
                edges.len() as u8,
            ]);
            records.append(&mut edges);
            done += 1;
        }
        Some(Self { records })
    }
}

/// Discovers the states of the branch-free automaton, and gives each its 16-bit number.
struct Builder<'a> {
    set: &'a RuleSet,
    compiled: &'a Compiled,
    graph: Graph<'a>,
    keywords: &'a [Keyword],
    states: Vec<(Key, u16)>,
    numbers: HashMap<Key, u16>,
    /// A tag is the low byte of a state's number. For each tag in use, this says whether its states
    /// are entered on the first byte of a token, and the kind of a token that ends in them.
    tags: [Option<(bool, u8)>; 256],
    /// How many even and how many odd rows of the transition table are in use. The top bit of a
    /// state's tag (the low byte of its number) is also the lowest bit of its row, so the tag
    /// decides which of the two the state gets.
    rows: [u16; 2],
    /// The numbers of `Place::Unknown`: after a later byte of a token, and after its first byte.
    unknown: [u16; 2],
}

impl<'a> Builder<'a> {
    fn new(set: &'a RuleSet, compiled: &'a Compiled) -> Self {
        let mut builder = Self {
            set,
            compiled,
            graph: Graph::new(&compiled.machine),
            keywords: &compiled.packed.keywords.words,
            states: Vec::new(),
            numbers: HashMap::new(),
            tags: [None; 256],
            rows: [0; 2],
            unknown: [0; 2],
        };
        // The state before any token must come first. The start of the first real token then ends
        // an empty token in this state, which is dropped.
        builder.number(Key { place: Place::BeforeAnyToken, marked: false });
        builder.unknown =
            [false, true].map(|marked| builder.number(Key { place: Place::Unknown, marked }));
        builder
    }

    /// Returns the kind of a token that ends in the state `key`. The result is [`DROP`] if the
    /// token is skipped, and [`RESCAN`] if the ordinary scanner must scan it.
    fn kind(&self, key: &Key) -> u8 {
        let packed = &self.compiled.packed;
        let Place::In(state, keywords, length) = &key.place else {
            return if key.place == Place::BeforeAnyToken { DROP } else { RESCAN };
        };
        let Some(action) = self.compiled.machine.action(*state) else { return RESCAN };
        let action = packed.keywords.lookup_of(action).map_or(action, |lookup| {
            let set = packed.keywords.sets[lookup as usize];
            let mut keywords = keywords.iter().map(|&index| &self.keywords[index]);
            let keyword = keywords.find(|it| it.set == set && it.word.text.len() == *length);
            keyword.map_or(packed.keywords.defaults[lookup as usize], |it| it.action)
        });
        match Kind(packed.actions.kinds[action.index()]) {
            _ if self.set.actions.all[action.index()].has_callback => RESCAN,
            Kind::SKIPPED => DROP,
            Kind(kind) => u8::try_from(kind).ok().filter(|&kind| kind < DROP).unwrap_or(RESCAN),
        }
    }

    /// Returns the number of the state `key`, and adds the state if it is new. Once no suitable
    /// 16-bit number is left, a new state gets the number of [`Place::Unknown`].
    fn number(&mut self, key: Key) -> u16 {
        if let Some(&number) = self.numbers.get(&key) {
            return number;
        }
        let meaning = (key.marked, self.kind(&key));
        let rows = |tag: &u8| self.rows[usize::from(tag >> 7)];
        let usable =
            || (0..=0xFF).filter(|tag| (tag & MARK == MARK) == key.marked && rows(tag) < 256);
        let shared = usable().find(|&tag| self.tags[usize::from(tag)] == Some(meaning));
        let unused =
            || usable().filter(|&tag| self.tags[usize::from(tag)].is_none()).min_by_key(rows);
        let Some(tag) = shared.or_else(unused) else {
            return self.unknown[usize::from(key.marked)];
        };
        let rows = &mut self.rows[usize::from(tag >> 7)];
        let number = *rows << 8 | u16::from(tag);
        *rows += 1;
        self.tags[usize::from(tag)] = Some(meaning);
        self.numbers.insert(key.clone(), number);
        self.states.push((key, number));
        number
    }

    /// Returns the target from `state` for each byte, or `None` for a byte that starts a new token.
    /// The bytes from [`LAST_COLUMN`] up share one entry. `keywords` and `length` are as in
    /// [`Place::In`], and `marked` says whether the byte is the first of its token.
    fn row(
        &mut self,
        state: DfaStateId,
        keywords: &[usize],
        length: usize,
        marked: bool,
    ) -> Vec<Option<u16>> {
        let mut by_byte = vec![Vec::new(); 256];
        for &index in keywords {
            let keyword = &self.keywords[index];
            let Some(&byte) = keyword.word.text.get(length) else { continue };
            by_byte[usize::from(byte)].push(index);
            if keyword.ignores_case() && byte.is_ascii_lowercase() {
                by_byte[usize::from(byte.to_ascii_uppercase())].push(index);
            }
        }
        let mut targets: Vec<Option<Place>> = vec![None; 256];
        for (bytes, target) in self.graph.edges(state) {
            for byte in bytes.bytes().map(usize::from) {
                let keywords = std::mem::take(&mut by_byte[byte]);
                let length = if keywords.is_empty() { 0 } else { length + 1 };
                targets[byte] = Some(Place::In(target, keywords, length));
            }
        }

        let last = targets.split_off(usize::from(LAST_COLUMN));
        let has_wide_variant =
            keywords.iter().any(|&index| self.keywords[index].has_wide_variant_at(length));
        let is_uniform = last.iter().all(|it| *it == last[0])
            && !has_wide_variant
            && self.can_step_by_bytes(state);
        targets.push(if is_uniform { last[0].clone() } else { Some(Place::Unknown) });
        // A byte that starts no token is an error, which only the ordinary scanner can report.
        let targets = targets.into_iter().map(|place| place.or(marked.then_some(Place::Unknown)));
        targets.map(|place| Some(self.number(Key { place: place?, marked }))).collect()
    }

    /// Returns the row of [`Place::Unknown`].
    ///
    /// The input is cut into stretches, or lanes, that are scanned side by side. A lane that starts
    /// inside a string takes strings for code and code for strings, and the contents of strings
    /// then tend to give errors. So this row takes a quote after an error for a closing quote,
    /// which puts the lane right again.
    fn row_after_unknown(&mut self, start: DfaStateId) -> Vec<Option<u16>> {
        let mut row = vec![None; usize::from(LAST_COLUMN)];
        for (bytes, inside) in self.graph.edges(start) {
            let edges = self.graph.edges(inside);
            let is_string = edges.iter().any(|edge| edge.0.len() > 64)
                && self.compiled.machine.action(inside).is_none();
            if let (true, [quote @ ..LAST_COLUMN]) = (is_string, &*Vec::from_iter(bytes.bytes())) {
                row[usize::from(*quote)] =
                    Some(self.number(Key { place: Place::PastQuote, marked: false }));
            }
        }
        // Characters beyond ASCII usually come several in a row, so they continue the unknown
        // token.
        row.push(Some(self.unknown[0]));
        row
    }

    /// Whether the branch-free automaton can read a character beyond ASCII from `state`. It takes a
    /// step for each byte, so all such characters must lead to one state that loops on them, or to
    /// none.
    fn can_step_by_bytes(&self, state: DfaStateId) -> bool {
        let stays = |target| self.graph.wide_target(target) == Some(target);
        !self.graph.tells_wide_characters_apart(state)
            && self.graph.wide_target(state).is_none_or(stays)
    }
}
