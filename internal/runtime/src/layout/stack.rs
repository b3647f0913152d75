//! The sizes that the generator needs to make room for a mode stack.

/// How many items a chunk of the stack's lists holds.
pub const CHUNK_LENGTH: usize = 32;
/// How many of the innermost openers `unpeek` can bring back.
pub const MOST_SAVED_OPENERS: usize = 1024;
