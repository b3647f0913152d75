//! What a scanner knows of its place besides the offset: the line, the mode, and what the last
//! matches left.

#[cfg(feature = "files")]
pub(crate) mod carry;
pub(crate) mod change;
#[cfg(feature = "files")]
pub(crate) mod checkpoint;
#[cfg(feature = "files")]
pub(crate) mod chunks;
#[cfg(feature = "files")]
pub(crate) mod fired;
pub(crate) mod layout;
#[cfg(feature = "files")]
pub(crate) mod lines;
#[cfg(feature = "files")]
pub(crate) mod modes;
#[cfg(feature = "files")]
pub(crate) mod saved_stack;
#[cfg(feature = "files")]
pub(crate) mod stack;
