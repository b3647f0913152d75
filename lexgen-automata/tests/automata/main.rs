//! The automata library. Its tests are one program, since each program takes time to link.

mod algorithms;
mod mata;
mod reduction;
