//! What the hand-made hash functions share.

/// 2⁶⁴ over the golden ratio. It is odd, so multiplying by it loses nothing, and it spreads
/// neighbouring values over the high bits.
pub const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
