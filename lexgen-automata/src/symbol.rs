//! Symbols, the units that an edge reads.

use lexgen_base::id;

id! {
    /// A byte, a Unicode scalar value or the index of a name, as the
    /// [`Alphabet`](super::Alphabet) says.
    pub Symbol
}

impl From<u8> for Symbol {
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

impl From<char> for Symbol {
    fn from(character: char) -> Self {
        Self(character.into())
    }
}
