//! The input of the pattern parser: bytes of the file, in front of which the text of a definition
//! can be pasted.

use std::ops::Range;

pub(super) struct Input<'t> {
    bytes: &'t [u8],
    /// The span of the file that has not been read yet.
    pub(super) rest: Range<usize>,
    /// The pasted bytes that are read before `rest`, each with its offset in the file. They form a
    /// stack, so the next byte to read is the last element.
    inserted: Vec<(u8, usize)>,
}

impl<'t> Input<'t> {
    pub(super) fn new(bytes: &'t [u8], rest: Range<usize>) -> Self {
        Self { bytes, rest, inserted: Vec::new() }
    }

    fn get(&self, ahead: usize) -> Option<(u8, usize)> {
        match ahead.checked_sub(self.inserted.len()) {
            None => Some(self.inserted[self.inserted.len() - 1 - ahead]),
            Some(ahead) => self.rest.clone().nth(ahead).map(|at| (self.bytes[at], at)),
        }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<u8> {
        self.get(ahead).map(|it| it.0)
    }

    /// Returns the span of the next byte in the file.
    pub(super) fn here(&self) -> Range<usize> {
        let at = self.get(0).map_or(self.rest.end, |it| it.1);
        at..at + 1
    }

    pub(super) fn is_in_definition(&self) -> bool {
        !self.inserted.is_empty()
    }

    pub(super) fn next(&mut self) -> Option<u8> {
        self.inserted.pop().map(|it| it.0).or_else(|| self.rest.next().map(|at| self.bytes[at]))
    }

    pub(super) fn next_if(&mut self, wanted: impl Fn(u8) -> bool) -> Option<u8> {
        self.peek(0).filter(|&byte| wanted(byte)).and_then(|_| self.next())
    }

    pub(super) fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.next());
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        let is_there = word.bytes().enumerate().all(|(ahead, byte)| self.peek(ahead) == Some(byte));
        self.skip(if is_there { word.len() } else { 0 });
        is_there
    }

    /// Returns the run of `wanted` bytes that starts `ahead` bytes from here, without consuming it.
    pub(super) fn word_at(&self, ahead: usize, wanted: impl Fn(u8) -> bool) -> String {
        let bytes = (ahead..).map_while(|ahead| self.peek(ahead).filter(|&byte| wanted(byte)));
        bytes.map(char::from).collect()
    }

    /// Pastes the bytes in `span` of the file in front of the remaining input.
    pub(super) fn insert(&mut self, span: Range<usize>, in_parentheses: bool) {
        self.inserted.extend(in_parentheses.then_some((b')', span.end)));
        self.inserted.extend(span.clone().rev().map(|at| (self.bytes[at], at)));
        self.inserted.extend(in_parentheses.then_some((b'(', span.start)));
    }

    /// Reads one byte or escape sequence, and returns the byte that it stands for. Returns `None`
    /// at the end of the line.
    pub(super) fn character(&mut self) -> Option<u8> {
        let byte = self.next_if(|byte| byte != b'\n')?;
        if byte != b'\\' {
            return Some(byte);
        }
        if let Some(value) = self.digits(8, 3) {
            return Some(value);
        }
        Some(match self.next_if(|byte| byte != b'\n').unwrap_or(b'\\') {
            b'a' => 0x07,
            b'b' => 0x08,
            b'f' => 0x0C,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'v' => 0x0B,
            b'x' => self.digits(16, 2).unwrap_or(0),
            // After `\X`, flex consumes the hexadecimal digits but ignores their value.
            b'X' => self.digits(16, 2).map_or(b'X', |_| b'X'),
            other => other,
        })
    }

    /// Reads up to `most` digits in the base `radix`, and returns the low byte of their value.
    fn digits(&mut self, radix: u32, most: usize) -> Option<u8> {
        let digit = |byte: u8| char::from(byte).to_digit(radix);
        let digits =
            (0..most).map_while(|_| self.next_if(|it| digit(it).is_some()).and_then(digit));
        digits.reduce(|value, digit| value * radix + digit).map(|value| value as u8)
    }
}
