//! Reads the built-in lexer out of a file that LALRPOP wrote.
//!
//! LALRPOP writes one statement on each line, and tells rustfmt to keep them so. These are the lines
//! that concern the lexer, where `__` is a prefix that does not occur in the grammar:
//!
//! ```text
//! // auto-generated: "lalrpop 0.23.2"
//! extern crate lalrpop_util as __lalrpop_util;
//!     builder: __lalrpop_util::lexer::MatcherBuilder,          for each public nonterminal
//!     let __builder = super::__intern_token::new_builder();
//! mod __intern_token {
//!     let __strs: &[(&str, bool)] = &[
//!         ("[0-9]+", false),                                   a regex, and whether it is skipped
//!     ];
//!     __lalrpop_util::lexer::MatcherBuilder::new(__strs.iter().copied()).unwrap()
//!     }
//! }
//! ```
//!
//! The module that replaces `__intern_token` keeps the table in a comment. So a later version of
//! this crate can write the lexer again, although LALRPOP sees no reason to write the file again.

use std::ops::{Range, RangeInclusive};

use lexgen_files::Report;

use crate::search::HEADER;

/// The minor versions of LALRPOP whose lexers are known.
const SERVED: RangeInclusive<u32> = 20..=23;

/// The first line inside a module that this crate wrote begins so. A version and the table follow.
pub(crate) const SIGNATURE: &str = "// Written from LALRPOP's table below, by lexgen-lalrpop ";
/// The last line of a module that this crate wrote.
pub(crate) const LAST_LINE: &str = "} // The end of what lexgen-lalrpop wrote.";

/// The lexer of one parser file, with the places in that file which are to be replaced.
pub(crate) struct Lexer<'a> {
    /// The version of LALRPOP that wrote the file.
    pub(crate) lalrpop_version: &'a str,
    /// The version of this crate that has replaced the lexer, if any has.
    pub(crate) replaced_by: Option<&'a str>,
    /// What the names that LALRPOP makes up begin with.
    pub(crate) prefix: &'a str,
    /// The table of regexes. A token is known to the parser by the index of its entry.
    pub(crate) entries: Vec<Entry<'a>>,
    /// The first line of the module that holds the lexer.
    pub(crate) head: Line<'a>,
    /// The whole of that module.
    pub(crate) module: Range<usize>,
    /// Each field that holds the built-in lexer, and the path from there to the file's own module.
    pub(crate) fields: Vec<(Line<'a>, &'a str)>,
}

/// One row of LALRPOP's table.
pub(crate) struct Entry<'a> {
    /// The row as it is written.
    pub(crate) line: Line<'a>,
    pub(crate) regex: String,
    pub(crate) is_skipped: bool,
}

/// A line without the white space around it.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a str,
    start: usize,
}

impl<'a> Line<'a> {
    /// The offsets of the line in its file.
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Returns what stands between `before` and `after`, if the line begins and ends with those.
    fn between(self, before: &str, after: &str) -> Option<&'a str> {
        self.text.strip_prefix(before)?.strip_suffix(after)
    }

    /// Returns the report that this line is not the `expected` one.
    fn is_not(self, expected: &str) -> Report {
        let message = format!("this is not as LALRPOP writes it: expected {expected}");
        Report::new(self.span(), message)
            .help("if the file was edited or formatted, delete it, and LALRPOP will write it again")
    }
}

/// Returns the lexer in `text`, or `None` if the parser has an external one.
pub(crate) fn read(text: &str) -> Result<Option<Lexer<'_>>, Box<Report>> {
    let lines = lines(text);
    let prefix =
        lines.iter().find_map(|it| it.between("extern crate lalrpop_util as ", "lalrpop_util;"));
    let prefix =
        prefix.ok_or_else(|| lines[0].is_not("`extern crate lalrpop_util` in the file"))?;
    let module = format!("{prefix}intern_token");
    let Some(head) = lines.iter().position(|it| it.between("mod ", " {") == Some(&module)) else {
        return match lines.iter().find(|line| line.text.contains(&module)) {
            Some(line) => Err(line.is_not(&format!("a module `{module}` in the file")).into()),
            None => Ok(None),
        };
    };
    let lalrpop_version = version(lines[0])?;
    let mut rest = Rest(&lines[head + 1..]);
    let replaced_by = rest.peek().between(SIGNATURE, ":");
    let (entries, last) = match replaced_by {
        Some(_) => rest.replaced_module()?,
        None => rest.original_module(prefix)?,
    };
    let fields = if replaced_by.is_some() { Vec::new() } else { fields(&lines[..=head], prefix)? };
    let (head, module) = (lines[head], lines[head].start..last.span().end);
    Ok(Some(Lexer { lalrpop_version, replaced_by, prefix, entries, head, module, fields }))
}

