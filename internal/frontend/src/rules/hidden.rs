//! Reports the rules that can never win, and those that win only by Unicode's case folding.
//!
//! Such a rule is called hidden. Rules that lose to the same earlier rule are reported together,
//! since moving that rule often fixes them all.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::Options;
use lexgen_backend::rules::RuleId;
use lexgen_backend::scanner::{RuleOutcome, Shadowing, hidden_parts};

use super::specification::{Origin, Specification};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Lint;
use crate::syntax::ast::title;

/// A rule that never wins.
struct Hidden {
    rule: RuleId,
    /// What the analysis found: the rules that take this rule's matches, and an example.
    outcome: RuleOutcome,
    /// Whether the rule does win, but only on text that it matches by Unicode's case folding. That
    /// is a warning and not an error.
    in_ascii: bool,
}

/// Reports an error for the rules that never win, and the `hidden` lint for those that win only by
/// Unicode's case folding.
pub(crate) fn report(
    spec: &Specification,
    shadowing: &Shadowing,
    options: &Options,
    out: &mut Diagnostics,
) {
    let mut hidden: Vec<Hidden> = (shadowing.never_winning(&spec.set))
        .map(|rule| Hidden {
            rule,
            outcome: shadowing.outcomes[rule.index()].clone(),
            in_ascii: false,
        })
        .collect();
    hidden.extend(hidden_in_ascii(spec, shadowing, options));
    hidden.sort_by_key(|it| it.rule);

    // The rules that never win are grouped by the first rule that beats them in a tie. A rule that
    // loses to longer matches or matches nothing is a group of its own. The flag in the key is
    // `true` for the first kind of group.
    let mut groups: BTreeMap<(RuleId, bool), Vec<Hidden>> = BTreeMap::new();
    for it in hidden {
        let winner = it.outcome.beaten_by.first().filter(|_| !it.outcome.loses_by_length);
        groups.entry((*winner.unwrap_or(&it.rule), winner.is_some())).or_default().push(it);
    }
    for ((winner, _), group) in groups {
        let diagnostic = match &group[..] {
            [only] => explain(spec, only),
            _ => explain_group(spec, shadowing, winner, &group),
        };
        match group.iter().all(|it| it.in_ascii) {
            true => out.lint(Lint::Hidden, spec.origin(group[0].rule).lints, diagnostic),
            false => out.error(diagnostic),
        }
    }
}

/// Finds the rules that win only on text beyond ASCII, and that would never win if they folded only
/// ASCII letters.
fn hidden_in_ascii(spec: &Specification, shadowing: &Shadowing, options: &Options) -> Vec<Hidden> {
    let ascii_form = |(rule, outcome): (&Origin, &RuleOutcome)| {
        let pattern = rule.in_ascii.as_ref().filter(|_| outcome.wins && !outcome.wins_on_ascii)?;
        pattern.language(&spec.set.alphabet(), options).ok().filter(|it| !it.matches_empty())
    };
    let forms: Vec<_> = spec.origins.iter().zip(&shadowing.outcomes).map(ascii_form).collect();
    if forms.iter().all(Option::is_none) {
        return Vec::new();
    }
    let hidden = hidden_parts(&spec.set, &forms, options).into_iter();
    hidden.map(|(rule, outcome)| Hidden { rule, outcome, in_ascii: true }).collect()
}

const ONLY_BY_FOLDING: &str = "it wins only where Unicode folds a letter beyond ASCII, such as `ſ` to `s`; `nocase_ascii` leaves those out";

