//! The numbers that the lanes and their generator agree on.

/// How many lanes are stepped side by side.
pub const LANE_COUNT: usize = 8;
/// How many bytes a lane takes at most.
pub const LONGEST_LANE: usize = 4096;
/// Lanes lie this far apart: no power of two, so that they do not compete for cache sets.
pub const STRIDE: usize = LONGEST_LANE + 128;
/// How many bytes all lanes together take at most.
pub const LONGEST_BLOCK: usize = LANE_COUNT * LONGEST_LANE;
/// The lanes leave less text than this to the serial scanner.
pub const SHORTEST_BLOCK: usize = LANE_COUNT * 128;

/// This byte and all above it share a column of the lanes' table.
pub const LAST_COLUMN: u8 = 127;
/// The tag of a state that starts a token has both these bits.
pub const MARK: u8 = 0x60;
/// In place of a kind: the token is skipped.
pub const DROP: u8 = 254;
/// In place of a kind: the lanes cannot tell, and the serial scanner must.
pub const RESCAN: u8 = 255;
