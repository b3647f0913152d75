//! Decides when a batch tries the segment scanner of `batch/by_segments.rs`. That never changes the
//! tokens.
//!
//! The segment scanner gains on each token that it finds, and loses on each that it leaves to the
//! generated code. So it has a credit, and when that is used up, it pauses.

/// What the segment scanner gains and costs. The figures were tuned on the benchmark's grammars, and
/// only their ratios matter.
#[derive(Clone, Copy)]
pub struct Costs {
    /// The gain on each token.
    gain: usize,
    /// The cost of cutting 64 bytes into segments.
    stretch: usize,
    /// The cost of stopping at a token, and of starting again after it.
    stop: usize,
}

impl Costs {
    /// The costs where AVX-512 looks up many segments at once. There is most to gain on rules that
    /// `have_keywords`, for which the generated code looks up every name.
    pub const fn at_once(have_keywords: bool) -> Self {
        Self { gain: if have_keywords { 10 } else { 6 }, stretch: 35, stop: 45 }
    }

    /// The costs where segments are looked up one by one. No ARM was measured, so NEON counts as AVX2
    /// does, among the processors that `have_vectors`.
    pub const fn one_by_one(have_keywords: bool, have_vectors: bool) -> Self {
        Self {
            gain: if have_keywords { 10 } else { 2 },
            stretch: if have_vectors { 30 } else { 40 },
            stop: 45,
        }
    }

    /// The cost of scanning so many `bytes`, and of then stopping.
    #[inline]
    fn of(self, bytes: usize) -> usize {
        self.stop + (bytes.saturating_mul(self.stretch) >> 6)
    }
}

/// The credit at the start of the input, and after a pause.
const FIRST_CREDIT: usize = 100;
/// The credit grows no further than this, so that text of another nature soon has its effect.
const MOST_CREDIT: usize = 2000;
/// The length of the first pause, in bytes. Each pause that follows it closely is four times as long.
const SHORTEST_PAUSE: usize = 2 << 10;
const LONGEST_PAUSE: usize = 64 << 10;

/// How the segment scanner has done lately.
pub struct Pace {
    /// The offset from which it is to be tried again.
    pub(super) resumes_at: usize,
    credit: usize,
    pause: usize,
}

impl Pace {
    /// The pace at the start of a text.
    pub(super) const FIRST: Self =
        Self { resumes_at: 0, credit: FIRST_CREDIT, pause: SHORTEST_PAUSE };

    /// Notes that the segment scanner found so many `tokens` in the text at `span`, and then stopped.
    #[inline]
    pub(super) fn record(&mut self, span: ::core::ops::Range<usize>, tokens: usize, costs: Costs) {
        let cost = costs.of(span.end - span.start);
        (self.resumes_at, self.credit, self.pause) =
            match tokens.saturating_mul(costs.gain).saturating_add(self.credit).checked_sub(cost) {
                Some(MOST_CREDIT..) => (span.end, MOST_CREDIT, SHORTEST_PAUSE),
                Some(credit) => (span.end, credit, self.pause),
                None => (
                    span.end.saturating_add(self.pause),
                    FIRST_CREDIT,
                    LONGEST_PAUSE.min(4 * self.pause),
                ),
            };
    }
}
