//! The items that users see, filled into the templates.
//!
//! Every path there is absolute and every private name starts with `lexgen`, since this code shares
//! a scope with the user's. The `impl`s stand in an unnamed constant, which one `allow` covers.

mod arms;
mod callbacks;
mod copies;
mod items;
mod payloads;
mod values;
mod windows;

pub(super) use self::items::write;
