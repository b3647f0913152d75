//! The way to a minimal DFA that avoids making many subsets which all accept the same strings.
//!
//! # Note: pruning by simulation
//!
//! The NFA of `[ab]*a[ab]{3}[ab]*` has a state 0 that loops, states 1 to 3 that count the letters after an
//! `a`, and a final state 4 that loops. After `aab` it is in `{0,2,3}`, and after `abb` in `{0,3}`. The plain
//! construction tells those apart, and so finds a subset for each choice of 1 to 3. But state 3 can match any
//! step of state 2, and is sooner done: it [*simulates*](crate::simulation) state 2, and states 1 and 0 as
//! well. A set accepts the same without a state that another of its members simulates, so both sets become
//! `{3}`. Only five sets are left, and with a count of 30, 32 of the two thousand million.
//!
//! Simulation compares one state with one other. In `[ab]*a[ab]{3}|[ab]*b[ab]{3}` it finds little, since it
//! takes both branches together to accept every long string. But read backward, that NFA has a small DFA.
//! Turned around again, a DFA is an NFA in which different subsets accept different strings (Brzozowski, 1962).
//!
//! Both cures cost time, and most automata need neither. So the plain construction runs first, and pauses
//! once it has far more subsets or steps than is usual for the size of the NFA. Each cure may then take as many steps as the
//! construction has taken. If neither is ready, it goes on, and pauses again after several times as many. A
//! simulation is used only if it merges or shortens the subsets found so far, and the reverse only if they
//! outweigh its edges. Either is also used if the plain construction fails.
//! All of this goes by counts, so the clock and the threads change nothing.

use std::collections::HashSet;

use super::frontier::{Frontier, Pause};
use super::pruned::Pruned;
use super::search::{self, Progress};
use super::stepper::Stepper;
use super::{Job, with_stepper};
use crate::simulation::{Budget, Reduction};
use crate::{Dfa, Error, Limit, Minimizer, Nfa, Options};

/// The steps after which the plain construction first pauses. Fewer take well under a millisecond.
const FIRST_PAUSE: usize = 1 << 18;
/// The most steps that are usual for each state and edge of the NFA. More mean long subsets.
const USUAL_STEPS: usize = 200;
/// How many times as many steps there are before each further pause.
const GROWTH: usize = 4;
/// The steps that a cure may take however soon the plain construction has failed, as under a low limit on
/// states.
const LEAST_LAST_BUDGET: usize = 1 << 22;

