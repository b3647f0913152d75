//! Merges the sets of bytes before which verdicts do not hold into the few follow classes that fit.
//!
//! A class may have more bytes than a verdict needs. That only leaves more tokens to the generated code,
//! so the merges are chosen to add bytes that are rare after segments that are rare.

use lexgen_runtime::layout::segments::FOLLOW_CLASSES;

use crate::code::byte_set::ByteSet;

/// Returns a rough guess of how common `byte` is in source code, beside other bytes.
pub(super) fn frequency(byte: u8) -> u64 {
    match byte {
        b' ' | b'\n' => 100,
        b'(' | b')' | b',' | b';' | b'.' => 30,
        b'a'..=b'z' => 10,
        b'!'..=b'~' | b'\t' | b'\r' => 4,
        _ => 0,
    }
}

/// A follow class, or a set that is to become part of one.
#[derive(Clone, Copy)]
pub(super) struct Class {
    pub(super) bytes: ByteSet,
    /// The sum of the frequencies of the segments that need it.
    pub(super) uses: u64,
}

impl Class {
    /// Estimates how many more tokens are left to the generated code if this class gets the bytes of
    /// `other`.
    fn loss(self, other: Self) -> u64 {
        self.uses * other.bytes.without(self.bytes).bytes().map(frequency).sum::<u64>()
    }
}

/// Returns classes, of which the first has every byte, and for each of `sets` the index of its class.
pub(super) fn merge(sets: &[Class]) -> (Vec<ByteSet>, Vec<u8>) {
    let (mut classes, mut indices) = (vec![Class { bytes: ByteSet::ALL, uses: 0 }], Vec::new());
    for &set in sets {
        indices.push(classes.len() as u8);
        classes.push(set);
        if classes.len() <= FOLLOW_CLASSES {
            continue;
        }
        let pairs =
            (1..classes.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        let loss =
            |&(a, b): &(usize, usize)| classes[a].loss(classes[b]) + classes[b].loss(classes[a]);
        let (earlier, later) = pairs.min_by_key(loss).unwrap_or_default();
        let Class { bytes, uses } = classes.remove(later);
        classes[earlier] = Class {
            bytes: classes[earlier].bytes.union(bytes),
            uses: classes[earlier].uses + uses,
        };
        for index in indices.iter_mut().filter(|it| usize::from(**it) >= later) {
            *index = if usize::from(*index) == later { earlier as u8 } else { *index - 1 };
        }
    }
    (classes.into_iter().map(|class| class.bytes).collect(), indices)
}
