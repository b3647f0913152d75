//! Resolves names and parses regexes.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use proc_macro2::Span;
use syn::ext::IdentExt;

use super::language::Framer;
use super::tree::{Pattern, PatternKind};
use super::{folding, references};
use crate::automata::regex::expr::{Expr, ExprKind};
use crate::automata::regex::parse::{self, Flags};
use crate::automata::{Alphabet, Error, Limit, Options};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, closest, quoted};
use crate::syntax::ast;

/// How deep a pattern may be once its names are substituted. Every walk of one recurses.
const DEPTH_LIMIT: usize = 600;

/// Every method gives `None` for what is at fault, once that has been reported.
pub(crate) struct Resolver<'a> {
    definitions: &'a [ast::Definition],
    by_name: HashMap<String, usize>,
    /// By definition, and whether under `nocase`.
    resolved: HashMap<(usize, bool), Option<Rc<Pattern>>>,
    /// The definitions being resolved, outermost first.
    open: Vec<usize>,
    depth: usize,
    /// The form that a `|`, `&` or `-` takes inside a regex. The key's pattern is kept alive by its definition.
    embedded: HashMap<*const Pattern, Rc<Expr>>,
    alphabet: &'a Alphabet,
    options: &'a Options,
    /// The rule or definition at hand, for messages.
    owner: String,
    pub(crate) diagnostics: &'a mut Diagnostics,
}

impl<'a> Resolver<'a> {
    /// Also checks the definitions, used or not.
    pub(crate) fn new(
        definitions: &'a [ast::Definition],
        alphabet: &'a Alphabet,
        options: &'a Options,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut by_name = HashMap::new();
        for (index, ast::Definition { name, .. }) in definitions.iter().enumerate() {
            let first = *by_name.entry(name.unraw().to_string()).or_insert(index);
            if first != index {
                diagnostics.error(
                    Diagnostic::new(name.span(), format!("`{name}` is defined twice"))
                        .related(definitions[first].name.span(), "first defined here")
                        .help("rename one, or join the patterns with `|`"),
                );
            }
        }
        let mut resolver = Self {
            definitions,
            by_name,
            resolved: HashMap::new(),
            open: Vec::new(),
            depth: 0,
            embedded: HashMap::new(),
            alphabet,
            options,
            owner: String::new(),
            diagnostics,
        };
        for index in 0..definitions.len() {
            resolver.definition(index, false);
        }
        resolver
    }

    /// `owner` names the rule in messages.
    pub(crate) fn rule(&mut self, pattern: &ast::Pattern, owner: &str) -> Option<Rc<Pattern>> {
        owner.clone_into(&mut self.owner);
        self.pattern(pattern, false)
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.error(error);
        None
    }

    fn pattern(&mut self, pattern: &ast::Pattern, nocase: bool) -> Option<Rc<Pattern>> {
        self.depth += 1;
        let resolved =
            (self.depth <= DEPTH_LIMIT).then(|| self.pattern_within_depth(pattern, nocase));
        self.depth -= 1;
        match resolved {
            Some(resolved) if resolved.as_ref().is_none_or(|it| it.depth <= DEPTH_LIMIT) => {
                resolved
            }
            _ => self.fail(
                Diagnostic::new(
                    first_span(pattern),
                    format!("{} is past the nesting limit", self.owner),
                )
                .help(format!(
                    "with its names substituted, a pattern nests {DEPTH_LIMIT} deep at most"
                )),
            ),
        }
    }

    fn pattern_within_depth(
        &mut self,
        pattern: &ast::Pattern,
        nocase: bool,
    ) -> Option<Rc<Pattern>> {
        Some(match pattern {
            ast::Pattern::Literal(bytes, span) => {
                Pattern::regex(self.literal(bytes, *span, nocase)?)
            }
            ast::Pattern::Regex(regex) => Pattern::regex(self.regex(regex, nocase)?),
            ast::Pattern::Name(name) => {
                self.name(&name.unraw().to_string(), name.span().into(), nocase)?
            }
            ast::Pattern::Eof(_) => Pattern::eof(),
            ast::Pattern::NoCase(inner) => self.pattern(inner, true)?,
            // Each operand is resolved before any failure counts, so that all are reported.
            ast::Pattern::Union(branches) => {
                let branches: Vec<_> =
                    branches.iter().map(|branch| self.pattern(branch, nocase)).collect();
                Pattern::union(branches.into_iter().collect::<Option<_>>()?)
            }
            ast::Pattern::Chain(first, steps) => {
                let first = self.pattern(first, nocase);
                let steps: Vec<_> =
                    steps.iter().map(|(op, it)| Some((*op, self.pattern(it, nocase)?))).collect();
                Pattern::chain(first?, steps.into_iter().collect::<Option<_>>()?)
            }
        })
    }

