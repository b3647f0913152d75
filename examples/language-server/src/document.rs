//! An open file: its text in a rope, and the index that lets a scan start near any offset.

use std::io::{self, Read};

use javascript_lexer::{TokenIndex, TokenReader};
use lsp_types::{Position, TextDocumentContentChangeEvent};
use ropey::Rope;

pub struct Document {
    pub text: Rope,
    index: TokenIndex,
}

impl Document {
    pub fn new(text: &str) -> Self {
        Self { text: Rope::from_str(text), index: TokenIndex::new() }
    }

    /// Makes an edit. The index only notes it, and scans nothing until tokens are asked for.
    pub fn change(&mut self, change: &TextDocumentContentChangeEvent) {
        let Some(range) = change.range else { return *self = Self::new(&change.text) };
        let start = self.offset(range.start);
        let end = self.offset(range.end).max(start);
        self.index.edit(start..end, change.text.len());
        let (start, end) = (self.text.byte_to_char(start), self.text.byte_to_char(end));
        self.text.remove(start..end);
        self.text.insert(start, &change.text);
    }

    /// Returns the text, and a reader that starts at `offset` or a few kilobytes before.
    pub fn tokens_near(&mut self, offset: usize) -> (&Rope, TokenReader<impl Read>) {
        let open = |at| Chunks { current: &[], rest: self.text.byte_slice(at..).chunks() };
        // The whole text is in memory anyway, so no token is too large.
        (&self.text, self.index.reader(open, offset).with_limit(usize::MAX))
    }

    /// Converts a position in UTF-16 units to a byte offset. As the protocol asks, one past the end of
    /// its line stands for that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(text) = self.text.get_line(line as usize) else { return self.text.len_bytes() };
        let line_end =
            text.chars_at(text.len_chars()).reversed().take_while(|it| matches!(it, '\r' | '\n'));
        let units = (character as usize).min(text.len_utf16_cu() - line_end.count());
        self.text.line_to_byte(line as usize) + text.char_to_byte(text.utf16_cu_to_char(units))
    }
}

/// Converts a byte offset of `text` to a position in UTF-16 units.
pub fn position(text: &Rope, offset: usize) -> Position {
    let line = text.byte_to_line(offset);
    let units = text.byte_slice(text.line_to_byte(line)..offset).len_utf16_cu();
    Position::new(line as u32, units as u32)
}

/// Reads the chunks of a rope.
struct Chunks<'a> {
    current: &'a [u8],
    rest: ropey::iter::Chunks<'a>,
}

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.is_empty() {
            self.current = self.rest.find(|chunk| !chunk.is_empty()).unwrap_or_default().as_bytes();
        }
        self.current.read(buffer)
    }
}
