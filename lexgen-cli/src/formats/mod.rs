//! The formats in which an automaton or a scanned text can be shown. Each format escapes the
//! user's text, so that the text is never taken for markup.

mod diagram;
pub mod dot;
pub mod highlight;
pub mod mermaid;
pub mod steps;
pub mod svg;
pub mod table;

use std::io::{self, Write};

use lexgen_core::automata::{Alphabet, Symbol};
use lexgen_files::{is_control, printable};

pub use self::diagram::Diagram;

pub fn write_figures(out: &mut impl Write, figures: &[(&str, usize)]) -> io::Result<()> {
    figures.iter().try_for_each(|(name, count)| writeln!(out, "{name:<16}{count:>10}"))
}

/// Writes `figures` as one JSON object, where a name like "NFA states" becomes `nfa_states`.
pub fn write_json(out: &mut impl Write, figures: &[(&str, Option<usize>)]) -> io::Result<()> {
    let field = |&(name, count): &(&str, Option<usize>)| {
        format!("\"{}\": {}", name.to_lowercase().replace(' ', "_"), serde_json::Value::from(count))
    };
    writeln!(out, "{{{}}}", figures.iter().map(field).collect::<Vec<_>>().join(", "))
}

/// Spells `word` on one line, with control characters escaped. A backslash in text is doubled, so
/// that it cannot be mistaken for the start of an escape.
pub fn show_word(word: &[Symbol], alphabet: &Alphabet) -> String {
    let backslash = alphabet.symbol("\\").filter(|_| alphabet.is_text());
    let pieces = word.split(|&symbol| Some(symbol) == backslash);
    pieces.map(|piece| printable(&alphabet.spell(piece))).collect::<Vec<_>>().join(r"\\")
}

/// Spells `word` with nothing escaped. Over the alphabet of bytes, the result need not be UTF-8.
pub fn raw_word(word: &[Symbol], alphabet: &Alphabet) -> Vec<u8> {
    match *alphabet == Alphabet::BYTES {
        true => word.iter().map(|symbol| symbol.index() as u8).collect(),
        false => alphabet.spell(word).into_bytes(),
    }
}

/// Returns `text` as a JSON string. It also escapes the characters that JSON allows unescaped but
/// that a terminal would act on.
pub fn json_string(text: &str) -> String {
    let quoted = serde_json::Value::from(text).to_string();
    let escape = |c: char| {
        if is_control(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() }
    };
    if quoted.contains(is_control) { quoted.chars().map(escape).collect() } else { quoted }
}
