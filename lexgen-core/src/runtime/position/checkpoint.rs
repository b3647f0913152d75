//! What a cursor was before a peek.

use super::carry::Carry;
use super::saved_stack::SavedStack;

#[derive(Clone, Default)]
pub(crate) struct Checkpoint {
    pub(crate) next: usize,
    pub(crate) finished: bool,
    pub(crate) mode: u16,
    /// How many more pushes could be made.
    pub(crate) room: u16,
    //# if modes
    pub(crate) stack: SavedStack,
    //# end
    //# if carries
    pub(crate) carry: Carry,
    //# end
    //# if queue
    /// Whether the peeked item was queued, so that nothing was scanned for it.
    pub(crate) was_queued: bool,
    //# end
}
