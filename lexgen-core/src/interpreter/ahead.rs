//! The matches that the dense table has found ahead of the cursor, in one run without branches.

use std::ops::Range;

use lexgen_runtime::layout::ids::Action;
use lexgen_runtime::scan::code::Found;
use lexgen_runtime::scan::cursor::Cursor;
use lexgen_runtime::scan::grammar::{Fallback, Pending};

use super::program::Program;

/// How many matches a run may have.
const LONGEST_RUN: usize = 64;
/// After a run of at most one match, the cursor finds this many by itself. The match that ends a run is
/// scanned twice, which must stay rare under rules that change the mode at most tokens.
const PAUSE: usize = 8;

/// A run of matches, none of which changes anything in the cursor but its offsets.
#[derive(Clone)]
pub(super) struct Ahead {
    /// The end and the action of each match, as the dense table writes them.
    ends: [(usize, Action); LONGEST_RUN],
    /// The matches of the run, without those that the caller does not want.
    matches: [Found; LONGEST_RUN],
    /// The indices of the `matches` that have not been taken.
    left: Range<usize>,
    /// Where the run ends, after any matches that were left out.
    end: usize,
    /// How many matches the cursor is to find by itself before the next run.
    pause: usize,
}

impl Ahead {
    pub(super) fn new() -> Self {
        let filler = Found { action: Action::NONE, start: 0, end: 0 };
        Self {
            ends: [(0, Action::NONE); LONGEST_RUN],
            matches: [filler; LONGEST_RUN],
            left: 0..0,
            end: 0,
            pause: 0,
        }
    }

    /// Takes the next match of the run. Its action may stand for a keyword lookup.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Found> {
        self.left.next().map(|index| self.matches[index % LONGEST_RUN])
    }

    /// Moves `cursor` past the last run in `bytes`, which must be used up. Then tries to find another,
    /// without the matches whose action is `unwanted`, and tells whether it has.
    #[inline(always)]
    pub(super) fn refill(
        &mut self,
        (program, cursor): (&Program, &mut Cursor<Program>),
        bytes: &[u8],
        unwanted: Action,
    ) -> bool {
        cursor.next = cursor.next.max(self.end);
        if self.pause > 0 {
            self.pause -= 1;
            return false;
        }
        let has_no_memo = Fallback::<Program>::allows_code(&cursor.fallback);
        let first = program.dense_start(bytes, cursor.next, cursor.modes.current);
        let Some(first) = first.filter(|_| has_no_memo && cursor.pending.item_start().is_none())
        else {
            return false;
        };
        let count = program.dense.find_run(first, (bytes, cursor.next), &mut self.ends);
        // Blanks and tokens follow each other in no order that a branch could predict.
        let (mut kept, mut start) = (0, cursor.next);
        for &(end, action) in &self.ends[..count] {
            self.matches[kept % LONGEST_RUN] = Found { action, start, end };
            (kept, start) = (kept + usize::from(action != unwanted), end);
        }
        (self.left, self.end) = (0..kept, start);
        self.pause = match count {
            LONGEST_RUN => 0,
            0 | 1 => PAUSE,
            _ => 1,
        };
        true
    }
}
