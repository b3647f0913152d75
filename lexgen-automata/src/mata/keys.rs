//! The `%` lines that list names or describe the file, as opposed to those that take a formula.

use super::file::File;
use super::words::{Word, fault};
use crate::Error;

/// Checks that `values` is the single word `expected`, for a key that allows no other value.
pub(super) fn expect_value(
    key: &Word<'_>,
    values: &[Word<'_>],
    expected: &str,
) -> Result<(), Error> {
    if matches!(values, [value] if value.text == expected) {
        return Ok(());
    }
    Err(fault(
        values.last().unwrap_or(key).span.clone(),
        format!("`{}` takes the one word `{expected}`", key.text),
        &format!("write `{} {expected}`, or remove the line", key.text),
    ))
}

/// Returns whether `key` only says how to tell the names of states, symbols and shared subformulas
/// apart (for example by a leading `q`), or which large set the symbols come from. Such keys can be
/// ignored, because in an NFA the position of a word in its line already tells what the word is.
fn is_typing_scheme(key: &str) -> bool {
    matches!(
        key.split_once('-'),
        Some(("%Alphabet" | "%States" | "%Nodes", "auto" | "marked" | "markers"))
            | Some(("%Alphabet", "utf" | "utf-8" | "ascii" | "chars" | "numbers"))
    )
}

impl<'a> File<'a> {
    /// Takes in a line that starts with `key`, or explains why the file cannot be read.
    pub(super) fn add_key(&mut self, key: &Word<'a>, values: &[Word<'a>]) -> Result<(), Error> {
        let refuse = |message: &str, help: &str| Err(fault(key.span.clone(), message, help));
        let has_formulas = self.conditions.is_some();
        match &*key.text {
            "%Symbols" if has_formulas => {
                return refuse("the symbols of `@NFA-bits` are assignments", "remove this line");
            }
            "%Symbols" => {
                expect_value(key, values, "bytes")?;
                self.reads_bytes = true;
            }
            "%Alphabet-enum" | "%Alphabet" => match &mut self.conditions {
                Some(conditions) => conditions.variables.list(values),
                None => self.symbols.list(values),
            },
            "%States-enum" | "%States" => self.states.list(values),
            "%Nodes-enum" => self.nodes.extend_from_slice(values),
            // `%Name` and `%Attribute` describe the automaton, and have no bearing on its language.
            "%Name" | "%Attribute" => {}
            "%Alphabet-bits" if !has_formulas => {
                let help = "begin the file with `@NFA-bits`, or remove this line";
                return refuse("the header says that the symbols are explicit", help);
            }
            scheme if scheme == "%Alphabet-bits" || is_typing_scheme(scheme) => {
                if let Some(value) = values.first() {
                    let message = format!("`{scheme}` lists nothing");
                    return Err(fault(value.span.clone(), message, "to list names, write `-enum`"));
                }
            }
            "%Alias" => {
                let help = "write the text in each place where the alias stands";
                return refuse("aliases are not supported", help);
            }
            tracks if tracks.split('-').next() == Some("%Tracks") => {
                let help = "lexgen reads automata with one track, which need no such line";
                return refuse("transducers are not supported", help);
            }
            // The format allows any key, but ignoring a typo such as `%Inital` would change the
            // language.
            unknown => {
                let help = "the usual keys are `%Initial`, `%Final`, `%Epsilon`, `%Alphabet-enum`, \
                            `%States-enum` and `%Name`; if the line is only a remark, start it \
                            with `#`";
                return refuse(&format!("unknown key `{unknown}`"), help);
            }
        }
        Ok(())
    }

    /// Fails if a line defines or uses a node, which is Mata's term for a named, shared subformula.
    /// Its name would be taken for a state or a symbol.
    pub(super) fn refuse_used_nodes(&self) -> Result<(), Error> {
        let is_used = |node: &&Word<'_>| {
            self.states.contains(&node.text) || self.symbols.contains(&node.text)
        };
        match self.nodes.iter().find(is_used) {
            Some(node) => Err(fault(
                node.span.clone(),
                format!(
                    "the file uses the node `{}`, and shared nodes are not supported",
                    node.text
                ),
                "write its formula in each place where the node stands",
            )),
            None => Ok(()),
        }
    }
}
