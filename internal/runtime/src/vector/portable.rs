//! Plain integers as vectors of eight bytes.

use super::run::{BlockTest, Run};

/// Finds where a run ends in sixteen bytes by reading them as two `u64`s, which needs no `unsafe`.
pub struct Portable;

/// This target has no vector instructions that lexgen uses.
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub type Native = Portable;

impl BlockTest for Portable {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn length_in<const N: usize>(run: Run<N>, block: &[u8; 16]) -> Option<usize> {
        let block = u128::from_le_bytes(*block);
        match run.stops(block as u64) {
            0 => match run.stops((block >> 64) as u64) {
                0 => None,
                stops => Some(8 + (stops.trailing_zeros() as usize >> 3)),
            },
            stops => Some(stops.trailing_zeros() as usize >> 3),
        }
    }
}

impl<const N: usize> Run<N> {
    /// The top bit of each byte of `word` that ends the run.
    #[inline(always)]
    fn stops(self, word: u64) -> u64 {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        const TOPS: u64 = ONES * 0x80;
        // No sum carries into the next byte, as each operand has seven bits.
        let within = |(first, last): (u8, u8), low: u64| {
            (low + ONES * (0x80 - first as u64)) & !(low + ONES * (0x7F - last as u64))
        };
        let low = word & !TOPS;
        let mut listed = 0;
        if let Some(letters) = self.letters {
            listed |= within(letters, low | (ONES * 0x20));
        }
        for &range in self.ranges.as_slice() {
            listed |= within(range, low);
        }
        listed = if self.high { listed | word } else { listed & !word };
        TOPS & if self.negated { listed } else { !listed }
    }
}
