//! Rules as written to a checked [`RuleSet`]: variants, modes, actions, and a language for each rule.
//!
//! The later passes see only this, so another front end needs to make nothing else.

mod actions;
mod check;
mod modes;
mod set;
mod variants;

pub(crate) use self::actions::{Action, ActionId};
pub(crate) use self::check::{check, options_for};
pub(crate) use self::set::{Rule, RuleId, RuleSet, title};
pub(crate) use self::variants::{Form, Variant};
