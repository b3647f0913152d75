//! The breadth-first search through the subsets.
//!
//! Every choice here (alone or in a round, and how a round is cut) follows from counts of words
//! and steps, never from the threads or a clock. So the states always get the same numbers.

use super::frontier::Frontier;
use super::round::Round;
use super::stepper::Stepper;
use super::store::take_record;
use crate::workers::Workers;
use crate::{Dfa, DfaStateId, Error, NfaStateId, Options};

/// A smaller construction is over before threads would pay for their start.
const STEPS_WORTH_THREADS: usize = 1 << 20;

/// Is told the members of each subset, in order; after a limit, those of the last few subsets.
pub(crate) type Visitor<'a> = &'a mut dyn FnMut(DfaStateId, NfaStateId);

/// Fills `dfa`, which has no states yet.
pub(super) fn run<S: Stepper>(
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

fn explore<S: Stepper>(frontier: &mut Frontier<'_, S>) -> Result<(), Error> {
    let mut scratch = frontier.stepper.scratch();
    frontier.expand_while_few(&mut scratch)?;
    run_rounds(frontier, Workers::ALONE, &mut scratch, STEPS_WORTH_THREADS)?;
    if frontier.is_empty() {
        return Ok(());
    }
    Workers::with_pool(frontier.options, |workers| {
        run_rounds(frontier, workers, &mut scratch, usize::MAX)
    })
}

/// Until none is waiting, or the steps taken and those in sight reach `most_steps`.
fn run_rounds<S: Stepper>(
    frontier: &mut Frontier<'_, S>,
    workers: Workers,
    scratch: &mut S::Scratch,
    most_steps: usize,
) -> Result<(), Error> {
    let mut round = None;
    while !frontier.is_empty() && frontier.steps_in_sight() < most_steps {
        round.get_or_insert_with(|| Round::new(workers)).run(frontier)?;
        frontier.check_limits()?;
        frontier.options.report(frontier.found);
        frontier.expand_while_few(scratch)?;
    }
    Ok(())
}
