//! The oracle: a slow reference scanner that lexgen's scanners are compared with. It finds each
//! token by brute force, trying every rule at every length with regex-automata.

mod pattern;
mod rule;
mod scan;

pub use self::pattern::Pattern;
pub use self::rule::{Callback, Change, MADE, MODES, Rule};
pub use self::scan::{MAX_DEPTH, Settings, tokens};
