//! What the generator makes of rules. Many of these tests wait for rustc, so they are one program,
//! whose threads keep every core busy.

mod derive;
mod flex;
mod messages;
mod output;
mod scanners;
