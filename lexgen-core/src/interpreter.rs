//! Scans by the tables, with the runtime that generated scanners have.

use std::io::Read;
use std::iter::FusedIterator;
use std::ops::Range;
use std::{fmt, io};

use lexgen_backend::captures::{Captures, GroupTable, Offset};
use lexgen_backend::scanner::table::PackedNumbers;
use lexgen_backend::scanner::{Keyword, Packed};
use lexgen_frontend::Specification;
use lexgen_runtime::base::ids::{Action, Kind, UNSETTLED};
use lexgen_runtime::base::supplied::Fault;
use lexgen_runtime::captures::finder::{ABSENT, GroupFinder};
use lexgen_runtime::keywords::lookup::{Keywords, LongKeyword};
use lexgen_runtime::scan::actions::Actions;
use lexgen_runtime::scan::cursor::Cursor;
use lexgen_runtime::stream::supply::StreamFault;
use lexgen_runtime::stream::window::Window;
use lexgen_runtime::table::numbers::Numbers;
use lexgen_runtime::table::rows::Tables;
use lexgen_runtime::table::trie::ClassTrie;

/// A token, or a stretch of input that gave none.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<'s> {
    /// The name of the variant, or else of the error's kind: `Unexpected`, `UnexpectedEnd` or `TooDeep`.
    pub kind: Result<&'s str, &'static str>,
    /// The byte offsets in the input.
    pub span: Range<usize>,
}

/// Why a scan cannot go on.
#[derive(Debug)]
#[non_exhaustive]
pub enum ScanError {
    /// Reading failed after this many bytes.
    Io(usize, io::Error),
    /// The byte at this offset is not UTF-8, and the rules are not under `bytes`.
    InvalidUtf8(usize),
    /// To settle one token, more than these bytes would have to be examined.
    TooLarge(Range<usize>),
}

impl ScanError {
    fn of(fault: StreamFault) -> Self {
        match fault {
            StreamFault::Io { offset, error } => Self::Io(offset, error),
            StreamFault::InvalidUtf8 { offset } => Self::InvalidUtf8(offset),
            StreamFault::TooLarge { start, end } => Self::TooLarge(start..end),
            StreamFault::Starved => unreachable!("a reader waits for its input"),
        }
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(offset, error) => write!(f, "cannot read at byte {offset}: {error}"),
            Self::InvalidUtf8(offset) => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLarge(span) => {
                write!(
                    f,
                    "the token at byte {} is past the limit of {} bytes",
                    span.start,
                    span.len()
                )
            }
        }
    }
}

impl std::error::Error for ScanError {}

/// What the interpreter runs.
#[derive(Clone)]
pub(crate) struct Program {
    packed: Packed,
    /// Of the variants.
    names: Vec<String>,
    pub(crate) modes: Vec<String>,
    long: Vec<LongKeyword>,
    /// For each action that has groups, those and the names of their fields.
    captures: Vec<Option<(Captures, Vec<String>)>>,
}

impl Program {
    pub(crate) fn new(spec: &Specification, packed: Packed) -> Self {
        let long = |it: &Keyword| LongKeyword {
            text: it.word.text.clone(),
            any_case: it.ignores_case(),
            set: it.set,
            action: Action(it.action.0),
        };
        let long = packed.keywords.words.iter().filter(|it| it.is_long()).map(long).collect();
        let (names, groups): (Vec<_>, Vec<_>) = spec.kind_names().unzip();
        let captures = (spec.set.actions.all.iter())
            .map(|it| Some((it.captures.clone()?, groups[it.kind?.index()].clone())))
            .collect();
        let modes = spec.mode_names().collect();
        Self { packed, names, modes, long, captures }
    }
}

/// The lexemes of one input. See [`Scanner::scan`](crate::Scanner::scan).
pub struct Lexemes<'s, R> {
    tables: Tables<'s>,
    actions: Actions<'s>,
    program: &'s Program,
    /// Of the last lexeme, unless that is an error.
    action: Action,
    window: Window<R>,
    cursor: Cursor,
}

impl<'s, R: Read> Lexemes<'s, R> {
    pub(crate) fn new(program: &'s Program, mode: u16, input: R) -> Self {
        let Program { packed, long, .. } = program;
        let mut cursor = Cursor::new(packed.max_depth, 0);
        cursor.modes.current = mode;
        let Packed { kinds, changes, only_yields, is_silent, empty_rules, choices, at_end, .. } =
            packed;
        let merges_errors = packed.merges_errors;
        Self {
            tables: tables(packed, long),
            actions: Actions {
                kinds,
                changes,
                only_yields,
                merges_errors,
                is_silent,
                empty_rules,
                choices,
                at_end,
            },
            program,
            action: Action::NONE,
            window: Window::new(input, packed.utf8),
            cursor,
        }
    }

