//! Sets of states as bits, and relations as rows of such sets.

/// Rows of bits, all of one length.
#[derive(Clone)]
pub(super) struct BitMatrix {
    /// The number of words in a row.
    pub(super) width: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    /// Makes a matrix in which no bit is set.
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64);
        Self { width, words: vec![0; rows * width] }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }
}

#[inline(always)]
pub(super) fn contains(set: &[u64], member: u32) -> bool {
    set[member as usize / 64] >> (member % 64) & 1 == 1
}

#[inline(always)]
pub(super) fn insert(set: &mut [u64], member: u32) {
    set[member as usize / 64] |= 1 << (member % 64);
}

#[inline(always)]
pub(super) fn remove(set: &mut [u64], member: u32) {
    set[member as usize / 64] &= !(1 << (member % 64));
}

pub(super) fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// Removes from `set` what is not in `other`, and returns whether there was any such member.
#[inline]
pub(super) fn intersect(set: &mut [u64], other: &[u64]) -> bool {
    let mut lost = 0;
    for (word, other) in set.iter_mut().zip(other) {
        lost |= *word & !other;
        *word &= other;
    }
    lost != 0
}

/// Calls `visit` with each member of `set`, in ascending order.
#[inline(always)]
pub(super) fn each_member(set: &[u64], mut visit: impl FnMut(u32)) {
    for (index, &word) in set.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(index as u32 * 64 + rest.trailing_zeros());
            rest &= rest - 1;
        }
    }
}
