//! Checks the masks of every processor at hand, and the arithmetic on them, against plain loops.

use fastrand::Rng;

use super::masks::{AnyProcessor, ByteSets, Processor};
use super::segments::Segments;
use crate::layout::segments::Cuts;

/// Returns the sets of a language like C, with a sigil and with line ends as tokens.
fn cuts(has_digits_in_words: bool) -> Cuts<u128> {
    let word = if has_digits_in_words { "abZ_019" } else { "abZ_" };
    let sets = [word, "019", " \t", "\r\n", "\r<=-", "\n=>", "$", "\"", "\\\n\0"];
    Cuts::from_array(sets.map(|set| set.bytes().fold(0, |bits, byte| bits | 1 << byte)))
}

fn random_bytes(rng: &mut Rng) -> [u8; 64] {
    const COMMON: &[u8] = b"aaabZ_0119   \t\r\n<==->$\"\"(";
    let is_rare = |rng: &mut Rng| rng.u8(..30) == 0;
    std::array::from_fn(
        |_| if is_rare(rng) { rng.u8(..) } else { COMMON[rng.usize(..COMMON.len())] },
    )
}

fn has(set: u128, byte: u8) -> bool {
    byte < 0x80 && set >> byte & 1 == 1
}

fn masks_byte_by_byte(cuts: Cuts<u128>, bytes: &[u8; 64]) -> Cuts<u64> {
    let mask = |set| bytes.iter().rfold(0, |mask, &byte| mask << 1 | u64::from(has(set, byte)));
    Cuts::from_array(cuts.to_array().map(mask))
}

/// Cuts `bytes` as the comments on `Cuts` say, up to the first string that has a special byte.
fn segments_byte_by_byte(
    cuts: Cuts<u128>,
    bytes: &[u8; 64],
    drops_blanks: bool,
) -> Vec<(usize, usize)> {
    let (mut segments, mut start) = (Vec::new(), 0);
    while start < 64 {
        let first = bytes[start];
        let goes_on = |&at: &usize| match (bytes[at - 1], bytes[at]) {
            (last, _) if has(cuts.quote, first) => at == start + 1 || last != first,
            (_, next) if has(cuts.digit, first) => has(cuts.digit, next),
            (_, next) if has(cuts.word | cuts.sigil, first) => has(cuts.word, next),
            (_, next) if has(cuts.blank, first) => has(cuts.blank, next),
            (last, next) => {
                let is_same_group = has(cuts.line_end, last) == has(cuts.line_end, next);
                has(cuts.left, last) && has(cuts.right, next) && is_same_group
            }
        };
        let end = start + 1 + (start + 1..64).take_while(goes_on).count();
        if end == 64
            || has(cuts.quote, first) && bytes[start..end].iter().any(|&it| has(cuts.special, it))
        {
            break;
        }
        segments.extend((!(drops_blanks && has(cuts.blank, first))).then_some((start, end)));
        start = end;
    }
    segments
}

#[test]
fn every_processor_gives_the_masks_of_the_sets() {
    let (mut rng, cuts) = (Rng::with_seed(1), cuts(true));
    let sets = ByteSets::new(cuts);
    for _ in 0..2000 {
        let bytes = random_bytes(&mut rng);
        let all = [
            Some(AnyProcessor.masks(&sets, &bytes)),
            #[cfg(target_arch = "x86_64")]
            super::avx2::Avx2::detect().map(|it| it.masks(&sets, &bytes)),
            #[cfg(all(target_arch = "x86_64", not(lexgen_no_avx512)))]
            super::avx512::Avx512::detect().map(|it| it.masks(&sets, &bytes)),
            #[cfg(target_arch = "aarch64")]
            Some(super::neon::Neon.masks(&sets, &bytes)),
        ];
        for masks in all.into_iter().flatten() {
            assert_eq!(masks.to_array(), masks_byte_by_byte(cuts, &bytes).to_array(), "{bytes:?}");
        }
    }
}

#[test]
fn the_arithmetic_on_masks_gives_the_segments() {
    let (mut rng, mut count) = (Rng::with_seed(2), 0);
    for _ in 0..5000 {
        let (cuts, drops_blanks, bytes) = (cuts(rng.bool()), rng.bool(), random_bytes(&mut rng));
        let Segments { starts, ends, .. } =
            Segments::of(masks_byte_by_byte(cuts, &bytes), drops_blanks);
        let offsets = |mask: u64| (0..64).filter(move |at| mask >> at & 1 == 1);
        let found: Vec<_> = offsets(starts).zip(offsets(ends)).collect();
        assert_eq!(
            found,
            segments_byte_by_byte(cuts, &bytes, drops_blanks),
            "{}",
            bytes.escape_ascii()
        );
        count += found.len();
    }
    assert!(count > 50_000, "only {count} segments were compared");
}
