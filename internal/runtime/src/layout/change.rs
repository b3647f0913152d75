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
    /// Pops, but only if that returns to this mode. It stands only in a sequence.
    PopTo(u16),
    /// Adds a mode to the `PopTo` before it, as the `B` of `pop(A | B)` does.
    OrPopTo(u16),
    /// Makes the changes that start at this index of the scanner's list of changes, up to a `Stay`.
    Sequence(u32),
}

/// How many changes of mode one rule may make.
pub const MOST_CHANGES: usize = 16;
