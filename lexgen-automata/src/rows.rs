//! Many short lists in one allocation.

/// Row `i` is `items[starts[i]..starts[i + 1]]`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rows<T> {
    pub(crate) starts: Vec<u32>,
    pub items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    pub(crate) fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// That many rows without items.
    pub(crate) fn empty(row_count: usize) -> Self {
        Self { starts: vec![0; row_count + 1], items: Vec::new() }
    }

    /// Files each item under its row, keeping their order within a row.
    pub fn group(row_count: usize, entries: &[(u32, T)]) -> Self {
        if entries.is_empty() {
            return Self::empty(row_count);
        }
        // Shifted by one, so that the fill below leaves each start where it belongs.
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

    /// Makes a row of the items pushed since the last one.
    pub fn end_row(&mut self) {
        self.starts.push(self.items.len() as u32);
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[T] {
        let starts = self.starts.as_slice();
        &self.items.as_slice()[starts[row] as usize..starts[row + 1] as usize]
    }
}

/// Splits `count` items off, as the share of one job.
pub(crate) fn take_front<'a, T>(items: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = std::mem::take(items).split_at_mut(count);
    *items = rest;
    front
}
