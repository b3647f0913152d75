//! The parser of patterns.

use std::ops::Range;

use super::class::Bracket;
use super::cursor::{continues_name, is_blank, starts_name};
use super::faults::{Parsed, fault};
use super::input::Input;
use crate::ast::Pattern;
use crate::regex::{Class, Kind, Regex, complement};
use lexgen_automata::SymbolSet;

/// The deepest nesting that a pattern may have. The value is well within what a rule file allows
/// and what the call stack can hold.
const DEEPEST: usize = 120;
/// The most nodes that a pattern's tree may have, with each `{name}` expanded.
const LARGEST: usize = 1 << 20;

/// The flags that a group `(?isx:...)` can set.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) ignores_case: bool,
    pub(super) dot_takes_all: bool,
    pub(super) skips_space: bool,
}

/// A use of `{name}` in a pattern, with the circumstances that affect its meaning.
#[derive(Clone)]
pub(super) struct Reference {
    pub(super) name: String,
    pub(super) span: Range<usize>,
    pub(super) flags: Flags,
    pub(super) depth: usize,
    /// Whether the name is the last thing in the rule's trailing context, the part after `/`.
    pub(super) ends_context: bool,
}

/// What replaces a `{name}`: a regex that is already parsed, or text to paste into the input.
pub(super) enum Expansion {
    Regex(Regex),
    Text { span: Range<usize>, in_parentheses: bool },
}

/// What the pattern parser needs from the rest of the file, such as options and definitions.
pub(super) trait Surroundings {
    /// Returns whether patterns follow POSIX, where a count such as `{2}` repeats the whole
    /// sequence before it and `(?` has no special meaning.
    fn is_posix(&self) -> bool;

    fn expand(&mut self, reference: Reference) -> Parsed<Expansion>;

    fn note_surprise(&mut self, offset: usize, message: &'static str);
}

pub(super) struct Parser<'t, 's> {
    pub(super) input: Input<'t>,
    surroundings: &'s mut dyn Surroundings,
    flags: Flags,
    depth: usize,
    /// Whether the parser has passed the `/` that starts the trailing context.
    in_context: bool,
    /// The regex of a `{name}` that was just consumed. The parser takes this regex as its next
    /// atom, before it reads more input.
    pending: Option<Regex>,
}

impl<'t, 's> Parser<'t, 's> {
    pub(super) fn new(
        input: Input<'t>,
        surroundings: &'s mut dyn Surroundings,
        (flags, depth): (Flags, usize),
    ) -> Self {
        Self { input, surroundings, flags, depth, in_context: false, pending: None }
    }

    /// Reads the pattern of a rule, up to the blank or the line end that follows the pattern.
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let at_line_start = self.input.eat("^")
            || self.next()? == Some(b'^') && self.input.is_in_definition() && self.input.eat("^");
        let (token, mut context) = (self.choice()?, None);
        if self.next()? == Some(b'/') {
            self.input.next();
            self.in_context = true;
            context = Some(self.choice()?);
        } else if self.input.eat("$") {
            context = Some(Regex::byte(b'\n', false));
        }
        let here = self.input.here();
        match self.next()? {
            Some(b'/' | b'$') => {
                fault(here, "a rule has one trailing context at most", "for `a/b$`, write `a/b\\n`")
            }
            Some(b')') => fault(here, "this `)` closes nothing", "for the character, write `\\)`"),
            Some(_) if self.input.is_in_definition() => self.blank_in_definition(),
            _ => Ok(Pattern { at_line_start, token, context }),
        }
    }

    /// Reads all of the input as if it stood in parentheses. Returns `None` if input is left over.
    pub(super) fn whole(&mut self) -> Parsed<Option<Regex>> {
        let regex = self.choice()?;
        Ok(self.next()?.is_none().then_some(regex))
    }

    /// Skips comments, expands each `{name}`, and returns the next byte without consuming it. While
    /// the regex of an expanded name waits in `self.pending`, the result is `{`.
    fn next(&mut self) -> Parsed<Option<u8>> {
        while self.pending.is_none() {
            let (here, skips_space) = (self.input.here(), self.flags.skips_space);
            if skips_space && self.input.next_if(|byte| is_blank(byte) || byte == b'\n').is_some() {
                continue;
            } else if skips_space && self.input.eat("/*") {
                self.skip_to("*/", here)?;
            } else if !self.surroundings.is_posix() && self.input.eat("(?#") {
                self.skip_to(")", here)?;
            } else if !self.expand()? {
                return Ok(self.input.peek(0));
            }
        }
        Ok(Some(b'{'))
    }

