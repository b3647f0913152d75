//! The interface of `#[derive(Logos)]`: one impl. The lexer itself is a type of `lexgen-logos`.

mod arms;
mod generics;
mod implementation;

pub(crate) use self::generics::Generics;
pub(super) use self::implementation::write;
