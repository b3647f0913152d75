//! Tests that every engine gives the right tokens, in linear time.

mod cases;
mod engines;
mod keywords;
mod linear;
mod properties;
mod regexes;
