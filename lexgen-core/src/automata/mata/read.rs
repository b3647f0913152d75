//! Reading `.mata`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::words::{Lines, Word, fault};
use crate::automata::{Alphabet, Error, Nfa, NfaBuilder, NfaStateId, SymbolSet, Tag};

const HEADER: &str = "@NFA-explicit";

impl Nfa {
    /// Reads the `@NFA-explicit` form of `.mata`. States keep their names, and are numbered in
    /// the order of first mention.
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
        lines.next(&mut words)?;
        match &words[..] {
            [header] if header.text == HEADER => {}
            [header, extra, ..] if header.text == HEADER => {
                return Err(fault(
                    extra.span.clone(),
                    "unexpected word",
                    "start a new line after the header",
                ));
            }
            [other, ..] if other.text.starts_with('@') => return Err(other_section(other)),
            other => {
                let span = other.first().map_or(0..0, |word| word.span.clone());
                return Err(fault(
                    span,
                    format!("expected `{HEADER}`"),
                    "a .mata file begins with that line",
                ));
            }
        }
        let mut file = File::default();
        loop {
            lines.next(&mut words)?;
            let Some((first, rest)) = words.split_first() else { return file.build() };
            match first.text.as_bytes().first().filter(|_| !first.quoted) {
                Some(b'@') => return Err(other_section(first)),
                Some(b'%') => file.add_key(first, rest)?,
                _ => file.add_edge(&words)?,
            }
        }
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

/// Names in the order of first mention.
#[derive(Default)]
struct Names<'a> {
    numbers: HashMap<Cow<'a, str>, u32>,
    entries: Vec<Name>,
    /// Whether an `-enum` line says that it lists them all.
    enumerated: bool,
}

struct Name {
    text: String,
    first_mention: Range<usize>,
    listed: bool,
}

impl<'a> Names<'a> {
    fn number(&mut self, word: &Word<'a>) -> u32 {
        *self.numbers.entry(word.text.clone()).or_insert_with(|| {
            self.entries.push(Name {
                text: word.text.to_string(),
                first_mention: word.span.clone(),
                listed: false,
            });
            self.entries.len() as u32 - 1
        })
    }

    fn list(&mut self, words: &[Word<'a>]) -> Vec<u32> {
        let numbers: Vec<u32> = words.iter().map(|word| self.number(word)).collect();
        numbers.iter().for_each(|&number| self.entries[number as usize].listed = true);
        numbers
    }

    fn check(&self, key: &str) -> Result<(), Error> {
        match self.entries.iter().find(|name| self.enumerated && !name.listed) {
            Some(name) => Err(fault(
                name.first_mention.clone(),
                format!("`{}` is not listed in `%{key}-enum`", name.text),
                &format!("add it there, or write `%{key}-auto`"),
            )),
            None => Ok(()),
        }
    }
}

#[derive(Default)]
struct File<'a> {
    states: Names<'a>,
    symbols: Names<'a>,
    epsilons: Vec<u32>,
    initial: Vec<u32>,
    finals: Vec<u32>,
    edges: Vec<[u32; 3]>,
}

impl<'a> File<'a> {
    fn add_key(&mut self, key: &Word<'a>, values: &[Word<'a>]) -> Result<(), Error> {
        let is_formula = |word: &&Word<'_>| {
            !word.quoted && (word.text.starts_with('!') || ["&", "|"].contains(&&*word.text))
        };
        match &*key.text {
            "%Initial" | "%Final" => {
                if let Some(word) = values.iter().find(is_formula) {
                    let help =
                        "list the states one by one; quote a name that only looks like a formula";
                    return Err(fault(
                        word.span.clone(),
                        "formulas over states are not supported",
                        help,
                    ));
                }
                let list =
                    if key.text == "%Initial" { &mut self.initial } else { &mut self.finals };
                list.extend(values.iter().map(|word| self.states.number(word)));
            }
            "%Epsilon" => self.epsilons.extend(self.symbols.list(values)),
            "%Alphabet-enum" | "%States-enum" => {
                let names =
                    if key.text == "%States-enum" { &mut self.states } else { &mut self.symbols };
                names.enumerated = true;
                names.list(values);
            }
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
                            `%Alphabet-enum`, `%States-auto` and `%States-enum`";
                return Err(fault(key.span.clone(), format!("unknown key `{unknown}`"), help));
            }
        }
        Ok(())
    }

    fn add_edge(&mut self, words: &[Word<'a>]) -> Result<(), Error> {
        let [source, symbol, target] = words else {
            let span = words[0].span.start..words[words.len() - 1].span.end;
            let message = format!("an edge has three words, and this line has {}", words.len());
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

    fn build(self) -> Result<Nfa, Error> {
        self.states.check("States")?;
        self.symbols.check("Alphabet")?;
        let mut names: Vec<_> =
            self.symbols.entries.iter().map(|name| Some(name.text.as_str())).collect();
        self.epsilons.iter().for_each(|&epsilon| names[epsilon as usize] = None);
        let alphabet = Alphabet::named(names.iter().flatten().copied());
        let mut builder = NfaBuilder::new(alphabet.clone());
        let label = |name: &Option<&str>| {
            Some(builder.label(&SymbolSet::single(alphabet.symbol((*name)?)?.0)))
        };
        let labels: Vec<_> = names.iter().map(label).collect();

        builder.add_states(self.states.entries.len());
        self.initial.iter().for_each(|&state| builder.mark_initial(NfaStateId(state)));
        self.finals.iter().for_each(|&state| builder.mark_final(NfaStateId(state), Tag(0)));
        for [source, symbol, target] in self.edges {
            match labels[symbol as usize] {
                Some(label) => builder.add_labelled(NfaStateId(source), label, NfaStateId(target)),
                None => builder.add_epsilon(NfaStateId(source), NfaStateId(target)),
            }
        }
        let names = self.states.entries.into_iter().map(|name| name.text).collect();
        Ok(Nfa { names: Some(names), ..builder.build() })
    }
}
