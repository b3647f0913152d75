//! Names in quotes, as they stand in the strings of an alphabet that is not text.

pub(super) fn quote(name: &str) -> String {
    let escaped =
        name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\r', r"\r");
    format!("\"{escaped}\"")
}

/// The name in quotes that starts `text`, and the text after it.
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
