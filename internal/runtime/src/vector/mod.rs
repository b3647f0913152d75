//! Runs of bytes from one set, found a block at a time, so that their length costs no branch.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub mod neon;
pub mod portable;
pub mod run;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub mod sse2;
