//! Writes the interface of `#[derive(Logos)]`, which is an impl of the trait `Logos`. The lexer
//! itself is not generated: it is a type of `lexgen-logos`.

mod arms;
mod generics;
mod implementation;

pub(crate) use self::generics::Generics;
pub(super) use self::implementation::write;
