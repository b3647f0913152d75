//! Rules as written to a checked [`RuleSet`]: variants, modes, actions, and a language for each rule.
//!
//! The later passes see only this, whether it came from `lex!`, a rule file or a derive.

mod actions;
mod captures;
mod check;
#[cfg(feature = "derive")]
pub(crate) mod derive;
mod fields;
mod mode_slips;
mod modes;
mod set;
mod slips;
mod variants;

pub(crate) use self::actions::{Action, ActionId};
#[cfg(feature = "derive")]
pub(crate) use self::check::DEFAULT_MAX_STATES;
pub(crate) use self::check::{check, options_for};
pub(crate) use self::fields::{Field, Form};
pub(crate) use self::set::{Rule, RuleId, RuleSet, SUFFIXES};
pub(crate) use self::variants::Variant;
pub(crate) use crate::syntax::ast::title;
