//! What all other parts are made of.

pub(crate) mod ids;
#[cfg(feature = "files")]
pub(crate) mod input;
#[cfg(feature = "files")]
pub(crate) mod prefix;
#[cfg(feature = "files")]
pub(crate) mod supplied;
