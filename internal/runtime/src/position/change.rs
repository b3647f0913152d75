//! What follows `->` in a rule.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Change {
    Stay,
    Push(u16),
    Pop,
    Goto(u16),
}
