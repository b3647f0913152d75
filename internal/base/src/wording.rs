//! Helpers for messages: quoting a user's text, and suggesting the name that was probably meant.

/// Returns `bytes` in double quotes, with everything escaped that could mislead a terminal. Long
/// text is cut off and followed by `...`.
pub fn quoted(bytes: &[u8]) -> String {
    const LONGEST: usize = 60;
    let mut pieces = Vec::new();
    for chunk in bytes.utf8_chunks() {
        let escape = |c: char| if c == '\'' { c.to_string() } else { c.escape_debug().to_string() };
        pieces.extend(chunk.valid().chars().map(escape));
        pieces.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    match pieces.get(..LONGEST) {
        Some(first) if pieces.len() > LONGEST => format!("\"{}\"...", first.concat()),
        _ => format!("\"{}\"", pieces.concat()),
    }
}

/// Returns the candidate that `name` is most likely a misspelling of, if any is close enough.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let distance = |other: &str| edit_distance(&name.to_lowercase(), &other.to_lowercase());
    let near = candidates.into_iter().map(|other| (distance(other), other));
    near.filter(|(distance, _)| *distance <= name.len().div_ceil(4)).min().map(|best| best.1)
}

/// Returns how many letters must be added, dropped, changed or swapped to turn `name` into `other`.
/// Names that no one would type count as infinitely far apart, since the work is quadratic.
pub fn edit_distance(name: &str, other: &str) -> usize {
    const LONGEST: usize = 100;
    if name.len().max(other.len()) > LONGEST {
        usize::MAX
    } else {
        strsim::osa_distance(name, other)
    }
}
