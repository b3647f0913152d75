//! From the tags that the lanes leave to tokens, again without branches.

use super::host::Spans;
use crate::base::environment::Span;
use crate::layout::lanes::{DROP, RESCAN};

/// Tokens are collected for this many bytes at a time.
pub const STRETCH: usize = 1024;

/// For each mask of eight bits: the positions of its set bits in a byte each, and their number.
pub static PATTERNS: ([u64; 256], [u8; 256]) = {
    let (mut offsets, mut counts, mut bit) = ([0; 256], [0; 256], 0);
    while bit < 256 * 8 {
        if (bit / 8) >> (bit % 8) & 1 != 0 {
            offsets[bit / 8] |= (bit as u64 % 8) << (8 * counts[bit / 8]);
            counts[bit / 8] += 1;
        }
        bit += 1;
    }
    (offsets, counts)
};

/// A piece of the branch-free scanner's output, which is one *tag* for each input byte (see
/// `batch/lanes.rs`). The fields are the token kind that each tag value ends; the piece's tags,
/// preceded by the one before them; and the piece's offset in the input.
pub type Stretch<'a> = (&'a [u8; 256], &'a [u8], u32);

/// Appends the tokens of a stretch. The bytes are text that is soon needed, and may be prefetched.
pub type Collect = fn(&mut Collector, Stretch<'_>, &[u8], &mut Spans);

/// Turns the per-byte tags of `batch/lanes.rs` into tokens. A token of the kind `RESCAN` is only a
/// placeholder for text that must be scanned again.
pub struct Collector {
    /// Where the token that is still open starts.
    pub open: u32,
    /// Whether the last stretch had a token of the kind `RESCAN`.
    pub has_rescan: bool,
    /// For AVX-512, room for the offset at which each token ends, and for whole vectors past them.
    pub marks: [u16; STRETCH + 64],
    /// For AVX-512, room for the kind of the token that ends at each offset in `marks`.
    pub kinds: [u8; STRETCH + 64],
    /// For other vectors, room for the bounds of the tokens, and for a whole vector past them.
    pub bounds: [u32; STRETCH + 16],
    tokens: [Span; 256],
}

impl Collector {
    /// A collector that has seen nothing yet.
    pub const EMPTY: Self = Self {
        open: 0,
        has_rescan: false,
        marks: [0; STRETCH + 64],
        kinds: [0; STRETCH + 64],
        bounds: [0; STRETCH + 16],
        tokens: [Span { start: 0, end: 0, kind: 0 }; 256],
    };

    /// Appends the tokens that end in a stretch to `out`, without vector instructions.
    #[inline(never)]
    pub fn portable(&mut self, (kinds, tags, base): Stretch<'_>, out: &mut Spans) {
        const ONES: u64 = u64::MAX / 0xFF;

        let (mut open, mut seen) = (self.open, 0);
        // The tags are taken 256 at a time, so that a `u8` holds an offset and indexes without a check.
        for (piece, start) in (0..tags.len() - 1).step_by(256).zip((base..).step_by(256)) {
            let length = (tags.len() - 1 - piece).min(256);
            let (mut before, mut offsets) = ([0; 256], [0u8; 256 + 8]);
            before[..length].copy_from_slice(&tags[piece..][..length]);
            let (mut found, mut shift) = (0u8, 0);
            let mut total = 0;
            for word in tags[piece + 1..][..length].chunks_exact(8) {
                let word = word.first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
                // The product gathers one bit from each byte in the top byte.
                let pattern = ((word & (word << 1) & (ONES * 0x40))
                    .wrapping_mul(0x0004_0810_2040_8102)
                    >> 56) as usize;
                offsets[found as usize..][..8]
                    .copy_from_slice(&(PATTERNS.0[pattern] + shift).to_le_bytes());
                total += PATTERNS.1[pattern] as usize;
                (found, shift) = (total as u8, shift.wrapping_add(8 * ONES));
            }
            let mut count = 0;
            for &offset in &offsets[..total] {
                let (kind, end) =
                    (kinds[before[offset as usize] as usize] as u32, start + offset as u32);
                self.tokens[count % 256] = Span { start: open, end, kind };
                count += (kind != DROP as u32) as usize;
                seen |= kind + 1;
                open = end;
            }
            out.extend_from_slice(&self.tokens[..count]);
        }
        (self.open, self.has_rescan) = (open, seen > RESCAN as u32);
    }
}
