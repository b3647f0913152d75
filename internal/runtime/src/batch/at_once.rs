//! Looks up all segments of a stretch at once, with AVX-512.
//!
//! That takes few instructions, but each waits for the one before. So several stretches are looked up
//! *ahead*, side by side, as if all their segments were tokens. Where one is not, as in a comment, the
//! generated code scans that token, and what was looked up after it is mostly still of use.

use super::ahead::{Ahead, LookedUp, MOST_AT_ONCE};
use super::avx512::Avx512;
use super::host::Spans;
use super::masks::Processor;
use super::planes::Planes;
use super::segment_tables::{STRETCH, SegmentGrammar, SegmentTables};
use super::segments::Segments;
use crate::layout::segments::{KEY_CASE_BITS, SEGMENT_KEY_BYTES, key_padding};

/// A mask of the bytes 0, 3, 6 and so on.
const EVERY_THIRD: u64 = 0x9249_2492_4924_9249;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
impl Avx512 {
    /// Does as `take_segments` does, from the offset `next`. `ahead` has what earlier calls have looked up
    /// in the same `text`.
    #[target_feature(enable = "avx512vbmi2,avx512vbmi,gfni,bmi1,bmi2,popcnt")] // Before Rust 1.89, pass `--cfg lexgen_no_avx512`.
    pub(super) fn take_at_once<G: SegmentGrammar>(
        self,
        text: &[u8],
        mut next: usize,
        ahead: &mut Ahead,
        out: &mut Spans,
    ) -> usize {
        loop {
            let Some((stretch, first)) = ahead.find(next) else {
                self.look_ahead::<G>(text, next, ahead);
                if ahead.is_empty() {
                    return next;
                }
                continue;
            };
            let known = (stretch.unknown >> first).trailing_zeros() as usize;
            stretch.append_tokens(first, known, out);
            if first + known < stretch.count {
                return stretch.base + stretch.fields[3 * (first + known)] as usize;
            }
            next = stretch.end;
        }
    }

    /// Fills `ahead` with the stretches from the offset `base`, as far as each has a whole segment.
    #[target_feature(enable = "avx512vbmi2,avx512vbmi,gfni,bmi1,bmi2,popcnt")]
    #[inline(never)]
    fn look_ahead<G: SegmentGrammar>(self, text: &[u8], mut base: usize, ahead: &mut Ahead) {
        let tables @ SegmentTables { planes: Some(planes), .. } = G::TABLES else { return };
        ahead.clear();
        while let (false, Some(bytes)) = (ahead.is_full(), text[base..].first_chunk::<STRETCH>()) {
            let Some(bytes) = bytes.first_chunk() else { break };
            let segments = Segments::of(self.masks(&tables.sets, bytes), tables.list.drops_blanks);
            let count = (segments.ends.count_ones() as usize).min(MOST_AT_ONCE);
            let left = ::core::arch::x86_64::_pdep_u64(u64::MAX << count, segments.starts);
            let end = base + left.trailing_zeros() as usize;
            if end == base {
                break;
            }
            let (fields, unknown) = Self::look_up_at_once::<G>(planes, bytes, segments);
            ahead.push(LookedUp {
                fields,
                base,
                end,
                segments,
                count,
                unknown: unknown | 1 << count,
            });
            base = end;
        }
    }

