//! A batch, block by block: by the lanes where they pay, with the serial scanner for what they leave.

use super::choice::{EngineChoice, TRIAL};
use super::collector::{Collector, STRETCH};
use super::lanes::{LanePlan, LaneTable, Tags};
use super::layout::{LANE_COUNT, LONGEST_BLOCK, RESCAN, SHORTEST_BLOCK};
use super::serial::{Batch, Spans};
use crate::runtime::base::supplied::Span;
use crate::runtime::scan::grammar::Grammar;

/// What is generated for a rule set in which a token's start depends only on its first byte.
pub(crate) trait BatchGrammar: Grammar {
    const LANES: LanePlan;

    fn lane_table() -> &'static ::std::sync::OnceLock<LaneTable>;
}

/// Kept from one part of an input to the next.
pub(crate) struct BlockState {
    choice: EngineChoice,
    scratch: Option<::std::boxed::Box<Scratch>>,
}

impl BlockState {
    #[inline]
    pub(crate) fn new<G: BatchGrammar>() -> Self {
        Self { choice: EngineChoice::new(G::LANES.favored), scratch: None }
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

impl<G: BatchGrammar> Batch<'_, G> {
    /// Takes blocks for as long as a whole one is left.
    #[inline(never)]
    pub(crate) fn run_blocks(&mut self, state: &mut BlockState, out: &mut Spans) {
        while !self.done && self.bytes.len() - self.cursor.next >= SHORTEST_BLOCK {
            let (start, (is_trial, by_lanes)) = (self.cursor.next, state.choice.next_block());
            let end = self.bytes.len().min(start + if is_trial { TRIAL } else { LONGEST_BLOCK });
            let lanes = by_lanes.then(|| {
                let table = G::lane_table().get_or_init(|| LaneTable::new(G::LANES));
                (table, &mut **state.scratch.get_or_insert_with(Scratch::new))
            });
            // WebAssembly has no clock, so there all times are equal.
            let clock = (!::core::cfg!(target_family = "wasm")).then(::std::time::Instant::now);
            let suited = match lanes {
                Some((table, scratch)) => self.run_lanes(table, end, scratch, out),
                None => {
                    self.run_serial(end, out);
                    true
                }
            };
            let seconds = clock.map_or(0.0, |clock| clock.elapsed().as_secs_f32());
            let seconds = if suited { seconds } else { f32::INFINITY };
            state.choice.record(is_trial, (self.cursor.next - start).max(1), seconds);
        }
    }

    /// Appends the tokens of the stretch at `base`, in the widest way that the processor has.
    #[inline(always)]
    fn collect(
        &self,
        collector: &mut Collector,
        kinds: &[u8; 256],
        tags: &[u8],
        base: usize,
        out: &mut Spans,
    ) {
        //# if vectors
        //| #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
        //| {
        //|     let ahead = self.bytes.get(base + LONGEST_BLOCK..).unwrap_or_default();
        //|     if collector.try_avx512(kinds, tags, base as u32, ahead, out) {
        //|         return;
        //|     }
        //| }
        //# end
        collector.portable(kinds, tags, base as u32, out);
    }

    /// Tokenizes one block before `limit`. Returns false if it gave up on the lanes halfway.
    fn run_lanes(
        &mut self,
        table: &LaneTable,
        limit: usize,
        scratch: &mut Scratch,
        out: &mut Spans,
    ) -> bool {
        let Scratch { tags, collector, unverified } = scratch;
        let block = self.cursor.next;
        let length = table.tag(&self.bytes[block..limit], tags);
        let in_step = |next: usize| LaneTable::is_marked(tags, next - block, length);
        // A rescan costs about as much as the lanes save on a dozen tokens.
        let mut credit = 64isize;
        collector.open = block as u32;
        'lanes: for lane in 0..LANE_COUNT {
            for offset in (0..length).step_by(STRETCH) {
                let stretch =
                    &LaneTable::lane(tags, lane, length)[offset..=length.min(offset + STRETCH)];
                let base = block + lane * length + offset;
                let first = out.len();
                let was_in_step = self.cursor.next == collector.open as usize;
                self.collect(collector, &table.kinds, stretch, base, out);
                credit += (out.len() - first) as isize / 12;
                if was_in_step && !collector.has_rescan {
                    self.cursor.next = collector.open as usize;
                } else {
                    unverified.clear();
                    unverified.extend_from_slice(&out[first..]);
                    out.truncate(first);
                    credit -= self.keep_verified(unverified, collector.open as usize, in_step, out)
                        as isize;
                }
                if credit < 0 {
                    break 'lanes;
                }
            }
        }
        // At least the token that the block's end cut in two.
        self.run_serial(block + LANE_COUNT * length, out);
        credit >= 0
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
