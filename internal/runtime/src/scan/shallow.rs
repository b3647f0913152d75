//! Cloning a cursor without paying for all the room that its mode stack has.
//!
//! Rust moves a value whole. The compiler leaves the unused room out of a move only if it sees, without
//! a branch or a loop, that nothing is written there. So a lexer chooses this way before it builds its clone.

use super::cursor::Cursor;
use crate::position::checkpoint::Checkpoint;
use crate::position::layout::CHUNK_LENGTH;
use crate::position::modes::Modes;

impl Cursor {
    /// Whether all open pushes fit the first chunk of the stack.
    #[inline(always)]
    pub fn is_shallow(&self) -> bool {
        let depth = self.modes.stack.returns.len();
        //# if seek
        let depth = depth.max(self.checkpoint.stack.depth());
        //# end
        depth <= CHUNK_LENGTH
    }

    /// Clones a cursor that [is shallow](Self::is_shallow).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clone_shallow(&self) -> Self {
        Self {
            modes: Modes { stack: self.modes.stack.clone_shallow(), ..self.modes },
            //# if memo
            memo: self.memo.clone(),
            //# end
            //# if carries
            carry: self.carry.clone(),
            //# end
            //# if seek
            checkpoint: Checkpoint {
                stack: self.checkpoint.stack.clone_shallow(),
                //# if carries
                carry: self.checkpoint.carry.clone(),
                //# end
                ..self.checkpoint
            },
            //# end
            lines: self.lines.clone(),
            ..*self
        }
    }
}
