//! What an automaton's symbols stand for, and how strings of them are written.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

#[cfg(feature = "formats")]
use super::assignments::Cells;
use super::quoting::{quote, unquote};
use super::{Error, Options, Symbol, SymbolSet};

/// The symbols that an automaton reads.
///
/// For an `@NFA-bits` file, a symbol stands for a set of assignments of the variables that no edge
/// tells apart. The symbol is written as the least assignment in that set, such as `a1&!a2`, and
/// any assignment in the set is read as the symbol.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Alphabet(Kind);

#[derive(Debug, Clone, PartialEq, Eq)]
enum Kind {
    Bytes,
    Chars,
    /// An alphabet of only the characters in this set. Each symbol is a Unicode scalar value.
    Letters(Arc<SymbolSet>),
    /// An alphabet of names, in which each symbol is an index into this list. The list is sorted by
    /// `compare_names`, and at least one name is not a single character.
    Names(Arc<[String]>),
    /// An alphabet in which each symbol stands for a cell: a set of assignments of Boolean
    /// variables.
    #[cfg(feature = "formats")]
    Assignments(Arc<Cells>),
}

impl Alphabet {
    /// The alphabet of the 256 bytes. Text is parsed into the bytes of its UTF-8 encoding.
    pub const BYTES: Self = Self(Kind::Bytes);

    /// The alphabet of all Unicode scalar values.
    pub const CHARS: Self = Self(Kind::Chars);

