//! The automaton of the batch engine. See the note on the lanes, in the runtime.
//!
//! Keywords are states here, since a state costs the lanes nothing and a lookup does.

use std::collections::HashMap;

use super::graph::Graph;
use crate::rules::RuleSet;
use crate::scanner::{Compiled, Keyword};
use lexgen_automata::DfaStateId;
use lexgen_runtime::layout::ids::Kind;
use lexgen_runtime::layout::lanes::{DROP, LAST_COLUMN, MARK, RESCAN};

/// Kinds from 254 are left to the serial scanner, and past this many they are too likely.
const MOST_KINDS: usize = 320;

/// As the runtime's `LanePlan`.
pub(in crate::code) struct Lanes {
    pub(in crate::code) records: Vec<[u8; 4]>,
}

/// A state of the lanes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    place: Place,
    marked: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    BeforeAnyToken,
    /// The serial scanner must take this token, so it may end anywhere.
    Unknown,
    /// The same, and it ends here.
    PastQuote,
    /// With the indices of the keywords that start with the token so far, and then its length.
    In(DfaStateId, Vec<usize>, usize),
}

impl Lanes {
    /// `None` where a token's start depends on the mode or on the text or the matches before it, and
    /// where a byte could name only some of the kinds.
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

struct Builder<'a> {
    set: &'a RuleSet,
    compiled: &'a Compiled,
    graph: Graph<'a>,
    keywords: &'a [Keyword],
    states: Vec<(Key, u16)>,
    numbers: HashMap<Key, u16>,
    /// What each tag in use stands for: whether it is marked, and a kind.
    tags: [Option<(bool, u8)>; 256],
    /// A tag's top bit is also the lowest of its row. These count the even and the odd rows in use.
    rows: [u16; 2],
    /// The numbers of `Place::Unknown`, unmarked and marked.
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
        // Before any token. The empty one that its first mark ends is dropped.
        builder.number(Key { place: Place::BeforeAnyToken, marked: false });
        builder.unknown =
            [false, true].map(|marked| builder.number(Key { place: Place::Unknown, marked }));
        builder
    }

    fn kind(&self, key: &Key) -> u8 {
        let packed = &self.compiled.packed;
        let Place::In(state, keywords, length) = &key.place else {
            return if key.place == Place::BeforeAnyToken { DROP } else { RESCAN };
        };
        let Some(action) = self.compiled.machine.action(*state) else { return RESCAN };
        let action = packed.keywords.set_of(action).map_or(action, |set| {
            let mut keywords = keywords.iter().map(|&index| &self.keywords[index]);
            let keyword = keywords.find(|it| it.set == set && it.word.text.len() == *length);
            keyword.map_or(packed.keywords.defaults[set as usize], |it| it.action)
        });
        match Kind(packed.actions.kinds[action.index()]) {
            _ if self.set.actions.all[action.index()].has_callback => RESCAN,
            Kind::SKIPPED => DROP,
            Kind(kind) => u8::try_from(kind).ok().filter(|&kind| kind < DROP).unwrap_or(RESCAN),
        }
    }

    /// Once rows or tags have run out, new states are unknown.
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

    /// Where each column leads from `state`, unless the token ends before it.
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
        // A byte that starts no token is an error, which the serial scanner must make.
        let targets = targets.into_iter().map(|place| place.or(marked.then_some(Place::Unknown)));
        targets.map(|place| Some(self.number(Key { place: place?, marked }))).collect()
    }

    /// A lane that starts inside a string reads the text inside out, and what is really in strings
    /// gives errors. To take a quote after an error for a closing one turns it the right way again.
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
        // Characters beyond ASCII come in words.
        row.push(Some(self.unknown[0]));
        row
    }

    /// Each byte of a character is a step here, so its target must stay put on the later ones.
    fn can_step_by_bytes(&self, state: DfaStateId) -> bool {
        let stays = |target| self.graph.wide_target(target) == Some(target);
        !self.graph.tells_wide_characters_apart(state)
            && self.graph.wide_target(state).is_none_or(stays)
    }
}
