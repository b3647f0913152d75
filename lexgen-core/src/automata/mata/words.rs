//! Cuts `.mata` text into lines of words.

use std::borrow::Cow;
use std::ops::Range;

use crate::automata::Error;

pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) span: Range<usize>,
    /// A quoted word is a name, whatever it looks like.
    pub(super) quoted: bool,
}

pub(super) fn fault(span: Range<usize>, message: impl Into<String>, help: &str) -> Error {
    Error::Syntax { span, message: message.into(), help: Some(help.into()) }
}

pub(super) struct Lines<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: text.len() - text.trim_start_matches('\u{FEFF}').len() }
    }

    /// Fills `words` from the next line that has any; it stays empty at the end of the text.
    pub(super) fn next(&mut self, words: &mut Vec<Word<'a>>) -> Result<(), Error> {
        words.clear();
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            match byte {
                b'\n' | b'\r' if !words.is_empty() => break,
                b'\n' | b'\r' | b' ' | b'\t' | 0x0C => self.at += 1,
                b'#' => self.at = self.find(self.at, |byte| matches!(byte, b'\n' | b'\r')),
                b'"' => words.push(self.quoted()?),
                _ => match self.after_joint(self.at) {
                    Some(next_line) => self.at = next_line,
                    None => words.push(self.bare()?),
                },
            }
        }
        Ok(())
    }

    fn find(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let rest = &self.text.as_bytes()[from..];
        from + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
    }

    /// Where the next line starts, if there is a `\` at `at` that ends its line.
    fn after_joint(&self, at: usize) -> Option<usize> {
        let rest = self.text[at..].strip_prefix('\\')?.trim_start_matches([' ', '\t']);
        let next = ["\r\n", "\n", "\r"].iter().find_map(|end| rest.strip_prefix(end));
        Some(self.text.len() - next.or(rest.is_empty().then_some(rest))?.len())
    }

    fn bare(&mut self) -> Result<Word<'a>, Error> {
        let start = self.at;
        self.at = self.find(start, |byte| byte.is_ascii_whitespace() || byte == b'#');
        if self.text.as_bytes()[self.at - 1] == b'\\' && self.after_joint(self.at - 1).is_some() {
            self.at -= 1;
        }
        let text = &self.text[start..self.at];
        if !text.is_ascii()
            && let Some((offset, found, name)) = crate::lookalike::find(text)
        {
            let span = start + offset..start + offset + found.len_utf8();
            return Err(fault(
                span,
                format!("found {name}"),
                "use a plain space or quote, or put the name in \"...\"",
            ));
        }
        Ok(Word { text: Cow::Borrowed(text), span: start..self.at, quoted: false })
    }

    fn quoted(&mut self) -> Result<Word<'a>, Error> {
        let start = self.at;
        let mut text = String::new();
        let mut characters = self.text[start + 1..].chars();
        loop {
            match characters.next() {
                Some('"') => break,
                Some('\\') => match characters.next() {
                    Some('n') => text.push('\n'),
                    Some('r') => text.push('\r'),
                    Some(escaped @ ('"' | '\\')) => text.push(escaped),
                    other => text.extend(['\\'].into_iter().chain(other)),
                },
                Some('\n' | '\r') | None => {
                    return Err(fault(
                        start..start + 1,
                        "this quote is not closed",
                        "end the name with `\"`",
                    ));
                }
                Some(character) => text.push(character),
            }
        }
        self.at = self.text.len() - characters.as_str().len();
        Ok(Word { text: Cow::Owned(text), span: start..self.at, quoted: true })
    }
}
