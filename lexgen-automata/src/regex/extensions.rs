//! Finds what lexgen adds to the syntax of the `regex` crate: `{name}`, `(?=b)`, `(?!b)` and
//! `(?<0>a)`.
//!
//! regex-syntax refuses all of these extensions. So each is replaced by a group of the same length,
//! which keeps the offsets in the errors of regex-syntax right. Finding the extensions requires
//! knowing where classes, escapes and comments end, exactly as regex-syntax does, and a test checks
//! that the two agree. On a malformed regex the result does not matter, since regex-syntax then
//! reports the fault.

use std::ops::Range;

/// The places in the text of one regex where it uses lexgen's extensions to the regex syntax.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Extensions {
    /// The span of each reference to a definition, `{name}`, with its braces.
    pub references: Vec<Range<usize>>,
    /// The span of each `{name}` inside a class `[...]`, where it is only characters and not a
    /// reference.
    pub in_classes: Vec<Range<usize>>,
    pub(crate) lookaheads: Vec<Lookahead>,
    /// The span of the name of each named group.
    pub group_names: Vec<Range<usize>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Lookahead {
    /// The span from the `(` to the `=` or `!`, both included.
    pub(super) opener: Range<usize>,
    pub(super) negated: bool,
}

/// Returns the name between the braces of the reference at `span`.
pub fn name_in<'t>(regex: &'t str, span: &Range<usize>) -> &'t str {
    &regex[span.start + 1..span.end - 1]
}

impl Extensions {
    /// Finds the extensions in `regex`.
    pub fn find(regex: &str) -> Self {
        let mut finder = Finder { regex, rest: regex, verbose: false, found: Self::default() };
        if regex.contains(['{', '?']) {
            finder.pattern();
        }
        finder.found
    }

    /// Returns `regex` in a form of the same length that regex-syntax accepts. Each reference
    /// becomes a group such as `(xxx)`, each lookahead opens with `(?:`, and a group name that is a
    /// number has a letter in place of its first digit.
    pub fn as_groups(&self, regex: &str) -> String {
        let mut text = regex.to_owned();
        for span in &self.references {
            text.replace_range(span.clone(), &format!("({})", "x".repeat(span.len() - 2)));
        }
        for Lookahead { opener, .. } in &self.lookaheads {
            text.replace_range(opener.end - 1..opener.end, ":");
        }
        let names = || self.group_names.iter().map(|span| (span, &regex[span.clone()]));
        let is_number = |name: &str| !name.is_empty() && name.bytes().all(|it| it.is_ascii_digit());
        for (span, number) in names().filter(|it| is_number(it.1)) {
            let letters = (b'A' + number.as_bytes()[0] - b'0'..=b'z').step_by(10);
            let mut renamed = letters
                .filter(u8::is_ascii_alphabetic)
                .map(|it| format!("{}{}", char::from(it), &number[1..]));
            if let Some(name) = renamed.find(|name| names().all(|it| it.1 != name)) {
                text.replace_range(span.clone(), &name);
            }
        }
        text
    }
}

/// A cursor that reads a regex just closely enough to find its extensions.
struct Finder<'a> {
    regex: &'a str,
    rest: &'a str,
    /// Whether `(?x)` is on, under which blanks do not count and `#` starts a comment.
    verbose: bool,
    found: Extensions,
}

