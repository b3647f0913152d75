//! Walks a pattern, and passes each literal and regex to the checks that look at how it is written.
//!
//! A definition is checked as part of the rules that use it, so that `allow` on a rule covers it.

use std::collections::{HashMap, HashSet, VecDeque};
use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self as regex_ast, AssertionKind, Ast, ClassSetItem};

use super::{bare_dot, classes, lazy_name, literal, repeats};
use crate::diagnostic::Diagnostic;
use crate::lint::{Level, Levels, Lint};
use crate::pattern::Resolver;
use crate::pattern::definitions::DefinitionId;
use crate::syntax::ast::{Pattern, Regex};
use lexgen_automata::regex::extensions::{Extensions, name_in};
use lexgen_automata::regex::parse;

/// What a check has found in a regex.
pub(super) struct Finding {
    pub(super) lint: Lint,
    /// The bytes of the regex to point at.
    pub(super) span: Range<usize>,
    pub(super) message: String,
    pub(super) help: String,
}

/// Converts a span of regex-syntax to a range of byte offsets in the regex.
pub(super) fn bytes_of(span: &regex_ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// A definition that a pattern names, and whether the name stands inside `first(...)`.
type Mention = (DefinitionId, bool);

/// Checks the patterns of one rule set, and reports each mistake in a shared definition only once.
#[derive(Default)]
pub(crate) struct PatternLints {
    /// The definitions that have been checked, each with the lint levels of a rule that uses it.
    checked: HashSet<(Mention, Levels)>,
    /// The findings in definitions that have been reported. Each is identified by its definition,
    /// its lint, its index among that lint's findings there, and the level at which it was
    /// reported.
    reported: HashSet<(DefinitionId, Lint, usize, Level)>,
}

impl PatternLints {
    /// Reports the mistakes in `pattern`, which `resolver` has resolved without an error.
    pub(crate) fn check(&mut self, pattern: &Pattern, levels: Levels, resolver: &mut Resolver<'_>) {
        // The definitions are checked from a queue and not by recursion, since a long chain of
        // names could overflow the stack.
        let mut used = VecDeque::new();
        for (lint, finding) in findings((pattern, false), resolver, &mut used) {
            resolver.diagnostics.lint(lint, levels, finding);
        }
        while let Some((id, in_first)) = used.pop_front() {
            let definition = resolver.definitions.get(id);
            let is_new = self.checked.insert(((id, in_first), levels));
            let Some(pattern) = definition.pattern.as_ref().filter(|_| is_new) else { continue };
            let found = findings((pattern, in_first), resolver, &mut used);
            let counts = resolver.diagnostics.counts();
            let mut numbers = HashMap::new();
            for (lint, finding) in found {
                let number = *numbers.entry(lint).and_modify(|it| *it += 1).or_insert(0);
                if self.reported.insert((id, lint, number, levels.of(lint))) {
                    resolver.diagnostics.lint(lint, levels, finding);
                }
            }
            resolver.diagnostics.locate(counts, definition.origin.as_ref());
        }
    }
}

/// Returns the mistakes in `pattern` itself. The definitions that it names are not checked here,
/// but added to `used`. `pattern` comes with whether it stands inside `first(...)`.
fn findings(
    pattern: (&Pattern, bool),
    resolver: &mut Resolver<'_>,
    used: &mut VecDeque<Mention>,
) -> Vec<(Lint, Diagnostic)> {
    let (mut pending, mut found) = (vec![pattern], Vec::new());
    while let Some((pattern, in_first)) = pending.pop() {
        let here = |inner| (inner, in_first);
        match pattern {
            Pattern::Literal(text, span) => {
                let finding = literal::check(text, *span, resolver.definitions);
                found.extend(finding.map(|it| (Lint::LiteralRegex, it)));
            }
            Pattern::Regex(regex) => {
                let locate = |Finding { lint, span, message, help }| {
                    (lint, Diagnostic::new(regex.place(span), message).help(help))
                };
                found.extend(in_regex(regex, in_first, resolver, used).into_iter().map(locate));
            }
            Pattern::Name(name) => {
                used.extend(resolver.definitions.find_ident(name).map(|id| (id, in_first)))
            }
            Pattern::Eof(_) => {}
            Pattern::NoCase(_, inner) => pending.push((inner, in_first)),
            Pattern::First(_, inner) => pending.push((inner, true)),
            Pattern::Union(branches) => pending.extend(branches.iter().rev().map(here)),
            Pattern::Chain(first, steps) => {
                pending.extend(steps.iter().rev().map(|step| &step.1).chain([&**first]).map(here));
            }
        }
    }
    found
}

/// Returns the mistakes in one regex, and adds the definitions that it names to `used`.
fn in_regex(
    Regex { text, .. }: &Regex,
    in_first: bool,
    resolver: &mut Resolver<'_>,
    used: &mut VecDeque<Mention>,
) -> Vec<Finding> {
    let extensions = Extensions::find(text);
    let names = extensions.references.iter().map(|span| name_in(text, span));
    used.extend(names.filter_map(|name| Some((resolver.definitions.find(name)?, in_first))));
    let Ok(ast) = parse::ast(&extensions.as_groups(text)) else { return Vec::new() };
    let Ok(mut found) =
        regex_ast::visit(&ast, Visitor { text, in_first, resolver, found: Vec::new() });
    found.extend(bare_dot::check(&ast, text, resolver));
    // Inside `first(...)`, to take the first match of the whole regex is what the user asks for.
    if !in_first {
        found.extend(lazy_name::check(text, &extensions.references, resolver));
    }
    found
}

/// Runs the lints that need only one node of a regex's syntax tree.
struct Visitor<'a> {
    text: &'a str,
    in_first: bool,
    resolver: &'a Resolver<'a>,
    found: Vec<Finding>,
}

impl Visitor<'_> {
    /// Reports `\b{start}` or `\b{end}` if a definition has the name in the braces. Both remain
    /// anchors, although any other `\b{name}` is a word boundary and then the definition.
    fn check_anchor(&self, anchor: &regex_ast::Assertion) -> Option<Finding> {
        let (name, short) = match anchor.kind {
            AssertionKind::WordBoundaryStart => ("start", r"\<"),
            AssertionKind::WordBoundaryEnd => ("end", r"\>"),
            _ => return None,
        };
        self.resolver.definitions.find(name).map(|_| Finding {
            lint: Lint::BoundaryName,
            span: bytes_of(&anchor.span),
            message: format!("`\\b{{{name}}}` is an anchor, and does not use `let {name}`"),
            help: format!(
                "for a word boundary and then the definition, write `\\b(?:{{{name}}})`; for the anchor, `{short}`"
            ),
        })
    }
}

impl regex_ast::Visitor for Visitor<'_> {
    type Output = Vec<Finding>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.found.extend(match ast {
            Ast::Assertion(anchor) => self.check_anchor(anchor),
            Ast::Repetition(repeat) => repeats::check(repeat, self.in_first),
            Ast::ClassBracketed(class) => classes::check(class, self.text),
            _ => None,
        });
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        if let ClassSetItem::Bracketed(class) = item {
            self.found.extend(classes::check(class, self.text));
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<Finding>, Infallible> {
        Ok(self.found)
    }
}
