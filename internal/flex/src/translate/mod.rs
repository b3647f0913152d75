//! Deciding what each definition, rule and action becomes.

mod code;

mod listing;

mod macros;

mod effect;

mod names;

mod extent;

mod result;

mod rule;

mod actions;

mod file;

pub use self::actions::Style;
pub(crate) use self::file::translate;
pub(crate) use self::result::Translation;
pub(crate) use self::result::{Let, Line, Rule};
