//! Writing `.mata` that reads back as the same language, and that Mata can parse.
//!
//! `%Symbols` and `%Escapes` are lexgen's own keys. Mata ignores keys with these names, whereas it
//! takes any key with `Alphabet` or `States` in it for one of its own.

use std::cell::Cell;

use crate::{Alphabet, Error, Limit, Nfa, NfaStateId, Options, Symbol, SymbolSet};

impl Nfa {
    /// Writes the automaton as `.mata` text, which has no tags. Each edge becomes one line for each
    /// of its symbols, or one line with a formula if the symbols are assignments.
    /// [`from_mata`](Self::from_mata) reads the text back as the same language. An automaton over
    /// [`Alphabet::CHARS`] reads back with an alphabet of only the characters on its edges.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the text would be too long (one edge for `[^a]` makes a million
    /// lines), and [`Error::Invalid`] if an edge reads a symbol from outside the alphabet.
    pub fn to_mata(&self, options: &Options) -> Result<String, Error> {
        let mut used_labels = vec![false; self.labels.len()];
        self.edges.items.iter().for_each(|edge| used_labels[edge.label.index()] = true);
        let used =
            SymbolSet::union_of(self.labels.iter().zip(used_labels).filter(|l| l.1).map(|l| l.0));
        if let Some(stray) = used.without(&self.alphabet.symbols()).symbols().next() {
            let reason = format!("an edge reads symbol {}, which is not in the alphabet", stray.0);
            return Err(Error::Invalid(reason));
        }

        let speller = Speller { alphabet: &self.alphabet, used_unicode_escape: Cell::new(false) };
        let names: Vec<String> = match &self.names {
            Some(names) => names.iter().map(|name| speller.operand(name)).collect(),
            None => self.states().map(|state| format!("q{}", state.0)).collect(),
        };
        let name = |state: NfaStateId| names[state.index()].as_str();
        let symbol_name = |symbol: Symbol| speller.symbol(symbol);
        let cells = self.alphabet.cells();
        let variables: Option<Vec<_>> =
            cells.map(|cells| cells.variables.iter().map(|it| speller.operand(it)).collect());
        let formulas = match cells.zip(variables.as_ref()) {
            Some((cells, variables)) => Some(cells.formulas(&self.labels, variables, options)?),
            None => {
                let sizes: Vec<usize> = self.labels.iter().map(SymbolSet::len).collect();
                let lines = self.edges.items.iter().map(|edge| sizes[edge.label.index()]).sum();
                options.check(Limit::Edges, lines).map(|()| None)?
            }
        };
        let epsilon = self.unused_symbol_name();

        let header = if cells.is_some() { "@NFA-bits\n" } else { "@NFA-explicit\n" };
        let mut text = String::from(header);
        let mut line = |words: &mut dyn Iterator<Item = &str>| {
            words.for_each(|word| text.extend([word, " "]));
            text.pop();
            text.push('\n');
        };
        if self.alphabet == Alphabet::BYTES {
            line(&mut ["%Symbols bytes"].into_iter());
        }
        if let Some(variables) = &variables {
            line(&mut ["%Alphabet-enum"].into_iter().chain(variables.iter().map(String::as_str)));
        } else if [Alphabet::BYTES, Alphabet::CHARS].contains(&self.alphabet)
            || used == self.alphabet.symbols()
        {
            line(&mut ["%Alphabet-auto"].into_iter());
        } else {
            let symbols: Vec<_> = self.alphabet.symbols().symbols().map(symbol_name).collect();
            line(&mut ["%Alphabet-enum"].into_iter().chain(symbols.iter().map(String::as_str)));
        }
        // Mata recognizes a state by its leading `q`, or else by its entry in `%States-enum`.
        if self.has_unmentioned_state() || names.iter().any(|name| !name.starts_with('q')) {
            line(&mut ["%States-enum"].into_iter().chain(self.states().map(name)));
        }
        if !self.epsilons.items.is_empty() {
            line(&mut ["%Epsilon", &epsilon].into_iter());
        }
        line(&mut ["%Initial"].into_iter().chain(self.initial.iter().copied().map(name)));
        line(
            &mut ["%Final"]
                .into_iter()
                .chain(self.states().filter(|&s| self.tag(s).is_some()).map(name)),
        );
        for state in self.states() {
            for edge in self.edges.row(state.index()) {
                let mut write = |symbol: String| {
                    line(&mut [name(state), &symbol, name(edge.target)].into_iter());
                };
                match &formulas {
                    Some(formulas) => write(format!("({})", formulas[edge.label.index()])),
                    None => {
                        self.labels[edge.label.index()].symbols().map(symbol_name).for_each(write)
                    }
                }
            }
            for &target in self.epsilons(state) {
                line(&mut [name(state), &epsilon, name(target)].into_iter());
            }
        }
        if speller.used_unicode_escape.get() {
            text.insert_str(header.len(), "%Escapes unicode\n");
        }
        Ok(text)
    }