    fn literal(&mut self, bytes: &[u8], span: Span, nocase: bool) -> Option<Rc<Expr>> {
        if looks_like_a_regex(bytes) && !nocase {
            let warning = Diagnostic::new(
                span,
                "this looks like a regex, but a plain string is literal text",
            );
            self.diagnostics
                .warnings
                .push(warning.help("to make it a regex, write it as a raw string: r\"...\""));
        }
        match (str::from_utf8(bytes), *self.alphabet == Alphabet::BYTES) {
            (Err(_), false) => self.fail(
                Diagnostic::new(
                    span,
                    format!("{} is not UTF-8, so no `&str` holds it", quoted(bytes)),
                )
                .help("to scan bytes, put `#[lex(bytes)]` on the enum"),
            ),
            _ if !nocase => Some(Expr::literal(bytes)),
            (Ok(text), false) => Some(folding::text(text)),
            (_, true) => Some(folding::bytes(bytes)),
        }
    }

    fn name(&mut self, name: &str, place: Place, nocase: bool) -> Option<Rc<Pattern>> {
        let Some(&index) = self.by_name.get(name) else {
            let help = match closest(name, self.by_name.keys().map(String::as_str)) {
                Some(known) => format!("did you mean `{known}`?"),
                None if place.within.is_some() => {
                    format!("define it with `let {name} = ...;`, or write `\\{{` to match a brace")
                }
                None => format!(
                    "define it with `let {name} = ...;`, or write \"{name}\" to match this text"
                ),
            };
            return self.fail(Diagnostic::new(place, format!("unknown name `{name}`")).help(help));
        };
        if let Some(start) = self.open.iter().position(|&open| open == index) {
            let cycle =
                self.open[start..].iter().map(|&open| self.definitions[open].name.to_string());
            return self.fail(
                Diagnostic::new(place, format!("`{name}` is recursive"))
                    .note(format!("{} -> {name}", cycle.collect::<Vec<_>>().join(" -> ")))
                    .help(
                        "repeat with `*` or `+`; for what nests, use a mode with `push` and `pop`",
                    ),
            );
        }
        // Without `nocase` first: a fault is then reported once, and not for each spelling.
        self.definition(index, false)?;
        self.definition(index, nocase)
    }

    fn definition(&mut self, index: usize, nocase: bool) -> Option<Rc<Pattern>> {
        if let Some(resolved) = self.resolved.get(&(index, nocase)) {
            return resolved.clone();
        }
        let definition = &self.definitions[index];
        let outer = std::mem::replace(&mut self.owner, format!("`{}`", definition.name));
        self.open.push(index);
        let resolved =
            definition.pattern.as_ref().and_then(|pattern| self.pattern(pattern, nocase));
        self.open.pop();
        self.owner = outer;
        self.resolved.insert((index, nocase), resolved.clone());
        resolved
    }

