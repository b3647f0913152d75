//! Quotes around the names of symbols or variables, for writing strings over an alphabet whose
//! symbols are not characters.

/// Puts `name` in double quotes, and escapes its backslashes, quotes and line ends.
pub(super) fn quote(name: &str) -> String {
    let escaped =
        name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r");
    format!("\"{escaped}\"")
}

/// Reads the quoted name that starts `text`, and returns the name and the text after it.
pub(super) fn unquote(text: &str) -> Option<(String, &str)> {
    let (mut name, mut characters) = (String::new(), text.strip_prefix('"')?.chars());
    loop {
        name.push(match characters.next()? {
            '"' => return Some((name, characters.as_str())),
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                escaped @ ('"' | '\\') => escaped,
                _ => return None,
            },
            character => character,
        });
    }
}
