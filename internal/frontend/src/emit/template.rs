//! Plain templates, for the interface.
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

/// The lines of `source` that `features` select.
fn select<'a>(source: &'a str, features: &Features) -> Vec<&'a str> {
    /// Whether its current branch is selected, and whether any has been.
    struct Conditional {
        is_on: bool,
        was_on: bool,
    }
    // Every term is looked up, so that a misspelt one cannot hide.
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

/// The values of `$name`s.
#[derive(Default)]
pub(super) struct Values(HashMap<&'static str, String>);

impl Values {
    pub(super) fn set(&mut self, name: &'static str, value: impl Into<String>) {
        self.0.insert(name, value.into());
    }

    /// A value of several lines is indented as its `$name` is, and an empty one takes an otherwise
    /// empty line with it.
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

    pub(super) fn get(&self, name: &str) -> &str {
        self.0.get(name).unwrap_or_else(|| panic!("no template value is named `{name}`"))
    }
}

fn indented(value: &str, indent: &str) -> String {
    let mut lines = value.lines();
    let mut text = lines.next().unwrap_or_default().to_owned();
    lines.for_each(|line| text.extend(["\n", if line.is_empty() { "" } else { indent }, line]));
    text
}
