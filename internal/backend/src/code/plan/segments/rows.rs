//! Turns what the automaton says of a segment, in each mode, into a row of verdicts.

use std::collections::HashMap;

use lexgen_runtime::layout::change::Change;
use lexgen_runtime::layout::segments::ListedVerdict;

use super::classes::{self, Class, frequency};
use super::judge::Finding;
use crate::rules::RuleSet;

/// A [`ListedVerdict`] with the index of a set in place of its follow class, or `None` if the token is
/// left to the generated code.
type Draft = Option<(u16, usize, u8)>;

/// Numbers the distinct rows of verdicts.
pub(super) struct Rows<'a> {
    set: &'a RuleSet,
    modes: &'a [u16],
    drafts: Vec<Draft>,
    numbers: HashMap<Vec<Draft>, u16>,
    /// The distinct sets of bytes before which a verdict does not hold.
    sets: Vec<Class>,
}

impl<'a> Rows<'a> {
    /// The row that leaves a token to the generated code in every mode.
    pub(super) const UNKNOWN: u16 = 0;

    pub(super) fn new(set: &'a RuleSet, modes: &'a [u16]) -> Self {
        let drafts = vec![None; modes.len()];
        let numbers = HashMap::from([(drafts.clone(), Self::UNKNOWN)]);
        Self { set, modes, drafts, numbers, sets: Vec::new() }
    }

    /// Returns the number of the row that has these `findings`, one for each mode, on segments that
    /// begin with `text`.
    pub(super) fn number(
        &mut self,
        text: &[u8],
        findings: impl Iterator<Item = Option<Finding>>,
    ) -> u16 {
        let uses = if let [only] = text { frequency(*only) } else { 1 };
        let row: Vec<Draft> =
            findings.enumerate().map(|(column, it)| self.draft(it?, column, uses)).collect();
        let Ok(fresh) = u16::try_from(self.numbers.len()) else { return Self::UNKNOWN };
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.drafts.extend(row);
            fresh
        })
    }

    /// Drafts the verdict for a finding in the mode with the index `column`, unless its action does more
    /// than tables can.
    fn draft(&mut self, Finding { action, may_go_on }: Finding, column: usize, uses: u64) -> Draft {
        let action = Some(&self.set.actions.all[action.index()]).filter(|it| it.only_yields())?;
        let kind = u16::try_from(action.kind()?.0).ok()?;
        let next = match action.changes[..] {
            [Change::Goto(mode)] => self.modes.iter().position(|&it| it == mode)?,
            _ => column,
        };
        let index = self.sets.iter().position(|set| set.bytes == may_go_on).unwrap_or_else(|| {
            self.sets.push(Class { bytes: may_go_on, uses: 0 });
            self.sets.len() - 1
        });
        self.sets[index].uses += uses;
        Some((kind, index, next as u8))
    }

    /// Returns the verdicts of all rows, and for each ASCII byte a bit for each follow class that has it.
    pub(super) fn finish(self) -> (Vec<ListedVerdict>, Vec<u8>) {
        let (classes, indices) = classes::merge(&self.sets);
        let verdict =
            |draft: Draft| draft.map_or((0, 0, 0), |(kind, set, next)| (kind, indices[set], next));
        let bits = |byte| {
            classes.iter().rfold(0, |bits, class| bits << 1 | u8::from(class.contains(byte)))
        };
        (self.drafts.into_iter().map(verdict).collect(), (0..0x80).map(bits).collect())
    }
}
