//! The NFAs of `.mata`, the text format of the Mata automata library.

mod chunks;
mod conditions;
mod edges;
mod epsilon;
mod file;
mod formula;
mod keys;
mod members;
mod names;
mod read;
mod selection;
mod tokens;
mod words;
mod write;
