//! How the table that finds groups is laid out.

/// The index of the next row's first edge, and the range of the moves to make on the way.
pub(crate) type Edge = [u32; 3];
/// Copies the second register to the first.
pub(crate) type Move = [u32; 2];

/// In place of a row: the same one, up to the byte that stands in place of the moves.
pub(crate) const SEARCH: u32 = u32::MAX - 2;
/// The same one, with no moves.
pub(crate) const STAY: u32 = u32::MAX - 1;
/// None, since all results are in place.
pub(crate) const DONE: u32 = u32::MAX;

/// The registers hold the current offset, the offset of no group, and a value on its way.
pub(crate) const HERE_REGISTER: u32 = 0;
pub(crate) const ABSENT_REGISTER: u32 = 1;
pub(crate) const SPARE_REGISTER: u32 = 2;
pub(crate) const FIRST_RESULT: usize = 3;