/// Builds the diagnostic for one rule that never wins, or wins only by Unicode's case folding.
fn explain(spec: &Specification, hidden: &Hidden) -> Diagnostic {
    const MOST_NAMED: usize = 5;
    let (rule, outcome) = (spec.origin(hidden.rule), &hidden.outcome);
    let never = |reason: &str| {
        let scope = if hidden.in_ascii { " as it is spelled" } else { "" };
        let message = format!("{} can never win{scope}: {reason}", title(&rule.name));
        Diagnostic::new(rule.place.clone(), message)
    };
    let Some(example) = &outcome.example else {
        let (own, eof_rules) = (spec.set.rule(hidden.rule), spec.set.eof_rules());
        let earlier = own.modes.iter().find_map(|&mode| eof_rules[usize::from(mode)]);
        return match earlier.filter(|_| own.has_eof).map(|earlier| spec.origin(earlier)) {
            Some(earlier) => never(&format!("`{}` takes the end of the input first", earlier.name))
                .related(earlier.place.clone(), "this `eof` rule hides it")
                .help("keep one `eof` rule for each mode"),
            None => never("it matches nothing").help(
                "look for an empty class, a `&` or `-` that leaves nothing, or an anchor or lookahead that cannot hold",
            ),
        };
    };

    let winners: Vec<&Origin> =
        outcome.beaten_by.iter().map(|&winner| spec.origin(winner)).collect();
    let mut error = never(&format!("it is hidden by {}", names(&winners, MOST_NAMED)));
    for winner in winners.iter().take(MOST_NAMED) {
        error = error.related(winner.place.clone(), "this hides it");
    }
    error = match outcome.loses_by_length {
        true => error
            .note(format!("wherever it matches, as on {example}, a longer match follows or an earlier rule ties"))
            .help("a lookahead adds nothing to a match's length; narrow the longer rule, or remove this one"),
        false => error
            .note(format!("on {example}, for example, the matches are equally long, and the earlier rule wins"))
            .help(format!("move this rule above `{}`, or remove it", winners.first().map_or("", |it| &it.name))),
    };
    if hidden.in_ascii { error.note(ONLY_BY_FOLDING) } else { error }
}

/// Builds one diagnostic for the several rules of `group`. For each of them, `winner` is the first
/// rule that beats it in a tie.
fn explain_group(
    spec: &Specification,
    shadowing: &Shadowing,
    winner: RuleId,
    group: &[Hidden],
) -> Diagnostic {
    const MOST_NAMED: usize = 100;
    let rules: Vec<&Origin> = group.iter().map(|it| spec.origin(it.rule)).collect();
    let (first, last, name) = (rules[0], rules[rules.len() - 1], &spec.origin(winner).name);
    let by_folding: Vec<&Origin> =
        group.iter().filter(|it| it.in_ascii).map(|it| spec.origin(it.rule)).collect();
    let scope = if by_folding.is_empty() { "" } else { " as they are spelled" };
    let message =
        format!("{} rules can never win{scope}: they are hidden by `{name}`", rules.len());
    let mut error = Diagnostic::new(spec.origin(winner).place.clone(), message)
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

    // The help suggests moving `winner` below the rules that it beats only if that is enough and
    // does no harm: no other rule beats them, `winner` matches some text that no other rule does,
    // and `winner` ties with no other rule that it would move past.
    let members: BTreeSet<RuleId> = group.iter().map(|it| it.rule).collect();
    let on_its_way = |rule: &RuleId| (winner..group[group.len() - 1].rule).contains(rule);
    let can_move = group.iter().all(|it| it.outcome.beaten_by.len() == 1)
        && shadowing.outcomes[winner.index()].wins_alone
        && (shadowing.ties.iter().filter(|(tied, _)| tied.contains(&winner))).all(|(tied, _)| {
            tied.iter().all(|it| *it == winner || members.contains(it) || !on_its_way(it))
        });
    error.help(match can_move {
        true => format!("move `{name}` below `{}`", last.name),
        false => format!("move these rules above `{name}`, or remove them"),
    })
}

/// Lists the names of the first `most` rules for a message, and counts the rest.
fn names(rules: &[&Origin], most: usize) -> String {
    let names: Vec<_> = rules.iter().take(most).map(|rule| format!("`{}`", rule.name)).collect();
    match rules.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
