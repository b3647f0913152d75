//! The change of mode that follows `->` in a rule.

/// One of the things that a match can do to the mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Change {
    /// Enters this mode, and notes the current one on the stack.
    Push(u16),
    /// Returns to the mode that the last open push left.
    Pop,
    /// Enters this mode, and leaves the stack as it is.
    Goto(u16),
    /// Pops, but only if that returns to this mode.
    PopTo(u16),
    /// Adds a mode to the `PopTo` before it, as the `B` of `pop(A | B)` does.
    OrPopTo(u16),
}

/// How many changes of mode one rule may make.
pub const MOST_CHANGES: usize = 16;

/// How an action that only yields a variant sets the mode, without a branch: the bits of the current
/// mode that stay, and the bits that are set.
pub type NextMode = [u16; 2];
