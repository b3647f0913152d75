//! The numbers and formats that the generator and the runtime agree on.

pub mod captures;
pub mod change;
pub mod empty_rules;
pub mod ids;
pub mod keywords;
pub mod segments;
pub mod stack;
pub mod table;
pub mod unit;
