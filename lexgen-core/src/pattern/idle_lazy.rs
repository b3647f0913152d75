//! Finds a lazy repeat that never takes more than its minimum, as the `.*?` of `#.*?\n?`.
//!
//! Such a one can be held to its minimum without changing any match, which comparing two minimal
//! automata shows.

use std::rc::Rc;

use super::tree::{Pattern, PatternKind};
use crate::automata::regex::expr::{Expr, ExprKind};
use crate::automata::regex::frame::Framed;
use crate::automata::{Alphabet, Options};

/// Past any of these, a warning is not worth its time.
const LARGEST_REGEX: usize = 2000;
const MOST_REPEATS: usize = 16;
const MOST_STATES: usize = 5000;

pub(super) fn is_in(pattern: &Pattern, alphabet: &Alphabet) -> bool {
    match &pattern.kind {
        PatternKind::Regex(expr) => {
            expr.has_lazy && expr.size <= LARGEST_REGEX && is_in_regex(expr, alphabet)
        }
        PatternKind::Union(branches) => branches.iter().any(|branch| is_in(branch, alphabet)),
        PatternKind::Chain(first, steps) => {
            is_in(first, alphabet) || steps.iter().any(|step| is_in(&step.1, alphabet))
        }
    }
}

fn is_in_regex(expr: &Rc<Expr>, alphabet: &Alphabet) -> bool {
    let options = Options::new().threads(1).max_states(MOST_STATES);
    let matches = |expr: &Expr| Framed::of(expr, alphabet, true, &options).ok();
    let Some(original) = matches(expr) else { return false };
    let mut variants = (0..MOST_REPEATS).map_while(|mut skip| held_to_minimum(expr, &mut skip));
    variants.any(|variant| matches(&variant).is_some_and(|it| it == original))
}

/// `expr` with the lazy repeat after the first `skip` held to its minimum, if there are so many.
fn held_to_minimum(expr: &Rc<Expr>, skip: &mut usize) -> Option<Rc<Expr>> {
    let mut among = |children: &[Rc<Expr>]| {
        let mut changed = children.iter().enumerate().filter(|(_, child)| child.has_lazy);
        let (index, child) =
            changed.find_map(|(i, child)| Some((i, held_to_minimum(child, skip)?)))?;
        let mut children = children.to_vec();
        children[index] = child;
        Some(children)
    };
    Some(Expr::new(match &expr.kind {
        ExprKind::Group { body, .. } => return held_to_minimum(body, skip),
        ExprKind::Concat(parts) => ExprKind::Concat(among(parts)?),
        ExprKind::Alternation(branches) => ExprKind::Alternation(among(branches)?),
        &ExprKind::Repeat { ref body, min, max, greedy } => {
            let has_choice = !greedy && max != Some(min);
            if has_choice && *skip == 0 {
                ExprKind::Repeat { body: body.clone(), min, max: Some(min), greedy }
            } else {
                *skip -= usize::from(has_choice);
                ExprKind::Repeat { body: held_to_minimum(body, skip)?, min, max, greedy }
            }
        }
        _ => return None,
    }))
}
