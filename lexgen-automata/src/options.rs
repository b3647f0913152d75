//! Threads, limits and progress of a construction.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Error, Limit};

/// The threads, limits and progress reports of a construction. No option changes a result, except
/// by refusing to finish it.
///
/// ```
/// use lexgen_automata::{Error, Nfa, Options};
///
/// let options = Options::new().threads(2).max_states(1000);
/// let nfa = Nfa::from_regex("[ab]*a[ab]{15}", &options)?;
/// assert!(matches!(nfa.determinize(&options), Err(Error::Limit { limit: 1000, .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Options {
    /// The most threads to use, where 0 means one for each core.
    pub(crate) threads: usize,
    /// The limit on DFA states that the caller has set, or `None` for the default.
    #[doc(hidden)]
    pub max_states: Option<usize>,
    /// The factor by which the limits on edges and on steps of work are multiplied, for a DFA with
    /// very many symbol classes. A factor of 0 counts as 1.
    row_scale: usize,
    /// Limits on DFA states and on steps below the usual ones, for an attempt that is only worth so many.
    most_states: Option<usize>,
    most_steps: Option<usize>,
    progress: Option<Arc<dyn Fn(usize) + Send + Sync>>,
    /// Under [`strict`](Self::strict), the steps of all constructions with these options or a clone.
    meter: Option<Arc<Mutex<Meter>>>,
}

/// Adds up the steps of constructions that run one after another.
#[derive(Default)]
struct Meter {
    /// The steps of the constructions that are over.
    earlier: usize,
    /// The steps that the current construction has reported so far.
    current: usize,
}

impl Meter {
    /// Notes that the current construction has taken `steps`, and returns the steps of all. Each
    /// counts from 0, so a count that has fallen is that of a new one.
    fn total_with(&mut self, steps: usize) -> usize {
        if steps < self.current {
            self.earlier = self.earlier.saturating_add(self.current);
        }
        self.current = steps;
        self.earlier.saturating_add(steps)
    }
}

impl Options {
    const DEFAULT_MAX_STATES: usize = 4_000_000;

    /// The other limits are derived from `max_states` or from this number, whichever is greater. A
    /// `max_states` below this number therefore bounds only the DFA states.
    const SMALLEST_SCALE: usize = 1_000_000;

    /// Under [`strict`](Self::strict), this takes the place of `SMALLEST_SCALE`. It leaves room for the
    /// rules of a large programming language.
    const SMALLEST_STRICT_SCALE: usize = 50_000;

    /// The cap on the limits of things that are numbered, such as states and edges. Their numbers
    /// are stored in 32 bits, with one bit to spare.
    const LARGEST_COUNT: usize = i32::MAX as usize;

    /// Makes the options that use all cores and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads; 0 means one for each core. Small jobs always use one thread,
    /// and so does every job without the crate's `threads` feature, which is on by default.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Stops a DFA at this many states. Every other [`Limit`] grows in proportion.
    ///
    /// The default is 4,000,000, and 1,000,000 for the scanner of a rule set.
    #[must_use]
    pub fn max_states(mut self, max_states: usize) -> Self {
        self.max_states = Some(max_states);
        self
    }

    /// Makes long constructions call `report` now and then with the number of states found so far.
    #[must_use]
    pub fn progress(mut self, report: impl Fn(usize) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    /// Multiplies the limits on edges and steps by `row_scale`, for a DFA that has so many symbol
    /// classes that its rows are unusually long.
    #[doc(hidden)]
    pub fn for_wide_rows(self, row_scale: usize) -> Self {
        Self { row_scale, ..self }
    }

    /// Returns these options for an attempt that is given up after `states` DFA states.
    #[doc(hidden)]
    pub fn within_states(&self, states: usize) -> Self {
        Self {
            most_states: Some(states.min(self.most_states.unwrap_or(usize::MAX))),
            ..self.clone()
        }
    }

    /// Returns these options for an attempt that is given up after `steps`.
    #[doc(hidden)]
    pub fn within_steps(&self, steps: usize) -> Self {
        Self { most_steps: Some(steps.min(self.most_steps.unwrap_or(usize::MAX))), ..self.clone() }
    }

    /// Makes the limits fit for input from a stranger. They shrink further with a small `max_states`,
    /// and from now on the limit on steps holds for all constructions together.
    #[doc(hidden)]
    pub fn strict(self) -> Self {
        Self { meter: Some(Arc::default()), ..self }
    }

    /// Returns whether these options come from [`strict`](Self::strict).
    #[doc(hidden)]
    pub fn is_strict(&self) -> bool {
        self.meter.is_some()
    }

    /// Under [`strict`](Self::strict), counts work that is about to be done outside a construction, and
    /// fails if that is too much. Otherwise `steps` is not called.
    #[doc(hidden)]
    pub fn spend(&self, steps: impl FnOnce() -> usize) -> Result<(), Error> {
        // As a construction of its own, the work lies between two counts of 0.
        let Some(steps) = self.is_strict().then(steps).filter(|&steps| steps > 0) else {
            return Ok(());
        };
        [0, steps, 0].into_iter().try_for_each(|count| self.check(Limit::Work, count))
    }

    /// Passes the number of states found so far to the progress callback, if there is one.
    pub(crate) fn report(&self, states: usize) {
        if let Some(report) = &self.progress {
            report(states);
        }
    }

    /// Returns the greatest count that is allowed for `kind`.
    pub(crate) fn limit(&self, kind: Limit) -> usize {
        let states = self.max_states.unwrap_or(Self::DEFAULT_MAX_STATES);
        let least =
            if self.is_strict() { Self::SMALLEST_STRICT_SCALE } else { Self::SMALLEST_SCALE };
        let scale = states.max(least);
        let count = match kind {
            Limit::DfaStates => states,
            Limit::NfaStates => scale.saturating_mul(4),
            Limit::Edges => scale.saturating_mul(8 * self.row_scale.max(1)),
            Limit::Formulas => scale.saturating_mul(2),
            Limit::RegexSize => scale / 4,
            Limit::Pairs => return scale.saturating_mul(8),
            Limit::Work => return scale.saturating_mul(100 * self.row_scale.max(1)),
        };
        count.min(Self::LARGEST_COUNT)
    }

    /// Fails with [`Error::Limit`] if `count` is above the limit for `kind`.
    #[doc(hidden)]
    pub fn check(&self, kind: Limit, count: usize) -> Result<(), Error> {
        let of_attempt = match kind {
            Limit::DfaStates => self.most_states,
            Limit::Work => self.most_steps,
            _ => None,
        };
        if let Some(limit) = of_attempt.filter(|&most| count > most) {
            return Err(Error::Limit { kind, limit });
        }
        let limit = self.limit(kind);
        let count = match &self.meter {
            Some(meter) if kind == Limit::Work => {
                meter.lock().unwrap_or_else(PoisonError::into_inner).total_with(count)
            }
            _ => count,
        };
        if count > limit { Err(Error::Limit { kind, limit }) } else { Ok(()) }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("threads", &self.threads)
            .field("max_states", &self.max_states)
            .finish_non_exhaustive()
    }
}
