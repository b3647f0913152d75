//! The interface, under the name that its users give it.

extern crate lexgen_logos as logos;

mod beyond;
mod shared;
