//! A batch, block by block: by the lanes where they pay, with the serial scanner for what they leave.

use super::choice::{EngineChoice, RERUN_COST, RESCAN_COST};
use super::collector::{Collector, STRETCH};
use super::dispatch::{Collect, widest_collector};
use super::host::{Host, Spans};
use super::lanes::{LanePlan, LaneTable, Tags};
use super::layout::{LANE_COUNT, LONGEST_BLOCK, RESCAN, SHORTEST_BLOCK};
use super::serial::Batch;
use crate::base::supplied::Span;
use crate::scan::grammar::Grammar;

/// What is generated for a rule set in which a token's start depends only on its first byte.
pub trait BatchGrammar: Grammar {
    const LANES: LanePlan;

    fn lane_table() -> &'static ::std::sync::OnceLock<LaneTable>;
}

/// Kept from one part of an input to the next.
pub struct BlockState {
    choice: EngineChoice,
    collect: Collect,
    scratch: Option<::std::boxed::Box<Scratch>>,
}

impl BlockState {
    #[inline]
    pub fn new() -> Self {
        let (collect, costs) = widest_collector();
        Self { choice: EngineChoice::new(costs), collect, scratch: None }
    }
}

struct Scratch {
    tags: Tags,
    collector: Collector,
    unverified: Spans,
}

impl Scratch {
    fn new() -> ::std::boxed::Box<Self> {
        let (tags, collector) = ([0; size_of::<Tags>()], Collector::EMPTY);
        ::std::boxed::Box::new(Self { tags, collector, unverified: Spans::new() })
    }
}

impl<G: BatchGrammar, H: Host> Batch<'_, G, H> {
    /// Takes blocks for as long as a whole one is left.
    pub fn run_blocks(&mut self, state: &mut BlockState, out: &mut Spans) {
        while !self.done && self.bytes.len() - self.cursor.next >= SHORTEST_BLOCK {
            self.run_block(self.bytes.len(), state, out);
        }
    }

    /// Takes one block before `limit`, which leaves room for one.
    #[inline(never)]
    pub fn run_block(&mut self, limit: usize, state: &mut BlockState, out: &mut Spans) {
        let (start, first) = (self.cursor.next, out.len());
        let (length, by_lanes) = state.choice.next_block();
        let end = limit.min(start + length);
        let repairs = by_lanes.then(|| self.run_lanes(end, state, out));
        if !by_lanes {
            self.run_serial(end, out);
        }
        state.choice.record(self.cursor.next - start, &out[first..], repairs);
    }

    /// Tokenizes one block before `limit`, or less if it gives up. Returns the cost of its repairs.
    fn run_lanes(&mut self, limit: usize, state: &mut BlockState, out: &mut Spans) -> usize {
        let table = G::lane_table().get_or_init(|| LaneTable::new(G::LANES));
        let Scratch { tags, collector, unverified } =
            &mut **state.scratch.get_or_insert_with(Scratch::new);
        let (block, before) = (self.cursor.next, out.len());
        let (length, reruns) = table.tag(&self.bytes[block..limit], tags);
        let in_step = |next: usize| LaneTable::is_marked(tags, next - block, length);
        let (mut rescans, mut gave_up) = (0, false);
        collector.open = block as u32;
        'lanes: for lane in 0..LANE_COUNT {
            for offset in (0..length).step_by(STRETCH) {
                let stretch =
                    &LaneTable::lane(tags, lane, length)[offset..=length.min(offset + STRETCH)];
                let base = block + lane * length + offset;
                let first = out.len();
                let was_in_step = self.cursor.next == collector.open as usize;
                let ahead = self.bytes.get(base + LONGEST_BLOCK..).unwrap_or_default();
                (state.collect)(collector, (&table.kinds, stretch, base as u32), ahead, out);
                if was_in_step && !collector.has_rescan {
                    self.cursor.next = collector.open as usize;
                } else {
                    unverified.clear();
                    unverified.extend_from_slice(&out[first..]);
                    out.truncate(first);
                    rescans +=
                        self.keep_verified(unverified, collector.open as usize, in_step, out);
                }
                // By then, to finish the block from its tags would take longer than to scan it.
                gave_up = rescans > 32 + (out.len() - before) / 6;
                if gave_up {
                    break 'lanes;
                }
            }
        }
        // At least the token that the block's end cut in two.
        self.run_serial(block + LANE_COUNT * length, out);
        if gave_up { usize::MAX } else { rescans * RESCAN_COST + reruns * RERUN_COST }
    }

    /// Appends the sound ones of `tokens`, which end at `open`. From one that must be rescanned,
    /// the serial scanner takes over until it is `in_step` with the lanes again. Returns how many
    /// tokens that took.
    fn keep_verified(
        &mut self,
        mut tokens: &[Span],
        open: usize,
        in_step: impl Fn(usize) -> bool,
        out: &mut Spans,
    ) -> usize {
        let mut rescans = 0;
        while self.cursor.next < open && !self.done {
            let next = self.cursor.next;
            if in_step(next) {
                tokens = &tokens
                    [tokens.iter().take_while(|token| (token.start as usize) < next).count()..];
                let sound = tokens.iter().take_while(|token| token.kind != RESCAN as u32).count();
                out.extend_from_slice(&tokens[..sound]);
                tokens = &tokens[sound..];
                self.cursor.next = tokens.first().map_or(open, |token| token.start as usize);
                if tokens.is_empty() {
                    break;
                }
            }
            self.run_serial(self.cursor.next + 1, out);
            rescans += 1;
        }
        rescans
    }
}
