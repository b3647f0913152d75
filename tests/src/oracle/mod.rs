//! The meaning of rules, by brute force: each is tried at each length with regex-automata.

mod pattern;
mod rule;
mod scan;

pub use self::pattern::Pattern;
pub use self::rule::{Callback, Change, MADE, MODES, Rule};
pub use self::scan::{MAX_DEPTH, Settings, tokens};
