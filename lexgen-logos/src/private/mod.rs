//! The items that generated code uses. Only the derive macro of the same version may rely on them.

mod advance;
#[cfg(feature = "__before_0_16")]
pub mod before_0_16;
mod outcome;

pub use self::advance::{Scanner, advance};
pub use self::outcome::{
    CallbackResult, Outcome, SkipResult, UnitResult, closure, outcome, unit_outcome,
};
pub use crate::lexer::LOOKS_PAST;
pub use crate::memo::{Memo, ScannerId};
