//! Scanning without branches.
//!
//! # Note: the lanes
//!
//! Source code is too irregular for a branch predictor, so here nothing branches on it. In the lane
//! automaton every state has an edge for every byte: where a token ends, the edge leads to a *marked*
//! copy of the state in which the byte starts the next token. Each byte is replaced by the *tag* of
//! the state after it. Then the marks are the boundaries, and the tag before each names the token:
//!
//! ```text
//! text   i      f      (       x
//! tags   Name*  If     Open*   Name*     (* is a mark)
//! ```
//!
//! Each step waits for the one before, so a block is cut into eight *lanes* that are stepped side by
//! side, each on the guess that a token starts there. The start of each lane is then rerun from the
//! true state, until both runs start a token at the same byte.
//!
//! A state is 16 bits: a row of 128 entries, and an XOR that shuffles the row. So one XOR with
//! the byte finds the next state, the index needs no bounds check, and the low byte, the tag,
//! is free to say whether the state is marked and what token it ends.

use crate::layout::lanes::{LANE_COUNT, LAST_COLUMN, LONGEST_LANE, MARK, RESCAN, STRIDE};

/// The automaton of the note above, as a record for each state. The state before any token is the
/// first. A record has four bytes: two for the state, its token kind, and its number of edges. Each
/// edge follows in four bytes: two for the target, and the first and last of its input bytes. Input
/// bytes that are not listed start a new token.
pub type LanePlan = &'static [u8];

/// The automaton of a `LanePlan`, expanded into a full table so that a step is one load.
pub struct LaneTable {
    next: ::std::boxed::Box<[u16; 1 << 16]>,
    fresh: u16,
    /// For each tag, which is the low byte of a state, the kind of the token that ends there.
    pub kinds: [u8; 256],
}

/// The tag (the low byte of the state) after each byte of a block, for its eight lanes in turn.
/// Each lane is preceded by 64 bytes, the last of which is the tag before the lane.
pub type Tags = [u8; LANE_COUNT * STRIDE];

/// Before it is scanned, a lane's text is copied into its output buffer from this offset, with each
/// byte capped at `LAST_COLUMN`. The output overwrites the copy from offset 64. The two lie well
/// apart, since on some processors a load from just beside a store waits for that store.
const COLUMNS: usize = 96;

impl LaneTable {
    /// Builds the table from the records of `plan`.
    pub fn new(plan: LanePlan) -> Self {
        let state_of = |record: &[u8]| u16::from_le_bytes([record[0], record[1]]);
        let Ok(next) = ::std::vec![0; 1 << 16].try_into() else {
            ::core::unreachable!("the length is right")
        };
        let mut table = Self { next, fresh: state_of(plan), kinds: [RESCAN; 256] };
        let (mut records, mut restart) = (plan, [0; 128]);
        while let Some((head, rest)) = records.split_first_chunk::<4>() {
            let (edges, state, mut row) = (&rest[..4 * head[3] as usize], state_of(head), restart);
            for edge in edges.chunks_exact(4) {
                row[edge[2] as usize..=edge[3] as usize].fill(state_of(edge));
            }
            for (column, &target) in (0..).zip(&row) {
                table.next[(state ^ column) as usize] = target;
            }
            table.kinds[head[0] as usize] = head[2];
            restart = if state == table.fresh { row } else { restart };
            records = &rest[edges.len()..];
        }
        table
    }

    /// Runs the automaton over one block of `text`, which starts a token, and writes the low byte
    /// of each state to `tags`. Returns the length of each of the block's eight lanes, and how many
    /// steps were taken twice.
    #[inline(never)]
    pub fn tag(&self, text: &[u8], tags: &mut Tags) -> (usize, usize) {
        let length = (text.len() / LANE_COUNT).min(LONGEST_LANE) / 64 * 64;
        let lanes = || text.chunks_exact(length).take(LANE_COUNT);
        for (lane, tags) in lanes().zip(tags.chunks_exact_mut(STRIDE)) {
            lane.iter()
                .zip(&mut tags[COLUMNS..])
                .for_each(|(&byte, column)| *column = byte.min(LAST_COLUMN));
        }

        let next = &*self.next;
        let mut states = [self.fresh as usize; LANE_COUNT];
        // Two steps at a time, since two stores to one cache line can be made as one.
        for pair in 0..length / 2 {
            for (lane, state) in states.iter_mut().enumerate() {
                for at in [0, 1].map(|step| lane * STRIDE + 2 * pair + step) {
                    *state = next[(*state ^ tags[COLUMNS + at] as usize) % next.len()] as usize;
                    tags[64 + at] = *state as u8;
                }
            }
        }

        let (mut state, mut steps) = (self.fresh, 0);
        for ((lane, tags), guessed) in lanes().zip(tags.chunks_exact_mut(STRIDE)).zip(states) {
            tags[63] = state as u8;
            state = self
                .rerun(state, lane, &mut tags[64..64 + length], &mut steps)
                .unwrap_or(guessed as u16);
        }
        (length, steps)
    }

    /// Redoes the `tags` of `lane`, which came from a guessed start state, from the true `state`.
    /// Returns the state at the lane's end, or `None` once both runs start a token at one byte.
    #[inline(always)]
    fn rerun(
        &self,
        mut state: u16,
        lane: &[u8],
        tags: &mut [u8],
        steps: &mut usize,
    ) -> Option<u16> {
        let step =
            |state: u16, byte: u8| self.next[(state ^ byte.min(LAST_COLUMN) as u16) as usize];
        let mut pos = 0;
        while pos < lane.len() {
            (state, *steps) = (step(state, lane[pos]), *steps + 1);
            if ::core::mem::replace(&mut tags[pos], state as u8) & state as u8 & MARK == MARK {
                return None;
            }
            pos += 1;
            // Inside a comment the state stays put, and no step need wait for the one before.
            if state as u8 & MARK != MARK {
                let stays =
                    lane[pos..].iter().take_while(|&&byte| step(state, byte) == state).count();
                tags[pos..pos + stays].fill(state as u8);
                pos += stays;
            }
        }
        Some(state)
    }

    /// The part of `tags` for the `length` bytes of `lane`, preceded by the tag before them.
    #[inline(always)]
    pub fn lane(tags: &Tags, lane: usize, length: usize) -> &[u8] {
        &tags[lane * STRIDE + 63..][..length + 1]
    }

    /// Whether a token starts at `offset` of a block with lanes of `length`.
    #[inline(always)]
    pub fn is_marked(tags: &Tags, offset: usize, length: usize) -> bool {
        tags[offset / length * STRIDE + 64 + offset % length] & MARK == MARK
    }
}
