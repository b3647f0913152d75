//! The common form of the rules, which every front end produces and every later pass reads.

mod actions;
mod language;
mod set;

pub use self::actions::{Action, ActionId, Actions, KindId, Yield};
pub use self::language::{Counted, Language};
pub use self::set::{ErrorPolicy, Rule, RuleId, RuleSet, TiePolicy};
