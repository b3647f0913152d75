//! Chooses, for each boundary, the cheapest way to find it.

use super::table::GroupTable;
use super::{fixed, tagged};
use crate::automata::regex::expr::Expr;
use crate::automata::regex::thompson::Thompson;
use crate::automata::{Alphabet, Error, Options, Tag};
use crate::runtime::captures::layout::FIRST_RESULT;

#[derive(Clone)]
pub(crate) struct Captures {
    /// For each name; `None` if no match has such a group.
    pub(crate) groups: Vec<Option<Bounds>>,
    /// `None` if all offsets are fixed.
    pub(crate) table: Option<GroupTable>,
}

#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    pub(crate) start: Offset,
    pub(crate) end: Offset,
    /// If so, both offsets are registers.
    pub(crate) may_be_absent: bool,
}

/// In bytes.
#[derive(Clone, Copy)]
pub(crate) enum Offset {
    AfterStart(usize),
    BeforeEnd(usize),
    Register(usize),
}

pub(crate) enum Fault {
    /// One token has different groups in different surroundings.
    DependsOnSurroundings,
    Unbuildable(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Unbuildable(error)
    }
}

impl Captures {
    /// For the groups of `expr` that have these `names`.
    pub(crate) fn new(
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
                    tracked.push(boundary);
                    Offset::Register(FIRST_RESULT + tracked.len() - 1)
                })
            });
            Some(Bounds { start, end, may_be_absent })
        };
        let groups = (0..names.len()).map(bounds).collect();
        let dfa = (!tracked.is_empty()).then(|| tagged::determinize(&nfa, expr, &tracked, options));
        Ok(Self { groups, table: dfa.transpose()?.map(GroupTable::new) })
    }
}
