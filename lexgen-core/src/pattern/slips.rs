//! Warns of literals and regexes that are valid, but seldom mean what their writer meant.
//!
//! A definition is checked as part of the rules that use it, so that `allow` on a rule covers it.

use std::collections::{HashMap, VecDeque};
use std::convert::Infallible;
use std::ops::Range;

use proc_macro2::Span;
use regex_syntax::ast::{self as regex_ast, AssertionKind, Ast, RepetitionKind};

use super::definitions::{DefinitionId, Definitions};
use crate::automata::regex::extensions::{Extensions, name_in};
use crate::automata::regex::parse;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::{Lint, LintSet};
use crate::syntax::ast::{Pattern, Regex};

pub(crate) struct Slips<'a> {
    definitions: &'a Definitions<'a>,
    /// What each definition that was met has not been checked for yet.
    unchecked: HashMap<DefinitionId, LintSet>,
    /// Those that wait for a check. A chain of names may be longer than the stack is deep.
    due: VecDeque<(DefinitionId, LintSet)>,
}

impl<'a> Slips<'a> {
    pub(crate) fn new(definitions: &'a Definitions<'a>) -> Self {
        Self { definitions, unchecked: HashMap::new(), due: VecDeque::new() }
    }

    /// `pattern` has been resolved without an error.
    pub(crate) fn check(&mut self, pattern: &Pattern, lints: LintSet, out: &mut Diagnostics) {
        self.pattern(pattern, lints, out);
        while let Some((id, lints)) = self.due.pop_front() {
            let (definition, counts) = (self.definitions.get(id), out.counts());
            definition.pattern.iter().for_each(|pattern| self.pattern(pattern, lints, out));
            out.locate(counts, definition.origin.as_ref());
        }
    }

    fn pattern(&mut self, pattern: &Pattern, lints: LintSet, out: &mut Diagnostics) {
        match pattern {
            Pattern::Literal(text, span) if lints.contains(Lint::LiteralRegex) => {
                self.literal(text, *span, out);
            }
            Pattern::Literal(..) | Pattern::Eof(_) => {}
            Pattern::Regex(regex) => self.regex(regex, lints, out),
            Pattern::Name(name) => self.definition(self.definitions.find_ident(name), lints),
            Pattern::NoCase(_, inner) => self.pattern(inner, lints, out),
            Pattern::Union(branches) => branches.iter().for_each(|it| self.pattern(it, lints, out)),
            Pattern::Chain(first, steps) => {
                self.pattern(first, lints, out);
                steps.iter().for_each(|(_, operand)| self.pattern(operand, lints, out));
            }
        }
    }

    fn definition(&mut self, id: Option<DefinitionId>, lints: LintSet) {
        let Some(id) = id else { return };
        let unchecked = self.unchecked.entry(id).or_insert(LintSet::ALL);
        let left = unchecked.without(lints);
        let due = std::mem::replace(unchecked, left).without(left);
        self.due.extend((!due.is_empty()).then_some((id, due)));
    }

    fn literal(&self, text: &[u8], span: Span, out: &mut Diagnostics) {
        let text = String::from_utf8_lossy(text);
        let is_defined =
            |span: &Range<usize>| self.definitions.find(name_in(&text, span)).is_some();
        if looks_like_a_regex(&text) || Extensions::find(&text).references.iter().any(is_defined) {
            let message = "this looks like a regex, but a plain string is literal text";
            let help = "to make it a regex, write it as a raw string: r\"...\"";
            out.warn(Lint::LiteralRegex, Diagnostic::new(span, message).help(help));
        }
    }

    fn regex(&mut self, regex: &Regex, lints: LintSet, out: &mut Diagnostics) {
        let extensions = Extensions::find(&regex.text);
        for span in &extensions.references {
            self.definition(self.definitions.find(name_in(&regex.text, span)), lints);
        }
        // Most regexes need no second parse.
        if !regex.text.contains('}') {
            return;
        }
        if let Ok(ast) = parse::ast(&extensions.as_groups(&regex.text)) {
            let Ok(()) = regex_ast::visit(
                &ast,
                Visitor { regex, definitions: self.definitions, lints, out },
            );
        }
    }
}

