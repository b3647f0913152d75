//! The part of every scanner that does not depend on its rules.
//!
//! These files have two lives. They are compiled here, where the interpreter runs them, and
//! `emit` copies their text into one private module of each generated scanner. So they use
//! nothing but `core` (and `std`, in the files that say so), reach each other only through
//! `use super::*`, and must compile in editions 2021 and 2024. A name that starts with `Token`
//! takes the name of the user's enum in its place.

#![allow(dead_code, unused_imports, reason = "much of it is called only by generated code")]

mod batch;
mod blocks;
mod callback;
mod cursor;
mod error;
mod grammar;
mod keywords;
mod lanes;
mod lending;
mod lines;
mod list;
mod longest;
mod marks;
mod memo;
mod modes;
mod parallel;
mod race;
mod stream;
mod tables;
#[cfg(test)]
mod vector;
#[cfg(test)]
mod wide;

pub(crate) use self::{
    batch::*, grammar::*, lanes::*, lines::*, longest::*, marks::*, modes::*, race::*, stream::*,
    tables::*,
};
pub(crate) use self::{blocks::*, callback::*, cursor::*, error::*, keywords::*, memo::*};

/// A generated scanner has an [`ArrayList`](list::ArrayList) of the size that its rules need.
#[derive(Clone)]
pub(crate) struct List<T>(Vec<T>);

pub(crate) type PendingList<T> = List<T>;

impl<T> List<T> {
    fn new() -> Self {
        Self(Vec::new())
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn try_push(&mut self, item: T) -> bool {
        self.0.push(item);
        true
    }

    fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    fn items(&mut self) -> &mut [T] {
        &mut self.0
    }
}
