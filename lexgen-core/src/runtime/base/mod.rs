//! What all other parts are made of.

#[cfg(feature = "files")]
pub(crate) mod bom;
pub(crate) mod ids;
#[cfg(feature = "files")]
pub(crate) mod input;
#[cfg(feature = "files")]
pub(crate) mod prefix;
#[cfg(feature = "files")]
pub(crate) mod supplied;
