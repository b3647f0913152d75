//! The collector's vectors, with NEON.

use super::collector::{Collector, Stretch};
use super::host::Spans;
use super::marks::{Room, Vectors};
use crate::layout::lanes::MARK;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
impl Collector {
    /// Appends the tokens that end in `stretch` to `out`, as `portable` does.
    #[inline(never)]
    pub fn neon(&mut self, stretch: Stretch<'_>, out: &mut Spans) {
        use ::core::arch::aarch64::*;
        use ::core::mem::transmute;

        /// For each byte, the bit for its place among eight.
        const PLACES: u64 = 0x8040_2010_0804_0201;

        #[derive(Clone, Copy)]
        struct Neon;

        // SAFETY: `spread` only adds, and `write` stores four spans in each half.
        unsafe impl Vectors for Neon {
            #[inline(always)]
            fn marks(self, tags: &[u8; 64]) -> u64 {
                // SAFETY: the target has NEON, and the load reads the 64 bytes of `tags`.
                unsafe {
                    let (tags, mark) = (vld1q_u8_x4(tags.as_ptr()), vdupq_n_u8(MARK));
                    let places = vreinterpretq_u8_u64(vdupq_n_u64(PLACES));
                    let bits = |tags| vandq_u8(vceqq_u8(vandq_u8(tags, mark), mark), places);
                    // Three rounds of pairwise addition gather the bits of each eight bytes in one.
                    let halves = (
                        vpaddq_u8(bits(tags.0), bits(tags.1)),
                        vpaddq_u8(bits(tags.2), bits(tags.3)),
                    );
                    let sums = vpaddq_u8(halves.0, halves.1);
                    vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
                }
            }

            #[inline(always)]
            fn spread(self, offsets: u64, start: u32) -> [u32; 8] {
                // SAFETY: the target has NEON, and two vectors are eight `u32`s.
                unsafe {
                    let (offsets, start) = (vmovl_u8(vcreate_u8(offsets)), vdupq_n_u32(start));
                    transmute([
                        vaddw_u16(start, vget_low_u16(offsets)),
                        vaddw_high_u16(start, offsets),
                    ])
                }
            }

            #[inline(always)]
            fn places_of(self, kind: u8, kinds: u64) -> u8 {
                // SAFETY: the target has NEON.
                unsafe {
                    vaddv_u8(vand_u8(
                        vcreate_u8(PLACES),
                        vceq_u8(vcreate_u8(kinds), vdup_n_u8(kind)),
                    ))
                }
            }

            #[inline(always)]
            fn write(self, picks: u64, bounds: &[u32; 9], kinds: u64, room: &mut Room) {
                let fields = [&bounds[..8], &bounds[1..], &self.spread(kinds, 0)];
                for (spans, picks) in
                    room.chunks_exact_mut(4).zip(self.spread(picks, 0).chunks_exact(4))
                {
                    // SAFETY: the target has NEON; the loads read four picks and eight of each field; and
                    // the store writes four spans, since `repr(C)` gives each three `u32`s in a row.
                    unsafe {
                        let bytes = vmlaq_n_u32(
                            vdupq_n_u32(0x0302_0100),
                            vld1q_u32(picks.as_ptr()),
                            0x0404_0404,
                        );
                        let [starts, ends, kinds] = fields.map(|field| {
                            let field = vld1q_u8_x2(field.as_ptr().cast());
                            vreinterpretq_u32_u8(vqtbl2q_u8(field, vreinterpretq_u8_u32(bytes)))
                        });
                        vst3q_u32(spans.as_mut_ptr().cast(), uint32x4x3_t(starts, ends, kinds));
                    }
                }
            }
        }

        self.by_marks(Neon, stretch, out);
    }
}
