//! Chooses, for each boundary, the cheapest way to find it.

use super::fixed::{self, Offset};
use super::table::GroupTable;
use super::tagged::{self, Fault};
use super::threads::Stepper;
use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::thompson::Thompson;
use lexgen_automata::{Alphabet, Nfa, Options, Tag};
use lexgen_runtime::layout::captures::FIRST_RESULT;

/// With more, the table would cost more than the direction gains.
const MOST_BACKWARD_STATES: usize = 500;

#[derive(Clone)]
pub struct Captures {
    /// For each name; `None` if no match has such a group.
    pub groups: Vec<Option<Bounds>>,
    /// `None` if all offsets are fixed.
    pub table: Option<GroupTable>,
}

#[derive(Clone, Copy)]
pub struct Bounds {
    pub start: Offset,
    pub end: Offset,
    /// If so, `start` is just a register.
    pub may_be_absent: bool,
}

impl Captures {
    /// For the groups of `expr` that have these `names`.
    pub fn new(
        expr: &Expr,
        names: &[String],
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Self, Fault> {
        let mut thompson = Thompson::new(alphabet.clone(), options);
        thompson.marked_groups = names;
        let end = thompson.nfa.add_state();
        let start = thompson.compile(expr, end)?;
        thompson.nfa.mark_initial(start);
        thompson.nfa.mark_final(end, Tag(0));
        let nfa = thompson.nfa.build();

        let distances = fixed::Distances::new(&nfa);
        let mut tracked = Vec::new();
        let bounds = |group: usize| {
            let may_be_absent = distances.can_avoid(2 * group)?;
            let [start, end] = [2 * group, 2 * group + 1].map(|boundary| {
                distances.offset(boundary).filter(|_| !may_be_absent).unwrap_or_else(|| {
                    let tells_absence = may_be_absent && boundary == 2 * group;
                    let (leader, distance) =
                        if tells_absence { (boundary, 0) } else { distances.leader(boundary) };
                    let index =
                        tracked.iter().position(|&it| it == leader).unwrap_or(tracked.len());
                    tracked.extend((index == tracked.len()).then_some(leader));
                    Offset::Register(FIRST_RESULT + index, distance)
                })
            });
            Some(Bounds { start, end, may_be_absent })
        };
        let groups = (0..names.len()).map(bounds).collect();
        let table = (!tracked.is_empty()).then(|| table(&nfa, expr, &tracked, options));
        Ok(Self { groups, table: table.transpose()? })
    }
}

/// Reads forward, unless that can take the whole token and to read backward cannot.
fn table(
    nfa: &Nfa,
    expr: &Expr,
    tracked: &[usize],
    options: &Options,
) -> Result<GroupTable, Fault> {
    let mut stepper = Stepper { nfa, tracked, is_backward: false, needs_order: false };
    let forward = GroupTable::new(tagged::determinize(&mut stepper, expr, options)?);
    if !forward.can_reach_the_end || expr.has_anchor || expr.has_lookahead {
        return Ok(forward);
    }
    let mut stepper =
        Stepper { nfa: &nfa.reverse(), tracked, is_backward: true, needs_order: false };
    let backward =
        tagged::determinize(&mut stepper, expr, &Options::new().max_states(MOST_BACKWARD_STATES));
    let backward = backward.ok().filter(|_| !stepper.needs_order).map(GroupTable::new);
    Ok(backward.filter(|table| !table.can_reach_the_end).unwrap_or(forward))
}
