//! Sixteen bytes at once, in WebAssembly that is built with `-Ctarget-feature=+simd128`.

use super::run::{BlockTest, Run};

/// Tests a block with the vector instructions that the target is sure to have.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub struct Native;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl BlockTest for Native {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn length_in<const N: usize>(run: Run<N>, block: &[u8; 16]) -> Option<usize> {
        use ::core::arch::wasm32::*;

        let within = |(first, last): (u8, u8), block| match first == last {
            true => u8x16_eq(block, u8x16_splat(first)),
            false => u8x16_le(u8x16_sub(block, u8x16_splat(first)), u8x16_splat(last - first)),
        };
        let block = u128::from_le_bytes(*block);
        let block = u64x2(block as u64, (block >> 64) as u64);
        let mut listed = if run.high { block } else { u8x16_splat(0) };
        if let Some(letters) = run.letters {
            listed = v128_or(listed, within(letters, v128_or(block, u8x16_splat(0x20))));
        }
        for &range in run.ranges.as_slice() {
            listed = v128_or(listed, within(range, block));
        }
        let stops = if run.negated { u8x16_bitmask(listed) } else { !u8x16_bitmask(listed) };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
    }
}
