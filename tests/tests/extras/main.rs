//! What goes beyond one match for one variant: captures, kept text, empty rules, includes, declared
//! variants, seeking and pushed input. `properties.rs` has their combinations.

mod captures;
mod composed;
mod declared;
mod depth;
mod feed;
mod groups;
mod include;
mod misuse;
mod seek;
