//! Writing `.mata`.

use std::borrow::Cow;

use crate::automata::{Alphabet, Error, Limit, Nfa, NfaStateId, Options, Symbol, SymbolSet};

impl Nfa {
    /// As `.mata` text, which has no tags and a line for each symbol of each edge.
    /// A byte beyond ASCII is written `0xNN`.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`], since one edge for `[^a]` makes a million lines.
    pub fn to_mata(&self, options: &Options) -> Result<String, Error> {
        let sizes: Vec<usize> = self.labels.iter().map(SymbolSet::len).collect();
        options
            .check(Limit::Edges, self.edges.items.iter().map(|e| sizes[e.label.index()]).sum())?;

        let names: Vec<String> = (self.states())
            .map(|s| {
                if self.names.is_some() {
                    quote(&self.state_name(s)).into()
                } else {
                    format!("q{}", s.0)
                }
            })
            .collect();
        let name = |state: NfaStateId| names[state.index()].as_str();
        let symbol_name = |symbol: Symbol| match self.alphabet == Alphabet::BYTES && symbol.0 > 0x7F
        {
            true => format!("0x{:02X}", symbol.0),
            false => quote(&self.alphabet.spell(&[symbol])).into(),
        };
        let mut epsilon = String::from("eps");
        while self.alphabet.symbol(&epsilon).is_some() {
            epsilon.push('_');
        }

        let mut text = String::from("@NFA-explicit\n");
        let mut line = |words: &mut dyn Iterator<Item = &str>| {
            words.for_each(|word| text.extend([word, " "]));
            text.pop();
            text.push('\n');
        };
        let mut used_labels = vec![false; self.labels.len()];
        self.edges.items.iter().for_each(|edge| used_labels[edge.label.index()] = true);
        let used =
            SymbolSet::union_of(self.labels.iter().zip(used_labels).filter(|l| l.1).map(|l| l.0));
        if [Alphabet::BYTES, Alphabet::CHARS].contains(&self.alphabet)
            || used == self.alphabet.symbols()
        {
            line(&mut ["%Alphabet-auto"].into_iter());
        } else {
            let symbols: Vec<_> = self.alphabet.symbols().symbols().map(symbol_name).collect();
            line(&mut ["%Alphabet-enum"].into_iter().chain(symbols.iter().map(String::as_str)));
        }
        if self.has_unmentioned_state() {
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
            for (set, target) in self.edges(state) {
                for symbol in set.symbols() {
                    line(&mut [name(state), &symbol_name(symbol), name(target)].into_iter());
                }
            }
            for &target in self.epsilons(state) {
                line(&mut [name(state), &epsilon, name(target)].into_iter());
            }
        }
        Ok(text)
    }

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

fn quote(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-+.,:;=*/<>'".contains(c))
    {
        return Cow::Borrowed(name);
    }
    let escaped =
        name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r");
    Cow::Owned(format!("\"{escaped}\""))
}