/// Returns the lines of `text` that are not blank, and then an empty one for the end of the text.
fn lines(text: &str) -> Vec<Line<'_>> {
    let (mut lines, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let start = offset + line.len() - line.trim_start().len();
        lines.extend(Some(Line { text: line.trim(), start }).filter(|it| !it.text.is_empty()));
        offset += line.len();
    }
    lines.push(Line { text: "", start: text.len() });
    lines
}

/// Returns the version in the file's first line, if it is one that is served.
fn version(header: Line<'_>) -> Result<&str, Box<Report>> {
    let version = header.between(HEADER, "\"").ok_or_else(|| header.is_not("a version"))?;
    let minor = version.strip_prefix("0.").and_then(|it| it.split('.').next()?.parse().ok());
    if minor.is_some_and(|minor| SERVED.contains(&minor)) {
        return Ok(version);
    }
    let (first, last) = SERVED.into_inner();
    let message =
        format!("LALRPOP {version} wrote this parser, and only 0.{first} to 0.{last} are served");
    let help = "use one of those, or remove the call of `compile_lexers`; \
                if this file is left over from an earlier build, delete it";
    Err(Report::new(header.span(), message).help(help).into())
}

/// Pairs each field for the built-in lexer with the path by which its constructor finds the lexer's
/// module. `lines` end with the first line of that module.
fn fields<'a>(lines: &[Line<'a>], prefix: &str) -> Result<Vec<(Line<'a>, &'a str)>, Box<Report>> {
    let field = format!("builder: {prefix}lalrpop_util::lexer::MatcherBuilder,");
    let (before, after) =
        (format!("let {prefix}builder = "), format!("::{prefix}intern_token::new_builder();"));
    let (mut fields, mut last_field) = (Vec::new(), None);
    for &line in lines {
        if line.text == field {
            last_field = Some(line);
        } else if let Some(path) = line.between(&before, &after) {
            let missing = || line.is_not(&format!("`{field}` before it"));
            fields.push((last_field.take().ok_or_else(missing)?, path));
        }
    }
    match last_field.or(lines.last().copied().filter(|_| fields.is_empty())) {
        Some(line) => Err(line.is_not("a call of `new_builder` for each parser").into()),
        None => Ok(fields),
    }
}

/// The lines that are yet to be read. The last is the empty one for the end of the file, and stays.
struct Rest<'a, 'lines>(&'lines [Line<'a>]);

impl<'a> Rest<'a, '_> {
    /// Reads the module as LALRPOP wrote it, and returns its table and its last line.
    fn original_module(&mut self, prefix: &str) -> Result<(Vec<Entry<'a>>, Line<'a>), Box<Report>> {
        // Before the function stand the grammar's imports, which the lexer does not use.
        let builder = format!("{prefix}lalrpop_util::lexer::MatcherBuilder");
        self.skip_past(&format!("pub fn new_builder() -> {builder} {{"))?;
        self.expect(&format!("let {prefix}strs: &[(&str, bool)] = &["))?;
        let mut entries = Vec::new();
        while self.peek().text != "];" {
            entries.push(entry(self.next())?);
        }
        self.next();
        self.expect(&format!("{builder}::new({prefix}strs.iter().copied()).unwrap()"))?;
        self.expect("}")?;
        Ok((entries, self.expect("}")?))
    }

    /// Reads the module as this crate wrote it, and returns its table and its last line.
    fn replaced_module(&mut self) -> Result<(Vec<Entry<'a>>, Line<'a>), Box<Report>> {
        self.next();
        let mut entries = Vec::new();
        while let Some(text) = self.peek().text.strip_prefix("// ") {
            entries.push(entry(Line { text, start: self.next().start + "// ".len() })?);
        }
        Ok((entries, self.skip_past(LAST_LINE)?))
    }

    fn peek(&self) -> Line<'a> {
        self.0[0]
    }

    fn next(&mut self) -> Line<'a> {
        let line = self.peek();
        self.0 = &self.0[usize::from(self.0.len() > 1)..];
        line
    }

    fn expect(&mut self, text: &str) -> Result<Line<'a>, Box<Report>> {
        let line = self.next();
        if line.text == text { Ok(line) } else { Err(line.is_not(&format!("`{text}`")).into()) }
    }

    fn skip_past(&mut self, text: &str) -> Result<Line<'a>, Box<Report>> {
        let found = self.0.iter().position(|line| line.text == text);
        self.0 = &self.0[found.ok_or_else(|| self.peek().is_not(&format!("`{text}` below")))?..];
        Ok(self.next())
    }
}

/// Reads a row such as `("[0-9]+", false),`.
fn entry(line: Line<'_>) -> Result<Entry<'_>, Box<Report>> {
    let read = || {
        let (literal, is_skipped) = line.between("(", "),")?.rsplit_once(", ")?;
        let regex = litrs::StringLit::parse(literal).ok()?.value().to_owned();
        Some(Entry { line, regex, is_skipped: is_skipped.parse().ok()? })
    };
    read().ok_or_else(|| line.is_not("a regex in quotes, and `true` or `false`").into())
}
