//! What the lines of a file have said, and the NFA that this makes.

use super::chunks::Chunk;
use super::conditions::Conditions;
use super::edges::{EdgeList, Meaning, Meanings};
use super::names::{Name, Names};
use super::selection::{Key, select};
use super::words::{Values, fault};
use crate::automata::workers::Workers;
use crate::automata::{
    Alphabet, Error, Nfa, NfaBuilder, NfaStateId, Options, Symbol, SymbolSet, Tag,
};

#[derive(Default)]
pub(super) struct File<'a> {
    pub(super) states: Names<'a>,
    pub(super) symbols: Names<'a>,
    /// In `@NFA-bits`, where the name of a symbol is the text of a formula.
    pub(super) conditions: Option<Conditions<'a>>,
    pub(super) reads_bytes: bool,
    /// These lines wait until the edges have shown which words are names.
    pub(super) epsilons: Vec<Values<'a>>,
    pub(super) initial: Vec<Values<'a>>,
    pub(super) finals: Vec<Values<'a>>,
    earlier_edges: Vec<EdgeList>,
    /// Those since the last chunk.
    pub(super) edges: EdgeList,
}

impl<'a> File<'a> {
    pub(super) fn add_chunk(&mut self, chunk: Chunk<'a>) {
        let states = chunk.states.iter().map(|word| self.states.number(word)).collect();
        let symbols = chunk.symbols.iter().map(|word| self.symbols.number(word)).collect();
        let before = std::mem::take(&mut self.edges);
        self.earlier_edges.extend([before, chunk.edges.numbered(states, symbols)]);
    }

    pub(super) fn build(mut self, options: &Options, workers: Workers) -> Result<Nfa, Error> {
        let keys = [(Key::Initial, &self.initial[..]), (Key::Final, &self.finals[..])];
        let [initial, finals] = select(keys, &mut self.states)?;
        self.states.check("States")?;
        let (alphabet, sets) = self.alphabet(options)?;
        let mut builder = NfaBuilder::new(alphabet);
        let meaning = |set: Option<SymbolSet>| match set {
            None => Meaning::Epsilon,
            Some(set) if set.is_empty() => Meaning::Never,
            Some(set) => Meaning::Label(builder.label(&set)),
        };
        let symbols: Vec<_> = sets.into_iter().map(meaning).collect();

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

    /// The alphabet, and what each number in `self.symbols` reads, or `None` for ε.
    fn alphabet(&mut self, options: &Options) -> Result<(Alphabet, Vec<Option<SymbolSet>>), Error> {
        // A name that only `%Epsilon` mentions is no symbol.
        let count = self.symbols.entries.len() as u32;
        let [epsilons] = select([(Key::Epsilon, &self.epsilons[..])], &mut self.symbols)?;
        let is_symbol = |number: u32| number < count && !epsilons.contains(number);
        for (number, name) in (0..).zip(&mut self.symbols.entries) {
            name.listed |= !is_symbol(number);
        }
        self.symbols.check("Alphabet")?;
        let names = (0..).zip(&self.symbols.entries).map(|it| is_symbol(it.0).then_some(it.1));
        if let Some(conditions) = self.conditions.take() {
            let texts = names.clone().flatten().map(|name| name.text.as_str());
            let (alphabet, sets) = conditions.alphabet(texts, &self.states, options)?;
            let mut sets = sets.into_iter();
            return Ok((alphabet, names.map(|name| name.and_then(|_| sets.next())).collect()));
        }
        let set = |symbol: Symbol| SymbolSet::single(symbol.0);
        if self.reads_bytes {
            let bytes = names.map(|name| name.map(|name| byte(name).map(set)).transpose());
            return Ok((Alphabet::BYTES, bytes.collect::<Result<_, _>>()?));
        }
        let alphabet = Alphabet::named(names.clone().flatten().map(|name| name.text.as_str()));
        let sets = names.map(|name| alphabet.symbol_named(&name?.text).map(set)).collect();
        Ok((alphabet, sets))
    }
}

/// The byte that a symbol stands for under `%Symbols bytes`.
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
