//! Sixteen bytes at once, on ARM.

use super::run::Run;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl<const N: usize> Run<N> {
    #[inline(always)]
    pub fn neon(self, block: &[u8; 16]) -> Option<usize> {
        use ::core::arch::aarch64::*;

        // SAFETY: the target has NEON, and the load reads the sixteen bytes of `block`.
        let listed = unsafe {
            let within = |(first, last): (u8, u8), block| {
                vcleq_u8(vsubq_u8(block, vdupq_n_u8(first)), vdupq_n_u8(last - first))
            };
            let block = vld1q_u8(block.as_ptr());
            let mut listed = vtstq_u8(block, vdupq_n_u8(0x80 * self.high as u8));
            if let Some(letters) = self.letters {
                listed = vorrq_u8(listed, within(letters, vorrq_u8(block, vdupq_n_u8(0x20))));
            }
            for &range in self.ranges.as_slice() {
                listed = vorrq_u8(listed, within(range, block));
            }
            // Four bits for each byte.
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(listed))))
        };
        let stops = if self.negated { listed } else { !listed };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize >> 2) }
    }
}
