//! Spells a builder's names and regexes as a rule file needs them.

use std::collections::HashMap;

/// Gives each of the caller's names an identifier of its own, as close to it as may be.
#[derive(Debug, Clone, Default)]
pub(super) struct Names {
    identifiers: HashMap<String, String>,
    originals: HashMap<String, String>,
}

impl Names {
    /// Returns the identifier for `name`, as a rule file spells it.
    pub(super) fn identifier(&mut self, name: &str) -> String {
        /// No variant can have these names, not even with `r#`.
        const RESERVED: [&str; 7] = ["_", "self", "Self", "super", "crate", "lexer", ""];
        let identifier = self.identifiers.entry(name.into()).or_insert_with(|| {
            let mut plain = name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
            if RESERVED.contains(&&*plain) || plain.starts_with(|it: char| it.is_ascii_digit()) {
                plain.insert_str(0, "__");
            }
            while self.originals.contains_key(&plain) {
                plain = format!("{plain}_{}", self.originals.len());
            }
            self.originals.insert(plain.clone(), name.into());
            plain
        });
        // A name in lower case may be a keyword, of Rust or of the rules.
        let is_lower = identifier.starts_with(|it: char| it.is_ascii_lowercase());
        format!("{}{identifier}", if is_lower { "r#" } else { "" })
    }

    /// Returns `message` with the caller's name in place of each identifier in backquotes.
    pub(super) fn restore_in(&self, message: &str) -> String {
        let restore = |part| {
            self.originals.get(str::trim_start_matches(part, "r#")).map_or(part, String::as_str)
        };
        let parts = message.split('`').enumerate();
        Vec::from_iter(parts.map(|(index, part)| if index % 2 == 1 { restore(part) } else { part }))
            .join("`")
    }

    /// Returns the caller's name for `identifier`, or else the identifier itself.
    pub(super) fn original(&self, identifier: &str) -> String {
        self.originals.get(identifier).map_or(identifier, String::as_str).into()
    }
}

/// Writes `regex` as a raw string, with so many `#` that nothing in it can end the string.
pub(super) fn raw_string(regex: &str) -> String {
    // A raw string cannot hold a carriage return, so that is written as an escape.
    let (mut text, mut is_escaped) = (String::new(), false);
    for character in regex.chars() {
        match character {
            '\r' => text.push_str(if is_escaped { "r" } else { r"\r" }),
            _ => text.push(character),
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    let hashes_after = |rest: &str| 1 + rest.len() - rest.trim_start_matches('#').len();
    let hashes = "#".repeat(text.split('"').skip(1).map(hashes_after).max().unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