    fn skip_to(&mut self, end: &str, opening: Range<usize>) -> Parsed<()> {
        while !self.input.eat(end) {
            if self.input.next().is_none() {
                return fault(opening, "this comment is not closed", &format!("add `{end}`"));
            }
        }
        Ok(())
    }

    /// Expands the `{name}` that comes next, and returns whether there was one.
    fn expand(&mut self) -> Parsed<bool> {
        if self.input.peek(0) != Some(b'{') || !self.input.peek(1).is_some_and(starts_name) {
            return Ok(false);
        }
        let (name, start) = (self.input.word_at(1, continues_name), self.input.here().start);
        if self.input.peek(name.len() + 1) != Some(b'}') {
            return Ok(false);
        }
        self.input.skip(name.len() + 2);
        let ends_rule = self.input.peek(0).is_none_or(|byte| byte.is_ascii_whitespace());
        let reference = Reference {
            span: start..start + name.len() + 2,
            name,
            flags: self.flags,
            depth: self.depth + 1,
            ends_context: self.in_context && ends_rule && !self.flags.skips_space,
        };
        match self.surroundings.expand(reference)? {
            Expansion::Regex(regex) => self.pending = Some(regex),
            Expansion::Text { span, in_parentheses } => self.input.insert(span, in_parentheses),
        }
        Ok(true)
    }

    fn choice(&mut self) -> Parsed<Regex> {
        let start = self.input.here();
        if self.depth > DEEPEST {
            return too_large(start);
        }
        let mut branches = vec![self.sequence()?];
        while self.next()? == Some(b'|') {
            self.input.next();
            branches.push(self.sequence()?);
        }
        within_limits(Regex::choice(branches), start)
    }

    fn sequence(&mut self) -> Parsed<Regex> {
        let mut items = vec![self.atom()?];
        while let Some(byte) = self.next()? {
            let here = self.input.here();
            if let Some((min, max)) = self.repeat()? {
                let first =
                    if byte == b'{' && self.surroundings.is_posix() { 0 } else { items.len() - 1 };
                let item = Regex::sequence(items.split_off(first));
                items.push(within_limits(item.repeat(min, max), here)?);
            } else if b"|)/ \t\n".contains(&byte) || byte == b'$' && self.sees_line_end() {
                break;
            } else {
                items.push(self.atom()?);
            }
        }
        Ok(Regex::sequence(items))
    }

    /// Returns whether the `$` that comes next ends the pattern, and so stands for the end of a
    /// line. Anywhere else, `$` is an ordinary character. The end of a definition's text does not
    /// count, because flex puts a `)` there.
    fn sees_line_end(&self) -> bool {
        self.input.peek(1).map_or(self.depth == 0, |byte| is_blank(byte) || byte == b'\n')
    }

    /// Reads a repetition operator, if one comes next, and returns its minimum and maximum count.
    fn repeat(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        let here = self.input.here();
        let bounds = match self.input.peek(0).filter(|_| self.pending.is_none()) {
            Some(b'*') => (0, None),
            Some(b'+') => (1, None),
            Some(b'?') => (0, Some(1)),
            Some(b'{') if self.input.peek(1).is_some_and(|byte| byte.is_ascii_digit()) => {
                self.input.next();
                let min = self.number()?.unwrap_or(0);
                let max = if self.input.eat(",") { self.number()? } else { Some(min) };
                if self.input.peek(0) != Some(b'}') {
                    return fault(
                        here,
                        "this count is not closed",
                        "write `{2}`, `{2,}` or `{2,5}`",
                    );
                }
                if max.unwrap_or(min) < min.max(1) {
                    let help = "the last number must be above 0, and no less than the first";
                    return fault(here, "flex has no such count", help);
                }
                (min, max)
            }
            _ => return Ok(None),
        };
        self.input.next();
        Ok(Some(bounds))
    }

    fn number(&mut self) -> Parsed<Option<u32>> {
        let (here, digits) = (self.input.here(), self.input.word_at(0, |it| it.is_ascii_digit()));
        self.input.skip(digits.len());
        match digits.parse() {
            Err(_) if !digits.is_empty() => too_large(here),
            number => Ok(number.ok()),
        }
    }

