//! The bytes of a flex file.
//!
//! flex knows no encodings: a pattern matches the bytes that the file has. So a file that is not
//! UTF-8 is left as it is, and is read as Latin-1 only for comments and messages.

use std::ops::Range;

use lexgen_base::encoding;
use lexgen_files::Source;
use lexgen_files::{Error, Report};

pub(crate) struct Text {
    name: String,
    /// The content of the file, without a byte-order mark and with `\n` for each line end.
    pub(super) bytes: Vec<u8>,
    is_utf8: bool,
    line_starts: Vec<usize>,
}

impl Text {
    pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let mut bytes = match encoding::is_wide(bytes) {
            true => Source::decode(name, bytes)?.text().into(),
            false => bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).to_vec(),
        };
        // In a file that has `\n`, flex takes a lone `\r` for a character.
        if bytes.contains(&b'\n') {
            let is_kept = |at: &usize| !bytes[*at..].starts_with(b"\r\n");
            bytes = (0..bytes.len()).filter(is_kept).map(|at| bytes[at]).collect();
        } else {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        let after_ends = (1..=bytes.len()).filter(|&at| bytes[at - 1] == b'\n');
        Ok(Self {
            name: name.into(),
            is_utf8: std::str::from_utf8(&bytes).is_ok(),
            line_starts: [0].into_iter().chain(after_ends).collect(),
            bytes,
        })
    }

    pub(super) fn string(&self, span: Range<usize>) -> String {
        match self.is_utf8 {
            true => String::from_utf8_lossy(&self.bytes[span]).into(),
            false => self.bytes[span].iter().copied().map(char::from).collect(),
        }
    }

    /// Returns the number of the line that contains `offset`, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Returns the offset of the `\n` that ends the line at `offset`, or else the end of the text.
    pub(super) fn line_end(&self, offset: usize) -> usize {
        self.line_starts.get(self.line(offset)).map_or(self.bytes.len(), |next| next - 1)
    }

    pub(crate) fn error(&self, mut reports: Vec<Report>) -> Error {
        for report in reports.iter_mut().filter(|_| !self.is_utf8) {
            let widen = |offset: usize| self.string(0..offset.min(self.bytes.len())).len();
            report.span = widen(report.span.start)..widen(report.span.end);
        }
        Error::in_file(&self.name, &self.string(0..self.bytes.len()), reports)
    }
}
