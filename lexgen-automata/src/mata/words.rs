//! Cuts `.mata` text into lines of words.

use std::borrow::Cow;
use std::ops::Range;

use crate::Error;

/// One word of a line, with its quotes and escapes resolved.
#[derive(Clone)]
pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) span: Range<usize>,
    /// Whether the word stood in quotes. A quoted word is a name, whatever it looks like.
    pub(super) quoted: bool,
}

/// Makes a syntax error at `span`, with `help` on how to correct it.
pub(super) fn fault(span: Range<usize>, message: impl Into<String>, help: &str) -> Error {
    Error::Syntax { span, message: message.into(), help: Some(help.into()) }
}

/// The words after a key that takes a list or a formula, such as `%Final`. Only the names of the
/// file can tell whether `p|"q"` is one name or holds a quoted one, so the line is cut both ways.
pub(super) struct Values<'a> {
    /// The words if the line is a list, in which a `"` opens a name only at the start of a word.
    pub(super) as_list: Result<Vec<Word<'a>>, Error>,
    /// The words if the line is a formula, in which a `"` after an operator or `(` also opens a
    /// name. `None` if only `as_list` is to be used.
    pub(super) as_formula: Option<Result<Vec<Word<'a>>, Error>>,
}

/// A cursor that reads the text word by word and line by line.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    text: &'a str,
    /// The offset of the next byte to read.
    pub(super) at: usize,
    /// Whether a `"` after an operator or `(` opens a quoted name in the middle of a word.
    in_formula: bool,
    /// Whether `\u{...}` is an escape. A file must ask for this with `%Escapes unicode`, since
    /// names in existing files may hold that text literally.
    pub(super) unicode_escapes: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let at = text.len() - text.trim_start_matches('\u{FEFF}').len();
        Self { text, at, in_formula: false, unicode_escapes: false }
    }

    /// Returns the first word of the next line that has any, or `None` at the end of the text.
    pub(super) fn first(&mut self) -> Result<Option<Word<'a>>, Error> {
        loop {
            let word = self.word()?;
            if word.is_some() || self.at == self.text.len() {
                return Ok(word);
            }
            self.at += 1;
        }
    }

    /// Fills `words` with the rest of the line.
    pub(super) fn rest(&mut self, words: &mut Vec<Word<'a>>) -> Result<(), Error> {
        words.clear();
        while let Some(word) = self.word()? {
            words.push(word);
        }
        Ok(())
    }

    /// Fills `words` with the rest of a line that holds a formula, where a `"` after an operator or
    /// `(` opens a quoted name.
    pub(super) fn rest_of_formula(&mut self, words: &mut Vec<Word<'a>>) -> Result<(), Error> {
        self.in_formula = true;
        let outcome = self.rest(words);
        self.in_formula = false;
        outcome
    }

    /// Reads the rest of a line that may hold either a list or a formula.
    pub(super) fn values(&mut self) -> Result<Values<'a>, Error> {
        let cut = |lines: &mut Self| {
            let mut words = Vec::new();
            lines.rest(&mut words).map(|()| words)
        };
        let mut formula = Self { in_formula: true, ..*self };
        let as_list = cut(self);
        let hides_quote = |word: &Word<'_>| {
            !word.quoted && word.text.as_bytes().windows(2).any(|it| opens_quote(it[0], it[1]))
        };
        if as_list.as_ref().is_ok_and(|words| !words.iter().any(hides_quote)) {
            return Ok(Values { as_list, as_formula: None });
        }
        let as_formula = cut(&mut formula);
        // The line has been read both as a list and as a formula, and a `#` that is quoted in one
        // reading can start a comment in the other. If the two readings end at different places,
        // the one that gets further is kept.
        Ok(match (&as_list, &as_formula) {
            (Ok(_), Ok(_)) if formula.at < self.at => Values { as_list, as_formula: None },
            (Ok(_), _) if as_formula.is_err() || formula.at == self.at => {
                Values { as_list, as_formula: Some(as_formula) }
            }
            _ => {
                self.at = formula.at;
                Values { as_list: Ok(as_formula?), as_formula: None }
            }
        })
    }

    /// Returns the next word of the current line, or `None` at the end of the line.
    fn word(&mut self) -> Result<Option<Word<'a>>, Error> {
        loop {
            match self.text.as_bytes().get(self.at) {
                None | Some(b'\n' | b'\r') => return Ok(None),
                Some(b' ' | b'\t' | 0x0C) => self.at += 1,
                Some(b'#') => self.at = self.find(self.at, |byte| matches!(byte, b'\n' | b'\r')),
                Some(b'"') => return self.quoted().map(Some),
                Some(_) => match self.after_continuation(self.at) {
                    Some(next_line) => self.at = next_line,
                    None => return self.bare().map(Some),
                },
            }
        }
    }

    fn find(&self, from: usize, mut wanted: impl FnMut(u8) -> bool) -> usize {
        let rest = &self.text.as_bytes()[from..];
        from + rest.iter().position(|&byte| wanted(byte)).unwrap_or(rest.len())
    }

    /// Returns the offset at which the next line starts, if the byte at `at` is a `\` that ends its
    /// line and so continues it on the next.
    fn after_continuation(&self, at: usize) -> Option<usize> {
        let rest = self.text[at..].strip_prefix('\\')?.trim_start_matches([' ', '\t']);
        let next = ["\r\n", "\n", "\r"].iter().find_map(|end| rest.strip_prefix(end));
        Some(self.text.len() - next.or(rest.is_empty().then_some(rest))?.len())
    }

    /// Reads a word that is not in quotes.
    fn bare(&mut self) -> Result<Word<'a>, Error> {
        let start = self.at;
        let mut before = b' ';
        self.at = self.find(start, |byte| {
            let opens = opens_quote(std::mem::replace(&mut before, byte), byte);
            byte.is_ascii_whitespace() || byte == b'#' || (self.in_formula && opens)
        });
        if self.text.as_bytes()[self.at - 1] == b'\\'
            && self.after_continuation(self.at - 1).is_some()
        {
            self.at -= 1;
        }
        let text = &self.text[start..self.at];
        let lookalike = if text.is_ascii() { None } else { lexgen_base::lookalike::find(text) };
        if let Some((offset, found, name)) = lookalike {
            let span = start + offset..start + offset + found.len_utf8();
            return Err(fault(
                span,
                format!("found {name}"),
                "use a plain space or quote, or put the name in \"...\"",
            ));
        }
        Ok(Word { text: Cow::Borrowed(text), span: start..self.at, quoted: false })
    }

    /// Reads a word in quotes, and resolves its escapes.
    fn quoted(&mut self) -> Result<Word<'a>, Error> {
        let start = self.at;
        let mut text = String::new();
        let mut characters = self.text[start + 1..].chars();
        loop {
            match characters.next() {
                Some('"') => break,
                Some('\\') => {
                    match characters.next() {
                        Some('n') => text.push('\n'),
                        Some('r') => text.push('\r'),
                        Some('u') if self.unicode_escapes => {
                            let end = self.text.len() - characters.as_str().len();
                            let (character, rest) = code_point(characters.as_str()).ok_or_else(|| {
                            let help = r"write a code point as in `\u{1F}`, or a backslash as `\\`";
                            fault(end - 2..end, "this escape names no character", help)
                        })?;
                            text.push(character);
                            characters = rest.chars();
                        }
                        Some(escaped @ ('"' | '\\')) => text.push(escaped),
                        other => text.extend(['\\'].into_iter().chain(other)),
                    }
                }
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

/// Returns whether, in a formula, `byte` opens a quoted name when it follows `before` in a word.
fn opens_quote(before: u8, byte: u8) -> bool {
    byte == b'"' && b"!&|(".contains(&before)
}

/// Reads a code point such as `{1F}` at the start of `text`, and returns its character and the text
/// after it.
fn code_point(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('{')?;
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_hexdigit())?);
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
}
