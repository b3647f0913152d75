//! Builds a [`Scanner`] from rules that a program holds as values.
//!
//! The rules are written out as a rule file and read again. So they mean just what they would there,
//! and an error can quote the rule that it is about.

use std::fmt::Write;

use super::scanner::Scanner;
use lexgen_automata::Options;
use lexgen_files::{Error, Source};

/// The rules for a [`Scanner`], given one by one. As in a rule file, the longest match wins, and of
/// equally long ones that of the earliest rule.
///
/// A kind or a mode may have any name, such as `keyword.control`. Several rules may have one kind.
///
/// ```
/// use lexgen_core::{ScannerBuilder, automata::Options};
///
/// let scanner = ScannerBuilder::new()
///     .skip(" +")
///     .regex("name", "[a-z]+")
///     .literal("quote", "'").push("String")
///     .mode("String")
///     .regex("text", "[^']+")
///     .literal("quote", "'").pop()
///     .build(&Options::new())?;
/// assert_eq!(scanner.kinds(), ["name", "quote", "text"]);
///
/// let kinds: Vec<_> = scanner.tokens("say 'a b'").map(|token| token.kind).collect();
/// assert_eq!(kinds, [Some(0), Some(1), Some(2), Some(1)]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct ScannerBuilder {
    kinds: Names,
    modes: Names,
    /// The text of each rule, with that of the modes which it is in.
    rules: Vec<(Option<String>, String)>,
    /// The text of the modes that further rules are in, or `None` for `Main`.
    current_modes: Option<String>,
    reads_bytes: bool,
    /// Whether a mode change was asked for before any rule.
    has_stray_change: bool,
}

impl ScannerBuilder {
    /// Starts without rules, in the mode `Main`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule that matches `text`, and yields `kind`.
    pub fn literal(mut self, kind: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        let rule = format!("{} = {:?}", self.kinds.identifier(kind.as_ref()), text.as_ref());
        self.rule(rule)
    }

    /// Adds a rule that matches `regex`, and yields `kind`.
    pub fn regex(mut self, kind: impl AsRef<str>, regex: impl AsRef<str>) -> Self {
        let rule =
            format!("{} = {}", self.kinds.identifier(kind.as_ref()), raw_string(regex.as_ref()));
        self.rule(rule)
    }

    /// Adds a rule that matches `regex`, and yields nothing.
    pub fn skip(self, regex: impl AsRef<str>) -> Self {
        self.rule(format!("_ = {}", raw_string(regex.as_ref())))
    }

    /// Puts the rules that follow into the mode `name`. The first mode is `Main`.
    pub fn mode(self, name: impl AsRef<str>) -> Self {
        self.modes([name])
    }

    /// Puts the rules that follow into each of these modes.
    pub fn modes(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names: Vec<_> =
            names.into_iter().map(|it| self.modes.identifier(it.as_ref())).collect();
        Self { current_modes: Some(names.join(" | ")), ..self }
    }

    /// Makes the last rule enter `mode`, and note the current one on the stack.
    pub fn push(mut self, mode: impl AsRef<str>) -> Self {
        let change = format!("push({})", self.modes.identifier(mode.as_ref()));
        self.change(&change)
    }

    /// Makes the last rule return to the mode that was noted last.
    pub fn pop(self) -> Self {
        self.change("pop")
    }

    /// Makes the last rule enter `mode`, and leave the stack as it is.
    pub fn goto(mut self, mode: impl AsRef<str>) -> Self {
        let change = format!("goto({})", self.modes.identifier(mode.as_ref()));
        self.change(&change)
    }

    /// Makes all regexes read bytes and not characters, as the option `bytes` does.
    pub fn bytes(self) -> Self {
        Self { reads_bytes: true, ..self }
    }

    /// Builds the scanner. The rules are limited as those of a [`Source::without_includes`] are.
    ///
    /// # Errors
    ///
    /// Fails if the rules have errors. Each is reported in a file named `rules`, which has a line for
    /// each rule in the order of the calls.
    pub fn build(&self, options: &Options) -> Result<Scanner, Error> {
        if self.has_stray_change {
            let message = "`push`, `pop` and `goto` change the rule before them, and there is none";
            return Err(Error::new(message.into()));
        }
        let mut text = String::from(if self.reads_bytes {
            "#[lex(bytes)] enum Rules { "
        } else {
            "enum Rules { "
        });
        for (modes, rule) in &self.rules {
            let _never_fails = match modes {
                Some(modes) => writeln!(text, "mode {modes} {{ {rule} }}"),
                None => writeln!(text, "{rule},"),
            };
        }
        let scanner =
            Scanner::new(&Source::new("rules", &(text + "}")).without_includes(), options)?;
        Ok(scanner.renamed(|kind| self.kinds.original(kind), |mode| self.modes.original(mode)))
    }

    fn rule(mut self, rule: String) -> Self {
        self.rules.push((self.current_modes.clone(), rule));
        self
    }

    fn change(mut self, change: &str) -> Self {
        match self.rules.last_mut() {
            Some((_, rule)) => rule.extend([" -> ", change]),
            None => self.has_stray_change = true,
        }
        self
    }
}

/// Gives each of the caller's names an identifier of its own, as close to it as may be.
#[derive(Debug, Clone, Default)]
struct Names {
    identifiers: std::collections::HashMap<String, String>,
    originals: std::collections::HashMap<String, String>,
}

impl Names {
    /// Returns the identifier for `name`, as a rule file spells it.
    fn identifier(&mut self, name: &str) -> String {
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

    /// Returns the caller's name for `identifier`, or else the identifier itself.
    fn original(&self, identifier: &str) -> String {
        self.originals.get(identifier).map_or(identifier, String::as_str).into()
    }
}

/// Writes `regex` as a raw string, with so many `#` that nothing in it can end the string.
fn raw_string(regex: &str) -> String {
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