    fn regex(&mut self, regex: &ast::Regex, nocase: bool) -> Option<Rc<Expr>> {
        let place = |span: &Range<usize>| Place {
            within: Some(regex.prefix + span.start..regex.prefix + span.end),
            ..regex.span.into()
        };
        let found = references::find(&regex.text);
        let mut trees = HashMap::new();
        let mut sound = true;
        for reference in &found {
            let (name, place) = (reference.name(&regex.text), place(&reference.span));
            if !reference.in_class {
                let tree = self
                    .name(name, place.clone(), nocase)
                    .and_then(|it| self.embed(&it, name, &place));
                sound &= tree.is_some();
                trees.extend(tree.map(|tree| (reference.span.start, tree)));
            } else if self.by_name.contains_key(name) {
                sound = false;
                self.diagnostics.error(
                    Diagnostic::new(
                        place,
                        format!("`{{{name}}}` is not substituted inside `[...]`"),
                    )
                    .help(format!(
                        "write a choice, as in `({{{name}}}|[...])`; or `\\{{` to match a brace"
                    )),
                );
            }
        }

        let text = references::disguise(&regex.text, &found);
        let is_text = *self.alphabet != Alphabet::BYTES;
        let flags = Flags { unicode: is_text, only_utf8: is_text, nocase };
        let parsed = parse::ast(&text).and_then(|ast| {
            let starts =
                if trees.is_empty() { HashMap::new() } else { references::group_starts(&ast) };
            parse::translate(&text, &ast, flags, &|group| trees.get(starts.get(&group)?).cloned())
        });
        match parsed {
            Ok(expr) => sound.then_some(expr),
            Err(Error::Syntax { span, message, help }) => {
                let error = Diagnostic::new(place(&span), format!("in {}: {message}", self.owner));
                self.fail(Diagnostic { help, ..error })
            }
            Err(other) => self.fail(Diagnostic::new(regex.span, other.to_string())),
        }
    }

    /// The definition `name` as a piece of a regex.
    fn embed(&mut self, pattern: &Rc<Pattern>, name: &str, place: &Place) -> Option<Rc<Expr>> {
        let refusal = |what: &str| {
            Diagnostic::new(
                place.clone(),
                format!("`{name}` {what}, so it cannot stand inside a regex"),
            )
            .help(format!("use it as a whole pattern, as in `Variant = {name}`"))
        };
        if pattern.has_eof {
            return self.fail(refusal("holds `eof`"));
        }
        match self.as_regex(pattern) {
            Ok(Some(expr)) => Some(expr),
            Ok(None) => {
                self.fail(refusal("applies `&` or `-` to what depends on the surrounding text"))
            }
            Err(error) => {
                self.fail(Diagnostic::unbuildable(place.clone(), &format!("`{name}`"), &error))
            }
        }
    }

    fn as_regex(&mut self, pattern: &Rc<Pattern>) -> Result<Option<Rc<Expr>>, Error> {
        if let Some(expr) = self.embedded.get(&Rc::as_ptr(pattern)) {
            return Ok(Some(expr.clone()));
        }
        let expr = match &pattern.kind {
            PatternKind::Regex(expr) => return Ok(Some(expr.clone())),
            PatternKind::Union(branches) => {
                let branches = branches.iter().map(|branch| self.as_regex(branch));
                branches
                    .collect::<Result<Option<_>, _>>()?
                    .map(|all| Expr::new(ExprKind::Alternation(all)))
            }
            PatternKind::Chain(..) => {
                self.options.check(Limit::NfaStates, pattern.size)?;
                let framed = Framer { alphabet: self.alphabet, options: self.options }
                    .frame(pattern, true)?;
                framed.unframed().map(|dfa| Expr::automaton(&dfa))
            }
        };
        self.embedded.extend(expr.clone().map(|expr| (Rc::as_ptr(pattern), expr)));
        Ok(expr)
    }
}

fn first_span(mut pattern: &ast::Pattern) -> Span {
    loop {
        pattern = match pattern {
            ast::Pattern::Literal(_, span) | ast::Pattern::Eof(span) => return *span,
            ast::Pattern::Regex(regex) => return regex.span,
            ast::Pattern::Name(name) => return name.span(),
            ast::Pattern::NoCase(first) | ast::Pattern::Chain(first, _) => first,
            ast::Pattern::Union(branches) => &branches[0],
        };
    }
}

/// Whether it holds something like `[a-z]` or `\d+`, which no language has for a token.
fn looks_like_a_regex(text: &[u8]) -> bool {
    let range =
        |w: &[u8]| w[0].is_ascii_alphanumeric() && w[1] == b'-' && w[2].is_ascii_alphanumeric();
    let repeated_escape =
        |w: &[u8]| w[0] == b'\\' && b"dws".contains(&w[1]) && b"+*".contains(&w[2]);
    let in_brackets = text.contains(&b'[') && text.contains(&b']');
    let repeated_class =
        text.len() > 3 && text[0] == b'[' && (text.ends_with(b"]+") || text.ends_with(b"]*"));
    repeated_class || text.windows(3).any(|w| repeated_escape(w) || (in_brackets && range(w)))
}
