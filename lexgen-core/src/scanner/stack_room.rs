//! How much room the runtime's mode stack gets.

use crate::rules::RuleSet;

/// The half-bytes that one push's span takes: its distance from the push before, and its length.
const ANY_SPAN: usize = 2 * 64usize.div_ceil(3);
/// The same for a token under 8 bytes, at most 511 bytes after the push before.
const USUAL_SPAN: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct StackRoom {
    pub(crate) max_depth: u16,
    pub(crate) bytes: usize,
    /// In half-bytes.
    pub(crate) mode_size: u8,
}

impl StackRoom {
    /// For the usual case, unless the user has said how deep to go or the stack is on the heap.
    pub(super) fn new(set: &RuleSet) -> Self {
        let settings = &set.header.settings;
        let mode_size = ((set.modes.len() - 1) << 2 | 3).ilog2() as u8 / 3 + 1;
        let room = Self { max_depth: set.max_depth() as u16, bytes: 0, mode_size };
        room.with_spans(if settings.max_depth.is_some() || settings.has_window() {
            ANY_SPAN
        } else {
            USUAL_SPAN
        })
    }

    #[cfg(feature = "files")]
    pub(super) fn for_any_span(self) -> Self {
        self.with_spans(ANY_SPAN)
    }

    fn with_spans(self, half_bytes: usize) -> Self {
        let each = usize::from(self.mode_size) + half_bytes;
        Self { bytes: (usize::from(self.max_depth) * each).div_ceil(2), ..self }
    }
}
