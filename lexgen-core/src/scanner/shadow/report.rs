//! Reports the rules that can never win, and those that win only by Unicode's case folding.
//!
//! Rules that one earlier rule hides are reported together, since one move cures them all.

use std::collections::{BTreeMap, BTreeSet};

use super::analysis::{RuleOutcome, Shadowing};
use super::priorities;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Lint;
use crate::pattern::Language;
use crate::rules::{Rule, RuleId, RuleSet, title};
use crate::scanner::combine::{self, RuleList};
use lexgen_automata::Options;

/// A rule that never wins.
struct Hidden {
    rule: RuleId,
    outcome: RuleOutcome,
    /// Whether that is so only for its ASCII spellings, which makes it a warning.
    in_ascii: bool,
}

pub(in crate::scanner) fn report(
    set: &RuleSet,
    shadowing: &Shadowing,
    options: &Options,
    out: &mut Diagnostics,
) {
    if set.rules.iter().any(|rule| rule.priority.is_some()) {
        return priorities::report(set, shadowing, out);
    }
    let mut hidden: Vec<Hidden> = (shadowing.never_winning(set))
        .map(|rule| Hidden {
            rule,
            outcome: shadowing.outcomes[rule.index()].clone(),
            in_ascii: false,
        })
        .collect();
    hidden.extend(hidden_in_ascii(set, shadowing, options).unwrap_or_default());
    hidden.sort_by_key(|it| it.rule);

    // By the first rule that ties with them; any other is a group of its own.
    let mut groups: BTreeMap<(RuleId, bool), Vec<Hidden>> = BTreeMap::new();
    for it in hidden {
        let rival = it.outcome.beaten_by.first().filter(|_| !it.outcome.loses_by_length);
        groups.entry((*rival.unwrap_or(&it.rule), rival.is_some())).or_default().push(it);
    }
    for ((rival, _), group) in groups {
        let diagnostic = match &group[..] {
            [only] => explain(set, only),
            _ => explain_group(set, shadowing, rival, &group),
        };
        match group.iter().all(|it| it.in_ascii) {
            true => out.slip(Lint::Hidden, set.rule(group[0].rule).lints, diagnostic),
            false => out.error(diagnostic),
        }
    }
}

/// Puts the ASCII form of each rule that is in doubt just before that rule, and sees if it wins.
fn hidden_in_ascii(set: &RuleSet, shadowing: &Shadowing, options: &Options) -> Option<Vec<Hidden>> {
    let ascii_form = |(rule, outcome): (&Rule, &RuleOutcome)| {
        let pattern = rule.in_ascii.as_ref().filter(|_| outcome.wins && !outcome.wins_on_ascii)?;
        Language::of(pattern, &set.alphabet(), options).ok().filter(|it| !it.matches_empty())
    };
    let forms: Vec<_> = set.rules.iter().zip(&shadowing.outcomes).map(ascii_form).collect();
    forms.iter().flatten().next()?;

    let pairs = set.rules.iter().zip(&forms);
    let entries = pairs.flat_map(|(rule, form)| {
        [(rule, form.as_ref()), (rule, Some(&rule.language).filter(|_| !set.is_empty_rule(rule)))]
    });
    let list = RuleList::new(set, entries.collect());
    let (dfa, ties) = combine::nfa(&list, options).ok()?.determinize(&list, options).ok()?;
    let outcomes = Shadowing::analyze(&list, &dfa, &ties).outcomes.into_iter().step_by(2);
    let hidden = outcomes.enumerate().filter(|(_, it)| !it.wins && it.example.is_some());
    let hidden = hidden.map(|(index, mut outcome)| {
        let rule = RuleId::new(index);
        let rivals = outcome.beaten_by.iter().map(|rival| RuleId(rival.0 / 2));
        outcome.beaten_by = rivals.filter(|&rival| rival != rule).collect();
        Hidden { rule, outcome, in_ascii: true }
    });
    Some(hidden.filter(|it| !it.outcome.beaten_by.is_empty()).collect())
}

const ONLY_BY_FOLDING: &str = "it wins only where Unicode folds a letter beyond ASCII, such as `ſ` to `s`; `nocase_ascii` leaves those out";

