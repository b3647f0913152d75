//! What all other parts are made of.

#[cfg(feature = "files")]
pub mod bom;
pub mod ids;
#[cfg(feature = "files")]
pub mod input;
#[cfg(feature = "files")]
pub mod prefix;
#[cfg(feature = "files")]
pub mod supplied;
