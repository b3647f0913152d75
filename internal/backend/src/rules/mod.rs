//! The one form of the rules that every front end makes, and that every later pass reads.

mod actions;
mod language;
mod set;

pub use self::actions::{Action, ActionId, Actions, KindId};
pub use self::language::{Counted, Language};
pub use self::set::{ErrorPolicy, Rule, RuleId, RuleSet, TiePolicy};
