//! What a scanner knows of its place besides the offset: the line, and the mode.

pub(crate) mod change;
#[cfg(feature = "files")]
pub(crate) mod lines;
#[cfg(feature = "files")]
pub(crate) mod modes;
#[cfg(feature = "files")]
pub(crate) mod stack;
#[cfg(all(test, feature = "files"))]
mod stack_tests;
