//! What a scanner knows of its place besides the offset: the line, the mode, and what the last
//! matches left.

#[cfg(feature = "files")]
pub mod carry;
pub mod change;
#[cfg(feature = "files")]
pub mod checkpoint;
#[cfg(feature = "files")]
pub mod chunks;
#[cfg(feature = "files")]
pub mod fired;
pub mod layout;
#[cfg(feature = "files")]
pub mod lines;
#[cfg(feature = "files")]
pub mod modes;
#[cfg(feature = "files")]
pub mod saved_stack;
#[cfg(feature = "files")]
pub mod stack;
