//! What the matches so far leave to the next.

use super::fired::Fired;
use crate::runtime::base::ids::Action;

#[derive(Clone, Default)]
pub(crate) struct Carry {
    //# if kept
    /// Where the text that `..` rules have kept starts. It reaches to the next scan.
    pub(crate) kept: Option<usize>,
    /// Where the last match starts, without the text kept before it.
    pub(crate) match_start: usize,
    //# end
    //# if merge_errors
    /// The span of an error that may yet grow.
    pub(crate) error: Option<(usize, usize)>,
    /// The match that ended the last error.
    pub(crate) held: Option<Held>,
    //# end
    //# if empty_rules
    pub(crate) fired: Fired,
    //# end
}
//# if merge_errors

/// It spares a second scan, for which the memo would have moved too far.
#[derive(Clone, Copy)]
pub(crate) struct Held {
    /// The offset and the mode that it was scanned from.
    pub(crate) origin: (usize, u16),
    pub(crate) action: Action,
    pub(crate) span: (usize, usize),
}
//# end

impl Carry {
    /// Where the next item starts at the earliest, if the next scan starts at `next`.
    #[inline]
    pub(crate) fn item_start(&self, mut next: usize) -> usize {
        //# if kept
        next = self.kept.unwrap_or(next);
        //# end
        //# if merge_errors
        next = self.error.map_or(next, |error| error.0);
        //# end
        next
    }

    /// Whether the next match makes an item by itself.
    #[inline]
    pub(crate) fn is_clear(&self) -> bool {
        //# if merge_errors
        if self.held.is_some() {
            return false;
        }
        //# end
        self.item_start(usize::MAX) == usize::MAX
    }
}
