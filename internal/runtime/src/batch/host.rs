//! What holds a batch's cursor: a lexer if there are callbacks, since they take one.

use crate::base::environment::Span;
use crate::layout::ids::Action;
use crate::scan::cursor::Cursor;
use crate::scan::grammar::Grammar;

/// The tokens of a batch.
pub type Spans = ::std::vec::Vec<Span>;

/// The holder of a cursor.
pub trait Host<G: Grammar>: ::core::ops::DerefMut<Target = Cursor<G>> {
    /// If `action` has a callback, this makes its change of mode, runs it, appends what comes of
    /// that to `out`, and returns `true`.
    #[inline(always)]
    fn try_callback(&mut self, _action: Action, _out: &mut Spans) -> bool {
        false
    }
}

impl<G: Grammar> Host<G> for &mut Cursor<G> {}
