//! Finds the rule that *stands in* for each keyword: a later rule, usually the one for names, that
//! matches the keyword in the automaton. The keywords that have one stand-in in one mode form a
//! *set*, in which that rule's tokens are looked up there.

use std::collections::{BTreeMap, BTreeSet};

use super::candidates::{Candidates, FEWEST_IN_A_SET, MOST_WORDS};
use super::perfect_hash::{Keyword, KeywordTable, Lookup};
use super::spelling::{Word, wide_variant};
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine;
use crate::scanner::shadow::Shadowing;
use crate::scanner::subsets::Ties;
use lexgen_automata::regex::context::Context;
use lexgen_automata::regex::flags::Case;
use lexgen_automata::{Dfa, DfaStateId, Symbol, Tag};
use lexgen_runtime::layout::keywords::EMPTY_SET;

/// A keyword, as its rule and its index among the words of that rule.
type WordId = (RuleId, usize);

/// The keywords that are left out of the automaton, and the rules that look them up.
pub(in crate::scanner) struct KeywordSets {
    words: Vec<Keyword>,
    /// The lookup of each rule that stands in for keywords.
    lookups: BTreeMap<RuleId, Lookup>,
}

impl KeywordSets {
    /// Assigns the words of `candidates` to the rules whose tokens will be looked up among them,
    /// and records in `shadowing` that the words win. `dfa` must be the DFA of all rules but the
    /// candidates.
    ///
    /// The error lists the candidates that cannot be hashed, and so must go into the DFA after all.
    pub(in crate::scanner) fn new(
        set: &RuleSet,
        candidates: &Candidates,
        (dfa, ties): (&Dfa, &Ties),
        shadowing: &mut Shadowing,
    ) -> Result<Self, Vec<RuleId>> {
        let longest =
            candidates.iter().flat_map(|it| it.1).map(|word| word.text.len()).max().unwrap_or(0);
        let simulator = Simulator { set, dfa, ties, shadowing, longest };
        let mut by_stand_in = BTreeMap::<RuleId, BTreeMap<u16, Vec<WordId>>>::new();
        let (mut rejected, mut overlaps) = (Vec::new(), BTreeSet::new());
        for (rule, words) in candidates.iter() {
            let Some(by_mode) = simulator.later_rules_by_mode(rule, words) else {
                rejected.push(rule);
                continue;
            };
            for (mode, index, groups) in by_mode {
                for same_first in groups.chunk_by(|a, b| a[0] == b[0]) {
                    let by_mode = by_stand_in.entry(same_first[0][0]).or_default();
                    by_mode.entry(mode).or_default().push((rule, index));
                }
                overlaps.extend(groups.into_iter().map(|later| (rule, index, later)));
            }
        }
        for by_mode in by_stand_in.values() {
            let mut words = by_mode.values().flatten();
            let mut distinct = BTreeSet::new();
            if !words.any(|word| distinct.insert(word) && distinct.len() == FEWEST_IN_A_SET) {
                rejected.extend(distinct.into_iter().map(|word| word.0));
            }
        }
        let sets = Self::number(set, candidates, &by_stand_in);
        if sets.words.len() > MOST_WORDS {
            rejected.extend(candidates.iter().map(|it| it.0));
        }
        if !rejected.is_empty() {
            return Err(rejected);
        }
        for (rule, index, later) in overlaps {
            shadowing.add_keyword(rule, later, &candidates.of_rule(rule)[index].text);
        }
        Ok(sets)
    }

    /// Numbers the distinct sets in `by_stand_in`, which has the words of each stand-in by mode.
    fn number(
        set: &RuleSet,
        candidates: &Candidates,
        by_stand_in: &BTreeMap<RuleId, BTreeMap<u16, Vec<WordId>>>,
    ) -> Self {
        let (mut words, mut lookups) = (Vec::new(), BTreeMap::new());
        let mut numbers = BTreeMap::<&[WordId], u32>::from([(&[][..], EMPTY_SET)]);
        for (&stand_in, by_mode) in by_stand_in {
            let mut sets = vec![None; set.mode_count];
            for mode in &set.rule(stand_in).modes {
                let members = by_mode.get(mode).map_or(&[][..], Vec::as_slice);
                let fresh = numbers.len() as u32;
                let number = *numbers.entry(members).or_insert(fresh);
                let keyword = |&(rule, index): &WordId| Keyword {
                    word: candidates.of_rule(rule)[index].clone(),
                    set: number,
                    action: set.rule(rule).action,
                };
                if number == fresh {
                    words.extend(members.iter().map(keyword));
                }
                sets[usize::from(*mode)] = Some(number);
            }
            lookups.insert(stand_in, Lookup { default: set.rule(stand_in).action, sets });
        }
        Self { words, lookups }
    }