    fn atom(&mut self) -> Parsed<Regex> {
        let (byte, here) = (self.next()?, self.input.here());
        if let Some(regex) = self.pending.take() {
            return Ok(regex);
        }
        let ignores_case = self.flags.ignores_case;
        match byte {
            Some(b'(') => self.group(),
            Some(b'[') => self.class(),
            Some(b'"') => self.quoted(),
            Some(b'.') => {
                self.input.next();
                let left_out: SymbolSet =
                    (!self.flags.dot_takes_all).then_some(b'\n').into_iter().collect();
                Ok(Regex::new(Kind::Class(Class { set: complement(&left_out), listing: None })))
            }
            Some(b' ' | b'\t') if self.input.is_in_definition() => self.blank_in_definition(),
            None | Some(b' ' | b'\t' | b'\n') => {
                fault(here, "the pattern ends too early", "for a space, write `\" \"`")
            }
            Some(byte) if b"|)/*+?{}".contains(&byte) || byte == b'$' && self.sees_line_end() => {
                let byte = char::from(byte);
                fault(
                    here,
                    format!("unexpected `{byte}`"),
                    &format!("for the character, write `\\{byte}`"),
                )
            }
            Some(byte) => Ok(Regex::byte(self.input.character().unwrap_or(byte), ignores_case)),
        }
    }

    fn blank_in_definition<T>(&self) -> Parsed<T> {
        let help = "write a space as `\" \"`, and a comment on a line of its own";
        fault(self.input.here(), "a blank ends the pattern inside this definition", help)
    }

    fn quoted(&mut self) -> Parsed<Regex> {
        let (opening, mut bytes) = (self.input.here(), Vec::new());
        self.input.next();
        while !self.input.eat("\"") {
            match self.input.character() {
                Some(byte) => bytes.push(Regex::byte(byte, self.flags.ignores_case)),
                None => {
                    return fault(opening, "this quote is not closed", "add `\"` on the same line");
                }
            }
        }
        Ok(Regex::sequence(bytes))
    }

    fn class(&mut self) -> Parsed<Regex> {
        let mut class = Bracket::read(&mut self.input, self.flags.ignores_case)?;
        while self.next()?.is_some() && self.pending.is_none() {
            let (operator, is_union) = (self.input.here(), self.input.eat("{+}"));
            if !is_union && !self.input.eat("{-}") {
                break;
            }
            if self.next()? != Some(b'[') {
                return fault(operator, "expected a class after this", "write it in `[...]`");
            }
            let other = Bracket::read(&mut self.input, self.flags.ignores_case)?;
            if is_union && (class.is_negated || other.is_negated) {
                let message = "flex passes over the `^` of a class beside `{+}`, and so does this";
                self.surroundings.note_surprise(operator.start, message);
            }
            class = if is_union { class.union(&other) } else { class.without(&other) };
        }
        Ok(Regex::new(Kind::Class(class.into_class())))
    }

    fn group(&mut self) -> Parsed<Regex> {
        let (opening, outer) = (self.input.here(), self.flags);
        self.input.next();
        if !self.surroundings.is_posix() && self.input.eat("?") {
            self.read_flags()?;
        }
        self.depth += 1;
        let regex = self.choice()?;
        match self.next()? {
            Some(b')') => _ = self.input.next(),
            Some(b' ' | b'\t') if self.input.is_in_definition() => {
                return self.blank_in_definition();
            }
            Some(b'/' | b'$') => {
                let help = "flex puts a definition in parentheses too; for the character, write a `\\` before it";
                return fault(
                    self.input.here(),
                    "trailing context cannot stand in parentheses",
                    help,
                );
            }
            _ => return fault(opening, "this `(` is not closed", "add `)` before any blank"),
        }
        (self.flags, self.depth) = (outer, self.depth - 1);
        Ok(regex)
    }

    fn read_flags(&mut self) -> Parsed<()> {
        let mut is_on = true;
        loop {
            let here = self.input.here();
            match self.input.next().map(|byte| byte.to_ascii_lowercase()) {
                Some(b':') => return Ok(()),
                Some(b'-') if is_on => is_on = false,
                Some(b'i') => self.flags.ignores_case = is_on,
                Some(b's') => self.flags.dot_takes_all = is_on,
                Some(b'x') => self.flags.skips_space = is_on,
                _ => return fault(here, "expected `i`, `s`, `x` or `:`", "write `(?i-s:pattern)`"),
            }
        }
    }
}

fn within_limits(regex: Regex, place: Range<usize>) -> Parsed<Regex> {
    if regex.depth > DEEPEST || regex.size > LARGEST { too_large(place) } else { Ok(regex) }
}

fn too_large<T>(place: Range<usize>) -> Parsed<T> {
    let message = format!("this is past the limit of {DEEPEST} levels or {LARGEST} parts");
    fault(place, message, "a name counts as all that it stands for; split the rule into several")
}