    /// Returns a name for the label of ε-edges that no symbol or variable has.
    fn unused_symbol_name(&self) -> String {
        let is_used = |name: &String| match self.alphabet.cells() {
            Some(cells) => cells.variables.contains(name),
            None => self.alphabet.symbol(name).is_some(),
        };
        let mut name = String::from("eps");
        while is_used(&name) {
            name.push('_');
        }
        name
    }

    /// Returns whether some state would appear on no edge and in neither `%Initial` nor `%Final`.
    fn has_unmentioned_state(&self) -> bool {
        let mut mentioned: Vec<bool> = (self.states())
            .map(|s| {
                self.tag(s).is_some()
                    || self.edges(s).next().is_some()
                    || !self.epsilons(s).is_empty()
            })
            .collect();
        let targets = self.edges.items.iter().map(|edge| &edge.target).chain(&self.epsilons.items);
        targets.chain(&self.initial).for_each(|state| mentioned[state.index()] = true);
        mentioned.contains(&false)
    }
}

/// Writes names as `.mata` words, with quotes and escapes where they are needed.
struct Speller<'a> {
    alphabet: &'a Alphabet,
    /// Whether a `\u{...}` escape has been written, so that the file needs `%Escapes unicode`.
    used_unicode_escape: Cell<bool>,
}

impl Speller<'_> {
    /// Spells a state or a variable, either of which may stand in a formula.
    fn operand(&self, name: &str) -> String {
        // Mata takes these names for operators even in quotes, so their first character is escaped.
        self.word(name, name.starts_with(['!', '&', '|']) || ["(", ")"].contains(&name))
    }

    fn symbol(&self, symbol: Symbol) -> String {
        if *self.alphabet == Alphabet::BYTES {
            return match char::from(symbol.0 as u8) {
                plain if plain.is_ascii_alphanumeric() || "_-+.,:;=*/<>'".contains(plain) => {
                    plain.into()
                }
                _ => format!("0x{:02X}", symbol.0),
            };
        }
        let name = self.alphabet.name(symbol);
        // Mata takes the symbol `&` for an operator even in quotes, so it is escaped.
        self.word(&name, name == "&")
    }

    /// Spells `name`, in quotes if it needs them. With `escape_first`, the first character of a
    /// quoted name is written as a `\u{...}` escape.
    fn word(&self, name: &str, escape_first: bool) -> String {
        if !name.is_empty() && name.chars().all(is_bare) {
            return name.into();
        }
        let mut word = String::from('"');
        for (offset, character) in name.char_indices() {
            match character {
                '\\' | '"' => word.extend(['\\', character]),
                '\n' => word.push_str(r"\n"),
                '\r' => word.push_str(r"\r"),
                // Zero bytes are escaped, since lexgen would read a file with many as UTF-16.
                _ if character == '\0' || (escape_first && offset == 0) => {
                    self.used_unicode_escape.set(true);
                    word.extend(character.escape_unicode());
                }
                _ => word.push(character),
            }
        }
        word + "\""
    }
}

/// Returns whether `character` may stand in a name without quotes. Names are quoted only where they
/// must be, since Mata's Python binding keeps the quotes of a name on an edge, and drops them in
/// the `%` lines.
fn is_bare(character: char) -> bool {
    let is_special = "\"#%@\\!&|()".contains(character);
    let is_blank = character.is_whitespace() || character.is_control();
    !is_special && !is_blank && lexgen_base::lookalike::name(character).is_none()
}
