//! Waiting for the counted data that a callback has asked for with `take`.

use super::supply::{StreamFault, Supply};
use super::window::Window;
use crate::base::text::Text;
use crate::scan::cursor::Cursor;
use crate::scan::grammar::{Fallback, Grammar};
use crate::scan::take::{TakeFault, Taking};

impl<G: Grammar, S: Supply<E>, E> Window<G, S, E> {
    /// Does what [`Cursor::take`] does, once the window shows enough. Returns `None` if the supply
    /// has nothing at the moment, and must then be called again before the next scan.
    pub fn take(
        &mut self,
        grammar: &G,
        cursor: &mut Cursor<G>,
        span: (usize, usize),
        taking: Taking,
    ) -> Result<Option<Result<(), TakeFault>>, StreamFault<E>> {
        let wanted = span.1.saturating_add(taking.count);
        loop {
            let (bytes, base) = (&self.buffer.bytes[..self.visible], self.buffer.base);
            let text = Text { bytes, base, settled: self.settled };
            if wanted >= base + bytes.len() {
                // The failure memo knows only of text that is now passed over. It must go, since
                // it could not be stepped over that text once the buffer has dropped it.
                cursor.fallback.forget();
            }
            if wanted <= base + bytes.len() || text.is_whole() {
                return Ok(Some(cursor.take(grammar, text, span, taking)));
            }
            // The window keeps the text from the next scan on, and counts its limit from there.
            cursor.next = span.0;
            if !self.refill(grammar, cursor)? {
                return Ok(None);
            }
        }
    }
}
