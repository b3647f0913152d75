//! How the table that finds groups is laid out.

/// The index of the next row's first edge, and the range of the moves to make on the way.
pub type Edge = [u32; 3];
/// Copies the second register to the first.
pub type Move = [u32; 2];

/// In place of a row: the same one, up to the byte that stands in place of the moves.
pub const SEARCH: u32 = u32::MAX - 2;
/// The same one, with no moves.
pub const STAY: u32 = u32::MAX - 1;
/// None, since all results are in place.
pub const DONE: u32 = u32::MAX;

/// The registers hold the current offset, the offset of no group, and a value on its way.
pub const HERE_REGISTER: u32 = 0;
pub const ABSENT_REGISTER: u32 = 1;
pub const SPARE_REGISTER: u32 = 2;
pub const FIRST_RESULT: usize = 3;
