//! The segment scanner with NEON.

use super::masks::Processor;
use super::masks::{BIT_OF_HIGH_HALF, ByteSets};
use crate::layout::segments::Cuts;

/// Sorts bytes sixteen at a time.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[derive(Clone, Copy)]
pub struct Neon;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl Processor for Neon {
    #[inline(always)]
    fn masks(self, sets: &ByteSets, bytes: &[u8; 64]) -> Cuts<u64> {
        use ::core::arch::aarch64::*;

        sets.masks_by(
            #[inline(always)]
            |by_low_half| {
                // SAFETY: the target has NEON, and each load reads just the bytes that it is given.
                unsafe {
                    let (set, bits) =
                        (vld1q_u8(by_low_half.as_ptr()), vld1q_u8(BIT_OF_HIGH_HALF.as_ptr()));
                    let is_in = |bytes| {
                        let entries = vqtbl1q_u8(set, vandq_u8(bytes, vdupq_n_u8(15)));
                        vtstq_u8(entries, vqtbl1q_u8(bits, vshrq_n_u8::<4>(bytes)))
                    };
                    // NEON has no mask of one bit for each byte. So the load deals the bytes out to
                    // four vectors in turn, and shifts then pack each four neighbours into half a byte.
                    let uint8x16x4_t(a, b, c, d) = vld4q_u8(bytes.as_ptr());
                    let pairs =
                        (vsriq_n_u8::<1>(is_in(b), is_in(a)), vsriq_n_u8::<1>(is_in(d), is_in(c)));
                    let fours = vsriq_n_u8::<2>(pairs.1, pairs.0);
                    let doubled = vreinterpretq_u16_u8(vsriq_n_u8::<4>(fours, fours));
                    vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(doubled)))
                }
            },
        )
    }
}
