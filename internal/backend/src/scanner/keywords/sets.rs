//! Finds the rule that *stands in* for each keyword: a later rule, usually the one for names, that
//! matches the keyword in the automaton. The keywords with one stand-in form a *set*, in which that
//! rule's tokens are looked up.

use std::collections::BTreeMap;

use super::candidates::{Candidates, FEWEST_IN_A_SET, MOST_WORDS};
use super::perfect_hash::{Keyword, KeywordTable};
use super::spelling::{Word, wide_variant};
use crate::rules::{RuleId, RuleSet};
use crate::scanner::combine::{self, Ties};
use crate::scanner::shadow::Shadowing;
use lexgen_automata::regex::context::Context;
use lexgen_automata::regex::flags::Case;
use lexgen_automata::{Dfa, DfaStateId, Symbol, Tag};

/// For each rule whose tokens are looked up among keywords, those keywords, each with the rule that
/// it is from.
pub(in crate::scanner) struct KeywordSets(BTreeMap<RuleId, Vec<(RuleId, Word)>>);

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
        let (mut sets, mut rejected, mut overlaps) =
            (BTreeMap::<_, Vec<_>>::new(), Vec::new(), Vec::new());
        let mut count = 0;
        for (rule, words) in candidates.iter() {
            let starts = simulator.starts(rule);
            let groups: Option<Vec<_>> =
                words.iter().map(|word| simulator.later_rules(rule, word, &starts)).collect();
            let Some(groups) = groups.filter(|_| count + words.len() <= MOST_WORDS) else {
                rejected.push(rule);
                continue;
            };
            for (word, groups) in words.iter().zip(groups) {
                for same_first in groups.chunk_by(|a, b| a[0] == b[0]) {
                    sets.entry(same_first[0][0]).or_default().push((rule, word.clone()));
                    count += 1;
                }
                overlaps.extend(groups.into_iter().map(|later| (rule, later, &word.text)));
            }
        }
        let too_few = sets.values().filter(|keywords| keywords.len() < FEWEST_IN_A_SET);
        rejected.extend(too_few.flatten().map(|keyword| keyword.0));
        if count > MOST_WORDS {
            rejected.extend(candidates.iter().map(|it| it.0));
        }
        if !rejected.is_empty() {
            return Err(rejected);
        }
        overlaps
            .into_iter()
            .for_each(|(rule, later, text)| shadowing.add_keyword(rule, later, text));
        Ok(Self(sets))
    }

    /// Tags each final state of `dfa` with the action of its winning rule. If that rule's tokens
    /// are looked up in a set of keywords, the tag is the number that stands for the set.
    pub(in crate::scanner) fn retag(&self, set: &RuleSet, ties: &Ties, dfa: &mut Dfa) {
        let mut tags: Vec<Tag> = set.rules.iter().map(|rule| Tag(rule.action.0)).collect();
        for (code, rule) in (set.actions.all.len()..).zip(self.0.keys()) {
            tags[rule.index()] = Tag::new(code);
        }
        ties.iter()
            .for_each(|(state, rules)| dfa.tags[state.index()] = Some(tags[rules[0].index()]));
    }

    pub(in crate::scanner) fn into_table(self, set: &RuleSet) -> KeywordTable {
        let stand_ins: Vec<_> = self.0.keys().map(|&rule| set.rule(rule)).collect();
        let keywords = (0..).zip(self.0.into_values()).flat_map(|(index, keywords)| {
            keywords.into_iter().map(move |(rule, word)| Keyword {
                word,
                set: index,
                action: set.rule(rule).action,
            })
        });
        KeywordTable::new(keywords.collect(), &stand_ins, set.actions.all.len())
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

impl<'t> Simulator<'_, 't> {
    fn starts(&self, rule: RuleId) -> Vec<Path> {
        let modes = self.set.rule(rule).modes.iter();
        let starts = modes
            .flat_map(|&mode| Context::ALL.map(|it| combine::start(self.dfa, mode.into(), it)));
        distinct(starts.map(|start| (start, false)).collect())
    }

    /// Returns each group of rules in the automaton that match a spelling of `word` without `ſ` or
    /// the Kelvin sign. Returns `None` unless `rule` wins every spelling, and the first rule of
    /// each group can match the word in its place and leave it to a lookup.
    fn later_rules(&self, rule: RuleId, word: &Word, starts: &[Path]) -> Option<Vec<&'t [RuleId]>> {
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
                let stand_in = self.set.rule(first);
                let is_plain =
                    stand_in.language.as_framed().is_none() && tied.iter().all(|it| it[0] == first);
                (is_plain && stand_in.modes == self.set.rule(rule).modes).then_some(())?;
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
