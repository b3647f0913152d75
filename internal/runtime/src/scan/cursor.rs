//! Where a scanner stands in its input.

use super::actions::Actions;
use crate::base::ids::{Action, Kind};
use crate::base::input::Input;
use crate::base::supplied::Fault;
use crate::position::carry::Carry;
use crate::position::change::Change;
use crate::position::checkpoint::Checkpoint;
use crate::position::lines::Lines;
use crate::position::modes::Modes;
use crate::table::memo::Memo;
use crate::table::rows::Tables;

/// `start` and `end` are kept apart. Read as one vector, they would wait for both their stores.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor {
    /// With `end`, the span of the token that was handed out last.
    pub start: usize,
    /// Where the next scan begins.
    pub next: usize,
    pub end: usize,
    pub finished: bool,
    pub modes: Modes,
    //# if memo
    pub memo: Memo,
    //# end
    //# if carries
    pub carry: Carry,
    //# end
    //# if seek
    pub checkpoint: Checkpoint,
    //# end
    pub lines: ::core::cell::Cell<Lines>,
}

impl Cursor {
    #[inline]
    pub fn new(max_depth: u16, start: usize) -> Self {
        Self {
            start,
            end: start,
            next: start,
            finished: false,
            modes: Modes {
                current: 0,
                room: max_depth,
                max_depth,
                //# if modes
                stack: Default::default(),
                //# end
            },
            //# if seek
            checkpoint: Checkpoint::default(),
            //# end
            //# if memo
            memo: Memo::new(),
            //# end
            //# if carries
            carry: Carry::default(),
            //# end
            lines: ::core::cell::Cell::new(Lines { pos: start, ..Lines::START }),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, start: usize, end: usize) {
        (self.start, self.end, self.next) = (start, end, end);
    }
    //# if table

    /// Whether only the table may scan, since the generated code would not heed the memo.
    #[inline(always)]
    pub fn needs_table(&self) -> bool {
        //# if memo
        !self.memo.is_empty()
        //# else
        //| false
        //# end
    }
    //# end
    //# if window | batch | empty_rules

    /// Scans the token at `start` by the table, and returns its action.
    #[inline]
    pub fn scan(
        &mut self,
        tables: &Tables<'_>,
        actions: &Actions<'_>,
        input: &mut impl Input,
        start: usize,
    ) -> Action {
        //# if empty_rules
        if let Some(action) = self.empty_match(tables, actions, input, start) {
            self.set(start, start);
            return action;
        }
        //# end
        if self.finished || input.byte(start).is_none() {
            return self.finish(actions, start);
        }
        //# if memo
        let (action, end) = tables.longest(input, start, self.modes.current, &mut self.memo);
        //# else
        //| let (action, end) = tables.longest(input, start, self.modes.current);
        //# end
        self.set(start, end);
        action
    }
    //# end

    /// Returns the action for the end of the input, which is at `start`.
    #[inline(always)]
    pub fn finish(&mut self, actions: &Actions<'_>, start: usize) -> Action {
        self.set(start, start);
        //# if eof | modes
        if self.finished {
            return Action::END;
        }
        //# end
        self.finished = true;
        //# if eof
        if actions.at_end[self.modes.current as usize] != Action::NONE {
            return actions.at_end[self.modes.current as usize];
        }
        //# end
        //# if modes
        if let Some(opener) = self.modes.stack.unclosed() {
            (self.start, self.end) = opener;
            return Action::UNCLOSED;
        }
        //# end
        Action::END
    }
    //# if effects

    /// Makes the mode change of `action`, or gives the error that takes the token's place.
    #[inline]
    pub fn enter(&mut self, actions: &Actions<'_>, action: Action) -> Result<(), Fault> {
        //# if empty_rules
        self.note_firing(actions, action);
        //# end
        //# if mode_changes
        match actions.changes.get(action.0 as usize) {
            None | Some(Change::Stay) => {}
            Some(&Change::Push(mode)) => self.modes.push(mode, (self.start, self.end))?,
            Some(Change::Pop) => self.modes.pop(),
            Some(&Change::Goto(mode)) => self.modes.current = mode,
        }
        //# end
        //# if kept
        if actions.kind(action) == Kind::KEPT && self.start < self.end {
            self.carry.kept = Some(self.start);
        }
        //# end
        match action {
            Action::NONE => Err(Fault::Unexpected),
            //# if modes | kept
            Action::UNCLOSED => Err(Fault::UnexpectedEnd),
            //# end
            _ => Ok(()),
        }
    }
    //# end

    /// Moves the end of the token.
    #[inline]
    #[track_caller]
    pub fn resize(&mut self, end: usize, is_boundary: bool, is_peeking: bool) {
        ::core::assert!(!is_peeking, "a token cannot be resized while a peeked one is held");
        ::core::assert!(is_boundary, "a token must end on a character boundary inside the input");
        if end != self.end {
            ::core::assert!(end > self.start, "a token cannot become empty");
            //# if kept
            let takes_text = end > self.carry.match_start || self.carry.kept.is_none();
            ::core::assert!(takes_text, "a `..` rule cannot give back all of its match");
            //# end
            let mut is_match = !self.finished;
            //# if kept
            // An `eof` rule's token holds the kept text, which can be given back and scanned again.
            is_match |= self.start < self.carry.match_start;
            //# end
            let is_last = self.end == self.next && is_match;
            ::core::assert!(is_last, "only the match that was scanned last can be resized");
            self.finished = false;
            self.set(self.start, end);
        }
    }
}
