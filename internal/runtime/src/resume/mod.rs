//! Taking a scan up again where it was left: snapshots, and the index of restart points that an
//! editor keeps. Needs `alloc`.

pub mod examined;
pub mod index;
mod pending;
mod stack;
pub mod state;
mod window;
