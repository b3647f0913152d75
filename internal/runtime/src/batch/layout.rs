//! The numbers that the lanes and their generator agree on.

pub const LANE_COUNT: usize = 8;
pub const LONGEST_LANE: usize = 4096;
/// Lanes lie this far apart: no power of two, so that they do not compete for cache sets.
pub const STRIDE: usize = LONGEST_LANE + 128;
pub const LONGEST_BLOCK: usize = LANE_COUNT * LONGEST_LANE;
pub const SHORTEST_BLOCK: usize = LANE_COUNT * 128;

/// This byte and all above it share a column.
pub const LAST_COLUMN: u8 = 127;
/// A marked state's tag has both these bits.
pub const MARK: u8 = 0x60;
/// In place of a kind: the token is skipped.
pub const DROP: u8 = 254;
/// In place of a kind: the lanes cannot tell, and the serial scanner must.
pub const RESCAN: u8 = 255;