impl Finder<'_> {
    fn pattern(&mut self) {
        // The stack holds the value that `verbose` had before each open group.
        let mut outer = Vec::new();
        while let Some((start, character)) = self.next() {
            match character {
                '\\' => self.escape(),
                '[' => self.class(),
                '(' => outer.extend(self.group_opener(start)),
                ')' => self.verbose = outer.pop().unwrap_or(self.verbose),
                '{' => {
                    let reference = self.reference(start);
                    self.found.references.extend(reference);
                }
                _ => {}
            }
        }
    }

    /// Reads what follows the `(` at `start`. Returns the value of `verbose` to restore at the
    /// group's `)`, or `None` if the parentheses only set flags and have already been closed.
    fn group_opener(&mut self, start: usize) -> Option<bool> {
        let outer = self.verbose;
        self.skip_blanks();
        if self.rest.starts_with("?=") || self.rest.starts_with("?!") {
            let negated = self.rest.starts_with("?!");
            self.rest = &self.rest[2..];
            self.found.lookaheads.push(Lookahead { opener: start..self.offset(), negated });
        } else if self.eat("?P<") || self.eat("?<") {
            // The name is skipped whole, because brackets in it do not start or end a class.
            let (first, length) = (self.offset(), self.rest.find('>'));
            self.found.group_names.extend(length.map(|length| first..first + length));
            self.skip_past('>');
        } else if self.eat("?") {
            let (flags, rest) = self.rest.split_at(self.rest.find([':', ')']).unwrap_or(0));
            self.rest = rest;
            if let Some((before, _)) = flags.split_once('x') {
                self.verbose = !before.contains('-');
            }
            if self.eat(")") {
                return None;
            }
        }
        Some(outer)
    }

    /// Skips the rest of an escape, whose `\` has been read.
    fn escape(&mut self) {
        const WORD_ANCHORS: [&str; 2] = ["{start}", "{end}"];
        match self.next_raw() {
            Some('p' | 'P' | 'x' | 'u' | 'U') => {
                // The escape goes on with an argument in braces, or else with one letter or some
                // digits. Digits after the first can be read as ordinary characters.
                let is_braced = self.next().is_some_and(|(_, first)| first == '{');
                while is_braced && self.next().is_some_and(|(_, inside)| inside != '}') {}
            }
            Some('b') => _ = WORD_ANCHORS.iter().any(|anchor| self.eat(anchor)),
            _ => {}
        }
    }

    /// Reads to the end of a class, whose `[` has been read.
    fn class(&mut self) {
        let mut depth = 1;
        self.class_opener();
        while let Some((start, character)) = self.next() {
            match character {
                '[' => {
                    depth += 1;
                    self.class_opener();
                }
                ']' if depth == 1 => return,
                ']' => depth -= 1,
                '&' if self.eat("&") => {}
                '-' if self.eat("-") => {}
                '~' if self.eat("~") => {}
                _ => {
                    self.class_item(start, character);
                    // Whatever ends a range is a character, even `[`.
                    if let Some((start, last)) = self.range_end() {
                        self.class_item(start, last);
                    }
                }
            }
        }
    }

    /// Skips the `^` that may start a class, and then one `]` or any number of `-`, which are
    /// ordinary characters in that position.
    fn class_opener(&mut self) {
        self.eat_after_blanks("^");
        if !self.eat_after_blanks("]") {
            while self.eat_after_blanks("-") {}
        }
    }

    /// Finishes reading the member of a class that starts with `character`, and notes any `{name}`
    /// there.
    fn class_item(&mut self, start: usize, character: char) {
        if character == '\\' {
            self.escape();
        } else if character == '{' {
            let rest = self.rest;
            let reference = self.reference(start);
            self.found.in_classes.extend(reference);
            self.rest = rest;
        }
    }

    /// Reads the `-` of a range, if one follows, and returns the next character with its offset.
    fn range_end(&mut self) -> Option<(usize, char)> {
        self.skip_blanks();
        let mut after = self.rest.strip_prefix('-')?;
        if self.verbose {
            // Here regex-syntax passes over a `#`, but not over the comment that it starts.
            after = after.trim_start();
            after = after.strip_prefix('#').unwrap_or(after).trim_start();
        }
        if after.starts_with([']', '-']) {
            return None;
        }
        self.eat("-");
        self.next()
    }

    /// Reads the name and the `}` that follow the `{` at `start`, and returns the span of the
    /// reference. A name is what Rust takes for an identifier.
    fn reference(&mut self, start: usize) -> Option<Range<usize>> {
        let rest = self.rest.strip_prefix(|c| c == '_' || unicode_ident::is_xid_start(c))?;
        self.rest = rest.trim_start_matches(unicode_ident::is_xid_continue).strip_prefix('}')?;
        Some(start..self.offset())
    }

    fn offset(&self) -> usize {
        self.regex.len() - self.rest.len()
    }

    /// Reads the next character, after any blanks and comments that `(?x)` ignores, and returns its
    /// offset and the character.
    fn next(&mut self) -> Option<(usize, char)> {
        self.skip_blanks();
        Some((self.offset(), self.next_raw()?))
    }

    fn next_raw(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn eat_after_blanks(&mut self, text: &str) -> bool {
        self.skip_blanks();
        self.eat(text)
    }

    fn skip_past(&mut self, end: char) {
        self.rest = self.rest.split_once(end).map_or("", |(_, rest)| rest);
    }

    fn skip_blanks(&mut self) {
        while self.verbose {
            self.rest = self.rest.trim_start();
            if !self.eat("#") {
                return;
            }
            self.skip_past('\n');
        }
    }
}