struct Visitor<'a> {
    regex: &'a Regex,
    definitions: &'a Definitions<'a>,
    lints: LintSet,
    out: &'a mut Diagnostics,
}

impl Visitor<'_> {
    fn warn(&mut self, lint: Lint, span: &regex_ast::Span, message: String, help: String) {
        if self.lints.contains(lint) {
            let place = self.regex.place(span.start.offset..span.end.offset);
            self.out.warn(lint, Diagnostic::new(place, message).help(help));
        }
    }

    fn boundary(&mut self, name: &str, span: &regex_ast::Span) {
        if self.definitions.find(name).is_some() {
            let message = format!("`\\b{{{name}}}` is an anchor, and does not use `let {name}`");
            let anchor = if name == "start" { r"\<" } else { r"\>" };
            let help = format!(
                "for a word boundary and then the definition, write `\\b(?:{{{name}}})`; for the anchor, `{anchor}`"
            );
            self.warn(Lint::BoundaryName, span, message, help);
        }
    }
}

impl regex_ast::Visitor for Visitor<'_> {
    type Output = ();
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Assertion(anchor) => match anchor.kind {
                AssertionKind::WordBoundaryStart => self.boundary("start", &anchor.span),
                AssertionKind::WordBoundaryEnd => self.boundary("end", &anchor.span),
                _ => {}
            },
            // Translation forgets such a `?`. The other idle ones are found from their automata.
            Ast::Repetition(repeat) if !repeat.greedy && has_one_count(&repeat.op.kind) => {
                let message =
                    "this repeat has a fixed count, so its `?` cannot make it lazy".into();
                let help = "to make it optional, write `(x{n})?`; otherwise remove the `?`".into();
                self.warn(Lint::IdleLazy, &repeat.op.span, message, help);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<(), Infallible> {
        Ok(())
    }
}

fn has_one_count(kind: &RepetitionKind) -> bool {
    use regex_ast::RepetitionRange::{Bounded, Exactly};
    matches!(kind, RepetitionKind::Range(Exactly(_)))
        || matches!(kind, RepetitionKind::Range(Bounded(min, max)) if min == max)
}

/// Whether it holds a regex idiom that is no token of any common language, as `.*`, `[*]` and `\d` are.
fn looks_like_a_regex(text: &str) -> bool {
    let is_quantifier = |c: char| "+*?{".contains(c);
    let class = text.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    let has_class = class.is_some_and(|(members, after)| {
        let is_range =
            |w: &[u8]| w[0].is_ascii_alphanumeric() && w[1] == b'-' && w[2].is_ascii_alphanumeric();
        members.as_bytes().windows(3).any(is_range)
            || (members.len() > 1 && members.starts_with('^'))
            || (!members.is_empty() && after.starts_with(is_quantifier))
    });
    let has_escape = text.split('\\').skip(1).any(|rest| {
        rest.starts_with("p{")
            || rest
                .strip_prefix(['d', 's', 'w', 'D', 'S', 'W'])
                .is_some_and(|it| it.starts_with(is_quantifier))
    });
    let has_wildcard = [".*", ".+"].iter().any(|wildcard| {
        text.split_once(wildcard)
            .is_some_and(|(before, _)| before.ends_with(|c| c != '.' && c != '*'))
    });
    let has_flags =
        ["(?i)", "(?s)", "(?x)"].iter().any(|flags| text.len() > 4 && text.starts_with(flags));
    let is_word = |it: &str| it.len() > 1 && it.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_choice = text.contains('|') && text.trim_matches(['(', ')']).split('|').all(is_word);
    has_class || has_escape || has_wildcard || has_flags || is_choice
}
