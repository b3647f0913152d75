//! The sizes that the generator needs to make room for a mode stack.

/// How many items a chunk holds in the mode stack's lists, which are initialized chunk by chunk.
pub const CHUNK_LENGTH: usize = 32;
/// For how many of the innermost pushes `unpeek` can bring back the span of the pushing token.
pub const MOST_SAVED_OPENERS: usize = 1024;
