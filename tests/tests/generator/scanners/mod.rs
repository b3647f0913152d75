//! Tests that every way to get tokens from a scanner gives the right ones, in linear time.

mod backtracking;
mod cases;
mod engines;
mod keywords;
mod linear;
mod properties;
mod reduction;
mod regexes;
mod resuming;
