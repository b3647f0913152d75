//! The threads that execute parallel loops.
//!
//! Scanners seldom have automata large enough to share among threads, and a thread pool is a third
//! of what `lex!` would compile. So without the `threads` feature, the calling thread does all the
//! work.

#[cfg(not(feature = "threads"))]
mod alone;
#[cfg(feature = "threads")]
mod pool;

#[cfg(not(feature = "threads"))]
pub(crate) use self::alone::Workers;
#[cfg(feature = "threads")]
pub(crate) use self::pool::Workers;
