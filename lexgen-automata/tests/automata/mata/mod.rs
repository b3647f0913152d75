//! Reading and writing `.mata`.

mod bits;
mod formulas;
mod round_trip;
