//! Chooses between the lanes and the serial scanner, block by block. Needs `std`.
//!
//! Which is faster depends on how well the processor predicts this very input, and only a clock
//! can tell. So the engine that is behind gets a short trial now and then, more and more seldom
//! while it stays behind. Both give the same tokens.

use super::*;

const TRIAL: usize = 16 << 10;
const FIRST_INTERVAL: usize = 128 << 10;
const LONGEST_INTERVAL: usize = 4 << 20;

/// Kept from one part of an input to the next.
pub(crate) struct Race {
    lanes_lead: bool,
    /// The recent seconds for each byte of the serial scanner, and of the lanes.
    paces: [f32; 2],
    until_trial: usize,
    interval: usize,
    scratch: Option<::std::boxed::Box<Scratch>>,
}

struct Scratch {
    tags: Tags,
    harvest: Harvest,
    doubtful: Spans,
}

impl Race {
    #[inline]
    pub(crate) fn new(plan: Option<LanePlan>) -> Self {
        let lanes_lead = plan.is_some_and(|plan| plan.favored);
        let (until_trial, interval) = (FIRST_INTERVAL, FIRST_INTERVAL);
        Self { lanes_lead, paces: [f32::INFINITY; 2], until_trial, interval, scratch: None }
    }

    fn record(&mut self, is_trial: bool, bytes: usize, seconds: f32) {
        let runner = (self.lanes_lead != is_trial) as usize;
        let (old, new) = (self.paces[runner], seconds / bytes as f32);
        // One block that was interrupted must not lose the lead.
        self.paces[runner] = if is_trial || new.is_infinite() { new } else { new.min(old * 1.5) };
        self.until_trial = self.until_trial.saturating_sub(bytes);
        if is_trial {
            self.interval = (self.interval * 2).min(LONGEST_INTERVAL);
            self.until_trial = self.interval;
        }
        let (leader, other) =
            (self.paces[self.lanes_lead as usize], self.paces[!self.lanes_lead as usize]);
        if other < leader || leader.is_infinite() {
            self.lanes_lead = !self.lanes_lead;
            (self.until_trial, self.interval) = (FIRST_INTERVAL, FIRST_INTERVAL);
        }
    }
}

impl<G: BatchGrammar> Batch<'_, G> {
    /// Takes blocks for as long as a whole one is left.
    #[inline(never)]
    pub(crate) fn run_blocks(&mut self, race: &mut Race, out: &mut Spans) {
        let Some(plan) = G::LANES else { return };
        while !self.done && self.bytes.len() - self.cursor.next >= SHORTEST_BLOCK {
            let (start, is_trial) = (self.cursor.next, race.until_trial == 0);
            let end = self.bytes.len().min(start + if is_trial { TRIAL } else { LONGEST_BLOCK });
            let lanes = (race.lanes_lead != is_trial).then(|| {
                let fresh = || {
                    ::std::boxed::Box::new(Scratch {
                        tags: [0; size_of::<Tags>()],
                        harvest: Harvest::EMPTY,
                        doubtful: Spans::new(),
                    })
                };
                (
                    G::lane_table().get_or_init(|| LaneTable::new(plan)),
                    &mut **race.scratch.get_or_insert_with(fresh),
                )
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
            race.record(
                is_trial,
                (self.cursor.next - start).max(1),
                if suited { seconds } else { f32::INFINITY },
            );
        }
    }

    /// Tokenizes one block before `limit`. Returns false if it gave up on the lanes halfway.
    fn run_lanes(
        &mut self,
        table: &LaneTable,
        limit: usize,
        scratch: &mut Scratch,
        out: &mut Spans,
    ) -> bool {
        let Scratch { tags, harvest, doubtful } = scratch;
        let block = self.cursor.next;
        let length = table.tag(&self.bytes[block..limit], tags);
        let in_step = |next: usize| LaneTable::is_marked(tags, next - block, length);
        // A rescan costs about as much as the lanes save on a dozen tokens.
        let mut credit = 64isize;
        harvest.open = block as u32;
        'lanes: for lane in LaneTable::LANES {
            for offset in (0..length).step_by(STRETCH) {
                let stretch =
                    &LaneTable::lane(tags, lane, length)[offset..=length.min(offset + STRETCH)];
                let base = block + lane * length + offset;
                let (ahead, first) =
                    (self.bytes.get(base + LONGEST_BLOCK..).unwrap_or_default(), out.len());
                let was_in_step = self.cursor.next == harvest.open as usize;
                G::harvest(harvest, &table.kinds, stretch, base as u32, ahead, out);
                credit += (out.len() - first) as isize / 12;
                if was_in_step && !harvest.has_rescan {
                    self.cursor.next = harvest.open as usize;
                } else {
                    doubtful.clear();
                    doubtful.extend_from_slice(&out[first..]);
                    out.truncate(first);
                    credit -= self.sift(doubtful, harvest.open as usize, in_step, out) as isize;
                }
                if credit < 0 {
                    break 'lanes;
                }
            }
        }
        // At least the token that the block's end cut in two.
        self.run_serial(block + LaneTable::LANES.end * length, out);
        credit >= 0
    }

    /// Appends the sound ones of `tokens`, which end at `open`. From one that must be rescanned,
    /// the serial scanner takes over until it is `in_step` with the lanes again. Returns how many
    /// tokens that took.
    fn sift(
        &mut self,
        mut tokens: &[TokenSpan],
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
