//! The current mode, and the pushes that are open.

use super::stack::Stack;
use crate::runtime::base::supplied::Fault;

/// Mode 0 is `Main`. Where there is no other, only the depth is kept.
#[derive(Clone)]
pub(crate) struct Modes {
    pub(crate) current: u16,
    /// How many more pushes may be made.
    pub(crate) room: u16,
    pub(crate) max_depth: u16,
    //# if modes
    pub(crate) stack: Stack,
    //# end
}

impl Modes {
    /// Enters `mode` for the token at `span`.
    #[inline]
    pub(crate) fn push(&mut self, mode: u16, span: (usize, usize)) -> Result<(), Fault> {
        self.room = self.room.checked_sub(1).ok_or(Fault::TooDeep)?;
        //# if modes
        self.stack.push(self.current, (mode != 0).then_some(span));
        self.current = mode;
        //# end
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        //# if modes
        if let Some(left) = self.stack.pop() {
            (self.room, self.current) = (self.room + 1, left);
        }
        //# else
        //| self.room += (self.room < self.max_depth) as u16;
        //# end
    }
}
