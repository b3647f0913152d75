//! For the code that the derive of the same version generates, and for nobody else.

mod advance;
mod outcome;

pub use self::advance::{Scanner, advance};
pub use self::outcome::{
    CallbackResult, Outcome, SkipResult, UnitResult, closure, outcome, unit_outcome,
};
pub use crate::lexer::LOOKS_PAST;
pub use crate::memo::{Memo, ScannerId};
