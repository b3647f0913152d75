//! Scanning without branches. Needs `std`.
//!
//! Source code is too irregular for a branch predictor, so here nothing branches on it. In the
//! lane automaton a state has an edge for every byte: where the token ends, the edge leads to
//! a *marked* copy of the state that the byte starts the next token in. A block is cut into
//! lanes that are stepped side by side, each from a guess, and the state after every byte is
//! stored. Each seam is then rerun from the true state until it agrees with what is stored.
//! The marks are now the token boundaries, and the state before each tells the token.

use super::*;

const LANE_COUNT: usize = 8;
/// Neither is a power of two, so that the lanes do not compete for cache sets.
const LONG_LANE: usize = 4032;
const SHORT_LANE: usize = 192;
pub(crate) const SHORTEST_FOR_LANES: usize = LANE_COUNT * SHORT_LANE;

/// Boundaries are collected for this many bytes at a time.
pub(crate) const STRETCH: usize = LANE_COUNT * SHORT_LANE;
pub(crate) const MARKED: u8 = 0x80;

/// The lane automaton, compressed. State 0 is the one before any token.
#[derive(Clone, Copy)]
pub(crate) struct LanePlan {
    pub(crate) classes: &'static [u8; 256],
    /// For each class, the next state from each of `states`.
    pub(crate) columns: &'static [u8],
    /// Each state, and the action of a token that ends there; `NONE` if it must be rescanned.
    pub(crate) states: &'static [(u8, u32)],
}

pub(crate) struct LaneTable {
    /// By byte and state: indexed by two bytes, it needs no bounds check.
    next: [[u8; 256]; 256],
    /// By state: a kind, `SKIPPED`, `NONE`, or `HOSTED` plus a host.
    outcomes: [u32; 256],
}

const HOSTED: u32 = 1 << 31;

impl LaneTable {
    fn new(plan: LanePlan, tables: &Tables<'_>) -> ::std::boxed::Box<Self> {
        let mut table =
            ::std::boxed::Box::new(Self { next: [[0; 256]; 256], outcomes: [NONE; 256] });
        for (row, &class) in table.next.iter_mut().zip(plan.classes) {
            for (&(state, _), &next) in
                plan.states.iter().zip(&plan.columns[class as usize * plan.states.len()..])
            {
                row[state as usize] = next;
            }
        }
        for &(state, action) in plan.states.iter().filter(|state| state.1 != NONE) {
            let hosted = || HOSTED + action - tables.kinds.len() as u32;
            table.outcomes[state as usize] =
                tables.kinds.get(action as usize).copied().unwrap_or_else(hosted);
        }
        table
    }

    /// Stores the state after each byte of `block`, which starts a token, and returns how many
    /// bytes had to be stepped again one by one.
    #[inline(never)]
    fn step_all<const LANE: usize>(&self, block: &[u8], states: &mut [u8]) -> usize {
        let (block, states) = (&block[..LANE_COUNT * LANE], &mut states[..LANE_COUNT * LANE]);
        let mut current = [0u8; LANE_COUNT];
        for offset in 0..LANE {
            for (lane, state) in current.iter_mut().enumerate() {
                *state = self.next[block[lane * LANE + offset] as usize][*state as usize];
                states[lane * LANE + offset] = *state;
            }
        }

        let mut rerun = 0;
        for seam in (LANE..LANE_COUNT * LANE).step_by(LANE) {
            let mut state = states[seam - 1];
            let (block, states) = (&block[seam..seam + LANE], &mut states[seam..seam + LANE]);
            let mut pos = 0;
            while pos < LANE {
                state = self.next[block[pos] as usize][state as usize];
                if ::core::mem::replace(&mut states[pos], state) == state {
                    break;
                }
                pos += 1;
                rerun += 1;
                // Inside a comment the state stays put, and no step need wait for the one before.
                while pos < LANE
                    && self.next[block[pos] as usize][state as usize] == state
                    && states[pos] != state
                {
                    states[pos] = state;
                    pos += 1;
                }
            }
        }
        rerun
    }
}

/// Room for one stretch, and for the whole vectors that are written past its last boundary.
pub(crate) type Boundaries = [u16; 2048];

/// Lists the marked positions of `states`, each plus `base`, and returns their number.
#[inline]
pub(crate) fn find_marks_portably(states: &[u8], base: u16, found: &mut Boundaries) -> usize {
    static POSITIONS: [([u16; 8], u16); 256] = {
        let mut table = [([0; 8], 0); 256];
        let mut index = 0;
        while index < 256 * 8 {
            let (positions, count) = &mut table[index / 8];
            if (index / 8) >> (index % 8) & 1 != 0 {
                positions[*count as usize] = (index % 8) as u16;
                *count += 1;
            }
            index += 1;
        }
        table
    };
    let (mut count, mut base) = (0, [base; 8]);
    for word in states.as_chunks::<8>().0 {
        // The product gathers the eight top bits in the top byte.
        let marks = (u64::from_le_bytes(*word) & 0x8080_8080_8080_8080)
            .wrapping_mul(0x0002_0408_1020_4081)
            >> 56;
        let (positions, marked) = &POSITIONS[marks as usize];
        found[count..count + 8]
            .copy_from_slice(&::core::array::from_fn::<_, 8, _>(|i| positions[i] + base[i]));
        base = base.map(|base| base + 8);
        count += *marked as usize;
    }
    count
}

