//! Turns what the automaton says of a segment, in each mode, into a row of verdicts.

use std::collections::HashMap;

use lexgen_runtime::layout::change::Change;
use lexgen_runtime::layout::segments::{FOLLOW_CLASSES, ListedVerdict};

use super::judge::Finding;
use crate::code::byte_set::ByteSet;
use crate::rules::RuleSet;

/// Numbers the distinct rows of verdicts, and the follow classes that they refer to.
pub(super) struct Rows<'a> {
    set: &'a RuleSet,
    modes: &'a [u16],
    pub(super) verdicts: Vec<ListedVerdict>,
    numbers: HashMap<Vec<ListedVerdict>, u16>,
    classes: Vec<ByteSet>,
}

impl<'a> Rows<'a> {
    /// The row that leaves a token to the generated code in every mode.
    pub(super) const UNKNOWN: u16 = 0;

    pub(super) fn new(set: &'a RuleSet, modes: &'a [u16]) -> Self {
        let verdicts = vec![ListedVerdict::default(); modes.len()];
        let numbers = HashMap::from([(verdicts.clone(), Self::UNKNOWN)]);
        Self { set, modes, verdicts, numbers, classes: vec![ByteSet::ALL] }
    }

    /// Returns the number of the row that has these `findings`, one for each mode.
    pub(super) fn number(&mut self, findings: impl Iterator<Item = Option<Finding>>) -> u16 {
        let verdict = |(column, finding)| self.verdict(finding, column).unwrap_or_default();
        let row: Vec<ListedVerdict> = findings.enumerate().map(verdict).collect();
        let Ok(fresh) = u16::try_from(self.numbers.len()) else { return Self::UNKNOWN };
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.verdicts.extend(row);
            fresh
        })
    }

    /// Returns the verdict for `finding` in the mode with the index `column`, unless its action does
    /// more than tables can.
    fn verdict(&mut self, finding: Option<Finding>, column: usize) -> Option<ListedVerdict> {
        let Finding { action, may_go_on } = finding?;
        let action = Some(&self.set.actions.all[action.index()]).filter(|it| it.only_yields())?;
        let kind = u16::try_from(action.kind()?.0).ok()?;
        let next = match action.changes[..] {
            [Change::Goto(mode)] => self.modes.iter().position(|&it| it == mode)?,
            _ => column,
        };
        Some((kind, self.class(may_go_on) as u8, next as u8))
    }

    /// Returns the number of a follow class that has `bytes`. Once there are no more numbers, the
    /// class that has to grow least takes them in.
    fn class(&mut self, bytes: ByteSet) -> usize {
        if self.classes.len() < FOLLOW_CLASSES && !self.classes.contains(&bytes) {
            self.classes.push(bytes);
        }
        let difference = |class: ByteSet| class.without(bytes).len() + bytes.without(class).len();
        let nearest =
            (0..self.classes.len()).min_by_key(|&it| difference(self.classes[it])).unwrap_or(0);
        self.classes[nearest] = self.classes[nearest].union(bytes);
        nearest
    }

    /// Returns a bit for each follow class that has `byte`.
    pub(super) fn classes_of(&self, byte: u8) -> u8 {
        self.classes.iter().rfold(0, |bits, class| bits << 1 | u8::from(class.contains(byte)))
    }
}
