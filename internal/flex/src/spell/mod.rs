//! Writes regex trees as patterns of a rule file: literal text as a string, a use of a definition
//! as its name, and everything else as a regex.

mod class;

use std::fmt::Write;

use super::regex::{Kind, Regex};
use lexgen_files::is_control;

pub(super) struct Speller<'a> {
    /// The name of each definition in the rule file, indexed by `DefinitionId`.
    pub(super) names: &'a [String],
    /// Whether all rules ignore case through the option `nocase_ascii`, so that no pattern needs a
    /// flag of its own.
    pub(super) folds_all: bool,
}

/// The precedence that a position in a regex demands, from the loosest to the tightest. A regex
/// whose own precedence is lower needs parentheses there.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Branch,
    Item,
    Repeated,
}

impl Speller<'_> {
    /// Writes `regex` as one or more patterns, which the caller joins with `|`.
    pub(super) fn alternatives(&self, regex: &Regex, at_line_start: bool) -> Vec<String> {
        if at_line_start {
            return vec![self.raw("(?-R)^", regex, Binding::Item)];
        }
        let plain: Vec<_> = regex.branches().iter().map(|branch| self.plain(branch)).collect();
        if plain.iter().all(Option::is_none) {
            return vec![self.raw("", regex, Binding::Branch)];
        }
        let pattern = |(plain, branch): (Option<String>, &Regex)| {
            plain.unwrap_or_else(|| self.raw("", branch, Binding::Branch))
        };
        plain.into_iter().zip(regex.branches()).map(pattern).collect()
    }

    /// Writes `regex` as a definition's name or a string literal, or returns `None` if it is
    /// neither.
    fn plain(&self, regex: &Regex) -> Option<String> {
        if let Kind::Named(id, _) = regex.kind {
            return Some(self.names[id.index()].clone());
        }
        let string = string(&regex.text()?);
        match regex.items().iter().any(|item| self.needs_flag(item)) {
            true => regex.ignores_case.then(|| format!("nocase_ascii({string})")),
            false => Some(string),
        }
    }

    fn needs_flag(&self, regex: &Regex) -> bool {
        !self.folds_all && matches!(regex.kind, Kind::Byte { any_case: true, .. })
    }

    /// Writes `prefix` and `regex` as one raw string, with enough `#`s for the quotes inside.
    fn raw(&self, prefix: &str, regex: &Regex, binding: Binding) -> String {
        let mut text = String::from(prefix);
        self.write(regex, binding, &mut text);
        let hashes = text.split('"').skip(1).map(|it| it.len() - it.trim_start_matches('#').len());
        let fence = "#".repeat(hashes.max().map_or(0, |most| most + 1));
        format!("r{fence}\"{text}\"{fence}")
    }

    fn write(&self, regex: &Regex, binding: Binding, text: &mut String) {
        let loosest = match &regex.kind {
            Kind::Choice(_) => Binding::Branch,
            Kind::Sequence(_) | Kind::Repeat { .. } => Binding::Item,
            _ => Binding::Repeated,
        };
        let is_grouped = binding > loosest || regex.items().is_empty();
        text.extend(is_grouped.then_some('('));
        match &regex.kind {
            Kind::Byte { .. } | Kind::Sequence(_) => self.write_items(regex.items(), text),
            Kind::Class(class) => class::write(class, self.folds_all, text),
            Kind::Named(id, _) => text.extend(["{", &self.names[id.index()], "}"]),
            Kind::Choice(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    text.extend((index > 0).then_some('|'));
                    self.write(branch, Binding::Branch, text);
                }
            }
            Kind::Repeat { item, min, max } => {
                self.write(item, Binding::Repeated, text);
                _ = match (min, max) {
                    (0, None) => write!(text, "*"),
                    (1, None) => write!(text, "+"),
                    (0, Some(1)) => write!(text, "?"),
                    (_, None) => write!(text, "{{{min},}}"),
                    (_, Some(max)) if min == max => write!(text, "{{{min}}}"),
                    (_, Some(max)) => write!(text, "{{{min},{max}}}"),
                };
            }
        }
        text.extend(is_grouped.then_some(')'));
    }

    fn write_items(&self, items: &[Regex], text: &mut String) {
        for run in items.chunk_by(|a, b| self.needs_flag(a) == self.needs_flag(b)) {
            let has_flag = self.needs_flag(&run[0]);
            text.extend(has_flag.then_some("(?i:"));
            for item in run {
                match item.kind {
                    Kind::Byte { byte, .. } => class::write_byte(byte, r"\.+*?()|[]{}^$", text),
                    _ => self.write(item, Binding::Item, text),
                }
            }
            text.extend(has_flag.then_some(')'));
        }
    }
}

/// Writes `bytes` as a string literal, or as a byte string if they are not readable UTF-8.
fn string(bytes: &[u8]) -> String {
    let is_visible = |c: char| c.is_ascii() || c.is_alphanumeric() && !is_control(c);
    let text = std::str::from_utf8(bytes).ok().filter(|text| text.chars().all(is_visible));
    let escape = |c: char| match u8::try_from(c) {
        Ok(byte) if c != '\'' && (c.is_ascii() || text.is_none()) => {
            byte.escape_ascii().to_string()
        }
        _ => c.into(),
    };
    match text {
        Some(text) => format!("\"{}\"", text.chars().map(escape).collect::<String>()),
        None => format!("b\"{}\"", bytes.iter().map(|&it| escape(it.into())).collect::<String>()),
    }
}
