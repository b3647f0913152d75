//! Takes keywords out of the automaton.
//!
//! A literal that a later rule also matches whole needs no states of its own: that rule, its
//! host, can look its tokens up. This spares the scanner a hard-to-predict branch on each letter.

use std::collections::BTreeMap;

use super::combine::Ties;
use crate::automata::{Dfa, Tag};
use crate::rules::ActionId;
use crate::rules::{RuleId, RuleSet};
use crate::runtime::keywords::layout::KEY_BYTES;

/// With fewer, the states are cheaper than a lookup for every token of the host.
const FEWEST_WORTH_HASHING: usize = 4;
/// With more, the table would take longer to compile than the states do.
const MOST_WORTH_HASHING: usize = 10_000;

/// A keyword, and its action.
type Word = (Vec<u8>, ActionId);

pub(super) struct Hosts {
    /// Each host, in the order of their codes, with its keywords.
    pub(super) all: Vec<(RuleId, Vec<Word>)>,
    /// For each rule, the index of the host that stands for it.
    stand_in: Vec<Option<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Candidate {
    Unseen,
    Hosted(RuleId),
    Unfit,
}

impl Hosts {
    pub(super) fn choose(set: &RuleSet, ties: &Ties) -> Self {
        let literals: Vec<_> = set.rules.iter().map(|rule| rule.language.literals()).collect();
        let is_short = |rule: RuleId| {
            literals[rule.index()]
                .as_ref()
                .is_some_and(|all| all.iter().all(|it| it.len() <= KEY_BYTES))
        };
        let can_host = |host: RuleId, rule: RuleId| {
            let (language, modes) = (&set.rule(host).language, &set.rule(host).modes);
            literals[host.index()].is_none()
                && language.as_framed().is_none()
                && *modes == set.rule(rule).modes
        };

        // A keyword wins wherever it matches, and always just ahead of one host.
        let mut candidates = vec![Candidate::Unseen; set.rules.len()];
        for rules in ties.values() {
            let candidate = &mut candidates[rules[0].index()];
            *candidate = match (*candidate, rules.get(1)) {
                (Candidate::Unseen, Some(&host))
                    if is_short(rules[0]) && can_host(host, rules[0]) =>
                {
                    Candidate::Hosted(host)
                }
                (Candidate::Hosted(host), Some(&second)) if host == second => {
                    Candidate::Hosted(host)
                }
                _ => Candidate::Unfit,
            };
            rules[1..].iter().for_each(|loser| candidates[loser.index()] = Candidate::Unfit);
        }
        let mut guests: BTreeMap<RuleId, Vec<usize>> = BTreeMap::new();
        for (rule, candidate) in candidates.into_iter().enumerate() {
            if let Candidate::Hosted(host) = candidate {
                guests.entry(host).or_default().push(rule);
            }
        }

        let mut hosts = Self { all: Vec::new(), stand_in: vec![None; set.rules.len()] };
        let mut room = MOST_WORTH_HASHING;
        for (host, guests) in guests {
            let words = |&rule: &usize| {
                literals[rule].iter().flatten().map(move |it| (it.to_vec(), set.rules[rule].action))
            };
            let mut keywords: Vec<_> = guests.iter().flat_map(words).collect();
            keywords.sort_unstable();
            keywords.dedup();
            if (FEWEST_WORTH_HASHING..=room).contains(&keywords.len()) {
                room -= keywords.len();
                for rule in guests.into_iter().chain([host.index()]) {
                    hosts.stand_in[rule] = Some(hosts.all.len());
                }
                hosts.all.push((host, keywords));
            }
        }
        hosts
    }

    /// Replaces each winning rule's tag by its action, or by the code of its host.
    pub(super) fn retag(&self, set: &RuleSet, ties: &Ties, dfa: &mut Dfa) {
        for (state, rules) in ties {
            dfa.tags[state.index()] = Some(match self.stand_in[rules[0].index()] {
                Some(host) => Tag::new(set.actions.all.len() + host),
                None => Tag(set.rule(rules[0]).action.0),
            });
        }
    }
}
