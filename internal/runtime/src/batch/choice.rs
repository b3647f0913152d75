//! Chooses between the lanes and the serial scanner, block by block. Both give the same tokens.
//!
//! The lanes, the branch-free scanner of `batch/lanes.rs`, pay for each byte. The serial scanner
//! goes token by token and pays for each, most for one whose kind the processor did not foresee. A
//! small branch predictor stands in for the processor's, so the choice follows from the text before
//! the block and needs no clock. Costs are in tenths of a nanosecond, as measured on the
//! benchmark's grammars; only their ratios matter.

use crate::base::environment::Span;
use crate::layout::lanes::LONGEST_BLOCK;

/// The first block of an input is this short, and serves as a sample of its text.
const FIRST_BLOCK: usize = 1 << 10;
/// The branch-free lanes get no longer blocks than this until they have done well on one.
const TRIAL_BLOCK: usize = 8 << 10;
/// The extra cost of switching to the branch-free lanes, whose tables are not in cache.
const TRIAL_COST: usize = 20_000;
/// After the branch-free lanes have done badly on a block, they go unused for at most this many
/// bytes.
const LONGEST_PAUSE: usize = 4 << 20;

/// How many tokens of a block are sampled to estimate the cost of scanning token by token.
const SAMPLED_TOKENS: usize = 128;
/// The time that the serial (token-by-token) scanner takes for a token of one byte.
const SERIAL_ONE_BYTE: usize = 12;
/// The serial scanner's time for a longer token, and below, its extra time if it hashes keywords.
const SERIAL_TOKEN: usize = 55;
const SERIAL_KEYWORDS: usize = 35;
/// The serial scanner's extra time for a token on which the processor mispredicts a branch.
const SERIAL_SURPRISE: usize = 120;
/// The cost of a token that the branch-free lanes cannot decide, and that is scanned again.
pub(super) const RESCAN_COST: usize = 400;
/// The cost of a byte that the branch-free lanes read twice, after guessing a start state.
pub(super) const RERUN_COST: usize = 15;

/// The time that branch-free scanning takes for each byte, and for each token that it collects.
#[derive(Clone, Copy)]
pub struct LaneCosts {
    pub(super) byte: usize,
    pub(super) token: usize,
}

/// The estimated costs of the branch-free lanes and of the token-by-token serial scanner, from the
/// blocks so far.
pub(super) struct EngineChoice {
    lane_costs: LaneCosts,
    /// What the serial scanner takes for a token of several bytes.
    token_cost: usize,
    /// For the recent blocks, each counted half as much as the next: their length, and each engine's cost.
    bytes: usize,
    serial: usize,
    lanes: usize,
    /// A model of the branch predictor. At a hash of three token kinds, it has the kind of the
    /// token that last followed them.
    successors: [u8; 256],
    /// For how many more bytes the lanes go unused, and for how many if they do badly again.
    pause: usize,
    next_pause: usize,
    /// Whether the lanes have yet to do well on a block, or to do so again.
    is_on_trial: bool,
}

impl EngineChoice {
    #[inline]
    pub(super) fn new(lane_costs: LaneCosts, has_keywords: bool) -> Self {
        let token_cost = SERIAL_TOKEN + SERIAL_KEYWORDS * has_keywords as usize;
        let (successors, next_pause) = ([0; 256], LONGEST_BLOCK);
        let (bytes, serial, lanes, pause) = (0, 0, 0, 0);
        Self {
            lane_costs,
            token_cost,
            bytes,
            serial,
            lanes,
            successors,
            pause,
            next_pause,
            is_on_trial: true,
        }
    }

    /// The length of the next block, and whether the branch-free lanes are to scan it.
    #[inline]
    pub(super) fn next_block(&self) -> (usize, bool) {
        // Short blocks come first, so that little is lost on a wrong choice.
        let margin = if self.is_on_trial { self.lanes / 4 + TRIAL_COST } else { 0 };
        let by_lanes = self.lanes + margin < self.serial && self.pause == 0;
        let longest = if by_lanes && self.is_on_trial { TRIAL_BLOCK } else { LONGEST_BLOCK };
        ((4 * self.bytes).clamp(FIRST_BLOCK, longest), by_lanes)
    }

    /// Updates the estimates from a block of `bytes` that gave `tokens`. If the branch-free lanes
    /// scanned it, `repairs` is the cost of scanning again what they got wrong.
    pub(super) fn record(&mut self, bytes: usize, tokens: &[Span], repairs: Option<usize>) {
        let (bytes, count) = (bytes.min(2 * LONGEST_BLOCK), tokens.len().min(2 * LONGEST_BLOCK));
        let serial = count * self.cost_of_one(&tokens[..count.min(SAMPLED_TOKENS)]);
        let lanes = bytes * self.lane_costs.byte + count * self.lane_costs.token;
        self.bytes = self.bytes / 2 + bytes;
        (self.serial, self.lanes) = (self.serial / 2 + serial, self.lanes / 2 + lanes);
        (self.pause, self.next_pause) = match repairs {
            None => (self.pause.saturating_sub(bytes), self.next_pause),
            Some(repairs) if repairs > serial.saturating_sub(lanes).max(lanes / 4) => {
                (self.next_pause, (self.next_pause * 4).min(LONGEST_PAUSE))
            }
            Some(_) => (0, (self.next_pause / 2).max(LONGEST_BLOCK)),
        };
        self.is_on_trial = self.pause > 0 || (self.is_on_trial && repairs.is_none());
    }

    /// Estimates what one of these tokens costs the serial scanner.
    fn cost_of_one(&mut self, tokens: &[Span]) -> usize {
        let (mut history, mut cost) = (0u32, 0);
        for token in tokens {
            // All tokens of one byte take the same path through the code.
            let is_one_byte = token.end - token.start == 1;
            let path = if is_one_byte { u8::MAX } else { token.kind as u8 };
            let slot = (history << 8).wrapping_mul(0x9E37_79B1) >> 24;
            let expected = ::core::mem::replace(&mut self.successors[slot as usize], path);
            cost += if is_one_byte { SERIAL_ONE_BYTE } else { self.token_cost };
            cost += SERIAL_SURPRISE * (expected != path) as usize;
            history = history << 8 | token.kind & 0xFF;
        }
        cost / tokens.len().max(1)
    }
}
