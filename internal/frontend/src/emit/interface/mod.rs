//! Writes the items that users see, by filling the templates.
//!
//! This code shares a scope with the user's. So every path in the templates is absolute, and every
//! private name starts with `lexgen`. The `impl`s stand in an unnamed constant, so that one `allow`
//! covers them all.

mod arms;
mod callbacks;
mod copies;
mod items;
mod payloads;
mod values;
mod windows;

pub(super) use self::items::write;
