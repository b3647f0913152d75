//! The breadth-first search through the subsets.
//!
//! Every choice in the search (whether to expand subsets one by one or in a round, and how a round
//! is cut into jobs) follows from counts of words and steps, never from the threads or a clock. So
//! the states always get the same numbers.

use super::frontier::Frontier;
use super::round::Round;
use super::stepper::Stepper;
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
        frontier.each_subset(|state, subset| {
            if state.index() >= first {
                stepper.members(subset, |member| visit(state, member));
            }
        });
    }
    outcome.map(|_| frontier.dfa)
}

/// Why a search has stopped without a fault.
pub(super) enum Progress {
    Done,
    /// The frontier's pause is due. The search can be taken up again.
    Paused,
}

/// Expands subsets until none is left or a pause is due. The calling thread works alone until the
/// construction proves large.
pub(super) fn explore<S: Stepper>(frontier: &mut Frontier<'_, S>) -> Result<Progress, Error> {
    let mut scratch = frontier.stepper.scratch();
    frontier.expand_while_few(&mut scratch)?;
    execute_rounds(frontier, Workers::ALONE, &mut scratch, STEPS_WORTH_THREADS)?;
    if frontier.goes_on() {
        Workers::with_pool(frontier.options, |workers| {
            execute_rounds(frontier, workers, &mut scratch, usize::MAX)
        })?;
    }
    Ok(if frontier.is_empty() { Progress::Done } else { Progress::Paused })
}

/// Expands waiting subsets in parallel rounds until the search is not to go on, or until the steps taken and the
/// steps expected for the waiting subsets together reach `most_steps`.
fn execute_rounds<S: Stepper>(
    frontier: &mut Frontier<'_, S>,
    workers: Workers,
    scratch: &mut S::Scratch,
    most_steps: usize,
) -> Result<(), Error> {
    let mut round = None;
    while frontier.goes_on() && frontier.steps_in_sight() < most_steps {
        round.get_or_insert_with(|| Round::new(workers)).execute(frontier)?;
        frontier.check_limits()?;
        frontier.options.report(frontier.found);
        frontier.expand_while_few(scratch)?;
    }
    Ok(())
}
