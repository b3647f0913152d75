//! Chooses between the lanes and the serial scanner, block by block.
//!
//! Which is faster depends on how well the processor predicts this very input, and only a clock
//! can tell. So the slower engine gets a short trial now and then, more and more seldom
//! while it stays slower. Both give the same tokens.

pub(crate) const TRIAL: usize = 16 << 10;
const FIRST_INTERVAL: usize = 128 << 10;
const LONGEST_INTERVAL: usize = 4 << 20;

pub(crate) struct EngineChoice {
    prefers_lanes: bool,
    /// The recent seconds for each byte of the serial scanner, and of the lanes.
    costs: [f32; 2],
    until_trial: usize,
    interval: usize,
}

impl EngineChoice {
    #[inline]
    pub(crate) fn new(prefers_lanes: bool) -> Self {
        let (until_trial, interval) = (FIRST_INTERVAL, FIRST_INTERVAL);
        Self { prefers_lanes, costs: [f32::INFINITY; 2], until_trial, interval }
    }

    /// Whether the next block is a trial of the slower engine, and whether the lanes take it.
    #[inline]
    pub(crate) fn next_block(&self) -> (bool, bool) {
        (self.until_trial == 0, self.prefers_lanes != (self.until_trial == 0))
    }

    pub(crate) fn record(&mut self, is_trial: bool, bytes: usize, seconds: f32) {
        let engine = (self.prefers_lanes != is_trial) as usize;
        let (old, new) = (self.costs[engine], seconds / bytes as f32);
        // One block that was interrupted must not change the choice.
        self.costs[engine] = if is_trial || new.is_infinite() { new } else { new.min(old * 1.5) };
        self.until_trial = self.until_trial.saturating_sub(bytes);
        if is_trial {
            self.interval = (self.interval * 2).min(LONGEST_INTERVAL);
            self.until_trial = self.interval;
        }
        let (preferred, other) =
            (self.costs[self.prefers_lanes as usize], self.costs[!self.prefers_lanes as usize]);
        if other < preferred || preferred.is_infinite() {
            self.prefers_lanes = !self.prefers_lanes;
            (self.until_trial, self.interval) = (FIRST_INTERVAL, FIRST_INTERVAL);
        }
    }
}
