//! Reading `.mata`.

use super::names::{Name, Names};
use super::selection::{Key, select};
use super::words::{Lines, Values, Word, fault};
use crate::automata::{Alphabet, Error, Nfa, NfaBuilder, NfaStateId, Symbol, SymbolSet, Tag};

const HEADER: &str = "@NFA-explicit";

impl Nfa {
    /// Reads the `@NFA-explicit` form of `.mata`. States keep their names, and are numbered in
    /// the order of first mention. `%Initial`, `%Final` and `%Epsilon` take a list of names, or a
    /// formula such as `!p & !q`.
    ///
    /// ```
    /// # use lexgen_core::automata::Nfa;
    /// let nfa = Nfa::from_mata("@NFA-explicit\n%Initial p\n%Final q\np a p\np b q\n")?;
    /// assert!(nfa.accepts("aab".chars()));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`].
    pub fn from_mata(text: &str) -> Result<Self, Error> {
        let (mut lines, mut words) = (Lines::new(text), Vec::new());
        let header = lines.first()?;
        lines.rest(&mut words)?;
        match (header, words.first()) {
            (Some(header), None) if header.text == HEADER => {}
            (Some(header), Some(extra)) if header.text == HEADER => {
                return Err(fault(
                    extra.span.clone(),
                    "unexpected word",
                    "start a new line after the header",
                ));
            }
            (Some(other), _) if other.text.starts_with('@') => return Err(other_section(&other)),
            (other, _) => {
                return Err(fault(
                    other.map_or(0..0, |word| word.span),
                    format!("expected `{HEADER}`"),
                    "a .mata file begins with that line",
                ));
            }
        }
        let mut file = File::default();
        while let Some(first) = lines.first()? {
            match if first.quoted { "" } else { &*first.text } {
                "%Initial" => file.initial.push(lines.values()?),
                "%Final" => file.finals.push(lines.values()?),
                "%Epsilon" => file.epsilons.push(lines.values()?),
                "%Escapes" => {
                    lines.rest(&mut words)?;
                    expect_value(&first, &words, "unicode")?;
                    lines.unicode_escapes = true;
                }
                bare => {
                    lines.rest(&mut words)?;
                    match bare.as_bytes().first() {
                        Some(b'@') => return Err(other_section(&first)),
                        Some(b'%') => file.add_key(&first, &words)?,
                        _ => file.add_edge(&first, &words)?,
                    }
                }
            }
        }
        file.build()
    }
}

fn other_section(word: &Word<'_>) -> Error {
    if word.text == HEADER {
        return fault(
            word.span.clone(),
            "a second automaton begins here",
            "put each in a file of its own",
        );
    }
    let message = format!("the section `{}` is not supported", word.text);
    fault(
        word.span.clone(),
        message,
        "lexgen reads `@NFA-explicit`, with one `source symbol target` a line",
    )
}

/// Checks a key that has only one value.
fn expect_value(key: &Word<'_>, values: &[Word<'_>], expected: &str) -> Result<(), Error> {
    if matches!(values, [value] if value.text == expected) {
        return Ok(());
    }
    Err(fault(
        values.last().unwrap_or(key).span.clone(),
        format!("`{}` takes the one word `{expected}`", key.text),
        &format!("write `{} {expected}`, or remove the line", key.text),
    ))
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

#[derive(Default)]
struct File<'a> {
    states: Names<'a>,
    symbols: Names<'a>,
    reads_bytes: bool,
    /// These lines wait until the edges have shown which words are names.
    epsilons: Vec<Values<'a>>,
    initial: Vec<Values<'a>>,
    finals: Vec<Values<'a>>,
    edges: Vec<[u32; 3]>,
}

impl<'a> File<'a> {
    fn add_key(&mut self, key: &Word<'a>, values: &[Word<'a>]) -> Result<(), Error> {
        match &*key.text {
            "%Symbols" => {
                expect_value(key, values, "bytes")?;
                self.reads_bytes = true;
            }
            "%Alphabet-enum" => self.symbols.list(values),
            "%States-enum" => self.states.list(values),
            "%Alphabet-auto" | "%States-auto" if values.is_empty() => {}
            "%Alphabet-auto" | "%States-auto" => {
                return Err(fault(
                    values[0].span.clone(),
                    "an `-auto` line lists nothing",
                    "to list names, write `-enum`",
                ));
            }
            unknown => {
                let help = "the keys are `%Initial`, `%Final`, `%Epsilon`, `%Alphabet-auto`, \
                            `%Alphabet-enum`, `%States-auto`, `%States-enum`, `%Symbols` and \
                            `%Escapes`";
                return Err(fault(key.span.clone(), format!("unknown key `{unknown}`"), help));
            }
        }
        Ok(())
    }

    fn add_edge(&mut self, source: &Word<'a>, rest: &[Word<'a>]) -> Result<(), Error> {
        let [symbol, target] = rest else {
            let span = source.span.start..rest.last().unwrap_or(source).span.end;
            let message = format!("an edge has three words, and this line has {}", rest.len() + 1);
            return Err(fault(
                span,
                message,
                "write `source symbol target`; quote a name that holds a space or `#`",
            ));
        };
        self.edges.push([
            self.states.number(source),
            self.symbols.number(symbol),
            self.states.number(target),
        ]);
        Ok(())
    }

    fn build(mut self) -> Result<Nfa, Error> {
        let keys = [(Key::Initial, &self.initial[..]), (Key::Final, &self.finals[..])];
        let [initial, finals] = select(keys, &mut self.states)?;
        self.states.check("States")?;
        let (alphabet, symbols) = self.alphabet()?;
        let mut builder = NfaBuilder::new(alphabet);
        let label = |symbol: Option<Symbol>| Some(builder.label(&SymbolSet::single(symbol?.0)));
        let labels: Vec<_> = symbols.into_iter().map(label).collect();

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
        for [source, symbol, target] in self.edges {
            let (source, target) = (ids[source as usize], ids[target as usize]);
            match labels[symbol as usize] {
                Some(label) => builder.add_labelled(source, label, target),
                None => builder.add_epsilon(source, target),
            }
        }
        let names = states.into_iter().map(|(_, name)| name.text).collect();
        Ok(Nfa { names: Some(names), ..builder.build() })
    }

    /// The alphabet, and the symbol for each number in `self.symbols`, or `None` for ε.
    fn alphabet(&mut self) -> Result<(Alphabet, Vec<Option<Symbol>>), Error> {
        // A name that only `%Epsilon` mentions is no symbol.
        let count = self.symbols.entries.len() as u32;
        let [epsilons] = select([(Key::Epsilon, &self.epsilons[..])], &mut self.symbols)?;
        let is_symbol = |number: u32| number < count && !epsilons.contains(number);
        for (number, name) in (0..).zip(&mut self.symbols.entries) {
            name.listed |= !is_symbol(number);
        }
        self.symbols.check("Alphabet")?;
        let names = (0..).zip(&self.symbols.entries).map(|it| is_symbol(it.0).then_some(it.1));
        if self.reads_bytes {
            let bytes = names.map(|name| name.map(byte).transpose());
            return Ok((Alphabet::BYTES, bytes.collect::<Result<_, _>>()?));
        }
        let alphabet = Alphabet::named(names.clone().flatten().map(|name| name.text.as_str()));
        let symbols = names.map(|name| alphabet.symbol_named(&name?.text)).collect();
        Ok((alphabet, symbols))
    }
}
