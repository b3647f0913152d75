//! The current mode, and the pushes that are open.

use super::stack::Stack;
use crate::base::supplied::Fault;

/// Mode 0 is `Main`. Where there is no other, only the depth is kept.
#[derive(Clone)]
pub struct Modes {
    pub current: u16,
    /// How many more pushes may be made.
    pub room: u16,
    pub max_depth: u16,
    //# if modes
    pub stack: Stack,
    //# end
}

impl Modes {
    /// Enters `mode` for the token at `span`.
    #[inline]
    pub fn push(&mut self, mode: u16, span: (usize, usize)) -> Result<(), Fault> {
        self.room = self.room.checked_sub(1).ok_or(Fault::TooDeep)?;
        //# if modes
        self.stack.push(self.current, (mode != 0).then_some(span));
        self.current = mode;
        //# end
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) {
        //# if modes
        if let Some(left) = self.stack.pop() {
            (self.room, self.current) = (self.room + 1, left);
        }
        //# else
        //| self.room += (self.room < self.max_depth) as u16;
        //# end
    }
}
