//! Moving a cursor other than by scanning.

use super::cursor::Cursor;

impl Cursor {
    /// The memo stays: what it knows of the text ahead is true from anywhere.
    #[inline]
    pub fn seek(&mut self, offset: usize) {
        self.set(offset, offset);
        self.finished = false;
        //# if carries
        self.carry = Default::default();
        //# end
    }

    #[inline]
    pub fn save(&mut self) {
        let saved = &mut self.checkpoint;
        (saved.next, saved.finished) = (self.next, self.finished);
        (saved.mode, saved.room) = (self.modes.current, self.modes.room);
        //# if modes
        saved.stack.save(&self.modes.stack);
        //# end
        //# if carries
        saved.carry.clone_from(&self.carry);
        //# end
    }

    #[inline]
    pub fn restore(&mut self) {
        let saved = &self.checkpoint;
        (self.next, self.finished) = (saved.next, saved.finished);
        (self.modes.current, self.modes.room) = (saved.mode, saved.room);
        //# if modes
        saved.stack.restore(&mut self.modes.stack);
        //# end
        //# if carries
        self.carry.clone_from(&saved.carry);
        //# end
    }
}
