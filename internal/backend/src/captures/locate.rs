//! Chooses the cheapest way to find each boundary (the start or the end) of a capture group.

use super::fixed::{self, Offset};
use super::table::GroupTable;
use super::tagged::{self, Fault};
use super::threads::{Stepper, Value};
use lexgen_automata::regex::expr::Expr;
use lexgen_automata::regex::frame;
use lexgen_automata::regex::lookahead::Lookaheads;
use lexgen_automata::regex::thompson::Thompson;
use lexgen_automata::{Alphabet, Nfa, Options, Tag};
use lexgen_runtime::layout::captures::FIRST_RESULT;

/// The most states of a DFA that finds capture groups by reading a token backward. A larger table
/// would cost more than reading backward gains.
const MOST_BACKWARD_STATES: usize = 500;

/// How many more states than its NFA a DFA that finds capture groups may have before a smaller is sought.
const FEW_STATES: usize = 32;

/// How to find the capture groups of one rule in its tokens.
#[derive(Clone)]
pub struct Captures {
    /// The bounds of each group, in the order of the names given to [`Captures::new`]. An entry is
    /// `None` if the group takes part in no match.
    pub groups: Vec<Option<Bounds>>,
    /// The table of the second pass over a token, which stores the offsets of groups in registers.
    /// It is `None` if all groups lie at fixed distances from the token's ends.
    pub table: Option<GroupTable>,
}

/// Where one capture group starts and ends in a token.
#[derive(Clone, Copy)]
pub struct Bounds {
    /// The offset of the group's first byte.
    pub start: Offset,
    /// The offset just past the group's last byte.
    pub end: Offset,
    /// Whether some matches lack the group. If so, `start` is a register with the distance 0, and
    /// the value of that register tells whether the group is absent.
    pub may_be_absent: bool,
}

impl Captures {
    /// Works out how to find the groups of `expr` that have these `names`.
    ///
    /// # Errors
    ///
    /// Fails if the groups of a token depend on the text around it, or if an automaton exceeds a
    /// limit.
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
        let lookaheads = frame::lookaheads(&thompson, options)?;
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
        let table =
            (!tracked.is_empty()).then(|| table((&nfa, &lookaheads), expr, &tracked, options));
        Ok(Self { groups, table: table.transpose()? })
    }
}

/// Builds the table that finds the `tracked` boundaries, the starts and ends of groups that must be
/// looked for. The table reads forward, unless a forward pass may have to read the whole token and
/// a backward pass always stops earlier.
fn table(
    (nfa, lookaheads): (&Nfa, &Lookaheads),
    expr: &Expr,
    tracked: &[usize],
    options: &Options,
) -> Result<GroupTable, Fault> {
    let build = |unset, options: &Options| {
        tagged::determinize(
            &mut Stepper::new((nfa, lookaheads), tracked, false),
            (expr, unset),
            options,
        )
    };
    // With n optional groups in any order, to know which are absent takes 2ⁿ states. Registers can know
    // that too, at the price of more moves.
    let forward = match build(Value::Absent, &options.within_states(nfa.state_count() + FEW_STATES))
    {
        Err(Fault::Unbuildable(_)) => build(Value::Stored(0), options),
        other => other,
    };
    let forward = GroupTable::new(forward?);
    if !forward.can_reach_the_end || expr.has_anchor || expr.has_lookahead {
        return Ok(forward);
    }
    let reversed = nfa.reverse();
    let mut stepper = Stepper::new((&reversed, lookaheads), tracked, true);
    let backward = tagged::determinize(
        &mut stepper,
        (expr, Value::Absent),
        &Options::new().max_states(MOST_BACKWARD_STATES),
    );
    let backward = backward.ok().filter(|_| !stepper.needs_order).map(GroupTable::new);
    Ok(backward.filter(|table| !table.can_reach_the_end).unwrap_or(forward))
}
