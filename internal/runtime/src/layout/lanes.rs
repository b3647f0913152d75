//! The numbers that the lanes and their generator agree on.

/// How many lanes a block of input is cut into. The branch-free scanner of `batch/lanes.rs` steps
/// them side by side.
pub const LANE_COUNT: usize = 8;
/// The most bytes in a lane, which is one of the equal parts of a block of input.
pub const LONGEST_LANE: usize = 4096;
/// The lanes' buffers lie this far apart: no power of two, so that they do not compete for cache
/// sets.
pub const STRIDE: usize = LONGEST_LANE + 128;
/// How many bytes all lanes together take at most.
pub const LONGEST_BLOCK: usize = LANE_COUNT * LONGEST_LANE;
/// Text shorter than this is scanned token by token, and not by the branch-free lanes.
pub const SHORTEST_BLOCK: usize = LANE_COUNT * 128;

/// This byte and all above it share a column of the branch-free scanner's transition table.
pub const LAST_COLUMN: u8 = 127;
/// A state that starts a token has both these bits in its low byte, which is called its tag.
pub const MARK: u8 = 0x60;
/// In place of a token kind: the token is skipped.
pub const DROP: u8 = 254;
/// In place of a token kind: the branch-free scanner cannot tell, so the text is scanned again.
pub const RESCAN: u8 = 255;
