//! The numbers that a scanner passes around.

/// What is done with a match. The lowest actions only yield a variant, the next one only skips, and
/// the rest do more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Action(pub u32);

impl Action {
    /// No rule matches.
    pub const NONE: Self = Self(u32::MAX);
    /// The input is used up.
    pub const END: Self = Self(u32::MAX - 1);
    /// The input ends inside a pushed mode, or on text that a `..` rule kept for the next token.
    pub const UNCLOSED: Self = Self(u32::MAX - 2);
    /// The next match depends on input that has not come yet.
    pub const STARVED: Self = Self(u32::MAX - 3);
}

/// The index of a variant of the token enum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Kind(pub u32);

impl Kind {
    /// The text is an error.
    pub const ERROR: Self = Self(u32::MAX);
    /// The text is dropped.
    pub const SKIPPED: Self = Self(u32::MAX - 1);
    /// The text becomes the beginning of the next token or error.
    pub const KEPT: Self = Self(u32::MAX - 2);
}

/// What the generated code returns where it gives up, and leaves the match to the table-driven
/// scan.
pub const UNSETTLED: (Action, usize) = (Action::NONE, usize::MAX);

/// More input can change a match of the generated code only if that ends within this many bytes of
/// the end of the text at hand.
pub const LOOKS_PAST: usize = 4;

/// In the table of one-byte tokens: the byte is left to the generated code.
pub const NO_ONE_BYTE_TOKEN: u16 = 0;
/// In the table of one-byte tokens: the byte is an error. Each higher number stands for an action,
/// counted from 0.
pub const ONE_BYTE_ERROR: u16 = 1;
