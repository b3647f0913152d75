//! A small template language for the generated code.
//!
//! `$name` or `${name}` stands for a value. A conditional stands only around whole items, fields or
//! statements, so that the braces of every branch balance:
//!
//! ```text
//! //# if stream | !batch       one feature or several, of which one must hold
//! let code = $value;
//! //# else if feed             also a plain `else`
//! //# end
//! ```

use std::collections::HashMap;

use super::features::Features;

/// Returns the lines of `source` that `features` select, without the `//#` directives.
fn select<'a>(source: &'a str, features: &Features) -> Vec<&'a str> {
    /// An `//# if` whose `//# end` has not been reached.
    struct Conditional {
        /// Whether the current branch is selected.
        is_on: bool,
        /// Whether the current branch or an earlier one is selected.
        was_on: bool,
    }
    // `count` looks up every feature in a condition, where `any` would stop early and miss a
    // misspelt one.
    let term_holds =
        |term: &&str| features.named(term.trim_start_matches('!')) != term.starts_with('!');
    let holds = |condition: &str| condition.split(" | ").filter(term_holds).count() > 0;
    let (mut open, mut lines) = (Vec::<Conditional>::new(), Vec::new());
    for line in source.lines() {
        let Some(directive) = line.trim_start().strip_prefix("//# ") else {
            if open.iter().all(|it| it.is_on) {
                lines.push(line);
            }
            continue;
        };
        if let Some(condition) = directive.strip_prefix("if ") {
            open.push(Conditional { is_on: holds(condition), was_on: holds(condition) });
            continue;
        }
        let Conditional { was_on, .. } = open.pop().expect("a conditional is open");
        if directive != "end" {
            let is_on = (directive == "else" || holds(&directive["else if ".len()..])) && !was_on;
            open.push(Conditional { is_on, was_on: was_on || is_on });
        }
    }
    assert!(open.is_empty(), "a conditional has no end");
    lines
}

/// The text that each `$name` in a template stands for.
#[derive(Default)]
pub(super) struct Values(HashMap<&'static str, String>);

impl Values {
    /// Makes `$name` stand for `value`, in place of any earlier value.
    pub(super) fn set(&mut self, name: &'static str, value: impl Into<String>) {
        self.0.insert(name, value.into());
    }

    /// Returns the lines of `template` that `features` select, with each `$name` replaced.
    ///
    /// The later lines of a value are indented like the line that has its `$name`. A line that is
    /// blank only because its values are empty is dropped.
    pub(super) fn fill(&self, template: &str, features: &Features) -> String {
        let mut text = String::new();
        for line in select(template, features) {
            let (start, indent) = (text.len(), &line[..line.len() - line.trim_start().len()]);
            let mut parts = line.split('$');
            text.extend(parts.next());
            for part in parts {
                let end = part.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
                let braced = part.strip_prefix('{').and_then(|part| part.split_once('}'));
                let (name, rest) = braced.unwrap_or(part.split_at(end.unwrap_or(part.len())));
                text.extend([&indented(self.get(name), indent), rest]);
            }
            if !line.is_empty() && text[start..].trim().is_empty() {
                text.truncate(start);
            } else {
                text.push('\n');
            }
        }
        text
    }

    /// Returns the value of `$name`. Panics if it has not been set.
    pub(super) fn get(&self, name: &str) -> &str {
        self.0.get(name).unwrap_or_else(|| panic!("no template value is named `{name}`"))
    }
}

/// Puts `indent` before each line of `value` but the first, leaving empty lines empty.
fn indented(value: &str, indent: &str) -> String {
    let mut lines = value.lines();
    let mut text = lines.next().unwrap_or_default().to_owned();
    lines.for_each(|line| text.extend(["\n", if line.is_empty() { "" } else { indent }, line]));
    text
}
