//! Tokenizing a whole input at once. Needs `std`.

use super::*;

/// A token without its payload, or an error.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct TokenSpan {
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) kind: u32,
}

impl TokenSpan {
    /// The byte offsets in the input.
    #[inline]
    #[must_use]
    pub fn span(&self) -> ::core::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(crate) type Spans = ::std::vec::Vec<TokenSpan>;

pub(crate) trait BatchGrammar: Grammar {
    /// The actions below this yield a token and do nothing else.
    const UNITS: u32;
    /// `None` where a token's start depends on more than its first byte.
    const LANES: Option<LanePlan>;

    fn lane_table() -> &'static ::std::sync::OnceLock<LaneTable>;

    /// `Harvest::portable`, or what may take its place. `ahead` is text that is soon needed.
    fn harvest(
        harvest: &mut Harvest,
        kinds: &[u8; 256],
        tags: &[u8],
        base: u32,
        ahead: &[u8],
        out: &mut Spans,
    );
}

#[inline]
pub(crate) fn check_size(bytes: &[u8]) -> Result<(), TokenError> {
    match u32::try_from(bytes.len()) {
        Ok(_) => Ok(()),
        Err(_) => Err(TokenError::new(TokenErrorKind::TooLarge, 0, bytes.len())),
    }
}

#[inline]
pub(crate) fn tokenize<G: BatchGrammar>(bytes: &[u8], out: &mut Spans) -> Result<(), TokenError> {
    check_size(bytes)?;
    let mut batch = Batch::<G>::new(bytes, true);
    if bytes.len() < SHORTEST_BLOCK {
        batch.run_serial(usize::MAX, out);
    } else {
        batch.run(&mut Race::new(G::LANES), out);
    }
    Ok(())
}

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
    fn from(&self, start: usize) -> &[u8] {
        &self.bytes[start..]
    }
}

pub(crate) struct Batch<'a, G: Grammar> {
    pub(crate) bytes: &'a [u8],
    /// If not, the batch finishes before the first token that more input could change.
    whole: bool,
    pub(crate) cursor: Cursor<G::Frames>,
    pub(crate) done: bool,
}

impl<'a, G: BatchGrammar> Batch<'a, G> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8], whole: bool) -> Self {
        Self { bytes, whole, cursor: G::cursor(), done: false }
    }

    #[inline]
    pub(crate) fn run(&mut self, race: &mut Race, out: &mut Spans) {
        self.run_blocks(race, out);
        self.run_serial(usize::MAX, out);
    }

    /// Scans token by token, until one ends at `until` or later.
    #[inline(never)]
    pub(crate) fn run_serial(&mut self, until: usize, out: &mut Spans) {
        let bytes = self.bytes;
        let settled = if self.whole { usize::MAX } else { bytes.len().saturating_sub(LOOKS_PAST) };
        while self.cursor.next < until && !self.done {
            let mut start = self.cursor.next;
            let mut quick = NONE;
            while start < until && self.cursor.memo.is_empty() {
                start = G::skip_blanks(bytes, start, self.cursor.modes.current);
                let (action, end) = G::scan(bytes, start, self.cursor.modes.current);
                if end >= settled {
                    break;
                }
                if action < G::UNITS {
                    // Kinds ascend, so if the last is its own action, all are.
                    let is_same = G::TABLES.kinds[..G::UNITS as usize]
                        .last()
                        .is_some_and(|last| last + 1 == G::UNITS);
                    let kind = if is_same { action } else { G::TABLES.kinds[action as usize] };
                    out.push(TokenSpan { start: start as u32, end: end as u32, kind });
                } else if action == NONE {
                    break;
                } else if action != G::UNITS {
                    self.cursor.set(start, end);
                    quick = action;
                    break;
                }
                start = end;
            }
            if quick != NONE {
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
        let action = self.cursor.scan(G::TABLES, &mut input, start);
        self.done = action == END || (input.ran_out && !self.whole);
        if self.done {
            self.cursor.next = start;
        } else {
            self.record(action, out);
        }
    }

    #[inline(always)]
    fn record(&mut self, action: u32, out: &mut Spans) {
        let kind = self
            .cursor
            .enter(G::TABLES, action)
            .map_or(NONE, |()| G::TABLES.kinds[action as usize]);
        if kind != SKIPPED {
            out.push(TokenSpan {
                start: self.cursor.start as u32,
                end: self.cursor.end as u32,
                kind,
            });
        }
    }
}
