//! Where parallel loops run.
//!
//! Scanners seldom have automata large enough to share out, and a thread pool is a third of what
//! `lex!` would compile. So without the `threads` feature, everything runs on the calling thread.

#[cfg(not(feature = "threads"))]
mod alone;
#[cfg(feature = "threads")]
mod pool;

#[cfg(not(feature = "threads"))]
pub(crate) use self::alone::Workers;
#[cfg(feature = "threads")]
pub(crate) use self::pool::Workers;
