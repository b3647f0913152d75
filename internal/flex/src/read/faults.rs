//! What is wrong with a flex file.

use std::ops::Range;

use lexgen_files::Report;

/// Boxed, so that the results of the parser stay small.
pub(super) type Parsed<T> = Result<T, Box<Report>>;

pub(super) fn fault<T>(span: Range<usize>, message: impl Into<String>, help: &str) -> Parsed<T> {
    Err(Box::new(Report::new(span, message).help(help)))
}

/// Those of one section, so far.
#[derive(Default)]
pub(super) struct Faults(Vec<Report>);

impl Faults {
    /// Each may cost a search for a similar name, and no one reads more.
    const MOST: usize = 100;

    /// Keeps the fault, if this is one.
    pub(super) fn keep<T>(&mut self, outcome: Parsed<T>) -> Option<T> {
        outcome.map_err(|report| self.0.push(*report)).ok()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_full(&self) -> bool {
        self.0.len() >= Self::MOST
    }

    /// `value`, if there are none.
    pub(super) fn or<T>(self, value: T) -> Result<T, Vec<Report>> {
        if self.is_empty() { Ok(value) } else { Err(self.0) }
    }
}
