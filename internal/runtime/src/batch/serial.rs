//! A batch, token by token.

use super::host::{Host, Spans};
use crate::base::ids::{Action, Kind};
use crate::base::input::{byte_at, char_length};
use crate::base::prefix::Prefix;
use crate::base::supplied::Span;
use crate::scan::grammar::Grammar;
use crate::table::layout::LOOKS_PAST;

pub struct Batch<'a, G, H> {
    pub bytes: &'a [u8],
    /// If not, the batch finishes before the first token that more input could change.
    whole: bool,
    pub cursor: H,
    pub done: bool,
    grammar: ::core::marker::PhantomData<fn() -> G>,
}

impl<'a, G: Grammar, H: Host> Batch<'a, G, H> {
    #[inline]
    pub fn new(bytes: &'a [u8], whole: bool, cursor: H) -> Self {
        Self { bytes, whole, cursor, done: false, grammar: ::core::marker::PhantomData }
    }

    /// Scans token by token, until one ends at `until` or later.
    #[inline(never)]
    pub fn run_serial(&mut self, until: usize, out: &mut Spans) {
        let bytes = self.bytes;
        let settled = if self.whole { usize::MAX } else { bytes.len().saturating_sub(LOOKS_PAST) };
        while self.cursor.next < until && !self.done {
            let (mut start, mut special) = (self.cursor.next, None);
            //# if carries
            let is_quick = !self.cursor.needs_table() && self.cursor.carry.is_clear();
            //# else
            //| let is_quick = !self.cursor.needs_table();
            //# end
            if is_quick {
                let mode = self.cursor.modes.current;
                while start < until {
                    let (action, mut end);
                    (action, start, end) = G::find::<false>(bytes, start, mode);
                    let kind = match action {
                        _ if end >= settled => break,
                        _ if action.0 < G::SKIP.0 => Self::kind_of_unit(action),
                        _ if action == G::SKIP => {
                            start = end;
                            continue;
                        }
                        //# if carries
                        //| _ if G::ACTIONS.only_yields.get(action.0 as usize) != Some(&true) => break,
                        //# end
                        Action::NONE => {
                            let Some(first) = byte_at(bytes, start) else { break };
                            end = start + char_length(first, G::UTF8);
                            Kind::ERROR
                        }
                        _ if G::ACTIONS.only_yields[action.0 as usize] => G::ACTIONS.kind(action),
                        _ => {
                            special = Some((action, end));
                            break;
                        }
                    };
                    out.push(Span { start: start as u32, end: end as u32, kind: kind.0 });
                    start = end;
                }
            }
            match special {
                Some((action, end)) => {
                    self.cursor.set(start, end);
                    self.record(action, out);
                }
                //# if carries
                //| None if start < until => self.compose(start, out),
                //# else
                None if start < until => self.scan_by_table(start, out),
                //# end
                None => self.cursor.next = start,
            }
        }
    }

    #[inline(always)]
    fn kind_of_unit(action: Action) -> Kind {
        // Kinds ascend, so if the last is its own action, all are.
        let last = Action(G::SKIP.0.wrapping_sub(1));
        if G::ACTIONS.kind(last).0 == last.0 { Kind(action.0) } else { G::ACTIONS.kind(action) }
    }

    //# if carries
    /// Such a batch is always whole.
    fn compose(&mut self, start: usize, out: &mut Spans) {
        self.cursor.next = start;
        match G::compose(&mut self.cursor, self.bytes) {
            Action::END => self.done = true,
            action => self.record(action, out),
        }
    }

    //# end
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
        if self.cursor.try_callback(action, out) {
            return;
        }
        let entered = self.cursor.enter(G::ACTIONS, action);
        let kind = if entered.is_ok() { G::ACTIONS.kind(action) } else { Kind::ERROR };
        //# if kept
        let kind = if kind == Kind::KEPT { Kind::SKIPPED } else { kind };
        //# end
        if kind != Kind::SKIPPED {
            let (start, end) = (self.cursor.start as u32, self.cursor.end as u32);
            out.push(Span { start, end, kind: kind.0 });
        }
    }
}
