//! The subset construction for a tagged DFA, whose edges store the boundaries (starts and ends) of
//! capture groups in registers.
//!
//! A state is a list of threads, which are paths through the NFA. Threads that agree on the offset
//! of a boundary share a register for it. The registers are numbered in the order of the threads,
//! so two states that differ only in the names of their registers become equal without a search for
//! a renaming.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::threads::{Stepper, Surroundings, Thread, Value};
use lexgen_automata::classes::Classes;
use lexgen_automata::regex::context::Context;
use lexgen_automata::regex::expr::Expr;
use lexgen_automata::{Alphabet, Error, Limit, Nfa, Options, Symbol, SymbolSet};
use lexgen_runtime::layout::captures::{
    ABSENT_REGISTER, FIRST_RESULT, HERE_REGISTER, Move, SPARE_REGISTER,
};

/// The cost toward [`Limit::Work`] of copying and hashing one group offset of an NFA path, in steps
/// of the ordinary subset construction.
const WORK_PER_VALUE: usize = 16;

/// A DFA whose edges copy offsets among registers, and so find where capture groups start and end.
pub(super) struct TaggedDfa {
    pub(super) is_text: bool,
    pub(super) is_backward: bool,
    pub(super) classes: Vec<SymbolSet>,
    /// The row of each state. State 0 is the start.
    pub(super) rows: Vec<Row>,
    pub(super) registers: usize,
}

/// The edges of one state of a [`TaggedDfa`].
pub(super) struct Row {
    /// For each class that has an edge, the register moves to make and the next state.
    pub(super) edges: Vec<Option<(Vec<Move>, usize)>>,
    /// The register moves that deliver the groups' final offsets, if the token can end in this
    /// state.
    pub(super) at_end: Option<Vec<Move>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The kind of the symbol that was read last. It is `None` at the start of the token if the
    /// regex has an anchor, because the text before the token is unknown.
    before: Option<Context>,
    threads: Vec<Thread>,
}

/// Builds the tagged DFA for the NFA of `stepper`, which must have been compiled from `expr`. The
/// offset of the `n`th group boundary in `stepper.tracked` ends up in the `n`th result register.
///
/// Each boundary starts with the value `unset`. [`Value::Absent`] needs no register, but makes the states
/// remember which groups they have passed. `Value::Stored(0)` is a register, which says "absent" until it is
/// written.
pub(super) fn determinize(
    stepper: &mut Stepper<'_>,
    (expr, unset): (&Expr, Value),
    options: &Options,
) -> Result<TaggedDfa, Fault> {
    let Stepper { nfa, lookaheads, tracked, is_backward, .. } = *stepper;
    let contexts = match expr.has_anchor {
        true => Context::split(&nfa.alphabet, expr.has_unicode_word_anchor),
        false => vec![(Context::Other, nfa.alphabet.symbols())],
    };
    let labels = nfa
        .labels
        .iter()
        .chain(contexts.iter().map(|part| &part.1))
        .chain(lookaheads.symbol_classes());
    let text = nfa.alphabet.symbols();
    let labels: Vec<_> = labels.map(|set| set.within(&text)).filter(|it| !it.is_empty()).collect();
    options.spend(|| Classes::steps_to_refine(&labels))?;
    let classes = Classes::refine(&labels).0.sets().to_vec();
    let input = |set: &SymbolSet| {
        let symbol = Symbol(set.ranges[0].0);
        (symbol, contexts.iter().find(|part| part.1.contains(symbol)).map(|part| part.0))
    };
    let inputs: Vec<_> = classes.iter().map(input).collect();

    let values = vec![unset; tracked.len()];
    let threads = vec![Thread { state: nfa.initial[0], values, needs: Surroundings::any() }];
    let start = State { before: (!expr.has_anchor).then_some(Context::Other), threads };
    let (mut numbers, mut states) = (HashMap::from([(start.clone(), 0)]), vec![start]);
    let (mut rows, mut registers) = (Vec::new(), Registers::new(tracked.len()));
    while let Some(State { before, threads }) = states.get(rows.len()).cloned() {
        let (mut closures, mut edges) = (HashMap::new(), Vec::new());
        for &(symbol, after) in &inputs {
            let closure = match closures.entry(after) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    new.insert(stepper.close(&threads, [before, after], options)?)
                }
            };
            stepper.work += WORK_PER_VALUE * (closure.len() * tracked.len() + 1);
            let mut threads = stepper.step(closure, symbol);
            let moves = registers.store(&mut threads);
            edges.push((!threads.is_empty()).then(|| {
                let target =
                    numbers.entry(State { before: after, threads }).or_insert_with_key(|state| {
                        states.push(state.clone());
                        states.len() - 1
                    });
                (moves, *target)
            }));
        }
        let winner = winner(nfa, stepper.close(&threads, [before, None], options)?)?;
        rows.push(Row { edges, at_end: winner.map(|values| registers.deliver(&values)) });
        options.check(Limit::Work, stepper.work)?;
        options.check(Limit::DfaStates, states.len())?;
    }
    Ok(TaggedDfa {
        is_text: nfa.alphabet != Alphabet::BYTES,
        is_backward,
        classes,
        rows,
        registers: registers.count(),
    })
}

