//! How the rules whose pattern is `""` are listed.

/// How many `""` rules a scanner may have. Each takes a bit of a `u128`.
pub const MOST_EMPTY_RULES: usize = 128;
/// Ends a list of the empty rules that match at one place.
pub const END_OF_CHOICES: u8 = u8::MAX;