    /// Returns the `fields` and the `unknown` of a [`LookedUp`], for the `segments` of `bytes`. Each
    /// vector here, but `text`, has a byte for each segment.
    #[target_feature(enable = "avx512vbmi2,avx512vbmi,gfni,bmi1,bmi2,popcnt")]
    #[inline]
    fn look_up_at_once<G: SegmentGrammar>(
        planes: &Planes,
        bytes: &[u8; 64],
        segments: Segments,
    ) -> ([u8; 64], u64) {
        use ::core::arch::x86_64::*;

        let all = |byte: u8| _mm512_set1_epi8(byte as i8);
        let find = |plane: &[u8], at| {
            _mm512_permutex2var_epi8(load_vector(plane), at, load_vector(&plane[64..]))
        };
        let (text, offsets) = (load_vector(bytes), load_vector(&const { quotients(1) }));
        let starts = _mm512_maskz_compress_epi8(segments.starts, offsets);
        let ends = _mm512_maskz_compress_epi8(segments.ends, offsets);
        let (firsts, nexts) =
            (_mm512_permutexvar_epi8(starts, text), _mm512_permutexvar_epi8(ends, text));
        let is_longer = |length: usize| {
            _mm512_cmpgt_epu8_mask(_mm512_sub_epi8(ends, starts), all(length as u8))
        };

        // The keys are those of `SegmentTables::verdict`, with a vector for each of their bytes.
        let case_bit = all(KEY_CASE_BITS as u8 * G::TABLES.list.ignores_case as u8);
        let is_letter = _mm512_cmplt_epu8_mask(
            _mm512_sub_epi8(_mm512_or_si512(firsts, case_bit), all(b'a')),
            all(26),
        );
        let case_bits = _mm512_maskz_mov_epi8(is_letter, case_bit);
        let mut keys = [_mm512_or_si512(firsts, case_bits); SEGMENT_KEY_BYTES];
        let mut slots = find(&planes.hash.offsets, keys[0]);
        let long_flag = all(key_padding(SEGMENT_KEY_BYTES + 1) as u8);
        keys[0] = _mm512_mask_add_epi8(keys[0], is_longer(SEGMENT_KEY_BYTES), keys[0], long_flag);
        for (index, key) in keys.iter_mut().enumerate().skip(1) {
            let at = _mm512_add_epi8(starts, all(index as u8));
            let bytes = _mm512_mask_permutexvar_epi8(all(0xFF), is_longer(index), at, text);
            *key = _mm512_or_si512(bytes, case_bits);
            slots = _mm512_xor_si512(
                slots,
                _mm512_gf2p8mul_epi8(*key, all(planes.hash.factors[index])),
            );
        }
        let mut differences = _mm512_setzero_si512();
        for (&key, plane) in keys.iter().zip(&planes.keys) {
            // This is `differences | key ^ known`. From the plain operations, the compiler would make a
            // chain of comparisons, each of which waits for the last.
            let known = find(plane, slots);
            differences = _mm512_ternarylogic_epi32::<0xF6>(differences, key, known);
        }
        let is_key = _mm512_testn_epi8_mask(differences, differences);
        let verdicts = |by_byte, by_slot| {
            _mm512_mask_mov_epi8(find(by_byte, firsts), is_key, find(by_slot, slots))
        };
        let kinds = verdicts(&planes.by_byte.kinds, &planes.by_slot.kinds);
        let classes = verdicts(&planes.by_byte.follow_classes, &planes.by_slot.follow_classes);
        // The planes have no room for bytes beyond ASCII, which no verdict holds for.
        let unknown = _mm512_test_epi8_mask(classes, find(&G::TABLES.follow_classes, nexts))
            | _mm512_movepi8_mask(_mm512_or_si512(firsts, nexts));

        let lined_up = load_vector(&const { quotients(3) });
        let fields = _mm512_permutexvar_epi8(lined_up, starts);
        let fields = _mm512_mask_permutexvar_epi8(fields, EVERY_THIRD << 1, lined_up, ends);
        let fields = _mm512_mask_permutexvar_epi8(fields, EVERY_THIRD << 2, lined_up, kinds);
        // SAFETY: a vector is 64 bytes, and any bits are bytes.
        (unsafe { ::core::mem::transmute::<__m512i, [u8; 64]>(fields) }, unknown)
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
impl LookedUp {
    /// Appends `count` tokens to `out`, from the one with the index `first`.
    #[target_feature(enable = "avx512vbmi2,avx512vbmi,gfni,bmi1,bmi2,popcnt")]
    #[inline]
    fn append_tokens(&self, first: usize, count: usize, out: &mut Spans) {
        use ::core::arch::x86_64::*;

        // Writing the most tokens costs less than to mispredict how many there are.
        out.reserve(MOST_AT_ONCE + 1);
        let room = out.spare_capacity_mut()[..=MOST_AT_ONCE].as_mut_ptr().cast::<__m512i>();
        let (fields, base) = (load_vector(&self.fields), _mm512_set1_epi32(self.base as i32));
        let picks = _mm512_add_epi8(
            load_vector(&const { quotients(4) }),
            _mm512_set1_epi8(3 * first as i8),
        );
        for index in 0..4 {
            let picks = _mm512_add_epi8(picks, _mm512_set1_epi8(16 * index as i8));
            let numbers = _mm512_maskz_permutexvar_epi8(0x1111_1111_1111_1111, picks, fields);
            let are_offsets = !(EVERY_THIRD << 2 >> (16 * index)) as u16;
            // SAFETY: the room has 22 spans, which is more than four vectors.
            unsafe {
                room.add(index).write_unaligned(_mm512_mask_add_epi32(
                    numbers,
                    are_offsets,
                    numbers,
                    base,
                ))
            };
        }
        // SAFETY: the four vectors have written 21 whole spans, and any bits are a span.
        unsafe { out.set_len(out.len() + count.min(MOST_AT_ONCE)) };
    }
}

/// The first 64 of `bytes`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(lexgen_no_avx512)))]
#[target_feature(enable = "avx512f")]
#[inline]
fn load_vector(bytes: &[u8]) -> ::core::arch::x86_64::__m512i {
    use ::core::arch::x86_64::*;

    // The compiler makes a constant of half a vector from a table, but not of a whole one. Without that,
    // it would copy all planes to the stack, where they are not aligned, and take twice as long.
    // SAFETY: each slice has the 32 bytes that are read.
    let half = |at: usize| unsafe { _mm256_loadu_si256(bytes[at..at + 32].as_ptr().cast()) };
    _mm512_inserti64x4::<1>(_mm512_castsi256_si512(half(0)), half(32))
}

/// The numbers from 0 to 63, each divided by `divisor`.
const fn quotients(divisor: u8) -> [u8; 64] {
    let (mut quotients, mut at) = ([0; 64], 0);
    while at < 64 {
        (quotients[at], at) = ((at as u8).div_euclid(divisor), at + 1);
    }
    quotients
}
