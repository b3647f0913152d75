//! Collects the faults that are found in a flex file.

use std::ops::Range;

use lexgen_files::Report;

/// The result of a parsing step. The report is boxed so that the result stays small.
pub(super) type Parsed<T> = Result<T, Box<Report>>;

pub(super) fn fault<T>(span: Range<usize>, message: impl Into<String>, help: &str) -> Parsed<T> {
    Err(Box::new(Report::new(span, message).help(help)))
}

/// The faults that have been found so far in one section of the file.
#[derive(Default)]
pub(super) struct Faults(Vec<Report>);

impl Faults {
    /// The number of faults at which reading stops. Each fault may cost a search for a similar
    /// name, and nobody reads more than this many.
    const MOST: usize = 100;

    /// Returns the value of `outcome`, or else records its fault and returns `None`.
    pub(super) fn keep<T>(&mut self, outcome: Parsed<T>) -> Option<T> {
        outcome.map_err(|report| self.0.push(*report)).ok()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_full(&self) -> bool {
        self.0.len() >= Self::MOST
    }

    /// Returns `value` if no fault was recorded, and the faults otherwise.
    pub(super) fn or<T>(self, value: T) -> Result<T, Vec<Report>> {
        if self.is_empty() { Ok(value) } else { Err(self.0) }
    }
}
