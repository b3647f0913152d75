//! Finds a `let` definition with a lazy repeat that means something else inside a longer regex than
//! it does alone.
//!
//! Suppose that `note` is defined as `\{.*?\}`, which alone stops at the first `}`. A name stands
//! for its regex, so in `{note}:` the lazy repeat goes on to the first `}` that has a `:` after it.
//! Also, one lazy repeat makes the whole regex prefer its earlier alternatives to its longer ones.
//!
//! The check finds both effects by comparing the regex with a copy in which the name stands for
//! just the strings that the definition matches alone.

use std::ops::Range;
use std::rc::Rc;

use super::idle;
use super::walk::Finding;
use crate::lint::Lint;
use crate::pattern::Resolver;
use lexgen_automata::Dfa;
use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::extensions::name_in;

/// Returns a finding for the first definition with a lazy repeat whose meaning changes inside
/// `regex`. `references` holds the span of each `{name}` in `regex`.
pub(super) fn check(
    regex: &str,
    references: &[Range<usize>],
    resolver: &mut Resolver<'_>,
) -> Option<Finding> {
    let mut tried = Vec::new();
    references.iter().find_map(|span| {
        let name = name_in(regex, span);
        let definition = resolver.lazy_definition(name).filter(|_| !tried.contains(&name))?;
        tried.push(name);
        let message = match difference(&definition, &resolver.fragment(regex)?, resolver)? {
            Difference::MatchesMore => {
                format!(
                    "here `{name}` can run past its closer, until the rest of the regex matches"
                )
            }
            Difference::MatchesLess => format!(
                "`{name}` is lazy, so this whole regex takes its first match and not its longest"
            ),
        };
        let help = format!(
            "write `{name}` without a lazy repeat, by a class that leaves out the closer: \
             `\\{{[^}}]*\\}}` for `\\{{.*?\\}}`"
        );
        Some(Finding { lint: Lint::LazyName, span: span.clone(), message, help })
    })
}

/// How a regex that uses a definition by `{name}` differs from a copy in which the name stands for
/// just the strings that the definition matches alone.
enum Difference {
    /// The regex matches some string that the copy does not.
    MatchesMore,
    /// The regex matches only some of the strings that the copy does.
    MatchesLess,
}

/// Compares `regex` with a copy in which the subtree `definition` is replaced by the strings that
/// it matches alone. Returns `None` if the two agree or cannot be compared.
fn difference(
    definition: &Rc<Expr>,
    regex: &Rc<Expr>,
    resolver: &Resolver<'_>,
) -> Option<Difference> {
    let probe = &resolver.probe;
    let actual = probe.matches(regex)?.whole_strings();
    // A definition such as `.*?` has nothing after its lazy repeat to end it. It is meant to be
    // ended by the regex around it, so it is not reported.
    if idle::has_idle_lazy_repeat(definition, probe) {
        return None;
    }
    let strings = Expr::automaton(&probe.matches(definition)?.unframed()?);
    let meant = regex.rewritten(&mut |part| Rc::ptr_eq(part, definition).then(|| strings.clone()));
    let meant = probe.matches(&meant)?.whole_strings();
    let exceeds = |first: &Dfa, second| {
        first.difference(second, &probe.budget).is_ok_and(|rest| rest.minimize().start().is_some())
    };
    match (exceeds(&actual, &meant), exceeds(&meant, &actual)) {
        (true, _) => Some(Difference::MatchesMore),
        (false, true) => Some(Difference::MatchesLess),
        (false, false) => None,
    }
}
