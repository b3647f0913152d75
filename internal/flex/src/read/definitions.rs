//! Resolves each `{name}` in a pattern to its definition.
//!
//! flex pastes the text of a definition into the pattern, usually in parentheses. In that case the
//! definition is a regex by itself, and the translation can keep its name. flex leaves out the
//! parentheses under `lex-compat`, for text that starts with `^` or ends with `$`, and at the end
//! of trailing context. A pattern with such a paste is read twice, once with the text pasted and
//! once with the names kept. The names stay if both readings mean the same.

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

/// The most bytes of definition text that may be pasted in place of `{name}`s in a whole file.
/// Without a limit, a few lines could expand to more text than fits in memory.
const MOST_PASTED: usize = 1 << 22;

pub(super) struct Definitions<'t> {
    bytes: &'t [u8],
    options: Options,
    ids: HashMap<String, DefinitionId>,
    texts: Vec<Range<usize>>,
    regexes: HashMap<(DefinitionId, Flags), Option<Regex>>,
    /// The definitions that are being read, outermost first.
    open: Vec<DefinitionId>,
    /// Whether a `{name}` is kept as a name even where flex would paste its text without
    /// parentheses. This is set for the second pass of `read_twice`.
    keeps_names: bool,
    /// Whether this pass of `read_twice` has replaced a `{name}` by its text without parentheses.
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

    /// Reads the pattern at the offset `start`, and returns it with the offset of its end.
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

    /// Calls `read` with each `{name}` replaced by its text, as flex does it. If any text was
    /// pasted without parentheses, calls `read` again with the names kept, and prefers that more
    /// readable result if its `meaning` is the same.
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

    /// Parses the definition `id`, or returns `None` if its text is not a regex by itself. Faults
    /// are dropped here, because the caller then pastes the text and meets them in the pattern.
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

    /// Stores each definition's regex in `specification`, including the definitions that no rule
    /// uses. Also adds the remarks on places where flex's reading may surprise the author.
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
                // Inside a definition, the method `regex` discards this error. So no similar name
                // is looked for there.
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
            // In flex, a flag such as `(?i:...)` around a name applies to the definition too, but
            // in a rule file it does not. So the name stays only if the flags make no difference.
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
