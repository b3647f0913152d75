//! Writes a set of characters or bytes in regex syntax.

use std::fmt::Write;
use std::sync::OnceLock;

use super::parse::known_class;
use crate::{Alphabet, SymbolSet};

/// Unicode classes that are too long to read when written out.
const NAMED: [&str; 6] =
    [r"\p{XID_Continue}", r"\w", r"\p{Alphabetic}", r"\p{XID_Start}", r"\p{L}", r"\d"];

impl Alphabet {
    /// Writes a set for people: as a regex class such as `[a-z_]`, a list of names, or a formula.
    pub fn describe(&self, set: &SymbolSet) -> String {
        #[cfg(feature = "formats")]
        if let Some(cells) = self.cells() {
            return cells.describe(set);
        }
        match self.is_text() {
            true => label(set, self),
            false => {
                set.symbols().map(|symbol| self.spell(&[symbol])).collect::<Vec<_>>().join(", ")
            }
        }
    }
}

/// Writes `set` as the label of an edge in a picture. The text is that of [`regex`], except that a
/// single visible character stands for itself, without an escape.
fn label(set: &SymbolSet, alphabet: &Alphabet) -> String {
    match set.only().and_then(char::from_u32) {
        Some(c) if c.is_ascii_graphic() => c.to_string(),
        Some(' ') => "[ ]".into(),
        // In a label, `.` means the dot character, so the class that a regex writes as `.` is
        // spelled out.
        _ => {
            Some(regex(set, alphabet)).filter(|text| text != ".").unwrap_or_else(|| r"[^\n]".into())
        }
    }
}

/// Writes a regex that matches one member of `set`. If the alphabet is bytes, the regex must be
/// read with Unicode mode off.
pub(super) fn regex(set: &SymbolSet, alphabet: &Alphabet) -> String {
    let bytes = *alphabet == Alphabet::BYTES;
    let mut text = String::new();
    if let Some(symbol) = set.only() {
        push_symbol(&mut text, symbol, bytes, r"\.+*?()|[]{}^$");
        return text;
    }
    let everything = if bytes { Alphabet::BYTES } else { Alphabet::CHARS }.symbols();
    let rest = everything.without(set);
    match (set.is_empty(), rest.is_empty()) {
        (true, _) => return r"[^\s\S]".into(),
        (_, true) => return r"[\s\S]".into(),
        _ if rest.only() == Some('\n'.into()) => return ".".into(),
        _ => {}
    }
    let (inside, outside) = (members(set, bytes), members(&rest, bytes));
    match NAMED.contains(&inside.as_str()) {
        true => inside,
        false if outside.len() + 1 < inside.len() => format!("[^{outside}]"),
        false => format!("[{inside}]"),
    }
}

/// Writes the members of `set` as they stand between the brackets of a class. A set of many ranges
/// is written with the help of a class from `NAMED`, if one fits.
fn members(set: &SymbolSet, bytes: bool) -> String {
    static SETS: OnceLock<[SymbolSet; NAMED.len()]> = OnceLock::new();
    let mut text = String::new();
    let mut rest = set.clone();
    if !bytes && set.ranges.len() > 32 {
        let named = || NAMED.iter().zip(SETS.get_or_init(|| NAMED.map(known_class)));
        let is_nearly = |class: &SymbolSet| {
            set.without(class).is_empty() && (1..=32).contains(&class.without(set).ranges.len())
        };
        if let Some((name, class)) =
            named().find(|it| is_nearly(it.1)).filter(|_| named().all(|it| it.1 != set))
        {
            return format!("{name}--[{}]", members(&class.without(set), bytes));
        }
        if let Some((name, class)) = named().find(|(_, class)| class.without(set).is_empty()) {
            text.push_str(name);
            rest = set.without(class);
        }
    }
    // A range may span the surrogates, because they are not characters. So two ranges that only the
    // surrogates separate are written as one.
    rest.ranges.dedup_by(|next, kept| {
        let spans_gap = (kept.1, next.0) == (0xD7FF, 0xE000);
        if spans_gap {
            kept.1 = next.1;
        }
        spans_gap
    });
    const SPECIAL: &str = r"\[]^-&~";
    for &(first, last) in &rest.ranges {
        push_symbol(&mut text, first, bytes, SPECIAL);
        if last > first + 1 {
            text.push('-');
        }
        if last > first {
            push_symbol(&mut text, last, bytes, SPECIAL);
        }
    }
    text
}

/// Appends one symbol to `text`, escaped if it is invisible or one of the characters in `special`.
fn push_symbol(text: &mut String, symbol: u32, bytes: bool, special: &str) {
    let character = char::from_u32(symbol).filter(|c| c.is_ascii() || !bytes);
    // Writing to a string cannot fail.
    let _ = match character {
        Some('\n') => write!(text, r"\n"),
        Some('\r') => write!(text, r"\r"),
        Some('\t') => write!(text, r"\t"),
        Some(c) if special.contains(c) => write!(text, r"\{c}"),
        Some(c) if c.is_ascii_graphic() || c.escape_debug().len() == 1 => write!(text, "{c}"),
        _ if symbol <= 0xFF => write!(text, r"\x{symbol:02X}"),
        _ => write!(text, r"\x{{{symbol:X}}}"),
    };
}
