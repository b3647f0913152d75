//! Moving kept text, a growing error and the record of `""` rules along the text.

use super::state::Relocatable;
use crate::scan::compose::PendingItem;
use crate::scan::empty::Fired;

impl Relocatable for PendingItem {
    fn relocated(&self, from: usize, to: usize) -> Self {
        let moved = |offset: usize| offset - from + to;
        let still_counts = self.fired.rules != 0 && self.fired.at >= from;
        let fired = still_counts.then(|| Fired { at: moved(self.fired.at), ..self.fired });
        Self {
            kept: self.kept.map(moved),
            kept_length: 0,
            error: self.error.map(|(start, end)| (moved(start), moved(end))),
            fired: fired.unwrap_or_default(),
        }
    }
}
