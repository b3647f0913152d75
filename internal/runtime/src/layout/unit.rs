//! The units in which columns can be counted.

/// A measure for the length of text.
#[derive(Debug, Clone, Copy)]
pub enum Unit {
    /// Bytes.
    Bytes,
    /// Characters, which are the bytes that continue no sequence of UTF-8.
    Chars,
    /// The code units of UTF-16, of which a character beyond U+FFFF takes two.
    Utf16,
}
