//! The numbers that a scanner passes around.

/// What is done with a match. The first only yield a variant, the next only skips, and the rest do more.
#[derive(Clone, Copy, PartialEq)]
pub struct Action(pub u32);

impl Action {
    /// No rule matches.
    pub const NONE: Self = Self(u32::MAX);
    /// The input is used up.
    pub const END: Self = Self(u32::MAX - 1);
    //# if modes | kept
    /// The input ends inside a mode, or on kept text.
    pub const UNCLOSED: Self = Self(u32::MAX - 2);
    //# end
}

/// The index of a variant.
#[derive(Clone, Copy, PartialEq)]
pub struct Kind(pub u32);

impl Kind {
    pub const ERROR: Self = Self(u32::MAX);
    pub const SKIPPED: Self = Self(u32::MAX - 1);
    //# if kept
    pub const KEPT: Self = Self(u32::MAX - 2);
    //# end
}

/// From the generated code: it cannot tell what comes next.
pub const UNSETTLED: (Action, usize) = (Action::NONE, usize::MAX);
//# if table

/// A state of the automaton: the index of its row in the table.
#[derive(Clone, Copy, PartialEq)]
pub struct State(pub u32);

/// Characters, or bytes, that no state tells apart.
#[derive(Clone, Copy)]
pub struct Class(pub u32);
//# end
