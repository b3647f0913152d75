//! What a `{name}` stands for.
//!
//! flex pastes the text of a definition into the pattern, mostly in parentheses. Then it is a regex
//! by itself, and the name can stay. The parentheses are left out under `lex-compat`, for text that
//! starts with `^` or ends with `$`, and at the end of trailing context. Such a pattern is read twice,
//! pasted and with the names, and keeps the names if that makes no difference.

use std::collections::HashMap;
use std::ops::Range;

use super::faults::{Parsed, fault};
use super::input::Input;
use super::options::Options;
use super::pattern::{Expansion, Flags, Parser, Reference, Surroundings};
use crate::ast::{Definition, Pattern, Specification};
use crate::regex::{DefinitionId, Kind, Regex};
use crate::text::Text;
use lexgen_base::wording::closest;

/// For a whole file. A few lines can stand for more text than there is memory.
const MOST_PASTED: usize = 1 << 22;

pub(super) struct Definitions<'t> {
    bytes: &'t [u8],
    options: Options,
    ids: HashMap<String, DefinitionId>,
    texts: Vec<Range<usize>>,
    regexes: HashMap<(DefinitionId, Flags), Option<Regex>>,
    /// Those that are being read, outermost first.
    open: Vec<DefinitionId>,
    /// Whether this reading keeps every name, and whether it has left out any parentheses.
    keeps_names: bool,
    has_pasted: bool,
    pasted_bytes: usize,
    /// The first name that was met inside its own definition.
    cycle: Option<Reference>,
    surprises: Vec<(usize, &'static str)>,
}

impl<'t> Definitions<'t> {
    pub(super) fn new(text: &'t Text, all: &[Definition], options: Options) -> Self {
        let id = |(index, it): (usize, &Definition)| (it.name.clone(), DefinitionId::new(index));
        Self {
            bytes: &text.bytes,
            options,
            ids: all.iter().enumerate().map(id).collect(),
            texts: all.iter().map(|definition| definition.text.clone()).collect(),
            regexes: HashMap::new(),
            open: Vec::new(),
            keeps_names: false,
            has_pasted: false,
            pasted_bytes: 0,
            cycle: None,
            surprises: Vec::new(),
        }
    }

    fn flags(&self) -> Flags {
        Flags { ignores_case: self.options.ignores_case, ..Flags::default() }
    }

    /// The pattern that starts at `start`, and where it ends.
    pub(super) fn pattern(&mut self, start: usize) -> Parsed<(Pattern, usize)> {
        let (bytes, flags) = (self.bytes, self.flags());
        let read = |this: &mut Self| {
            let mut parser = Parser::new(Input::new(bytes, start..bytes.len()), this, (flags, 0));
            Ok((parser.pattern()?, parser.input.rest.start))
        };
        self.read_twice(read, |(pattern, _)| Pattern {
            at_line_start: pattern.at_line_start,
            token: pattern.token.expanded(),
            context: pattern.context.as_ref().map(Regex::expanded),
        })
    }

    fn read_twice<T, M: PartialEq>(
        &mut self,
        read: impl Fn(&mut Self) -> Parsed<T>,
        meaning: impl Fn(&T) -> M,
    ) -> Parsed<T> {
        let outer = (self.keeps_names, self.has_pasted);
        (self.keeps_names, self.has_pasted) = (false, false);
        let mut result = read(self);
        if let (Ok(exact), true) = (&mut result, self.has_pasted) {
            self.keeps_names = true;
            if let Some(named) = read(self).ok().filter(|named| meaning(named) == meaning(exact)) {
                *exact = named;
            }
        }
        (self.keeps_names, self.has_pasted) = outer;
        result
    }

    /// `None` if its text is no regex by itself. Pasting that shows where any fault is.
    fn regex(&mut self, id: DefinitionId, flags: Flags, depth: usize) -> Option<Regex> {
        if let Some(known) = self.regexes.get(&(id, flags)) {
            return known.clone();
        }
        let (bytes, text) = (self.bytes, self.texts[id.index()].clone());
        let read = |this: &mut Self| {
            Parser::new(Input::new(bytes, text.clone()), this, (flags, depth)).whole()
        };
        self.open.push(id);
        let regex = self.read_twice(read, |regex| regex.as_ref().map(Regex::expanded));
        self.open.pop();
        let regex = regex.ok().flatten().filter(|_| bytes[text.start] != b'^');
        self.regexes.entry((id, flags)).or_insert(regex).clone()
    }

    /// Reads those that no rule has used.
    pub(super) fn finish(mut self, specification: &mut Specification) {
        for (index, definition) in specification.definitions.iter_mut().enumerate() {
            self.cycle = None;
            definition.regex = self.regex(DefinitionId::new(index), self.flags(), 1);
        }
        self.surprises.sort_unstable();
        self.surprises.dedup();
        specification.surprises.append(&mut self.surprises);
    }

    fn refuse_cycle(&self) -> Parsed<()> {
        self.cycle.iter().try_for_each(|Reference { name, span, .. }| {
            fault(
                span.clone(),
                format!("`{name}` is defined by itself"),
                "write it with `*` or `+`",
            )
        })
    }

    fn find(&self, Reference { name, span, .. }: &Reference) -> Parsed<DefinitionId> {
        match self.ids.get(name) {
            Some(&id) => Ok(id),
            None => {
                // Inside a definition, this error is dropped.
                let names = self.ids.keys().filter(|_| self.open.is_empty());
                let help = match closest(name, names.map(String::as_str)) {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => "define it before the first `%%`".into(),
                };
                fault(span.clone(), format!("unknown definition `{name}`"), &help)
            }
        }
    }
}

impl Surroundings for Definitions<'_> {
    fn is_posix(&self) -> bool {
        self.options.lex_compat || self.options.posix_compat
    }

    fn expand(&mut self, reference: Reference) -> Parsed<Expansion> {
        let id = self.find(&reference)?;
        if self.open.contains(&id) {
            self.cycle.get_or_insert_with(|| reference.clone());
            self.refuse_cycle()?;
        }
        let span = self.texts[id.index()].clone();
        let in_parentheses = !(self.options.lex_compat
            || reference.ends_context
            || self.bytes[span.start] == b'^'
            || self.bytes[span.end - 1] == b'$');
        let stays_whole = in_parentheses || self.keeps_names;
        match stays_whole.then(|| self.regex(id, reference.flags, reference.depth)).flatten() {
            // A flag around a name reaches into it in flex, and not in a rule file.
            Some(regex)
                if self.regex(id, self.flags(), reference.depth).as_ref() == Some(&regex) =>
            {
                return Ok(Expansion::Regex(Regex::new(Kind::Named(id, regex))));
            }
            Some(regex) => return Ok(Expansion::Regex(regex)),
            None => self.has_pasted |= !in_parentheses,
        }
        self.refuse_cycle()?;
        self.pasted_bytes += span.len();
        if self.pasted_bytes > MOST_PASTED {
            let message = "pasting this is past the limit of 4 MiB for a file";
            return fault(reference.span, message, "put the definitions in parentheses");
        }
        Ok(Expansion::Text { span, in_parentheses })
    }

    fn note_surprise(&mut self, offset: usize, message: &'static str) {
        self.surprises.push((offset, message));
    }
}