/// Returns the group offsets of the first thread of `closure` that is in a final state, if any is.
/// Fails if other text around the token would let a thread with different offsets win.
fn winner(nfa: &Nfa, mut closure: Vec<Thread>) -> Result<Option<Vec<Value>>, Fault> {
    closure.retain(|thread| nfa.tag(thread.state).is_some());
    let can_win = |index: usize| {
        !closure[..index].iter().any(|it| it.needs.follow_from(&closure[index].needs))
    };
    match (1..closure.len())
        .any(|index| closure[index].values != closure[0].values && can_win(index))
    {
        true => Err(Fault::DependsOnSurroundings),
        false => Ok(closure.into_iter().next().map(|thread| thread.values)),
    }
}

/// Assigns register numbers. The key `(boundary, n)` stands for the `n`th register of a boundary
/// (the start or the end of a capture group), and register 0 of each boundary is the one that holds
/// its result.
struct Registers {
    numbers: HashMap<(usize, usize), u32>,
    boundaries: usize,
}

impl Registers {
    fn new(boundaries: usize) -> Self {
        let results =
            (0..boundaries).map(|boundary| ((boundary, 0), (FIRST_RESULT + boundary) as u32));
        Self { numbers: results.collect(), boundaries }
    }

    fn count(&self) -> usize {
        FIRST_RESULT + self.numbers.len()
    }

    fn of(&mut self, boundary: usize, value: Value) -> u32 {
        let fresh = self.count() as u32;
        match value {
            Value::Absent => ABSENT_REGISTER,
            Value::Here => HERE_REGISTER,
            Value::Stored(index) => *self.numbers.entry((boundary, index)).or_insert(fresh),
        }
    }

    /// Assigns registers to the group offsets that `threads` have recorded, in the order of the
    /// threads. Returns the moves that bring each offset into its new register.
    fn store(&mut self, threads: &mut [Thread]) -> Vec<Move> {
        let mut moves = Vec::new();
        for boundary in 0..self.boundaries {
            let mut sources = Vec::new();
            let values = threads.iter_mut().map(|thread| &mut thread.values[boundary]);
            for value in values.filter(|value| **value != Value::Absent) {
                let index =
                    sources.iter().position(|source| source == value).unwrap_or_else(|| {
                        moves.push(
                            [Value::Stored(sources.len()), *value].map(|it| self.of(boundary, it)),
                        );
                        sources.push(*value);
                        sources.len() - 1
                    });
                *value = Value::Stored(index);
            }
        }
        in_sequence(moves)
    }

    /// Returns the moves that copy `values` into the result registers.
    fn deliver(&mut self, values: &[Value]) -> Vec<Move> {
        let to_result =
            |(boundary, &value)| [Value::Stored(0), value].map(|it| self.of(boundary, it));
        in_sequence(values.iter().enumerate().map(to_result).collect())
    }
}

/// Orders register moves that are meant to happen at once, so that none overwrites what another
/// reads.
fn in_sequence(mut moves: Vec<Move>) -> Vec<Move> {
    moves.retain(|[to, from]| to != from);
    let mut sequence = Vec::new();
    while !moves.is_empty() {
        match moves.iter().position(|[to, _]| moves.iter().all(|[_, from]| from != to)) {
            Some(index) => sequence.push(moves.remove(index)),
            None => {
                sequence.push([SPARE_REGISTER, std::mem::replace(&mut moves[0][1], SPARE_REGISTER)])
            }
        }
    }
    sequence
}

/// Why the groups of a rule cannot be found.
pub enum Fault {
    /// One token has different groups depending on the text around it.
    DependsOnSurroundings,
    /// The automaton that would find the groups exceeds a limit.
    Unbuildable(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Unbuildable(error)
    }
}
