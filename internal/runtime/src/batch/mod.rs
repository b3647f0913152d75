//! All tokens of an input at once. Needs `std`.
//!
//! [`serial`] runs the iterator's code. [`lanes`] and a [`collector`] do the same without branches,
//! [`choice`] picks one of the two for each block, and [`parallel`] spreads them over threads,
//! each of which starts from a [`guess`].

#[cfg(all(feature = "files", target_arch = "x86_64"))]
pub mod avx2;
// Only tests compile it here, so that an older compiler can still build this crate.
#[cfg(all(test, feature = "files", target_arch = "x86_64"))]
#[clippy::msrv = "1.89"]
pub mod avx512;
#[cfg(feature = "files")]
pub mod blocks;
#[cfg(feature = "files")]
pub mod choice;
#[cfg(feature = "files")]
pub mod collector;
#[cfg(feature = "files")]
pub mod dispatch;
#[cfg(feature = "files")]
pub mod guess;
#[cfg(feature = "files")]
pub mod host;
#[cfg(feature = "files")]
pub mod lanes;
pub mod layout;
#[cfg(feature = "files")]
pub mod marks;
#[cfg(all(feature = "files", target_arch = "aarch64"))]
pub mod neon;
#[cfg(feature = "files")]
pub mod parallel;
#[cfg(feature = "files")]
pub mod serial;
#[cfg(feature = "files")]
pub mod tokenize;
