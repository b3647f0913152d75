//! The explicit form of `.mata`, the text format of the Mata automata library.

mod formula;
mod members;
mod names;
mod read;
mod selection;
mod tokens;
mod words;
mod write;