struct Scratch {
    states: ::std::vec::Vec<u8>,
    boundaries: Boundaries,
    /// Where in a stretch's tokens those are that may be keywords.
    hosted: Boundaries,
}

impl<G: BatchGrammar> Batch<'_, G> {
    /// Takes blocks for as long as a whole one is left.
    #[inline(never)]
    pub(crate) fn run_lanes(&mut self, out: &mut Spans) {
        let Some(plan) = G::LANES else { return };
        let table = G::lane_table().get_or_init(|| LaneTable::new(plan, G::TABLES));
        let room = (self.bytes.len() - self.cursor.next).min(LANE_COUNT * LONG_LANE);
        let mut scratch =
            Scratch { states: ::std::vec![0; room], boundaries: [0; 2048], hosted: [0; 2048] };
        while !self.done {
            let start = self.cursor.next;
            let block = &self.bytes[start..];
            let (length, _rerun) = match block.len() {
                left if left >= LANE_COUNT * LONG_LANE => (
                    LANE_COUNT * LONG_LANE,
                    table.step_all::<LONG_LANE>(block, &mut scratch.states),
                ),
                left if left >= LANE_COUNT * SHORT_LANE => (
                    LANE_COUNT * SHORT_LANE,
                    table.step_all::<SHORT_LANE>(block, &mut scratch.states),
                ),
                _ => return,
            };
            for offset in (0..length).step_by(STRETCH) {
                self.extract(table, start, offset, &mut scratch, out);
            }
            // The token that the block's end cut in two.
            self.run_serial(start + length, out);
        }
    }

    /// Turns the marks in one stretch of the block at `block` into tokens.
    #[inline(always)]
    fn extract(
        &mut self,
        table: &LaneTable,
        block: usize,
        offset: usize,
        scratch: &mut Scratch,
        out: &mut Spans,
    ) {
        let states = &scratch.states[..];
        let count = find_marks_portably(
            &states[offset..offset + STRETCH],
            offset as u16,
            &mut scratch.boundaries,
        );
        let mut boundaries = &scratch.boundaries[..count];
        // Whether the lanes began a token where the cursor stands. Until they do, they are wrong.
        let in_step =
            |next: usize| states.get(next - block).is_some_and(|state| state & MARKED != 0);
        while !self.done {
            let next = self.cursor.next;
            let passed = boundaries
                .iter()
                .take_while(|&&boundary| block + boundary as usize <= next)
                .count();
            boundaries = &boundaries[passed..];
            if boundaries.is_empty() {
                return;
            }
            if in_step(next)
                && self.take_tokens(table, block, states, boundaries, &mut scratch.hosted, out)
            {
                return;
            }
            self.run_serial(self.cursor.next + 1, out);
        }
    }

    /// Appends the tokens that end at `boundaries`, up to one that must be rescanned. Tells if there was none.
    #[inline(always)]
    fn take_tokens(
        &mut self,
        table: &LaneTable,
        block: usize,
        states: &[u8],
        boundaries: &[u16],
        hosted: &mut Boundaries,
        out: &mut Spans,
    ) -> bool {
        let first = out.len();
        out.resize(first + boundaries.len(), TokenSpan { start: 0, end: 0, kind: 0 });
        let tokens = &mut out[first..];
        let (mut start, mut kept, mut hosts) = (self.cursor.next as u32, 0, 0);
        let mut complete = true;
        for &boundary in boundaries {
            let kind = table.outcomes[states[boundary as usize - 1] as usize];
            if kind == NONE {
                complete = false;
                break;
            }
            let end = block as u32 + boundary as u32;
            tokens[kept] = TokenSpan { start, end, kind };
            if !G::TABLES.keywords.hosts.is_empty() {
                hosted[hosts % hosted.len()] = kept as u16;
                hosts += (kind / HOSTED) as usize;
            }
            kept += (kind != SKIPPED) as usize;
            start = end;
        }
        for &index in &hosted[..hosts] {
            let token = &mut tokens[index as usize];
            let host = if G::TABLES.keywords.hosts.len() == 1 {
                0
            } else {
                (token.kind - HOSTED) as usize
            };
            let action =
                G::TABLES.keywords.find(host, self.bytes, token.start as usize, token.end as usize);
            token.kind = G::TABLES.kinds[action as usize];
        }
        out.truncate(first + kept);
        self.cursor.next = start as usize;
        complete
    }
}
