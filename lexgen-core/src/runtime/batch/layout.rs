//! The numbers that the lanes and their generator agree on.

pub(crate) const LANE_COUNT: usize = 8;
pub(crate) const LONGEST_LANE: usize = 4096;
/// Lanes lie this far apart: no power of two, so that they do not compete for cache sets.
pub(crate) const STRIDE: usize = LONGEST_LANE + 128;
pub(crate) const LONGEST_BLOCK: usize = LANE_COUNT * LONGEST_LANE;
pub(crate) const SHORTEST_BLOCK: usize = LANE_COUNT * 128;

/// This byte and all above it share a column.
pub(crate) const LAST_COLUMN: u8 = 127;
/// A marked state's tag has both these bits.
pub(crate) const MARK: u8 = 0x60;
/// In place of a kind: the token is skipped.
pub(crate) const DROP: u8 = 254;
/// In place of a kind: the lanes cannot tell, and the serial scanner must.
pub(crate) const RESCAN: u8 = 255;
