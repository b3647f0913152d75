//! The collector's vectors, with AVX2.

use super::collector::{Collector, Stretch};
use super::host::Spans;
use super::marks::{Room, Vectors};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
impl Collector {
    /// Whether this processor can run [`avx2`](Self::avx2).
    #[inline]
    pub fn has_avx2() -> bool {
        ::std::is_x86_feature_detected!("avx2") && ::std::is_x86_feature_detected!("popcnt")
    }

    /// Appends the tokens that end in `stretch` to `out`, as `portable` does. `ahead` is text that
    /// is soon needed, and is prefetched.
    ///
    /// # Safety
    ///
    /// The processor must have AVX2.
    #[target_feature(enable = "avx2,popcnt")]
    #[inline(never)]
    pub unsafe fn avx2(&mut self, stretch: Stretch<'_>, ahead: &[u8], out: &mut Spans) {
        use ::core::arch::x86_64::*;
        use ::core::mem::transmute;

        /// A proof that the processor has AVX2, since it is made only here. It holds the text to
        /// prefetch, and the address of the stretch's first tag (see `batch/lanes.rs`).
        #[derive(Clone, Copy)]
        struct Avx2(*const u8, usize);

        // SAFETY: `spread` only adds, and `write` stores three whole vectors.
        unsafe impl Vectors for Avx2 {
            #[inline(always)]
            fn marks(self, tags: &[u8; 64]) -> u64 {
                // SAFETY: there is AVX2; 64 bytes are two vectors; and a prefetch takes any address.
                unsafe {
                    _mm_prefetch::<_MM_HINT_T1>(
                        self.0.wrapping_add(tags.as_ptr().addr() - self.1).cast(),
                    );
                    let mut marks = 0;
                    for (tags, shift) in
                        transmute::<[u8; 64], [__m256i; 2]>(*tags).into_iter().zip([0, 32])
                    {
                        // A token starts where a tag has both bits of `MARK`. Each is moved to the
                        // top of its byte.
                        let marked = _mm256_and_si256(
                            _mm256_slli_epi16::<1>(tags),
                            _mm256_slli_epi16::<2>(tags),
                        );
                        marks |= (_mm256_movemask_epi8(marked) as u32 as u64) << shift;
                    }
                    marks
                }
            }

            #[inline(always)]
            fn spread(self, offsets: u64, start: u32) -> [u32; 8] {
                // SAFETY: there is AVX2, and a vector is eight `u32`s.
                unsafe {
                    let offsets = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(offsets as i64));
                    transmute(_mm256_add_epi32(offsets, _mm256_set1_epi32(start as i32)))
                }
            }

            #[inline(always)]
            fn places_of(self, kind: u8, kinds: u64) -> u8 {
                // SAFETY: every x86-64 has these.
                unsafe {
                    let kinds = _mm_cvtsi64_si128(kinds as i64);
                    _mm_movemask_epi8(_mm_cmpeq_epi8(kinds, _mm_set1_epi8(kind as i8))) as u8
                }
            }

            #[inline(always)]
            fn write(self, picks: u64, bounds: &[u32; 9], kinds: u64, room: &mut Room) {
                // SAFETY: there is AVX2; the loads read eight of the nine bounds; and eight spans are
                // three vectors, since `repr(C)` gives each three `u32`s in a row.
                unsafe {
                    let starts = _mm256_loadu_si256(bounds.as_ptr().cast());
                    let ends = _mm256_loadu_si256(bounds[1..].as_ptr().cast());
                    let kinds = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(kinds as i64));
                    // Each field goes to the place that it has in its vector of the result.
                    let (picks, mut fields) =
                        (_mm_cvtsi64_si128(picks as i64), [starts, ends, kinds]);
                    for (field, turn) in fields.iter_mut().zip([0, 8, 16]) {
                        let order = i64::from_le_bytes([0, 3, 6, 1, 4, 7, 2, 5]).rotate_left(turn);
                        let picks = _mm_shuffle_epi8(picks, _mm_cvtsi64_si128(order));
                        *field = _mm256_permutevar8x32_epi32(*field, _mm256_cvtepu8_epi32(picks));
                    }
                    let [starts, ends, kinds] = fields;
                    room.as_mut_ptr().cast::<[__m256i; 3]>().write_unaligned([
                        _mm256_blend_epi32::<0x24>(_mm256_blend_epi32::<0x92>(starts, ends), kinds),
                        _mm256_blend_epi32::<0x49>(_mm256_blend_epi32::<0x24>(starts, ends), kinds),
                        _mm256_blend_epi32::<0x92>(_mm256_blend_epi32::<0x49>(starts, ends), kinds),
                    ])
                }
            }
        }

        self.by_marks(Avx2(ahead.as_ptr(), stretch.1.as_ptr().addr()), stretch, out);
    }
}
