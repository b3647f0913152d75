//! Reports the rules that can never win.

use super::Contest;
use super::contest::Standing;
use super::rules::{Rule, RuleId, RuleSet, title};
use crate::diagnostic::{Diagnostic, Diagnostics};

pub(super) fn report(set: &RuleSet, contest: &Contest, diagnostics: &mut Diagnostics) {
    for (index, (rule, standing)) in set.rules.iter().zip(&contest.standings).enumerate() {
        let wins_at_end = rule.has_eof && set.at_end.contains(&Some(RuleId::new(index)));
        if !standing.wins && !wins_at_end {
            diagnostics.error(explain(set, rule, standing));
        }
    }
}

fn explain(set: &RuleSet, rule: &Rule, standing: &Standing) -> Diagnostic {
    const MOST_NAMED: usize = 5;
    let never = |reason: &str| {
        Diagnostic::new(
            rule.place.clone(),
            format!("{} can never win: {reason}", title(&rule.name)),
        )
    };
    let Some(example) = &standing.example else {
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

    let rivals: Vec<&Rule> =
        standing.beaten_by.iter().take(MOST_NAMED).map(|&rival| set.rule(rival)).collect();
    let mut names =
        rivals.iter().map(|rival| format!("`{}`", rival.name)).collect::<Vec<_>>().join(", ");
    if standing.beaten_by.len() > MOST_NAMED {
        names += &format!(" and {} more", standing.beaten_by.len() - MOST_NAMED);
    }
    let error = never(&format!("it is hidden by {names}"));
    let error = rivals
        .iter()
        .fold(error, |error, rival| error.related(rival.place.clone(), "this hides it"));
    if standing.outrun {
        return error
            .note(format!("wherever it matches, as on {example}, a longer match follows or an earlier rule ties"))
            .help("a lookahead adds nothing to a match's length; narrow the longer rule, or remove this one");
    }
    error
        .note(format!(
            "on {example}, for example, the matches are equally long, and the earlier rule wins"
        ))
        .help(format!(
            "move this rule above `{}`, or remove it",
            rivals.first().map_or("", |first| &first.name)
        ))
}
