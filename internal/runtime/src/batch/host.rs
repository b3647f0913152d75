//! What holds a batch's cursor: a lexer if there are callbacks, since they take one.

use crate::base::ids::Action;
use crate::base::supplied::Span;
use crate::scan::cursor::Cursor;

pub type Spans = ::std::vec::Vec<Span>;

pub trait Host: ::core::ops::DerefMut<Target = Cursor> {
    /// If `action` has a callback: makes its mode change, runs it, and appends what comes of that.
    #[inline(always)]
    fn try_callback(&mut self, _action: Action, _out: &mut Spans) -> bool {
        false
    }
}

impl Host for &mut Cursor {}
