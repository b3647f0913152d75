//! The mode stack.

use super::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Change {
    Stay,
    Push(u16),
    Pop,
    Goto(u16),
}

/// An open push.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// The span of the token that made it.
    pub(crate) start: usize,
    pub(crate) end: usize,
    left: u16,
    entered: u16,
}

impl Frame {
    pub(crate) const UNUSED: Self = Self { start: 0, end: 0, left: 0, entered: 0 };
}

/// An array of them in a generated scanner, and a `Vec` in the interpreter.
pub(crate) trait Frames: AsRef<[Frame]> + AsMut<[Frame]> {}

impl<F: AsRef<[Frame]> + AsMut<[Frame]>> Frames for F {}

/// Mode 0 is `Main`. Where there is no other, `frames` is empty and only the depth is kept.
#[derive(Clone)]
pub(crate) struct Modes<F> {
    pub(crate) current: u16,
    pub(crate) depth: usize,
    /// The least depth since a stream last took note of the pushes.
    pub(crate) lowest: usize,
    max_depth: usize,
    frames: F,
}

impl<F: Frames> Modes<F> {
    #[inline]
    pub(crate) fn new(max_depth: usize, frames: F) -> Self {
        Self { current: 0, depth: 0, lowest: 0, max_depth, frames }
    }

    /// Makes the change for the token at `start..end`.
    #[inline]
    pub(crate) fn apply(
        &mut self,
        change: Change,
        start: usize,
        end: usize,
    ) -> Result<(), TokenError> {
        match change {
            Change::Stay => {}
            Change::Goto(mode) => self.current = mode,
            Change::Push(_) if self.depth == self.max_depth => {
                return Err(TokenError::new(TokenErrorKind::TooDeep, start, end));
            }
            Change::Push(entered) => {
                if let Some(frame) = self.frames.as_mut().get_mut(self.depth) {
                    *frame = Frame { start, end, left: self.current, entered };
                }
                (self.current, self.depth) = (entered, self.depth + 1);
            }
            Change::Pop if self.depth == 0 => {}
            Change::Pop => {
                self.depth -= 1;
                self.lowest = self.lowest.min(self.depth);
                self.current = self.frames.as_mut().get(self.depth).map_or(0, |frame| frame.left);
            }
        }
        Ok(())
    }

    /// The innermost open push of a mode other than `Main`, and its depth.
    #[inline]
    pub(crate) fn unclosed(&self) -> Option<(usize, Frame)> {
        let frames = self.frames.as_ref().get(..self.depth)?;
        frames.iter().copied().enumerate().rfind(|(_, frame)| frame.entered != 0)
    }
}
