//! A scan that starves is taken back, and tried again once its watch says that it can finish.

use super::supply::{StreamFault, Supply};
use super::watch::Watch;
use super::window::Window;
use crate::scan::cursor::Cursor;
use crate::table::rows::Tables;

impl<S: Supply> Window<S> {
    /// Fails if the scan that starved last would starve again.
    #[cold]
    pub(super) fn check_watch(
        &mut self,
        tables: &Tables<'_>,
        cursor: &Cursor,
    ) -> Result<(), StreamFault> {
        self.starved = false;
        let watch = self.watch.take().filter(|it| it.origin == (cursor.next, cursor.modes.current));
        let Some(mut watch) = watch else { return Ok(()) };
        if watch.runs_out(tables, self) && self.starved {
            self.watch = Some(watch);
            return Err(StreamFault::Starved);
        }
        Ok(())
    }

    /// Takes back a scan from `next` that starved. The last token's text may be gone by now.
    pub(super) fn wait(
        &mut self,
        tables: &Tables<'_>,
        cursor: &mut Cursor,
        next: usize,
    ) -> StreamFault {
        (cursor.start, cursor.end) = (self.token_start, self.token_start);
        (cursor.next, cursor.finished) = (next, false);
        self.watch = Some(Watch::new(tables, self, (next, cursor.modes.current)));
        (self.visible, self.settled) = (0, 0);
        StreamFault::Starved
    }
}
