//! The current mode, and the pushes that are open.

use crate::layout::change::Change;

/// Why a match gives an error in place of its token.
pub enum Fault {
    /// No rule matches.
    Unexpected,
    /// The input ends inside a pushed mode, or on text that a `..` rule kept for the next token.
    UnexpectedEnd,
    /// The match would push a mode past the limit.
    TooDeep,
}

/// The mode stack: the pushes that have not been popped. `()` serves where `Main` is the only mode.
///
/// An *opener* is a token that pushed a mode other than `Main`, and so must be closed before the
/// input ends.
pub trait Pushes: Clone + Default {
    /// Notes a push that leaves the mode `left`, with the span of its token unless it enters
    /// `Main`.
    #[inline(always)]
    fn push(&mut self, _left: u16, _opener: Option<(usize, usize)>) {}

    /// Closes the last push, and returns the mode that it left.
    #[inline(always)]
    fn pop(&mut self) -> u16 {
        0
    }

    /// The mode that the open push at `index` left, counted from the outermost.
    #[inline(always)]
    fn left_by(&self, _index: usize) -> u16 {
        0
    }

    /// How many of the pushes are openers, which entered a mode other than `Main`.
    #[inline(always)]
    fn opener_count(&self) -> usize {
        0
    }

    /// The span of the token that made a push, at `index` among the openers from the outermost.
    #[inline(always)]
    fn opener(&self, _index: usize) -> Option<(usize, usize)> {
        None
    }
}

impl Pushes for () {}

/// The modes of a lexer. Mode 0 is `Main`.
#[derive(Clone)]
pub struct Modes<P> {
    /// The mode in which the next token is scanned.
    pub current: u16,
    /// How many pushes are open.
    pub depth: u16,
    /// The mode that each push returns to, and where the pushes were made.
    pub pushes: P,
}

impl<P: Pushes> Modes<P> {
    /// Makes `change` for the token at `span`. At most `max_depth` pushes may be open.
    #[inline(always)]
    pub fn change(
        &mut self,
        change: Change,
        span: (usize, usize),
        max_depth: u16,
    ) -> Result<(), Fault> {
        match change {
            Change::Push(_) if self.depth == max_depth => return Err(Fault::TooDeep),
            Change::Push(mode) => {
                self.pushes.push(self.current, if mode == 0 { None } else { Some(span) });
                (self.current, self.depth) = (mode, self.depth + 1);
            }
            Change::Pop if self.depth > 0 => {
                (self.current, self.depth) = (self.pushes.pop(), self.depth - 1);
            }
            Change::Goto(mode) => self.current = mode,
            // `position/sequence.rs` turns a pop that names its modes into a plain one.
            _ => {}
        }
        Ok(())
    }
}
