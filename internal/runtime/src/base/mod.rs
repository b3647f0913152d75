//! The input, as all other parts see it.

pub mod block;
pub mod bytes;
pub mod environment;
pub mod floats;
pub mod text;