    /// Makes the alphabet that has exactly these names as its symbols.
    ///
    /// If each name is one character, the symbols are those characters, and strings are text.
    /// Otherwise symbols are numbered in sorted order (numbers first, by value), and a string is
    /// written with spaces between its names. In that notation, a name that is empty, holds white
    /// space or starts with `"` stands in quotes, with `\"`, `\\`, `\n` and `\r` as escapes.
    ///
    /// ```
    /// # use lexgen_automata::Alphabet;
    /// let alphabet = Alphabet::named(["open", "close"]);
    /// let word = alphabet.parse("open  close").unwrap();
    /// assert_eq!(alphabet.spell(&word), "open close");
    /// ```
    pub fn named<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut names: Vec<String> = names.into_iter().map(Into::into).collect();
        if let Some(letters) = names.iter().map(|name| only_char(name)).collect() {
            return Self(Kind::Letters(Arc::new(letters)));
        }
        names.sort_by(|a, b| compare_names(a, b));
        names.dedup();
        Self(Kind::Names(names.into()))
    }

    /// Makes the alphabet that has one symbol for each cell, a set of assignments of Boolean
    /// variables that no edge tells apart.
    #[cfg(feature = "formats")]
    pub(crate) fn of_cells(cells: Cells) -> Self {
        Self(Kind::Assignments(Arc::new(cells)))
    }

    /// Returns the cells, the sets of assignments of Boolean variables that the symbols stand for,
    /// or `None` if the alphabet is of another kind.
    #[cfg(feature = "formats")]
    pub(crate) fn cells(&self) -> Option<&Cells> {
        if let Kind::Assignments(cells) = &self.0 { Some(cells) } else { None }
    }

    /// Returns the set of all symbols in the alphabet.
    pub fn symbols(&self) -> SymbolSet {
        match &self.0 {
            Kind::Bytes => SymbolSet::range(0, 0xFF),
            Kind::Chars => SymbolSet::from_ranges(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Kind::Letters(letters) => SymbolSet::clone(letters),
            Kind::Names(names) => SymbolSet::range(0, names.len() as u32 - 1),
            #[cfg(feature = "formats")]
            Kind::Assignments(cells) => SymbolSet::range(0, cells.len() as u32 - 1),
        }
    }

    /// Returns whether strings over the alphabet are text, and not lists of names or of assignments
    /// of Boolean variables.
    pub fn is_text(&self) -> bool {
        matches!(self.0, Kind::Bytes | Kind::Chars | Kind::Letters(_))
    }

    /// Returns whether the symbols stand for assignments of Boolean variables, as in a `.mata` file
    /// of the form `@NFA-bits`.
    #[cfg(feature = "formats")]
    pub fn has_variables(&self) -> bool {
        self.cells().is_some()
    }

    /// Returns the symbol that is written `name`. A name that needs quotes in a string may be given
    /// with or without them.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        match self.quoted_symbol(name) {
            Some((symbol, "")) => Some(symbol),
            _ => self.symbol_named(name),
        }
    }

    /// Returns the symbol whose name is exactly `name`, without removing any quotes.
    pub(crate) fn symbol_named(&self, name: &str) -> Option<Symbol> {
        match &self.0 {
            Kind::Bytes => only_char(name).filter(char::is_ascii).map(Symbol::from),
            Kind::Chars => only_char(name).map(Symbol::from),
            Kind::Letters(set) => only_char(name).map(Symbol::from).filter(|&s| set.contains(s)),
            Kind::Names(names) => {
                names.binary_search_by(|known| compare_names(known, name)).ok().map(Symbol::new)
            }
            #[cfg(feature = "formats")]
            Kind::Assignments(cells) => cells.parse(name).filter(|it| it.len() == 1)?.pop(),
        }
    }

    /// Returns the name of `symbol`, without the quotes that the name may need in a string.
    pub(crate) fn name(&self, symbol: Symbol) -> Cow<'_, str> {
        match &self.0 {
            Kind::Names(names) => names.get(symbol.index()).map_or("\u{FFFD}", |name| name).into(),
            _ => self.spell(&[symbol]).into(),
        }
    }

    /// Reads a quoted name at the start of `text`, and returns its symbol and the text after it.
    /// Quotes count only around a name that needs them.
    fn quoted_symbol<'t>(&self, text: &'t str) -> Option<(Symbol, &'t str)> {
        let (name, rest) = unquote(text).filter(|(name, _)| needs_quotes(name))?;
        let ends_word = rest.chars().next().is_none_or(char::is_whitespace);
        Some((self.symbol_named(&name).filter(|_| ends_word && !self.is_text())?, rest))
    }

    /// Reads a string of names that are separated by white space.
    fn parse_names(&self, text: &str) -> Option<Vec<Symbol>> {
        let (mut word, mut rest) = (Vec::new(), text.trim_start());
        while !rest.is_empty() {
            let (symbol, after) = self.quoted_symbol(rest).or_else(|| {
                let (name, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
                Some((self.symbol_named(name)?, after))
            })?;
            word.push(symbol);
            rest = after.trim_start();
        }
        Some(word)
    }

    /// Reads a string, or gives `None` if it holds a symbol from outside the alphabet.
    pub fn parse(&self, text: &str) -> Option<Vec<Symbol>> {
        match &self.0 {
            Kind::Bytes => Some(text.bytes().map(Symbol::from).collect()),
            Kind::Names(_) => self.parse_names(text),
            #[cfg(feature = "formats")]
            Kind::Assignments(cells) => cells.parse(text),
            _ => text.chars().map(|c| self.symbol(c.encode_utf8(&mut [0; 4]))).collect(),
        }
    }

    /// Writes a string. Bytes that are not UTF-8 are written `\xNN`.
    pub fn spell(&self, word: &[Symbol]) -> String {
        match &self.0 {
            Kind::Bytes => {
                let bytes: Vec<u8> = word.iter().map(|symbol| symbol.0 as u8).collect();
                let mut text = String::new();
                for chunk in bytes.utf8_chunks() {
                    text.push_str(chunk.valid());
                    text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
                }
                text
            }
            Kind::Names(_) => {
                let name = |symbol: &Symbol| quote_if_needed(self.name(*symbol));
                word.iter().map(name).collect::<Vec<_>>().join(" ")
            }
            #[cfg(feature = "formats")]
            Kind::Assignments(cells) => {
                let least: Option<Vec<_>> = word.iter().map(|&cell| cells.least(cell)).collect();
                least.map_or_else(|| "\u{FFFD}".into(), |word| cells.spell(&word))
            }
            _ => word.iter().map(|symbol| char::from_u32(symbol.0).unwrap_or('\u{FFFD}')).collect(),
        }
    }

    /// Returns the smallest alphabet in which the strings of both alphabets can be written.
    #[cfg_attr(not(feature = "formats"), expect(unused_variables))]
    pub(crate) fn join(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Ok(match (&self.0, &other.0) {
            _ if self == other => self.clone(),
            (Kind::Letters(_) | Kind::Names(_), Kind::Letters(_) | Kind::Names(_)) => {
                Self::named(self.names().into_iter().chain(other.names()))
            }
            #[cfg(feature = "formats")]
            (Kind::Assignments(own), Kind::Assignments(other)) => {
                Self::of_cells(own.join(other, options)?)
            }
            _ if !self.is_text() && !other.is_text() => {
                let reason = "one reads assignments of variables, and the other reads names";
                return Err(Error::Invalid(reason.into()));
            }
            _ if !self.is_text() || !other.is_text() => return Err(Error::NotText),
            (Kind::Bytes, _) | (_, Kind::Bytes) => Self::BYTES,
            _ => Self::CHARS,
        })
    }

    /// Returns the names of all symbols, in the order of the symbols.
    pub(crate) fn names(&self) -> Vec<String> {
        self.symbols().symbols().map(|symbol| self.name(symbol).into()).collect()
    }
}

fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

fn needs_quotes(name: &str) -> bool {
    name.is_empty() || name.starts_with('"') || name.contains(char::is_whitespace)
}

fn quote_if_needed(name: Cow<'_, str>) -> Cow<'_, str> {
    if needs_quotes(&name) { quote(&name).into() } else { name }
}

/// Orders names that are numbers by their values, and before all other names.
fn compare_names(a: &str, b: &str) -> Ordering {
    let value = |name: &str| name.parse::<u64>().unwrap_or(u64::MAX);
    value(a).cmp(&value(b)).then_with(|| a.cmp(b))
}
