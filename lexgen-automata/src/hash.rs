//! The constant that this crate's own hash functions share.

/// 2⁶⁴ divided by the golden ratio, the multiplier of Fibonacci hashing. The number is odd, so
/// multiplying by it loses no information, and it spreads neighbouring values over the high bits.
pub const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
