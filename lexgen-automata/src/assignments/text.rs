//! Strings whose letters are assignments of Boolean variables, as text: `a&!b !a&!b`.

use std::borrow::Cow;

use super::cells::{Assignment, Cells};
use crate::Symbol;
use crate::quoting::{quote, unquote};

/// The spelling of an assignment that names no variable.
const EMPTY: &str = r"\true";

fn ends_name(character: char) -> bool {
    character.is_whitespace() || "!&|()\"\\".contains(character)
}

impl Cells {
    /// Returns the names of the variables, each in quotes if it could otherwise be misread.
    pub(super) fn spelled_variables(&self) -> Vec<Cow<'_, str>> {
        let is_bare = |name: &str| {
            !name.is_empty() && !name.contains(ends_name) && !["true", "false"].contains(&name)
        };
        let names = self.variables.iter();
        names.map(|name| if is_bare(name) { name.into() } else { quote(name).into() }).collect()
    }

    /// Writes a string of assignments, with spaces between the assignments.
    pub(crate) fn spell(&self, word: &[Assignment]) -> String {
        let names = self.spelled_variables();
        let mut text = String::new();
        for (index, Assignment(values)) in word.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { " " });
            text.push_str(if values.is_empty() { EMPTY } else { "" });
            for (index, (name, &value)) in names.iter().zip(values).enumerate() {
                text.extend([
                    if index == 0 { "" } else { "&" },
                    if value { "" } else { "!" },
                    name,
                ]);
            }
        }
        text
    }

    /// Reads a string of assignments, and returns the symbol that stands for each. A variable that
    /// is left out is false. An unknown variable has no effect, so that a counterexample over the
    /// variables of two automata can be tried on either automaton.
    pub(crate) fn parse(&self, text: &str) -> Option<Vec<Symbol>> {
        let (mut word, mut rest) = (Vec::new(), text.trim_start());
        while !rest.is_empty() {
            let mut values = vec![None; self.variables.len()];
            rest = match rest.strip_prefix(EMPTY) {
                Some(after) => after,
                None => self.parse_literals(rest, &mut values)?,
            };
            if rest.starts_with(|next: char| !next.is_whitespace()) {
                return None;
            }
            word.push(self.of(|variable| values[variable.index()] == Some(true)));
            rest = rest.trim_start();
        }
        Some(word)
    }

    /// Reads literals joined by `&` into `values`, and returns the text after the last literal.
    /// Returns `None` if a literal is malformed or contradicts an earlier one.
    fn parse_literals<'t>(
        &self,
        mut rest: &'t str,
        values: &mut [Option<bool>],
    ) -> Option<&'t str> {
        loop {
            let (value, literal) = rest.strip_prefix('!').map_or((true, rest), |it| (false, it));
            let (name, after) = unquote(literal).or_else(|| {
                let (name, after) =
                    literal.split_at(literal.find(ends_name).unwrap_or(literal.len()));
                (!name.is_empty()).then(|| (name.into(), after))
            })?;
            let variable = self.variables.iter().position(|known| *known == name);
            if variable.is_some_and(|variable| values[variable].replace(value) == Some(!value)) {
                return None;
            }
            match after.trim_start().strip_prefix('&') {
                Some(next) => rest = next.trim_start(),
                None => return Some(after),
            }
        }
    }
}
