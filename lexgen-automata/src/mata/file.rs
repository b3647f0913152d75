//! The contents of a `.mata` file as collected from its lines, and the NFA that is built from them.

use super::chunks::Chunk;
use super::conditions::{Conditions, Reading};
use super::edges::{EdgeList, Meaning, Meanings};
use super::names::{Name, Names};
use super::selection::{Key, select};
use super::words::{Values, Word, fault};
use crate::workers::Workers;
use crate::{Alphabet, Error, Nfa, NfaBuilder, NfaStateId, Options, Symbol, SymbolSet, Tag};

/// Everything that the lines of a file have said so far.
#[derive(Default)]
pub(super) struct File<'a> {
    pub(super) states: Names<'a>,
    pub(super) symbols: Names<'a>,
    /// The formulas on the edges, if the file is `@NFA-bits`. In such a file, each name in
    /// `symbols` is the text of a formula.
    pub(super) conditions: Option<Conditions<'a>>,
    /// Whether the file has the line `%Symbols bytes`.
    pub(super) reads_bytes: bool,
    /// The names that `%Nodes-enum` declares for shared subformulas. Those are not supported, so no
    /// other line may use the names.
    pub(super) nodes: Vec<Word<'a>>,
    /// The `%Epsilon` lines. Like the `%Initial` and `%Final` lines below, they are evaluated only
    /// after the edges have shown which words are names.
    pub(super) epsilons: Vec<Values<'a>>,
    pub(super) initial: Vec<Values<'a>>,
    pub(super) finals: Vec<Values<'a>>,
    /// The lists of edges in the order of the file, up to and including the last chunk (a stretch
    /// of lines that was read ahead, in parallel).
    earlier_edges: Vec<EdgeList>,
    /// The edges that were read line by line, after those in `earlier_edges`.
    pub(super) edges: EdgeList,
}

impl<'a> File<'a> {
    /// Appends the edges of `chunk`, a stretch of lines that was read separately, and enters its
    /// names in the file's tables.
    pub(super) fn add_chunk(&mut self, chunk: Chunk<'a>) {
        let states = chunk.states.iter().map(|word| self.states.number(word)).collect();
        let symbols = chunk.symbols.iter().map(|word| self.symbols.number(word)).collect();
        let before = std::mem::take(&mut self.edges);
        self.earlier_edges.extend([before, chunk.edges.numbered(states, symbols)]);
    }

    /// Builds the NFA, with its states numbered in the order of their first mention.
    pub(super) fn build(mut self, options: &Options, workers: Workers) -> Result<Nfa, Error> {
        let keys = [(Key::Initial, &self.initial[..]), (Key::Final, &self.finals[..])];
        let [initial, finals] = select(keys, &mut self.states)?;
        self.states.check("States")?;
        self.refuse_used_nodes()?;
        let (alphabet, readings) = match self.conditions.take() {
            Some(conditions) => {
                conditions.alphabet(&self.symbols, &self.epsilons, &self.states, options)?
            }
            None => self.explicit_alphabet()?,
        };
        let mut builder = NfaBuilder::new(alphabet);
        let meaning = |Reading { symbols, is_epsilon }| Meaning {
            label: (!symbols.is_empty()).then(|| builder.label(&symbols)),
            is_epsilon,
        };
        let symbols: Vec<_> = readings.into_iter().map(meaning).collect();

        let mut states: Vec<_> = (0..).zip(self.states.entries).collect();
        states.sort_by_key(|(_, name)| name.first_mention.start);
        let mut ids = vec![NfaStateId(0); states.len()];
        for &(number, _) in &states {
            let id = builder.add_state();
            ids[number as usize] = id;
            if initial.contains(number) {
                builder.mark_initial(id);
            }
            if finals.contains(number) {
                builder.mark_final(id, Tag(0));
            }
        }
        self.earlier_edges.push(self.edges);
        let meanings = Meanings { states: &ids, symbols: &symbols };
        let (edges, epsilons) = meanings.rows(self.earlier_edges, workers);
        let names = states.into_iter().map(|(_, name)| name.text).collect();
        Ok(Nfa { edges, epsilons, names: Some(names), ..builder.build() })
    }

    /// Returns the alphabet of an `@NFA-explicit` file, and what an edge reads for each name in
    /// `self.symbols`.
    fn explicit_alphabet(&mut self) -> Result<(Alphabet, Vec<Reading>), Error> {
        // A name that only `%Epsilon` mentions is not a symbol of the alphabet.
        let count = self.symbols.entries.len() as u32;
        let [epsilons] = select([(Key::Epsilon, &self.epsilons[..])], &mut self.symbols)?;
        let is_symbol = |number: u32| number < count && !epsilons.contains(number);
        for (number, name) in (0..).zip(&mut self.symbols.entries) {
            name.listed |= !is_symbol(number);
        }
        self.symbols.check("Alphabet")?;
        let names = (0..).zip(&self.symbols.entries).map(|it| is_symbol(it.0).then_some(it.1));
        let reading = |symbol: Option<Symbol>| match symbol {
            Some(symbol) => Reading { symbols: SymbolSet::single(symbol.0), is_epsilon: false },
            None => Reading { symbols: SymbolSet::default(), is_epsilon: true },
        };
        if self.reads_bytes {
            let bytes = names.map(|name| name.map(byte).transpose().map(reading));
            return Ok((Alphabet::BYTES, bytes.collect::<Result<_, _>>()?));
        }
        let alphabet = Alphabet::named(names.clone().flatten().map(|name| name.text.as_str()));
        let symbols = names.map(|name| alphabet.symbol_named(&name?.text));
        let readings = symbols.map(reading).collect();
        Ok((alphabet, readings))
    }
}

/// Returns the byte that a symbol's name stands for under `%Symbols bytes`.
fn byte(name: &Name) -> Result<Symbol, Error> {
    let digits = name.text.strip_prefix("0x");
    let digits = digits.filter(|it| it.len() == 2 && it.bytes().all(|it| it.is_ascii_hexdigit()));
    let byte = digits.and_then(|it| u8::from_str_radix(it, 16).ok()).map(Symbol::from);
    byte.or_else(|| Alphabet::BYTES.symbol(&name.text)).ok_or_else(|| {
        fault(
            name.first_mention.clone(),
            format!("`{}` is not a byte", name.text),
            "write one ASCII character or `0x00` to `0xFF`, or remove `%Symbols bytes`",
        )
    })
}
