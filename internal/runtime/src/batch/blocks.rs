//! A batch, block by block: by the lanes where they pay, with the serial scanner for what they leave.

use super::choice::{EngineChoice, LaneCosts, RERUN_COST, RESCAN_COST};
use super::collector::{Collect, Collector, STRETCH};
use super::host::{Host, Spans};
use super::lanes::{LanePlan, LaneTable, Tags};
use super::serial::{Batch, Engine};
use crate::base::environment::Span;
use crate::layout::lanes::{LANE_COUNT, LONGEST_BLOCK, RESCAN, SHORTEST_BLOCK};
use crate::scan::grammar::Grammar;

/// What is generated for rules that can use the lanes, the branch-free scanner of `batch/lanes.rs`.
/// In such rules, a token's start depends only on its first byte.
pub trait LaneGrammar: Grammar {
    /// The automaton that the branch-free scanner runs, in compact form.
    const LANES: LanePlan;
    /// Whether the token-by-token scanner looks names up among keywords, which adds to its cost.
    const HAS_KEYWORDS: bool;

    /// Where the table is kept that is built from `LANES` on first use.
    fn lane_table() -> &'static ::std::sync::OnceLock<LaneTable>;

    /// The quickest collector for this processor and its costs, if one beats the portable one. A
    /// collector turns the per-byte output of the branch-free scanner into tokens.
    #[inline]
    fn vector_collector() -> Option<(Collect, LaneCosts)> {
        None
    }
}

/// The engine that scans each block either by the branch-free lanes or token by token. It is kept
/// from one part of an input to the next.
pub struct Blocks<G> {
    choice: EngineChoice,
    collect: Collect,
    scratch: Option<::std::boxed::Box<Scratch>>,
    grammar: ::core::marker::PhantomData<G>,
}

impl<G: LaneGrammar> Default for Blocks<G> {
    #[inline]
    fn default() -> Self {
        let portable: Collect = |it, stretch, _, out| it.portable(stretch, out);
        let (collect, costs) =
            G::vector_collector().unwrap_or((portable, LaneCosts { byte: 10, token: 25 }));
        let choice = EngineChoice::new(costs, G::HAS_KEYWORDS);
        Self { choice, collect, scratch: None, grammar: ::core::marker::PhantomData }
    }
}

impl<G: LaneGrammar> Engine<G> for Blocks<G> {
    #[inline(never)]
    fn run_block(&mut self, batch: &mut Batch<'_, G, impl Host<G>>, limit: usize, out: &mut Spans) {
        let (start, first) = (batch.cursor.next, out.len());
        let (length, by_lanes) = self.choice.next_block();
        let end = limit.min(start + length);
        let repairs = by_lanes.then(|| batch.run_lanes(end, self, out));
        if !by_lanes {
            batch.run_serial(end, out);
        }
        self.choice.record(batch.cursor.next - start, &out[first..], repairs);
    }

    #[inline]
    fn run_to_end(
        batch: &mut Batch<'_, G, impl Host<G>>,
        engine: &mut Option<Self>,
        out: &mut Spans,
    ) {
        let end = batch.text.bytes.len();
        while !batch.is_done && end - batch.cursor.next >= SHORTEST_BLOCK {
            engine.get_or_insert_with(Self::default).run_block(batch, end, out);
        }
        batch.run_serial(usize::MAX, out);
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

impl<G: LaneGrammar, H: Host<G>> Batch<'_, G, H> {
    /// Tokenizes one block before `limit` by the branch-free lanes, or less if it gives up. Returns
    /// the estimated cost of the text that had to be scanned twice.
    fn run_lanes(&mut self, limit: usize, state: &mut Blocks<G>, out: &mut Spans) -> usize {
        let table = G::lane_table().get_or_init(|| LaneTable::new(G::LANES));
        let Scratch { tags, collector, unverified } =
            &mut **state.scratch.get_or_insert_with(Scratch::new);
        let (block, before) = (self.cursor.next, out.len());
        let (length, reruns) = table.tag(&self.text.bytes[block..limit], tags);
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
                let ahead = self.text.bytes.get(base + LONGEST_BLOCK..).unwrap_or_default();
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
                // If so many tokens must be scanned again one by one, it is quicker to scan all the
                // rest of the block that way.
                gave_up = rescans > 32 + (out.len() - before) / 6;
                if gave_up {
                    break 'lanes;
                }
            }
        }
        // The rest is scanned token by token. It is at least the token that the block's end cut in
        // two.
        self.run_serial(block + LANE_COUNT * length, out);
        if gave_up { usize::MAX } else { rescans * RESCAN_COST + reruns * RERUN_COST }
    }

    /// Appends to `out` the `tokens` that the branch-free scanner found, up to the offset `open`, at
    /// which its unfinished token starts. Where that scanner could not tell a token, it left a
    /// placeholder of the kind `RESCAN`. From there the ordinary scanner takes over, until `in_step`
    /// says that both start a token at the same offset. Returns how many tokens that took.
    fn keep_verified(
        &mut self,
        mut tokens: &[Span],
        open: usize,
        in_step: impl Fn(usize) -> bool,
        out: &mut Spans,
    ) -> usize {
        let mut rescans = 0;
        while self.cursor.next < open && !self.is_done {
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
