//! The collector, 64 tags at a time. Its intrinsics are those of Rust 1.89.

use super::collector::{Collector, Stretch};
use super::host::Spans;
use crate::layout::lanes::{DROP, MARK, RESCAN};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
impl Collector {
    /// Whether this processor can run [`avx512`](Self::avx512).
    #[inline]
    pub fn has_avx512() -> bool {
        ::std::is_x86_feature_detected!("avx512vbmi2")
            && ::std::is_x86_feature_detected!("avx512vbmi")
            && ::std::is_x86_feature_detected!("popcnt")
    }

    /// Appends the tokens that end in a stretch to `out`, as `portable` does. `ahead` is text that
    /// is soon needed, and is prefetched.
    ///
    /// # Safety
    ///
    /// The processor must have what [`has_avx512`](Self::has_avx512) asks for.
    #[target_feature(enable = "avx512vbmi2,avx512vbmi,popcnt")] // Before Rust 1.89, pass `--cfg lexgen_no_avx512`.
    #[inline(never)]
    pub fn avx512(&mut self, (kinds, tags, base): Stretch<'_>, ahead: &[u8], out: &mut Spans) {
        use ::core::arch::x86_64::*;

        /// The types for which every bit pattern is a valid value.
        trait Plain {}
        impl Plain for u8 {}
        impl Plain for u16 {}
        impl Plain for u32 {}

        #[inline(always)]
        fn load<T: Plain, V>(from: &[T]) -> V {
            ::core::assert!(size_of::<V>() <= size_of_val(from));
            // SAFETY: the bytes are there, as just checked, and every `V` here is a vector.
            unsafe { from.as_ptr().cast::<V>().read_unaligned() }
        }

        #[inline(always)]
        fn store<T: Plain, V>(to: &mut [T], vectors: V) {
            ::core::assert!(size_of::<V>() <= size_of_val(to));
            // SAFETY: the room is there, as just checked, and any bits are a `T`.
            unsafe { to.as_mut_ptr().cast::<V>().write_unaligned(vectors) }
        }

        // There is a tag for each input byte, which has `MARK` if a token starts there. For 64 tags
        // at a time, list those offsets and the kind of the token that ends at each.
        let table: [__m512i; 4] = load(kinds);
        let offsets: __m512i = load(&::core::array::from_fn::<u8, 64, _>(|offset| offset as u8));
        let (mark, mut found) = (_mm512_set1_epi8(MARK as i8), 0);
        for at in (0..tags.len() - 1).step_by(64) {
            _mm_prefetch::<_MM_HINT_T1>(ahead.as_ptr().wrapping_add(at).cast());
            let (before, here): (__m512i, __m512i) = (load(&tags[at..]), load(&tags[at + 1..]));
            let marked = _mm512_cmpeq_epi8_mask(_mm512_and_si512(here, mark), mark);
            let (low, high) = (
                _mm512_permutex2var_epi8(table[0], before, table[1]),
                _mm512_permutex2var_epi8(table[2], before, table[3]),
            );
            let kinds = _mm512_mask_blend_epi8(_mm512_movepi8_mask(before), low, high);
            store(&mut self.kinds[found..], _mm512_maskz_compress_epi8(marked, kinds));
            let offsets = _mm512_maskz_compress_epi8(marked, offsets);
            let widen =
                |half| _mm512_add_epi16(_mm512_cvtepu8_epi16(half), _mm512_set1_epi16(at as i16));
            store(&mut self.marks[found..], widen(_mm512_castsi512_si256(offsets)));
            if marked.count_ones() > 32 {
                store(
                    &mut self.marks[found + 32..],
                    widen(_mm512_extracti64x4_epi64::<1>(offsets)),
                );
            }
            found += marked.count_ones() as usize;
        }

        // For 16 tokens at a time, drop the skipped ones, and interleave the starts, ends and kinds
        // of the rest into `Span`s.
        let fields: [u32; 48] =
            ::core::array::from_fn(|word| word as u32 / 3 + word as u32 % 3 % 2 * 16);
        let fields: [__m512i; 3] = load(&fields);
        const THIRD_FIELDS: [u16; 3] = [0x4924, 0x2492, 0x9249];
        let (mut earlier, mut count, mut rescans) = (_mm512_set1_epi32(self.open as i32), 0, 0);
        out.reserve(found + 16);
        for at in (0..found).step_by(16) {
            let ends = _mm512_add_epi32(
                _mm512_cvtepu16_epi32(load(&self.marks[at..])),
                _mm512_set1_epi32(base as i32),
            );
            let starts = _mm512_alignr_epi32::<15>(ends, ::core::mem::replace(&mut earlier, ends));
            let kinds = _mm512_cvtepu8_epi32(load(&self.kinds[at..]));
            let real = u16::MAX >> (16 - (found - at).min(16));
            let kept = _mm512_mask_cmpneq_epi32_mask(real, kinds, _mm512_set1_epi32(DROP as i32));
            rescans |= _mm512_mask_cmpeq_epi32_mask(real, kinds, _mm512_set1_epi32(RESCAN as i32));
            let pack = |field| _mm512_maskz_compress_epi32(kept, field);
            let (starts, ends, kinds) = (pack(starts), pack(ends), pack(kinds));
            let weave = |part: usize| {
                let spans = _mm512_permutex2var_epi32(starts, fields[part], ends);
                _mm512_mask_permutexvar_epi32(spans, THIRD_FIELDS[part], fields[part], kinds)
            };
            let woven = [weave(0), weave(1), weave(2)];
            let room = &mut out.spare_capacity_mut()[count..][..16];
            // SAFETY: sixteen spans are three vectors: `repr(C)` gives each three `u32`s in a row.
            unsafe { room.as_mut_ptr().cast::<[__m512i; 3]>().write_unaligned(woven) };
            count += kept.count_ones() as usize;
        }
        self.open = if found == 0 { self.open } else { base + self.marks[found - 1] as u32 };
        self.has_rescan = rescans != 0;
        // SAFETY: the loop wrote `count` spans, without a gap, from the start of the spare room.
        unsafe { out.set_len(out.len() + count) };
    }
}
