//! Finding the successors of a bit set by table lookup, four states at a time.
//!
//! With few states and classes, the successors for all classes fit in a few cache lines. Looking up
//! each nibble (four bits) of a set then costs less than visiting its members, and mispredicts no
//! branch.

/// The number of words in a `Line`: one cache line, which the processor can keep in registers.
const LINE_WORDS: usize = 16;
/// The most cache lines that the successors for all classes may fill if a table is to be built.
const MOST_LINES: usize = 4;

/// The number of table entries for one word of a set: 16 for each of its 8 nibbles.
const ENTRIES: usize = 128;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([u32; LINE_WORDS]);

/// The tables that give a subset's successors, four states (a nibble) at a time. The table at
/// `line * width + word` serves one cache line of the successors and one word of the subset. Its
/// entry `nibble * 16 + value` is that line of the successors of the states that `value` selects in
/// that nibble.
pub(super) struct Nibbles(Vec<[Line; ENTRIES]>);

impl Nibbles {
    /// Builds the tables, or returns `None` if the successors would fill too many cache lines. For
    /// each state, `moves` has records of a class followed by a bit set of `width` words.
    pub(super) fn if_small(moves: &[Vec<u32>], width: usize, class_count: usize) -> Option<Self> {
        let lines = (class_count * width).div_ceil(LINE_WORDS);
        if lines > MOST_LINES {
            return None;
        }
        let mut tables = vec![[Line([0; LINE_WORDS]); ENTRIES]; lines * width];
        for (state, records) in moves.iter().enumerate() {
            for record in records.chunks(1 + width) {
                let words = (record[0] as usize * width..).zip(&record[1..]);
                for (at, &word) in words.filter(|it| *it.1 != 0) {
                    let table = &mut tables[at / LINE_WORDS * width + state / 32];
                    for value in (0..16).filter(|value| value >> (state % 4) & 1 == 1) {
                        table[state % 32 / 4 * 16 + value].0[at % LINE_WORDS] |= word;
                    }
                }
            }
        }
        Some(Self(tables))
    }

    /// Rounds `words` up to whole cache lines, which gives the length of the buffer that
    /// [`look_up`](Self::look_up) fills.
    pub(super) fn padded(words: usize) -> usize {
        words.next_multiple_of(LINE_WORDS)
    }

    /// Writes the successors of `subset`, class by class, and returns the steps taken.
    #[inline(always)]
    pub(super) fn look_up(&self, subset: &[u32], successors: &mut [u32]) -> usize {
        let lines = successors.chunks_exact_mut(LINE_WORDS);
        for (line, tables) in lines.zip(self.0.chunks_exact(subset.len())) {
            let mut sum = [0; LINE_WORDS];
            for (&word, table) in subset.iter().zip(tables).filter(|it| *it.0 != 0) {
                for nibble in 0..8 {
                    let entry = &table[nibble * 16 + (word >> (4 * nibble) & 15) as usize].0;
                    let mut index = 0;
                    while index < LINE_WORDS {
                        sum[index] |= entry[index];
                        index += 1;
                    }
                }
            }
            line.copy_from_slice(&sum);
        }
        8 * self.0.len()
    }
}
