//! Deciding what each definition, rule and action becomes.

mod code;

mod listing;

mod macros;

mod value;

mod payload;

mod statement;

mod other_code;

mod effect;

mod names;

mod extent;

mod result;

mod rule;

mod actions;

mod file;

pub use self::actions::Style;
pub(crate) use self::file::translate;
pub(crate) use self::payload::TEXT;
pub use self::result::Counts;
pub(crate) use self::result::{Left, Let, Line, Rule, Standing, Translation};
