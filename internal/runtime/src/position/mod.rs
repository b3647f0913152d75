//! What a scanner knows of its place besides the offset: the line, and the mode.

pub mod chunks;
pub mod lines;
pub mod modes;
pub mod saved_stack;
mod sequence;
pub mod stack;
