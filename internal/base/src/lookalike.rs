//! Characters that word processors and web pages put in place of plain ones.

/// Finds the first character in `text` that only looks like a plain one, such as a curly quote.
/// Returns its offset, the character and its name.
pub fn find(text: &str) -> Option<(usize, char, String)> {
    text.char_indices().find_map(|(offset, found)| Some((offset, found, name(found)?)))
}

/// Returns the name that messages give `character`, or `None` if it is not a lookalike.
pub fn name(character: char) -> Option<String> {
    let name = match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => "a no-break space",
        '\u{2000}'..='\u{200A}' | '\u{3000}' => "a typographic space",
        '\u{200B}' | '\u{2060}' => "a zero-width space",
        '\u{1B}' => "an escape character, as a terminal's colour codes have",
        '\u{FEFF}' => "a byte-order mark",
        '\u{2018}'..='\u{201F}' => "a curly quote",
        _ => return None,
    };
    Some(format!("{name} (U+{:04X})", u32::from(character)))
}
