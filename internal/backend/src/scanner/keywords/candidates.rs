//! Finds the rules that the keyword table could hold, judging by their words alone.

use std::collections::HashMap;

use super::spelling::{self, Word};
use crate::rules::Language;
use crate::rules::{Rule, RuleId, RuleSet};
use crate::scanner::combine::RuleList;
use lexgen_automata::regex::flags::Case;
use lexgen_runtime::layout::keywords::{CASE_BIT, KEY_BYTES};

/// The fewest keywords that are worth looking up in the tokens of one rule. For fewer, states in
/// the automaton are cheaper than a lookup for every name.
pub(super) const FEWEST_IN_A_SET: usize = 4;
/// The most keywords that the table may hold. The limit comes from its offsets, which have 16 bits.
pub(super) const MOST_WORDS: usize = 50_000;
/// The most keywords that may be longer than [`KEY_BYTES`]. The runtime searches those one by one.
const MOST_LONG_WORDS: usize = 256;

/// The words of each rule, by the rule's index. The list is empty for a rule that stays in the
/// automaton.
pub(in crate::scanner) struct Candidates(Vec<Vec<Word>>);

impl Candidates {
    pub(in crate::scanner) fn of(set: &RuleSet) -> Self {
        let (mut room, mut long_room) = (MOST_WORDS, MOST_LONG_WORDS);
        // The runtime finds a keyword spelled with `ſ` or the Kelvin sign separately, and compares
        // its length with that of the token alone. That is wrong if a rule's lookahead counts
        // toward its length, so keywords that can be spelled so then stay in the automaton.
        let most_folding = if set.has_counted_rules() { Case::Ascii } else { Case::Unicode };
        let fits = |word: &Word| word.case <= most_folding && fits_the_table(word);
        let mut words_of = |language: &Language| {
            let Language::Plain(expr) = language else { return None };
            let mut words = spelling::words(expr, room).filter(|words| words.iter().all(fits))?;
            words.sort_unstable();
            words.dedup();
            long_room = long_room
                .checked_sub(words.iter().filter(|it| it.text.len() > KEY_BYTES).count())?;
            room -= words.len();
            Some(words)
        };
        let mut candidates = Self(
            set.rules.iter().map(|rule| words_of(&rule.language).unwrap_or_default()).collect(),
        );
        candidates.remove(&candidates.colliding(set));
        if candidates.iter().map(|(_, words)| words.len()).sum::<usize>() < FEWEST_IN_A_SET {
            candidates.clear();
        }
        candidates
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (RuleId, &[Word])> {
        (0..).map(RuleId).zip(self.0.iter().map(Vec::as_slice)).filter(|it| !it.1.is_empty())
    }

    pub(super) fn of_rule(&self, rule: RuleId) -> &[Word] {
        &self.0[rule.index()]
    }

    pub(in crate::scanner) fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub(in crate::scanner) fn clear(&mut self) {
        self.0.iter_mut().for_each(Vec::clear);
    }

    pub(in crate::scanner) fn remove(&mut self, rules: &[RuleId]) {
        rules.iter().for_each(|rule| self.0[rule.index()].clear());
    }

    /// Returns the rules that go into the automaton: all but the candidates for the keyword table
    /// and the rules with the pattern `""`.
    pub(in crate::scanner) fn others<'a>(&self, set: &'a RuleSet) -> RuleList<'a> {
        let rules = set.numbered().zip(&self.0);
        let entry = |((id, rule), words): ((RuleId, &'a Rule), &Vec<Word>)| {
            (id, (words.is_empty() && !set.is_empty_rule(rule)).then_some(&rule.language))
        };
        RuleList::new(set, rules.map(entry).collect())
    }

    /// Returns the rules that the table cannot keep apart: those with a word that may match the
    /// same text as another word of the same mode, or that would get the same hash.
    fn colliding(&self, set: &RuleSet) -> Vec<RuleId> {
        let ignores_case = self.0.iter().flatten().any(|word| word.case != Case::Exact);
        let lower =
            |text: &[u8]| if ignores_case { text.to_ascii_lowercase() } else { text.to_vec() };
        let mut by_key = HashMap::<_, Vec<(RuleId, Vec<u8>)>>::new();
        let mut colliding = Vec::new();
        for (rule, words) in self.iter() {
            for (word, &mode) in
                words.iter().flat_map(|it| set.rule(rule).modes.iter().map(move |mode| (it, mode)))
            {
                let mut key: Vec<u8> = word
                    .text
                    .iter()
                    .take(KEY_BYTES + 1)
                    .map(|it| it | (CASE_BIT * u8::from(ignores_case)))
                    .collect();
                key.iter_mut().skip(KEY_BYTES).for_each(|past_the_key| *past_the_key = 0);
                let (text, same_key) = (lower(&word.text), by_key.entry((mode, key)).or_default());
                // Two long words may share an entry if their first `KEY_BYTES` bytes are equal and
                // the rest differs.
                let can_share = |other: &[u8]| {
                    text.len() > KEY_BYTES
                        && text[..KEY_BYTES] == other[..KEY_BYTES]
                        && text != other
                };
                colliding.extend(
                    same_key
                        .iter()
                        .find(|it| !can_share(&it.1))
                        .into_iter()
                        .flat_map(|it| [it.0, rule]),
                );
                same_key.push((rule, text));
            }
        }
        colliding
    }
}

/// Whether the keyword lookup can match `word` correctly, and trying to hash it is worthwhile.
fn fits_the_table(word: &Word) -> bool {
    // A word can be hashed only if a later rule matches it too. That is seldom so for an operator,
    // and each rejected word means that the automaton is built again. So operators are not tried.
    let is_wordy = word.text.iter().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    // When it ignores case, the lookup takes every byte from 0x60 up for a letter. It also finds
    // spellings with `ſ` or the Kelvin sign only in words of at most `KEY_BYTES` bytes.
    let is_unambiguous = || word.text.iter().all(|&byte| byte < 0x60 || byte.is_ascii_lowercase());
    is_wordy
        && match word.case {
            Case::Exact => true,
            Case::Ascii => is_unambiguous(),
            Case::Unicode => is_unambiguous() && word.text.len() <= KEY_BYTES,
        }
}
