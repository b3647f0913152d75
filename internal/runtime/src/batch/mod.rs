//! All tokens of an input at once. Needs `std`.
//!
//! [`driver`] runs the iterator's code, and in between, as [`pace`] advises, the scanner of
//! [`by_segments`], which needs no branches. [`parallel`] spreads that over threads, each of which
//! starts from a [`guess`].

pub mod ahead;
#[cfg(target_arch = "x86_64")]
pub mod avx2;
pub mod by_segments;
pub mod driver;
pub mod guess;
pub mod host;
pub mod masks;
#[cfg(target_arch = "aarch64")]
pub mod neon;
pub mod pace;
pub mod parallel;
pub mod planes;
pub mod segment_tables;
pub mod segments;

#[cfg(test)]
mod tests;

// AVX-512 needs Rust 1.89, and the interpreter makes no batches. So these three are compiled and linted
// with the tests, and an older compiler can still build this crate.
#[cfg(all(test, target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
mod at_once;
#[cfg(all(test, target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
pub mod avx512;
#[cfg(test)]
pub mod dispatch;

/// The processors of this architecture. A scanner has all files in one module, and needs no such
/// list.
#[cfg(test)]
mod processors {
    #[cfg(target_arch = "x86_64")]
    pub use super::{avx2::Avx2, avx512::Avx512};
    #[cfg(target_arch = "aarch64")]
    pub use super::{by_segments::take_segments, neon::Neon};
}
