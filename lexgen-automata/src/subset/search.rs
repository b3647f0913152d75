//! The breadth-first search through the subsets.
//!
//! Every choice in the search (whether to expand subsets one by one or in a round, and how a round
//! is cut into jobs) follows from counts of words and steps, never from the threads or a clock. So
//! the states always get the same numbers.

use super::frontier::Frontier;
use super::round::Round;
use super::stepper::Stepper;
use super::store::take_record;
use crate::workers::Workers;
use crate::{Dfa, DfaStateId, Error, NfaStateId, Options};

/// The number of steps from which a construction starts a thread pool. A smaller construction is
/// over before the threads would repay the cost of starting them.
const STEPS_WORTH_THREADS: usize = 1 << 20;

/// A callback that receives a DFA state and one NFA state in its subset. The members of a subset
/// come together and in ascending order. After a limit is reached, only the last subsets found are
/// visited.
pub(crate) type Visitor<'a> = &'a mut dyn FnMut(DfaStateId, NfaStateId);

/// Carries out the subset construction into `dfa`, which must have no states yet.
pub(super) fn construct<S: Stepper>(
    stepper: &S,
    dfa: Dfa,
    options: &Options,
    visitor: Option<Visitor<'_>>,
) -> Result<Dfa, Error> {
    const SAMPLE: usize = 256;
    let mut frontier = Frontier::new(stepper, dfa, options);
    let outcome = explore(&mut frontier);
    if let Some(visit) = visitor {
        let first = if outcome.is_ok() { 0 } else { frontier.found.saturating_sub(SAMPLE) };
        for shard in &frontier.shards {
            let mut records = shard.records.as_slice();
            while let Some((state, subset)) = take_record(&mut records) {
                if state as usize >= first {
                    stepper.members(subset, |member| visit(DfaStateId(state), member));
                }
            }
        }
    }
    outcome.map(|()| frontier.dfa)
}

/// Expands all subsets. The calling thread works alone until the construction proves large.
fn explore<S: Stepper>(frontier: &mut Frontier<'_, S>) -> Result<(), Error> {
    let mut scratch = frontier.stepper.scratch();
    frontier.expand_while_few(&mut scratch)?;
    execute_rounds(frontier, Workers::ALONE, &mut scratch, STEPS_WORTH_THREADS)?;
    if frontier.is_empty() {
        return Ok(());
    }
    Workers::with_pool(frontier.options, |workers| {
        execute_rounds(frontier, workers, &mut scratch, usize::MAX)
    })
}

/// Expands waiting subsets in parallel rounds until none is left, or until the steps taken and the
/// steps expected for the waiting subsets together reach `most_steps`.
fn execute_rounds<S: Stepper>(
    frontier: &mut Frontier<'_, S>,
    workers: Workers,
    scratch: &mut S::Scratch,
    most_steps: usize,
) -> Result<(), Error> {
    let mut round = None;
    while !frontier.is_empty() && frontier.steps_in_sight() < most_steps {
        round.get_or_insert_with(|| Round::new(workers)).execute(frontier)?;
        frontier.check_limits()?;
        frontier.options.report(frontier.found);
        frontier.expand_while_few(scratch)?;
    }
    Ok(())
}
