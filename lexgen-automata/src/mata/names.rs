//! The table of a file's states, or of its symbols.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::words::{Word, fault};
use crate::Error;

/// Names, numbered in the order in which they were entered.
#[derive(Default)]
pub(super) struct Names<'a> {
    numbers: HashMap<Cow<'a, str>, u32>,
    pub(super) entries: Vec<Name>,
    /// Whether the file has a line such as `%States-enum` for these names, in which case every name
    /// must be listed there.
    pub(super) enumerated: bool,
}

pub(super) struct Name {
    pub(super) text: String,
    /// The place in the text where the name first occurs.
    pub(super) first_mention: Range<usize>,
    /// Whether a line such as `%States-enum` lists the name, or the name needs no listing because
    /// it only stands for ε.
    pub(super) listed: bool,
}

impl<'a> Names<'a> {
    pub(super) fn contains(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    /// Returns whether a line such as `%Alphabet-enum` lists `name`.
    pub(super) fn is_listed(&self, name: &str) -> bool {
        self.numbers.get(name).is_some_and(|&number| self.entries[number as usize].listed)
    }

    /// Returns the number of the name `word`, and gives it the next number if it is new.
    pub(super) fn number(&mut self, word: &Word<'a>) -> u32 {
        let number = *self.numbers.entry(word.text.clone()).or_insert_with(|| {
            self.entries.push(Name {
                text: word.text.to_string(),
                first_mention: word.span.clone(),
                listed: false,
            });
            self.entries.len() as u32 - 1
        });
        // Formulas are evaluated after the edges, wherever they stand in the file. So this mention
        // may lie earlier in the text than the one on record.
        let first = &mut self.entries[number as usize].first_mention;
        if word.span.start < first.start {
            *first = word.span.clone();
        }
        number
    }

    /// Enters the words of a line such as `%States-enum`, and marks them as listed.
    pub(super) fn list(&mut self, words: &[Word<'a>]) {
        self.enumerated = true;
        for word in words {
            let number = self.number(word);
            self.entries[number as usize].listed = true;
        }
    }

    /// Fails if the file has `%{key}-enum` lines, such as `%States-enum`, and they leave a name
    /// out.
    pub(super) fn check(&self, key: &str) -> Result<(), Error> {
        let missing = self.entries.iter().filter(|name| self.enumerated && !name.listed);
        match missing.min_by_key(|name| name.first_mention.start) {
            Some(name) => Err(fault(
                name.first_mention.clone(),
                format!("`{}` is not listed in `%{key}-enum`", name.text),
                &format!("add it there, or write `%{key}-auto`"),
            )),
            None => Ok(()),
        }
    }
}