    /// Tags each final state of `dfa` with the action of its winning rule. If that rule's tokens
    /// are looked up among keywords, the tag is the number that stands for the lookup.
    pub(in crate::scanner) fn retag(&self, set: &RuleSet, ties: &Ties, dfa: &mut Dfa) {
        let mut tags: Vec<Tag> = set.rules.iter().map(|rule| Tag(rule.action.0)).collect();
        for (code, rule) in (set.actions.all.len()..).zip(self.lookups.keys()) {
            tags[rule.index()] = Tag::new(code);
        }
        ties.iter()
            .for_each(|(state, rules)| dfa.tags[state.index()] = Some(tags[rules[0].index()]));
    }

    pub(in crate::scanner) fn into_table(self, set: &RuleSet) -> KeywordTable {
        let lookups: Vec<_> = self.lookups.into_values().collect();
        KeywordTable::new(self.words, &lookups, set.actions.all.len())
    }
}

/// Runs all spellings of a word, in every case that it allows, through the automaton at once.
struct Simulator<'a, 't> {
    set: &'a RuleSet,
    dfa: &'a Dfa,
    ties: &'t Ties,
    shadowing: &'a Shadowing,
    /// The length of the longest word that may go into the keyword table.
    longest: usize,
}

/// The state that a spelling has led to, if any, and whether the spelling has `ſ` or the Kelvin
/// sign.
type Path = (Option<DfaStateId>, bool);

/// Groups of rules that all match one text, each in the order of precedence.
type Groups<'t> = Vec<&'t [RuleId]>;

impl<'t> Simulator<'_, 't> {
    /// Returns the [`later_rules`](Self::later_rules) for each mode of `rule` and the index of each
    /// of its `words`, or `None` if one word cannot be left to a lookup in one mode.
    fn later_rules_by_mode(
        &self,
        rule: RuleId,
        words: &[Word],
    ) -> Option<Vec<(u16, usize, Groups<'t>)>> {
        let mut all = Vec::new();
        for &mode in &self.set.rule(rule).modes {
            let start = |context| (combine::start(self.dfa, mode.into(), context), false);
            let starts = distinct(Context::ALL.map(start).into());
            for (index, word) in words.iter().enumerate() {
                all.push((mode, index, self.later_rules(rule, word, &starts)?));
            }
        }
        Some(all)
    }

    /// Returns each group of rules in the automaton that match a spelling of `word` without `ſ` or
    /// the Kelvin sign. Returns `None` unless `rule` wins every spelling, and the first rule of
    /// each group can match the word in its place and leave it to a lookup.
    fn later_rules(&self, rule: RuleId, word: &Word, starts: &[Path]) -> Option<Groups<'t>> {
        let mut groups = Vec::new();
        for (state, has_wide_variant) in self.run(word, starts) {
            let endings =
                state.map_or(Vec::new(), |state| self.shadowing.final_states(self.dfa, state));
            // The rule `first` must also win a text longer than any keyword. If it matched only
            // keywords, it would never win, and the automaton without them would hide that.
            let is_sound = |first: RuleId| {
                self.set.outranks(rule, first) && self.shadowing.wins_beyond(first, self.longest)
            };
            let tied: Vec<&[RuleId]> = endings.iter().map(|end| &self.ties[end][..]).collect();
            if !tied.iter().all(|rules| is_sound(rules[0])) {
                return None;
            }
            // The runtime finds a spelling with `ſ` or the Kelvin sign by itself, so no rule in the
            // automaton needs to match such a spelling.
            if !has_wide_variant {
                let first = tied.first()?[0];
                let is_plain = self.set.rule(first).language.as_framed().is_none();
                (is_plain && tied.iter().all(|it| it[0] == first)).then_some(())?;
                groups.extend(tied);
            }
        }
        Some(distinct(groups))
    }

    /// Returns the paths on which the spellings of `word` end, when they are read from `starts`.
    fn run(&self, word: &Word, starts: &[Path]) -> Vec<Path> {
        let next = |state: Option<DfaStateId>, text: &[u8]| match std::str::from_utf8(text) {
            Ok(text) if !self.set.reads_bytes => {
                text.chars().try_fold(state?, |it, c| self.dfa.next(it, c))
            }
            _ => text.iter().try_fold(state?, |it, &byte| self.dfa.next(it, byte)),
        };
        if word.case == Case::Exact {
            return starts.iter().map(|start| (next(start.0, &word.text), false)).collect();
        }
        let (mut paths, mut longer) = (starts.to_vec(), Vec::new());
        for &byte in &word.text {
            let wide = wide_variant(byte).filter(|_| word.case == Case::Unicode);
            let mut add = |path: Path| longer.extend((!longer.contains(&path)).then_some(path));
            for &(state, has_wide_variant) in &paths {
                for spelling in [byte, byte.to_ascii_uppercase()] {
                    add((
                        state.and_then(|it| self.dfa.next(it, Symbol::from(spelling))),
                        has_wide_variant,
                    ));
                }
                if let Some(wide) = wide {
                    add((next(state, wide.encode_utf8(&mut [0; 4]).as_bytes()), true));
                }
            }
            std::mem::swap(&mut paths, &mut longer);
            longer.clear();
        }
        paths
    }
}

fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
