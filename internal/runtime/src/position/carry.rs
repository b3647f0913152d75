//! What the matches so far leave to the next.

use super::fired::Fired;

#[derive(Clone, Default)]
pub struct Carry {
    //# if kept
    /// Where the text that `..` rules have kept starts. It reaches to the next scan.
    pub kept: Option<usize>,
    /// Where the last match starts, without the text kept before it.
    pub match_start: usize,
    //# end
    //# if merge_errors
    /// The span of an error that may yet grow.
    pub error: Option<(usize, usize)>,
    //# end
    //# if empty_rules
    pub fired: Fired,
    //# end
}

impl Carry {
    /// Where the next item starts at the earliest, if the next scan starts at `next`.
    #[inline]
    pub fn item_start(&self, mut next: usize) -> usize {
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
    pub fn is_clear(&self) -> bool {
        self.item_start(usize::MAX) == usize::MAX
    }
}
