//! What a cursor was before a peek.

use super::carry::Carry;
use super::modes::Modes;

#[derive(Clone)]
pub(crate) struct Checkpoint {
    pub(crate) next: usize,
    pub(crate) finished: bool,
    pub(crate) modes: Modes,
    //# if carries
    pub(crate) carry: Carry,
    //# end
    //# if queue
    /// Whether the peeked item was queued, so that nothing was scanned for it.
    pub(crate) was_queued: bool,
    //# end
}

impl Checkpoint {
    #[inline]
    pub(crate) fn new(modes: Modes) -> Self {
        Self {
            next: 0,
            finished: false,
            modes,
            //# if carries
            carry: Carry::default(),
            //# end
            //# if queue
            was_queued: false,
            //# end
        }
    }
}
