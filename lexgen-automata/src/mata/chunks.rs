//! The fast path for lines of the plain form `source symbol target`, which are nearly all of a
//! large `.mata` file.
//!
//! The text is cut at line ends, and threads read the pieces, each piece with its own numbering of
//! names. No piece knows what came before it, such as a `\` that joins two lines. So the general
//! reader uses a chunk only if the reader arrives exactly at the chunk's start, and it reads all
//! other text itself.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::edges::EdgeList;
use super::words::Word;
use crate::workers::Workers;

const CHUNK_BYTES: usize = 1 << 18;

/// The edges of consecutive plain lines. A plain line is blank, or is an edge of three ASCII words
/// without quotes or escapes.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Chunk<'a> {
    /// The chunk's place in the text, from the `\n` before its first line to the `\n` after its
    /// last.
    pub(super) span: Range<usize>,
    /// The first mention of each state, indexed by the number that the state has in `edges`.
    pub(super) states: Vec<Word<'a>>,
    /// The first mention of each symbol, indexed by the number that the symbol has in `edges`.
    pub(super) symbols: Vec<Word<'a>>,
    pub(super) edges: EdgeList,
}

/// Cuts `text` into pieces, reads their plain edge lines in parallel, and returns the resulting
/// chunks in the order of the text.
pub(super) fn read(text: &str, workers: Workers) -> Vec<Chunk<'_>> {
    let (mut chunks, mut start) = (Vec::new(), line_end(text.as_bytes(), 0));
    while start < text.len() {
        let end = line_end(text.as_bytes(), text.len().min(start + CHUNK_BYTES));
        chunks.push(Chunk { span: start..end, ..Chunk::default() });
        start = end;
    }
    workers.each(&mut chunks, |_, chunk| *chunk = plain_tail(text, chunk.span.clone()));
    chunks
}

fn line_end(bytes: &[u8], from: usize) -> usize {
    bytes[from..].iter().position(|&byte| byte == b'\n').map_or(bytes.len(), |found| from + found)
}

/// Reads the plain lines (blank, or three unquoted words that make an edge) at the end of `span`:
/// all lines after the last one that is not plain.
fn plain_tail(text: &str, mut span: Range<usize>) -> Chunk<'_> {
    let text = &text[..span.end];
    let bytes = text.as_bytes();
    let (mut states, mut symbols, mut edges) = <(Table, Table, EdgeList)>::default();
    let mut at = span.start;
    while at < bytes.len() {
        let source = Bare::after(bytes, at + 1);
        let symbol = Bare::after(bytes, source.end);
        let target = Bare::after(bytes, symbol.end);
        at = skip_blanks(bytes, target.end);
        let is_whole_line = bytes.get(at).is_none_or(|&byte| byte == b'\n');
        if is_whole_line && !target.is_empty() && !matches!(bytes[source.start], b'%' | b'@') {
            let source = states.number(text, source);
            edges.push(source, symbols.number(text, symbol), states.number(text, target));
        } else if !(is_whole_line && source.is_empty()) {
            at = line_end(bytes, at);
            span.start = at;
            if !states.mentions.is_empty() {
                (states, symbols, edges) = Default::default();
            }
        }
    }
    edges.shrink_to_fit();
    Chunk { span, states: states.mentions, symbols: symbols.mentions, edges }
}

#[inline(always)]
fn skip_blanks(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes.get(at), Some(b' ' | b'\t')) {
        at += 1;
    }
    at
}

/// A word without quotes, escapes or characters beyond ASCII.
#[derive(Clone, Copy)]
struct Bare {
    start: usize,
    end: usize,
    /// The word's last eight bytes. No byte of a bare word is zero, so this number identifies a
    /// word of up to eight bytes.
    packed: u64,
}

impl Bare {
    /// For each byte, whether it can be part of a bare word.
    const IS_PART: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], b'!');
        while byte <= b'~' {
            table[byte as usize] = !matches!(byte, b'"' | b'#' | b'\\');
            byte += 1;
        }
        table
    };

    /// Skips any blanks at `at`, and returns the bare word that follows, which may be empty.
    #[inline(always)]
    fn after(bytes: &[u8], at: usize) -> Self {
        let start = skip_blanks(bytes, at);
        let (mut end, mut packed) = (start, 0);
        while let Some(&byte) = bytes.get(end).filter(|&&byte| Self::IS_PART[usize::from(byte)]) {
            (end, packed) = (end + 1, packed << 8 | u64::from(byte));
        }
        Self { start, end, packed }
    }

    fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// The numbers that one chunk, a separately read piece of the file, has given to the names of its
/// states or of its symbols.
#[derive(Default)]
struct Table<'a> {
    /// The names of up to eight bytes, keyed by `Bare::packed`, which is quicker to hash than text.
    short: HashMap<u64, u32>,
    long: HashMap<&'a str, u32>,
    mentions: Vec<Word<'a>>,
}

impl<'a> Table<'a> {
    /// Returns the number of `word`, and gives it the next number if it is new.
    #[inline(always)]
    fn number(&mut self, text: &'a str, word: Bare) -> u32 {
        let known = match word.end - word.start {
            ..=8 => self.short.get(&word.packed),
            _ => self.long.get(&text[word.start..word.end]),
        };
        known.copied().unwrap_or_else(|| self.add(text, word))
    }

    #[inline(never)]
    fn add(&mut self, text: &'a str, word: Bare) -> u32 {
        let (span, number) = (word.start..word.end, self.mentions.len() as u32);
        let name = &text[span.clone()];
        match name.len() {
            ..=8 => self.short.insert(word.packed, number),
            _ => self.long.insert(name, number),
        };
        self.mentions.push(Word { text: Cow::Borrowed(name), span, quoted: false });
        number
    }
}
