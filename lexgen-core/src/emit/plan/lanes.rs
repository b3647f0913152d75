//! The automaton of the batch engine. See the note on the lanes, in the runtime.
//!
//! Keywords are states here, since a state costs the lanes nothing and a lookup does.

use std::collections::{BTreeMap, HashMap};

use super::graph::Graph;
use crate::automata::DfaStateId;
use crate::rules::ActionId;
use crate::runtime::base::ids::Kind;
use crate::runtime::batch::layout::{DROP, LAST_COLUMN, MARK, RESCAN};
use crate::scanner::Compiled;

/// With fewer kinds of token, text tends to be regular enough for the serial scanner.
const FEWEST_KINDS_TO_FAVOR: usize = 20;

/// As the runtime's `LanePlan`.
pub(in crate::emit) struct Lanes {
    pub(in crate::emit) records: Vec<[u8; 4]>,
    pub(in crate::emit) favored: bool,
}

/// A state of the lanes.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    /// `None` before any token, which has an empty prefix; and for a token that is lost, which
    /// has none: that ends at the next byte, to be rescanned.
    state: Option<DfaStateId>,
    /// The token so far, while a keyword starts with it.
    prefix: Option<Vec<u8>>,
    marked: bool,
}

impl Lanes {
    /// `None` where a token's start depends on the mode or on the text before it.
    pub(in crate::emit) fn new(compiled: &Compiled) -> Option<Self> {
        let start = compiled.machine.starts[0][0];
        if !compiled.packed.changes.is_empty()
            || compiled.machine.starts[0].iter().any(|&other| other != start)
        {
            return None;
        }
        let mut builder = Builder::new(compiled);
        let mut records = Vec::new();
        let mut done = 0;
        while let Some((key, number)) = builder.states.get(done).cloned() {
            let row = match done {
                0 => builder.row(
                    &Key { state: Some(start), prefix: Some(Vec::new()), marked: false },
                    true,
                ),
                _ => builder.row(&key, false),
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
        Some(Self { records, favored: compiled.packed.kinds.len() >= FEWEST_KINDS_TO_FAVOR })
    }
}

struct Builder<'a> {
    compiled: &'a Compiled,
    graph: Graph<'a>,
    /// The action of each keyword, by its text and its set.
    keywords: BTreeMap<(&'a [u8], u32), ActionId>,
    states: Vec<(Key, u16)>,
    numbers: HashMap<Key, u16>,
    /// What each tag in use stands for: whether it is marked, and a kind.
    tags: [Option<(bool, u8)>; 256],
    /// A tag's top bit is also the lowest of its row. These count the even and the odd rows in use.
    rows: [u16; 2],
    /// For an unmarked and a marked token.
    lost: [u16; 2],
}

impl<'a> Builder<'a> {
    fn new(compiled: &'a Compiled) -> Self {
        let entries = compiled.packed.keywords.words.iter();
        let mut builder = Self {
            compiled,
            graph: Graph::new(&compiled.machine),
            keywords: entries.map(|entry| ((&entry.text[..], entry.set), entry.action)).collect(),
            states: Vec::new(),
            numbers: HashMap::new(),
            tags: [None; 256],
            rows: [0; 2],
            lost: [0; 2],
        };
        // Before any token. The empty one that its first mark ends is dropped.
        builder.number(Key { state: None, prefix: Some(Vec::new()), marked: false });
        builder.lost =
            [false, true].map(|marked| builder.number(Key { state: None, prefix: None, marked }));
        builder
    }

    fn kind(&self, key: &Key) -> u8 {
        let packed = &self.compiled.packed;
        let Some(action) = key.state.and_then(|state| self.compiled.machine.action(state)) else {
            return if key.state.is_none() && key.prefix.is_some() { DROP } else { RESCAN };
        };
        let action = packed.keywords.set_of(action).map_or(action, |set| {
            let keyword = key.prefix.as_ref().and_then(|text| self.keywords.get(&(&text[..], set)));
            keyword.copied().unwrap_or(packed.keywords.defaults[set as usize])
        });
        match Kind(packed.kinds[action.index()]) {
            Kind::SKIPPED => DROP,
            Kind(kind) => u8::try_from(kind).ok().filter(|&kind| kind < DROP).unwrap_or(RESCAN),
        }
    }

    /// Once rows or tags have run out, new states are lost.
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
            return self.lost[usize::from(key.marked)];
        };
        let rows = &mut self.rows[usize::from(tag >> 7)];
        let number = *rows << 8 | u16::from(tag);
        *rows += 1;
        self.tags[usize::from(tag)] = Some(meaning);
        self.numbers.insert(key.clone(), number);
        self.states.push((key, number));
        number
    }

    /// Where each column leads from `key`, unless the token ends before it.
    fn row(&mut self, key: &Key, marked: bool) -> Vec<Option<u16>> {
        let mut targets: Vec<Option<Key>> = vec![None; 256];
        for (bytes, state) in key.state.map_or(Vec::new(), |state| self.graph.edges(state)) {
            for byte in bytes.bytes() {
                let longer = key.prefix.as_ref().map(|prefix| [&prefix[..], &[byte]].concat());
                let prefix = longer.filter(|text| {
                    self.keywords
                        .range((&text[..], 0)..)
                        .next()
                        .is_some_and(|((keyword, _), _)| keyword.starts_with(text))
                });
                targets[usize::from(byte)] = Some(Key { state: Some(state), prefix, marked });
            }
        }

        let lost = Key { state: None, prefix: None, marked };
        let shared = targets.split_off(usize::from(LAST_COLUMN));
        // Each byte of a character is a step here, so the target must stay put on the later ones.
        let splits_characters = self.compiled.machine.is_text
            && (key.state.is_some_and(|state| self.graph.tells_wide_characters_apart(state))
                || (shared[0].as_ref().and_then(|it| it.state))
                    .is_some_and(|target| self.graph.wide_target(target) != Some(target)));
        targets.push(if !splits_characters && shared.iter().all(|it| *it == shared[0]) {
            shared[0].clone()
        } else {
            Some(lost.clone())
        });
        // A byte that starts no token is an error, which the serial scanner must make.
        let targets =
            targets.into_iter().map(|target| target.or_else(|| marked.then(|| lost.clone())));
        targets.map(|target| Some(self.number(target?))).collect()
    }
}