fn explain(set: &RuleSet, hidden: &Hidden) -> Diagnostic {
    const MOST_NAMED: usize = 5;
    let (rule, outcome) = (set.rule(hidden.rule), &hidden.outcome);
    let never = |reason: &str| {
        let scope = if hidden.in_ascii { " as it is spelled" } else { "" };
        let message = format!("{} can never win{scope}: {reason}", title(&rule.name));
        Diagnostic::new(rule.place.clone(), message)
    };
    let Some(example) = &outcome.example else {
        let earlier = rule.modes.iter().find_map(|&mode| set.at_end[usize::from(mode)]);
        return match earlier.filter(|_| rule.has_eof).map(|earlier| set.rule(earlier)) {
            Some(earlier) => never(&format!("`{}` takes the end of the input first", earlier.name))
                .related(earlier.place.clone(), "this `eof` rule hides it")
                .help("keep one `eof` rule for each mode"),
            None => never("it matches nothing").help(
                "look for an empty class, a `&` or `-` that leaves nothing, or an anchor or lookahead that cannot hold",
            ),
        };
    };

    let rivals: Vec<&Rule> = outcome.beaten_by.iter().map(|&rival| set.rule(rival)).collect();
    let mut error = never(&format!("it is hidden by {}", names(&rivals, MOST_NAMED)));
    for rival in rivals.iter().take(MOST_NAMED) {
        error = error.related(rival.place.clone(), "this hides it");
    }
    error = match outcome.loses_by_length {
        true => error
            .note(format!("wherever it matches, as on {example}, a longer match follows or an earlier rule ties"))
            .help("a lookahead adds nothing to a match's length; narrow the longer rule, or remove this one"),
        false => error
            .note(format!("on {example}, for example, the matches are equally long, and the earlier rule wins"))
            .help(format!("move this rule above `{}`, or remove it", rivals.first().map_or("", |it| &it.name))),
    };
    if hidden.in_ascii { error.note(ONLY_BY_FOLDING) } else { error }
}

/// `group` has several rules, each of which `rival` is the first to tie with.
fn explain_group(
    set: &RuleSet,
    shadowing: &Shadowing,
    rival: RuleId,
    group: &[Hidden],
) -> Diagnostic {
    const MOST_NAMED: usize = 100;
    let rules: Vec<&Rule> = group.iter().map(|it| set.rule(it.rule)).collect();
    let (first, last, name) = (rules[0], rules[rules.len() - 1], &set.rule(rival).name);
    let by_folding: Vec<&Rule> =
        group.iter().filter(|it| it.in_ascii).map(|it| set.rule(it.rule)).collect();
    let scope = if by_folding.is_empty() { "" } else { " as they are spelled" };
    let message =
        format!("{} rules can never win{scope}: they are hidden by `{name}`", rules.len());
    let mut error = Diagnostic::new(set.rule(rival).place.clone(), message)
        .related(first.place.clone(), "the first of them")
        .related(last.place.clone(), "the last of them")
        .note(format!("they are {}", names(&rules, MOST_NAMED)));
    if let Some(example) = &group[0].outcome.example {
        error = error.note(format!(
            "on {example}, for example, the matches are equally long, and the earlier rule wins"
        ));
    }
    if !by_folding.is_empty() {
        let which = match by_folding.len() {
            1 => names(&by_folding, MOST_NAMED),
            count if count == rules.len() => "each of them".into(),
            _ => format!("each of {}", names(&by_folding, MOST_NAMED)),
        };
        error = error.note(format!("{which} is like this: {ONLY_BY_FOLDING}"));
    }

    // The rival can go below them if no rule on its way ties with it, and it keeps some text.
    let members: BTreeSet<RuleId> = group.iter().map(|it| it.rule).collect();
    let on_its_way = |rule: &RuleId| (rival..group[group.len() - 1].rule).contains(rule);
    let can_move = group.iter().all(|it| it.outcome.beaten_by.len() == 1)
        && shadowing.outcomes[rival.index()].wins_alone
        && (shadowing.ties.iter().filter(|(tied, _)| tied.contains(&rival))).all(|(tied, _)| {
            tied.iter().all(|it| *it == rival || members.contains(it) || !on_its_way(it))
        });
    error.help(match can_move {
        true => format!("move `{name}` below `{}`", last.name),
        false => format!("move these rules above `{name}`, or remove them"),
    })
}

fn names(rules: &[&Rule], most: usize) -> String {
    let names: Vec<_> = rules.iter().take(most).map(|rule| format!("`{}`", rule.name)).collect();
    match rules.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