#[cfg(all(test, feature = "formats"))]
mod tests {
    use regex_syntax::ast::{ErrorKind, parse::Parser};

    use super::*;

    /// Finds the extensions from the errors of regex-syntax, by parsing again after each one that
    /// it reports. Returns `None` if the regex is malformed.
    fn oracle(regex: &str) -> Option<Extensions> {
        let mut found = Extensions::default();
        loop {
            let text = found.as_groups(regex);
            let Err(error) = Parser::new().parse(&text) else { return Some(found) };
            let span = error.span().start.offset..error.span().end.offset;
            let brace = match error.kind() {
                ErrorKind::UnsupportedLookAround if !text[span.clone()].ends_with(['=', '!']) => {
                    return None;
                }
                ErrorKind::UnsupportedLookAround => {
                    let (negated, behind) =
                        (text[..span.end].ends_with('!'), text[..span.end - 1].ends_with('<'));
                    found
                        .lookaheads
                        .push((!behind).then_some(Lookahead { opener: span, negated })?);
                    continue;
                }
                ErrorKind::RepetitionMissing
                | ErrorKind::RepetitionCountUnclosed
                | ErrorKind::SpecialWordBoundaryUnclosed => span.start,
                ErrorKind::RepetitionCountDecimalEmpty
                | ErrorKind::SpecialWordBoundaryUnrecognized => span.start - 1,
                _ => return None,
            };
            let name = NAMES
                .iter()
                .find(|name| text.get(brace..).is_some_and(|it| it.starts_with(**name)))?;
            found.references.push(brace..brace + name.len());
        }
    }

    const NAMES: [&str; 6] = ["{a}", "{L}", "{_1}", "{start}", "{अङ्क}", "{e\u{301}}"];

    #[test]
    fn extensions_are_where_regex_syntax_stumbles() {
        let pieces = [
            "[",
            "[",
            "]",
            "]",
            "^",
            "-",
            "-",
            "&&",
            "~~",
            "!",
            "z",
            " ",
            " ",
            "#",
            "\n",
            "(",
            ")",
            ")",
            "(?x)",
            "(?-x)",
            "(?x:",
            "(?i-x:",
            "( ?x)",
            "(?=",
            "(?!",
            "( ?=",
            "(?<n[>",
            "(?P<m]>",
            "\\",
            r"\p",
            r"\x",
            r"\u",
            r"\b",
            r"\pL",
            r"\x41",
            "[:alpha:]",
            "{2}",
            "{",
            "}",
            "|",
            "*",
        ];
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut references, mut lookaheads) = (0, 0);
        for round in 0..200_000 {
            let mut regex = String::from(["", "(?x)", "[", "(?x)["][round % 4]);
            for _ in 0..rng.usize(1..9) {
                let choices = if rng.u8(..5) == 0 { &NAMES[..] } else { &pieces };
                regex += choices[rng.usize(..choices.len())];
            }
            let found = Extensions {
                in_classes: Vec::new(),
                group_names: Vec::new(),
                ..Extensions::find(&regex)
            };
            match oracle(&regex) {
                Some(expected) => assert_eq!(found, expected, "{regex:?}"),
                None => continue,
            }
            references += found.references.len();
            lookaheads += found.lookaheads.len();
        }
        assert!(references > 10_000 && lookaheads > 100, "{references}, {lookaheads}");
    }
}
