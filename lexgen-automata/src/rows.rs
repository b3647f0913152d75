//! Many short lists in one allocation.

/// A list of rows in compressed sparse row form: row `i` is `items[starts[i]..starts[i + 1]]`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rows<T> {
    /// The index in `items` at which each row starts, followed by the end of the last row.
    pub(crate) starts: Vec<u32>,
    /// The items of all rows, one row after another.
    pub items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    pub(crate) fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// Makes `row_count` rows that have no items.
    pub(crate) fn empty(row_count: usize) -> Self {
        Self { starts: vec![0; row_count + 1], items: Vec::new() }
    }

    /// Makes rows from `(row, item)` entries by a counting sort, which keeps the order of the items
    /// within each row.
    pub fn group(row_count: usize, entries: &[(u32, T)]) -> Self {
        if entries.is_empty() {
            return Self::empty(row_count);
        }
        // Row `r` is counted at index `r + 2`, so the running sum puts its start at `r + 1`.
        // Filling the row advances that entry to the row's end, which is the start of row `r + 1`.
        let mut starts = vec![0u32; row_count + 2];
        let cursors = &mut starts[..];
        for &(row, _) in entries {
            cursors[row as usize + 2] += 1;
        }
        for row in 2..cursors.len() {
            cursors[row] += cursors[row - 1];
        }
        let mut items = vec![T::default(); entries.len()];
        let slots = &mut items[..];
        for &(row, item) in entries {
            let cursor = &mut cursors[row as usize + 1];
            slots[*cursor as usize] = item;
            *cursor += 1;
        }
        starts.pop();
        Self { starts, items }
    }

    /// Ends a row, which holds the items that were pushed to `items` since the previous row ended.
    pub fn end_row(&mut self) {
        self.starts.push(self.items.len() as u32);
    }

    /// Returns the items of the row with the index `row`.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[T] {
        let starts = self.starts.as_slice();
        &self.items.as_slice()[starts[row] as usize..starts[row + 1] as usize]
    }
}

/// Splits the first `count` items off `items` and returns them, so that each parallel job can write
/// to its own part of one slice.
pub(crate) fn take_front<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = std::mem::take(items).split_at_mut(count);
    *items = rest;
    front
}
