//! Tests the crate's interface under the name `logos`, which is the name that its users give it.

extern crate lexgen_logos as logos;

mod beyond;
mod shared;
