//! The collector for processors with vectors but no instruction that packs one.
//!
//! A table turns each eight bits of a mask into the offsets of those that are set. That lists the
//! *marks*, the bytes at which tokens start, and then picks the tokens that are not skipped.
//! [`Vectors`] has what differs between processors.

use super::collector::{Collector, PATTERNS, Stretch};
use super::host::Spans;
use crate::base::environment::Span;
use crate::layout::lanes::{DROP, RESCAN};

/// Room for eight tokens in the output.
pub type Room = [::core::mem::MaybeUninit<Span>; 8];

/// # Safety
///
/// `spread` must do as it says, and `write` must fill all its room.
#[doc(hidden)]
pub unsafe trait Vectors: Copy {
    /// A bit for each of `tags` that has the bits of `MARK`, and so starts a token.
    fn marks(self, tags: &[u8; 64]) -> u64;

    /// `start` plus each byte of `offsets`.
    fn spread(self, offsets: u64, start: u32) -> [u32; 8];

    /// A bit for each byte of `kinds` that is `kind`.
    fn places_of(self, kind: u8, kinds: u64) -> u8;

    /// For each byte of `picks`, writes the token with that index.
    fn write(self, picks: u64, bounds: &[u32; 9], kinds: u64, room: &mut Room);
}

impl Collector {
    /// Appends the tokens that end in a stretch to `out`, as `portable` does, but with `vectors`.
    #[inline(always)]
    pub fn by_marks(
        &mut self,
        vectors: impl Vectors,
        (table, tags, base): Stretch<'_>,
        out: &mut Spans,
    ) {
        ::core::assert!(tags.len() > 1);
        // Each token lies between two neighbouring offsets in `bounds`.
        let (bounds, mut count) = (&mut self.bounds, 0);
        bounds[0] = self.open;
        for (block, start) in tags[1..].chunks_exact(64).zip((base..).step_by(64)) {
            let marks = block.first_chunk().map_or(0, |block| vectors.marks(block));
            if marks == 0 {
                continue;
            }
            let (room, mut found) = (&mut bounds[1 + count..][..64], 0);
            for (index, pattern) in (0..).zip(marks.to_le_bytes()) {
                let offsets = PATTERNS.0[pattern as usize] + index * 0x0808_0808_0808_0808;
                room[found..][..8].copy_from_slice(&vectors.spread(offsets, start));
                found += pattern.count_ones() as usize;
            }
            count += found;
        }

        // Tokens are handled eight at a time, so the last group is padded with harmless offsets.
        bounds[1 + count..][..8].fill(base);
        out.reserve(count + 8);
        let (mut length, mut rescans, room) = (0, 0, out.spare_capacity_mut());
        for first in (0..count).step_by(8) {
            let Some(bounds) = bounds[first..].first_chunk::<9>() else {
                ::core::unreachable!("the bounds are filled up")
            };
            let mut kinds = 0;
            for (index, end) in bounds[1..].iter().enumerate() {
                // SAFETY: each end is `base` plus the offset of a tag in `tags[1..]`.
                let tag = unsafe { *tags.get_unchecked((end - base) as usize) };
                kinds |= (table[tag as usize] as u64) << (8 * index);
            }
            let real = (0xFF >> (first + 8).saturating_sub(count)) as u8;
            let kept = real & !vectors.places_of(DROP, kinds);
            rescans |= real & vectors.places_of(RESCAN, kinds);
            let Some(room) = room[length..].first_chunk_mut() else {
                ::core::unreachable!("the room is reserved")
            };
            vectors.write(PATTERNS.0[kept as usize], bounds, kinds, room);
            length += kept.count_ones() as usize;
        }
        // SAFETY: the loop has written that many spans, without a gap, from the start of the spare room.
        unsafe { out.set_len(out.len() + length) };
        (self.open, self.has_rescan) = (bounds[count], rescans != 0);
    }
}