impl Nfa {
    /// Returns the minimal DFA that gives each string the tag that this NFA gives it.
    ///
    /// The result is that of [`determinize`](Self::determinize) and then [`minimize`](Dfa::minimize). But
    /// where the subsets become many, this method leaves out those that it can show to accept the same
    /// strings as others. So it often finds a small DFA that `determinize` cannot reach.
    ///
    /// ```
    /// # use lexgen_automata::{Nfa, Options};
    /// let options = Options::new().max_states(10_000);
    /// let nfa = Nfa::from_regex("[ab]*a[ab]{30}[ab]*", &options)?;
    /// assert!(nfa.determinize(&options).is_err());
    /// assert_eq!(nfa.minimal_dfa(&options)?.state_count(), 32);
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::Limit`] if the subsets are still too many.
    pub fn minimal_dfa(&self, options: &Options) -> Result<Dfa, Error> {
        self.determinize_reducing(options)?.minimize_with(Minimizer::Hopcroft, options)
    }

    /// Returns the DFA that [`minimal_dfa`](Self::minimal_dfa) minimizes.
    #[doc(hidden)]
    pub fn determinize_reducing(&self, options: &Options) -> Result<Dfa, Error> {
        match with_stepper(self, options, PlainFirst { nfa: self, options })? {
            Outcome::Done(dfa) => Ok(dfa),
            Outcome::Cure(cure, steps) => cure
                .improved(&mut Budget::new(steps.saturating_mul(GROWTH)), options)?
                .apply(options),
            Outcome::Failed { error, steps, reduction } => {
                // The last attempt gets the steps of the one that failed, so that a refusal comes in about
                // twice that time.
                let mut budget =
                    Budget::new(steps.max(LEAST_LAST_BUDGET).min(options.limit(Limit::Work)));
                let cure = match (reversed(self, &budget, options), reduction) {
                    (Some(reversed), _) => Some(Cure::Reversed(reversed)),
                    (None, known) => reduction_of(self, known, &mut budget, options)?
                        .filter(Reduction::changes_anything)
                        .map(Cure::Prune),
                };
                let cure = cure.ok_or_else(|| error.clone())?.improved(&mut budget, options)?;
                cure.apply(&options.within_steps(budget.left())).map_err(|_| error)
            }
        }
    }

    /// Returns the most subsets that are usual for an NFA of this size.
    #[doc(hidden)]
    pub fn usual_subsets(&self) -> usize {
        2 * self.state_count() + 1000
    }

    /// Returns what each cure gives when it is used from the start. The tests compare those with the plain
    /// construction.
    #[doc(hidden)]
    pub fn determinize_by_each_cure(&self, options: &Options) -> Result<[Dfa; 3], Error> {
        let budget = &mut Budget::new(usize::MAX);
        let pruned = Cure::Prune(Reduction::of(self, budget).expect("the budget has no bound"));
        let reversed = Cure::Reversed(self.with_deterministic_reverse(options)?);
        Ok([
            pruned.apply(options)?,
            pruned.improved(budget, options)?.apply(options)?,
            reversed.apply(options)?,
        ])
    }
}

/// A way to the same language through fewer subsets.
enum Cure {
    /// The subsets of a reduced NFA, each pruned.
    Prune(Reduction),
    /// The subsets of an NFA whose reverse is deterministic.
    Reversed(Nfa),
}

impl Cure {
    /// Returns the cure with a smaller NFA, if one can be found within `budget`.
    fn improved(self, budget: &mut Budget, options: &Options) -> Result<Self, Error> {
        let Self::Prune(reduction) = self else { return Ok(self) };
        let (left, tightened) = (budget.left(), reduction.tightened(budget));
        options.spend(|| left - budget.left())?;
        Ok(Self::Prune(tightened.unwrap_or(reduction)))
    }

    fn apply(&self, options: &Options) -> Result<Dfa, Error> {
        match self {
            Self::Prune(reduction) => {
                with_stepper(&reduction.nfa, options, Pruning { reduction, options })
            }
            Self::Reversed(nfa) => nfa.determinize(options),
        }
    }
}

/// Returns an NFA for the language of `nfa` whose reverse is deterministic, if a part of `budget` is enough to
/// find one.
fn reversed(nfa: &Nfa, budget: &Budget, options: &Options) -> Option<Nfa> {
    // A reverse with many more states than the NFA would make each subset long and slow.
    let options = options.within_steps(budget.left() / 4).within_states(2 * nfa.state_count());
    nfa.with_deterministic_reverse(&options).ok()
}

/// Returns the reduction of `nfa`: the `known` one, or else a new one if it can be found within `budget`.
fn reduction_of(
    nfa: &Nfa,
    known: Option<Reduction>,
    budget: &mut Budget,
    options: &Options,
) -> Result<Option<Reduction>, Error> {
    let reduction = known.or_else(|| Reduction::of(nfa, budget));
    options.spend(|| budget.spent)?;
    Ok(reduction)
}

/// How the plain construction has ended.
enum Outcome {
    Done(Dfa),
    /// It was given up for this cure, after so many steps.
    Cure(Cure, usize),
    /// It reached a limit after so many `steps`. A `reduction` was found on the way, and did not seem to pay.
    Failed {
        error: Error,
        steps: usize,
        reduction: Option<Reduction>,
    },
}

/// The plain construction, with its pauses.
struct PlainFirst<'a> {
    nfa: &'a Nfa,
    options: &'a Options,
}

impl Job for PlainFirst<'_> {
    type Output = Outcome;

    fn without_states(dfa: Dfa) -> Outcome {
        Outcome::Done(dfa)
    }

    fn run<S: Stepper>(self, stepper: &S, dfa: Dfa) -> Result<Outcome, Error> {
        let (mut frontier, mut unused) = (Frontier::new(stepper, dfa, self.options), None);
        let size = self.nfa.state_count() + self.nfa.edges.items.len();
        frontier.pause = Pause {
            least_steps: FIRST_PAUSE,
            most_subsets: self.nfa.usual_subsets(),
            most_steps: size.saturating_mul(USUAL_STEPS),
        };
        loop {
            match search::explore(&mut frontier) {
                Ok(Progress::Done) => return Ok(Outcome::Done(frontier.dfa)),
                Ok(Progress::Paused) => {}
                Err(error) => {
                    return Ok(Outcome::Failed { error, steps: frontier.steps, reduction: unused });
                }
            }
            let mut budget = Budget::new(frontier.steps);
            let mut subsets_worth_reversing = usize::MAX;
            if let Some(reversed) = reversed(self.nfa, &budget, self.options) {
                // With several times as many edges, each subset costs several times as much. Such a reverse
                // has to wait until the plain subsets are that many times more than usual.
                let density = reversed.edges.items.len() / size;
                subsets_worth_reversing = self.nfa.usual_subsets().saturating_mul(density);
                if frontier.found > subsets_worth_reversing {
                    return Ok(Outcome::Cure(Cure::Reversed(reversed), frontier.steps));
                }
            }
            unused = reduction_of(self.nfa, unused, &mut budget, self.options)?;
            if let Some(reduction) =
                unused.take_if(|it| pays(it, &frontier, self.nfa.usual_subsets() / 2))
            {
                return Ok(Outcome::Cure(Cure::Prune(reduction), frontier.steps));
            }
            frontier.pause = match unused {
                None => Pause::after(frontier.steps.saturating_mul(GROWTH)),
                Some(_) => Pause {
                    least_steps: 0,
                    most_subsets: subsets_worth_reversing,
                    most_steps: usize::MAX,
                },
            };
        }
    }
}

/// Whether `reduction` would have saved enough of the subsets found so far, or enough of their members, to
/// make up for the work of pruning. Only the first `sample` subsets are tried, since to prune a subset costs
/// more than to find it.
fn pays<S: Stepper>(reduction: &Reduction, frontier: &Frontier<'_, S>, sample: usize) -> bool {
    /// In a shorter subset, the members cost less than the search for the subset in the table.
    const LONG_SUBSET: usize = 32;
    if !reduction.changes_anything() {
        return false;
    }
    let (mut distinct, mut scratch) = (HashSet::new(), reduction.scratch());
    let (tried, mut members_before) = (frontier.found.min(sample), 0);
    frontier.each_subset(|state, subset| {
        if state.index() >= tried {
            return;
        }
        let mut members = Vec::new();
        frontier.stepper.members(subset, |member| members.push(member.0));
        members_before += members.len();
        reduction.translate(&mut members, &mut scratch);
        distinct.insert(members);
    });
    let members_after: usize = distinct.iter().map(Vec::len).sum();
    let are_long = members_before >= LONG_SUBSET * tried;
    distinct.len() * 4 <= tried * 3 || (are_long && members_after * 2 <= members_before)
}

/// The construction on a reduced NFA, with every successor pruned.
struct Pruning<'a> {
    reduction: &'a Reduction,
    options: &'a Options,
}

impl Job for Pruning<'_> {
    type Output = Dfa;

    fn without_states(dfa: Dfa) -> Dfa {
        dfa
    }

    fn run<S: Stepper>(self, inner: &S, dfa: Dfa) -> Result<Dfa, Error> {
        search::construct(&Pruned { inner, reduction: self.reduction }, dfa, self.options, None)
    }
}
