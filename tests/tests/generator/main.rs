//! Tests of the generator: its messages, its output, and the scanners that it produces. Many of
//! these tests wait for rustc, so they form one test program, whose threads keep every core busy.

mod derive;
mod flex;
mod messages;
mod output;
mod scanners;
