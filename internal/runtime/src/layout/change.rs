//! The change of mode that follows `->` in a rule.

/// What a match does to the mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Change {
    /// Leaves the mode as it is.
    Stay,
    /// Enters this mode, and notes the current one on the stack.
    Push(u16),
    /// Returns to the mode that the last open push left.
    Pop,
    /// Enters this mode, and leaves the stack as it is.
    Goto(u16),
}
