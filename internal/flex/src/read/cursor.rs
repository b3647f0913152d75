//! A cursor over a flex file, which also finds where each piece of C code ends.

use std::ops::Range;

use super::faults::{Parsed, fault};
use crate::text::Text;

pub(super) struct Cursor<'t> {
    pub(super) text: &'t Text,
    pub(super) at: usize,
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(super) fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub(super) fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-')
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t Text) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn rest(&self) -> &'t [u8] {
        &self.text.bytes[self.at..]
    }

    pub(super) fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    /// Returns the span of the next byte, for an error message to point at.
    pub(super) fn here(&self) -> Range<usize> {
        self.at..self.at + 1
    }

    /// Returns whether `word` comes next. Case is ignored, as flex ignores it in its own keywords.
    pub(super) fn sees(&self, word: &str) -> bool {
        self.rest().get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word.as_bytes()))
    }

    pub(super) fn eat(&mut self, word: &str) -> bool {
        let is_there = self.sees(word);
        self.at += if is_there { word.len() } else { 0 };
        is_there
    }

    pub(super) fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) -> Range<usize> {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
        start..self.at
    }

    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.eat_while(is_blank).is_empty()
    }

    pub(super) fn name(&mut self) -> Option<(String, Range<usize>)> {
        let span = self.peek().is_some_and(starts_name).then(|| self.eat_while(continues_name))?;
        Some((self.text.string(span.clone()), span))
    }

    pub(super) fn at_line_end(&self) -> bool {
        self.peek().is_none_or(|byte| byte == b'\n')
    }

    /// Moves to the next line, and returns the span of what was left of the current line.
    pub(super) fn rest_of_line(&mut self) -> Range<usize> {
        let span = self.at..self.text.line_end(self.at);
        self.at = self.text.bytes.len().min(span.end + 1);
        span
    }

    /// Moves to the end of the file. An unclosed construct takes the rest of the file, so no more
    /// faults are looked for after it.
    pub(super) fn skip_rest(&mut self) {
        self.at = self.text.bytes.len();
    }

    /// Returns the number of spaces and tabs that come next.
    pub(super) fn indent(&self) -> usize {
        self.rest().iter().take_while(|&&byte| is_blank(byte)).count()
    }

    pub(super) fn sees_blank_line(&self) -> bool {
        self.rest().get(self.indent()) == Some(&b'\n')
    }

    /// Reads a C comment and returns its span. The cursor must be at the opening `/*`.
    pub(super) fn comment(&mut self) -> Parsed<Range<usize>> {
        let start = self.at;
        let Some(length) = self.rest()[2..].windows(2).position(|pair| pair == b"*/") else {
            self.skip_rest();
            return fault(start..start + 2, "this comment is not closed", "add `*/`");
        };
        self.at += length + 4;
        Ok(start..self.at)
    }

    /// Reads the current line and the indented lines that follow, and returns their span. An empty
    /// line ends the code, unless that line is inside a comment.
    pub(super) fn indented_code(&mut self) -> Range<usize> {
        let mut span = self.rest_of_line();
        let mut in_comment = false;
        loop {
            let line_start = self.text.bytes[span.start..span.end].rsplit(|&it| it == b'\n').next();
            for pair in line_start.unwrap_or_default().windows(2) {
                in_comment = if in_comment { pair != b"*/" } else { pair == b"/*" };
            }
            match self.peek() {
                Some(b' ' | b'\t') => {}
                Some(b'\n') if in_comment => {}
                _ => return span,
            }
            span.end = self.rest_of_line().end;
        }
    }

    /// Reads the code between a `%{` and the next line that starts with `%}`, and returns its span.
    /// The cursor must be at the `%{`.
    pub(super) fn code_block(&mut self) -> Parsed<Range<usize>> {
        let start = self.at + 2;
        while !self.eat("%}") {
            if self.peek().is_none() {
                let help = "end the code with a line that starts with `%}`";
                return fault(start - 2..start, "this `%{` is not closed", help);
            }
            self.rest_of_line();
        }
        let span = start..self.at - 2;
        self.rest_of_line();
        Ok(span)
    }

    /// Reads the code between `%{` and `%}` in the rules section, where the `%}` may stand anywhere
    /// in a line, and returns its span. The cursor must be at the `%{`.
    pub(super) fn percent_action(&mut self) -> Parsed<Range<usize>> {
        let start = self.at + 2;
        self.at = start;
        while !self.eat("%}") {
            match self.peek() {
                None => return fault(start - 2..start, "this `%{` is not closed", "add `%}`"),
                Some(_) if self.sees("/*") => _ = self.comment()?,
                Some(_) => self.at += 1,
            }
        }
        let span = start..self.at - 2;
        self.rest_of_line();
        Ok(span)
    }

    /// Reads an action, which ends at the first line end where no brace is open, and returns its
    /// span. As in flex, a brace counts even inside a `//` comment.
    pub(super) fn action(&mut self) -> Parsed<Range<usize>> {
        let (start, mut depth, mut opening) = (self.at, 0, self.here());
        while depth > 0 || !self.at_line_end() {
            let Some(byte) = self.peek() else {
                return fault(opening, "this `{` is not closed", "end the action with `}`");
            };
            if self.sees("/*") {
                self.comment()?;
                continue;
            }
            if byte == b'{' && depth == 0 {
                opening = self.here();
            }
            depth += i64::from(byte == b'{') - i64::from(byte == b'}');
            self.at += 1;
            if matches!(byte, b'"' | b'\'') {
                self.skip_literal(byte);
            }
        }
        Ok(start..self.rest_of_line().end)
    }

    fn skip_literal(&mut self, quote: u8) {
        while let Some(byte) = self.peek().filter(|&byte| byte != b'\n') {
            self.at += if byte == b'\\' { self.rest().len().min(2) } else { 1 };
            if byte == quote {
                break;
            }
        }
    }
}
