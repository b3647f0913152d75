//! Finds what lexgen adds to the syntax of the `regex` crate: `{name}`, `(?=b)`, `(?!b)` and `(?<0>a)`.
//!
//! regex-syntax refuses them all. So each is replaced by a group of the same length, which keeps
//! every offset in its errors right. To find them takes knowing where classes, escapes and
//! comments end, just as regex-syntax does; a test holds the two together. On a malformed regex
//! the result does not matter, since regex-syntax then reports the fault.

use std::ops::Range;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Extensions {
    /// Each `{name}`, with its braces.
    pub references: Vec<Range<usize>>,
    /// The same inside `[...]`, where it is just characters.
    pub in_classes: Vec<Range<usize>>,
    pub(crate) lookaheads: Vec<Lookahead>,
    /// The name of each named group.
    pub group_names: Vec<Range<usize>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Lookahead {
    /// From the `(` to the `=` or `!`.
    pub(super) opener: Range<usize>,
    pub(super) negated: bool,
}

/// The name between the braces at `span`.
pub fn name_in<'t>(regex: &'t str, span: &Range<usize>) -> &'t str {
    &regex[span.start + 1..span.end - 1]
}

impl Extensions {
    pub fn find(regex: &str) -> Self {
        let mut finder = Finder { regex, rest: regex, verbose: false, found: Self::default() };
        if regex.contains(['{', '?']) {
            finder.pattern();
        }
        finder.found
    }

    /// `regex` with `(xxx)` for each reference, `(?:` to open each lookahead, and a letter to start
    /// each group's number.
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

struct Finder<'a> {
    regex: &'a str,
    rest: &'a str,
    /// Whether `(?x)` is on, under which blanks do not count and `#` starts a comment.
    verbose: bool,
    found: Extensions,
}

impl Finder<'_> {
    fn pattern(&mut self) {
        // What `verbose` was before each open group.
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

    /// After a `(`. Returns the `verbose` to go back to at its `)`, unless it only sets flags.
    fn group_opener(&mut self, start: usize) -> Option<bool> {
        let outer = self.verbose;
        self.skip_blanks();
        if self.rest.starts_with("?=") || self.rest.starts_with("?!") {
            let negated = self.rest.starts_with("?!");
            self.rest = &self.rest[2..];
            self.found.lookaheads.push(Lookahead { opener: start..self.offset(), negated });
        } else if self.eat("?P<") || self.eat("?<") {
            // A group's name may hold brackets.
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

    /// After a `\`.
    fn escape(&mut self) {
        const WORD_ANCHORS: [&str; 2] = ["{start}", "{end}"];
        match self.next_raw() {
            Some('p' | 'P' | 'x' | 'u' | 'U') => {
                // Braces, or else one letter or the first of some digits.
                let is_braced = self.next().is_some_and(|(_, first)| first == '{');
                while is_braced && self.next().is_some_and(|(_, inside)| inside != '}') {}
            }
            Some('b') => _ = WORD_ANCHORS.iter().any(|anchor| self.eat(anchor)),
            _ => {}
        }
    }

    /// After a `[`, to the end of its class.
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

    /// At the start of a class, any number of `-`, or else one `]`, are characters.
    fn class_opener(&mut self) {
        self.eat_after_blanks("^");
        if !self.eat_after_blanks("]") {
            while self.eat_after_blanks("-") {}
        }
    }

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

    /// After the `{` at `start`. A name is what Rust takes for an identifier.
    fn reference(&mut self, start: usize) -> Option<Range<usize>> {
        let rest = self.rest.strip_prefix(|c| c == '_' || unicode_ident::is_xid_start(c))?;
        self.rest = rest.trim_start_matches(unicode_ident::is_xid_continue).strip_prefix('}')?;
        Some(start..self.offset())
    }

    fn offset(&self) -> usize {
        self.regex.len() - self.rest.len()
    }

    /// The next character that counts, and its offset.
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

    /// Has regex-syntax stumble over each extension in turn. `None` if the regex is malformed.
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