    /// Sets how many bytes may be examined for one token, which bounds the memory. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.window.set_limit(bytes);
        self
    }

    /// The text of the last lexeme. It is empty for an `UnexpectedEnd` at a push, whose text is long gone.
    pub fn text(&self) -> &[u8] {
        self.window.text(&self.cursor)
    }

    /// The name of each field that the last lexeme's rule fills from groups, and its text if the
    /// group took part.
    pub fn captures(&self) -> Vec<(&'s str, Option<&[u8]>)> {
        let Some(Some((captures, names))) = self.program.captures.get(self.action.0 as usize)
        else {
            return Vec::new();
        };
        let text = &self.text()[self.cursor.carry.match_start - self.cursor.start..];
        let registers = captures.table.as_ref().map_or(Vec::new(), |table| {
            let GroupTable { columns, wide, edges, moves, .. } = table;
            let finder =
                GroupFinder { is_backward: table.is_backward, columns, wide, edges, moves };
            finder.run(text, vec![ABSENT; table.registers])
        });
        let at = |offset| match offset {
            Offset::AfterStart(count) => count,
            Offset::BeforeEnd(count) => text.len() - count,
            Offset::Register(register, count) => registers[register].saturating_add(count),
        };
        let texts = captures
            .groups
            .iter()
            .map(|bounds| bounds.and_then(|it| text.get(at(it.start)..at(it.end))));
        names.iter().map(String::as_str).zip(texts).collect()
    }

    /// The line and column, both from 1, at which the last lexeme starts.
    pub fn line_col(&self) -> (usize, usize) {
        let lines = self.window.locate(&self.cursor);
        (lines.line, lines.column)
    }
}

impl<'s, R: Read> Iterator for Lexemes<'s, R> {
    type Item = Result<Lexeme<'s>, ScanError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.action = Action::NONE;
        let kind = loop {
            let no_code = |_: &[u8], start, _| (UNSETTLED.0, start, UNSETTLED.1);
            let action =
                match self.window.compose(&self.tables, &self.actions, &mut self.cursor, no_code) {
                    Ok(Action::END) => return None,
                    Ok(action) => action,
                    Err(fault) => return Some(Err(ScanError::of(fault))),
                };
            let entered = self.cursor.enter(&self.actions, action);
            self.window.note_pushes(&mut self.cursor);
            match entered.map(|()| self.actions.kind(action)) {
                Ok(Kind::SKIPPED | Kind::KEPT) => {}
                Ok(Kind(index)) => {
                    self.action = action;
                    break Ok(self.program.names[index as usize].as_str());
                }
                Err(Fault::Unexpected) => break Err("Unexpected"),
                Err(Fault::UnexpectedEnd) => break Err("UnexpectedEnd"),
                Err(Fault::TooDeep) => break Err("TooDeep"),
            }
        };
        Some(Ok(Lexeme { kind, span: self.cursor.start..self.cursor.end }))
    }
}

impl<R: Read> FusedIterator for Lexemes<'_, R> {}

impl<R> fmt::Debug for Lexemes<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexemes").field("offset", &self.cursor.next).finish_non_exhaustive()
    }
}

fn tables<'s>(packed: &'s Packed, long: &'s [LongKeyword]) -> Tables<'s> {
    let table = &packed.keywords;
    Tables {
        utf8: packed.utf8,
        skips_bom: packed.skips_bom,
        classes: &packed.classes.by_byte,
        trie: packed.classes.trie.as_ref().map(|trie| ClassTrie {
            last_page: trie.last_page,
            index: numbers(&trie.index),
            leaves: numbers(&trie.leaves),
        }),
        slots: numbers(&packed.slots.numbers),
        label_bits: packed.slots.label_bits,
        starts: &packed.starts,
        word: packed.word,
        unbounded: &packed.unbounded_rows,
        keywords: Keywords {
            first_set: table.first_set,
            sets: table.defaults.len() as u32,
            seed: table.seed,
            offsets: &table.offsets,
            entries: &table.entries,
            case_bit: table.case_bit,
            long,
            twin_alphabet: table.twin_alphabet,
            sets_by_mode: &table.sets_by_mode,
        },
    }
}

fn numbers(packed: &PackedNumbers) -> Numbers<'_> {
    Numbers { bytes: &packed.bytes, width: packed.width }
}
