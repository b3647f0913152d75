//! The explicit form of `.mata`, the text format of the Mata automata library.

mod read;
mod words;
mod write;
