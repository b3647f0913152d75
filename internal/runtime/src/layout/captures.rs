//! How the table that finds groups is laid out.

/// A transition: the index of the target row's first edge, and the start and end of the range of
/// `Move`s to make on the way.
pub type Edge = [u32; 3];
/// A move copies the second of these registers to the first.
pub type Move = [u32; 2];

/// In place of an edge's target: the state stays, and the text is skipped up to the byte that the
/// edge's second field holds.
pub const SEARCH: u32 = u32::MAX - 2;
/// In place of an edge's target: the state stays, and no register changes.
pub const STAY: u32 = u32::MAX - 1;
/// In place of an edge's target: the search ends, since the bounds of all groups are known.
pub const DONE: u32 = u32::MAX;

/// The register that holds the current offset.
pub const HERE_REGISTER: u32 = 0;
/// The register that holds the offset of a group that takes no part.
pub const ABSENT_REGISTER: u32 = 1;
/// The register that holds a value while others are swapped.
pub const SPARE_REGISTER: u32 = 2;
/// The first of the registers that hold the bounds of groups in the end.
pub const FIRST_RESULT: usize = 3;
