//! All tokens of an input at once. Needs `std`.
//!
//! [`serial`] runs the iterator's code. [`lanes`] and a [`collector`] do the same without branches,
//! [`choice`] picks one of the two for each block, and [`parallel`] spreads them over threads,
//! each of which starts from a [`guess`].

#[cfg(target_arch = "x86_64")]
pub mod avx2;
pub mod blocks;
pub mod choice;
pub mod collector;
pub mod guess;
pub mod host;
pub mod lanes;
pub mod marks;
#[cfg(target_arch = "aarch64")]
pub mod neon;
pub mod parallel;
pub mod serial;

// AVX-512 needs Rust 1.89, and the interpreter makes no batches. So these two are compiled and linted
// with the tests, and an older compiler can still build this crate.
#[cfg(all(test, target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
pub mod avx512;
#[cfg(test)]
pub mod dispatch;
