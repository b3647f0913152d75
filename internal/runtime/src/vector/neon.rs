//! Sixteen bytes at once, on ARM.

use super::run::{BlockTest, Run};

/// Tests a block with the vector instructions that the target is sure to have.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub struct Native;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl BlockTest for Native {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn length_in<const N: usize>(run: Run<N>, block: &[u8; 16]) -> Option<usize> {
        use ::core::arch::aarch64::*;

        // SAFETY: the target has NEON, and the load reads the sixteen bytes of `block`.
        let listed = unsafe {
            let within = |(first, last): (u8, u8), block| {
                vcleq_u8(vsubq_u8(block, vdupq_n_u8(first)), vdupq_n_u8(last - first))
            };
            let block = vld1q_u8(block.as_ptr());
            let mut listed = vtstq_u8(block, vdupq_n_u8(0x80 * run.high as u8));
            if let Some(letters) = run.letters {
                listed = vorrq_u8(listed, within(letters, vorrq_u8(block, vdupq_n_u8(0x20))));
            }
            for &range in run.ranges.as_slice() {
                listed = vorrq_u8(listed, within(range, block));
            }
            // NEON has no mask of one bit for each byte, so this narrows each byte to four bits.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(listed))))
        };
        let stops = if run.negated { listed } else { !listed };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize >> 2) }
    }
}
