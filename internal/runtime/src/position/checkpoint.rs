//! What a cursor was before a peek.

use super::carry::Carry;
use super::saved_stack::SavedStack;

#[derive(Clone, Default)]
pub struct Checkpoint {
    pub next: usize,
    pub finished: bool,
    pub mode: u16,
    /// How many more pushes could be made.
    pub room: u16,
    //# if modes
    pub stack: SavedStack,
    //# end
    //# if carries
    pub carry: Carry,
    //# end
    //# if queue
    /// Whether the peeked item was queued, so that nothing was scanned for it.
    pub was_queued: bool,
    //# end
}
