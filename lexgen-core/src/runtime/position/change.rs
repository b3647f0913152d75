//! What follows `->` in a rule.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    Stay,
    Push(u16),
    Pop,
    Goto(u16),
}
