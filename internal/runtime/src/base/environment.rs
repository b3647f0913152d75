//! What a generated scanner declares for itself. This file is never copied.

pub extern crate alloc;

/// A token as batch scanning returns it; a scanner declares this as a public type. Vector code
/// writes these, and relies on the layout.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Span {
    /// The offset of its first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
    /// The index of its variant, or that of `Kind::ERROR`.
    pub kind: u32,
}
