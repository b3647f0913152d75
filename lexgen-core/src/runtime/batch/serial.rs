//! A batch, token by token.

use crate::runtime::base::ids::{Action, Kind};
use crate::runtime::base::input::{Input, byte_at, char_length};
use crate::runtime::base::supplied::Span;
use crate::runtime::scan::cursor::Cursor;
use crate::runtime::scan::grammar::Grammar;
use crate::runtime::table::layout::LOOKS_PAST;

pub(crate) type Spans = ::std::vec::Vec<Span>;

/// The input, or a first part of it that notes when a scan wants more.
struct Prefix<'a> {
    bytes: &'a [u8],
    ran_out: bool,
}

impl Input for Prefix<'_> {
    #[inline(always)]
    fn byte(&mut self, pos: usize) -> Option<u8> {
        let byte = byte_at(self.bytes, pos);
        self.ran_out |= byte.is_none();
        byte
    }

    #[inline(always)]
    fn rest(&self, start: usize) -> &[u8] {
        &self.bytes[start..]
    }
}

pub(crate) struct Batch<'a, G> {
    pub(crate) bytes: &'a [u8],
    /// If not, the batch finishes before the first token that more input could change.
    whole: bool,
    pub(crate) cursor: Cursor,
    pub(crate) done: bool,
    grammar: ::core::marker::PhantomData<fn() -> G>,
}

impl<'a, G: Grammar> Batch<'a, G> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], whole: bool) -> Self {
        Self {
            bytes,
            whole,
            cursor: G::cursor(),
            done: false,
            grammar: ::core::marker::PhantomData,
        }
    }

    /// Scans token by token, until one ends at `until` or later.
    #[inline(never)]
    pub(crate) fn run_serial(&mut self, until: usize, out: &mut Spans) {
        let bytes = self.bytes;
        let settled = if self.whole { usize::MAX } else { bytes.len().saturating_sub(LOOKS_PAST) };
        while self.cursor.next < until && !self.done {
            let mut start = self.cursor.next;
            let mut quick = Action::NONE;
            while start < until && !self.cursor.needs_table() {
                //# if blanks
                start = G::skip_blanks(bytes, start, self.cursor.modes.current);
                //# end
                let (action, mut end) = G::scan(bytes, start, self.cursor.modes.current);
                if end >= settled {
                    break;
                }
                if action.0 < G::SKIP.0 {
                    // Kinds ascend, so if the last is its own action, all are.
                    let last = G::SKIP.0.wrapping_sub(1);
                    let is_same = G::ACTIONS.kind(Action(last)).0 == last;
                    let kind = if is_same { action.0 } else { G::ACTIONS.kind(action).0 };
                    out.push(Span { start: start as u32, end: end as u32, kind });
                } else if action == Action::NONE {
                    let Some(first) = byte_at(bytes, start) else { break };
                    end = start + char_length(first, G::TABLES.utf8);
                    out.push(Span { start: start as u32, end: end as u32, kind: Kind::ERROR.0 });
                } else if action != G::SKIP {
                    self.cursor.set(start, end);
                    quick = action;
                    break;
                }
                start = end;
            }
            if quick != Action::NONE {
                self.record(quick, out);
            } else if start < until {
                self.scan_by_table(start, out);
            } else {
                self.cursor.next = start;
            }
        }
    }

    #[inline]
    fn scan_by_table(&mut self, start: usize, out: &mut Spans) {
        let mut input = Prefix { bytes: self.bytes, ran_out: false };
        let action = self.cursor.scan(G::TABLES, G::ACTIONS, &mut input, start);
        self.done = action == Action::END || (input.ran_out && !self.whole);
        if self.done {
            self.cursor.next = start;
        } else {
            self.record(action, out);
        }
    }

    #[inline(always)]
    fn record(&mut self, action: Action, out: &mut Spans) {
        let entered = self.cursor.enter(G::ACTIONS, action);
        let kind = if entered.is_ok() { G::ACTIONS.kind(action) } else { Kind::ERROR };
        if kind != Kind::SKIPPED {
            let (start, end) = (self.cursor.start as u32, self.cursor.end as u32);
            out.push(Span { start, end, kind: kind.0 });
        }
    }
}
