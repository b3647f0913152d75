//! Resolves the names in patterns, and parses their regexes.

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::Span;
use syn::ext::IdentExt;

use super::definitions::{DefinitionId, Definitions};
use super::language::{Condition, Framer, RulePattern};
use super::lints::Probe;
use super::tree::{Pattern, PatternKind};
use super::{cost, folding};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::ast;
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::extensions::{Extensions, name_in};
use lexgen_automata::regex::flags::{Case, Flags};
use lexgen_automata::regex::parse;
use lexgen_automata::{Alphabet, Error, Limit, Options};
use lexgen_base::wording::quoted;

/// How deep a pattern may nest once its names are substituted. The limit protects the stack, since
/// the functions that walk a resolved pattern recurse.
const DEPTH_LIMIT: usize = 600;

/// Turns the patterns of one rule set from syntax trees into resolved patterns.
///
/// A method that resolves a pattern returns `None` if the pattern has an error. The error has then
/// been reported, so the caller need not add one.
pub(crate) struct Resolver<'a> {
    pub(super) definitions: &'a Definitions<'a>,
    /// The result for each definition under each set of regex flags that it has been resolved with.
    resolved: HashMap<(DefinitionId, Flags), Option<Rc<Pattern>>>,
    /// The definitions being resolved, outermost first.
    open: Vec<DefinitionId>,
    /// The current depth of the recursion through patterns and names.
    depth: usize,
    /// The regex that `as_regex` has made of each pattern with `|`, `&` or `-`, by the pattern's
    /// address. Each entry also holds the pattern itself, so that the address cannot be reused.
    embedded: HashMap<*const Pattern, (Rc<Pattern>, Rc<Expr>)>,
    pub(super) alphabet: &'a Alphabet,
    options: &'a Options,
    pub(crate) probe: Probe<'a>,
    /// The name of the rule or definition being resolved, for messages.
    owner: String,
    pub(crate) diagnostics: &'a mut Diagnostics,
}

impl<'a> Resolver<'a> {
    /// Makes a resolver, and resolves every definition at once, so that errors are reported even in
    /// the definitions that no rule uses.
    pub(crate) fn new(
        definitions: &'a Definitions<'a>,
        alphabet: &'a Alphabet,
        options: &'a Options,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut resolver = Self {
            definitions,
            resolved: HashMap::new(),
            open: Vec::new(),
            depth: 0,
            embedded: HashMap::new(),
            alphabet,
            options,
            probe: Probe::new(alphabet, options),
            owner: String::new(),
            diagnostics,
        };
        for id in definitions.ids() {
            resolver.definition(id, resolver.flags(Case::Exact));
        }
        resolver
    }

    /// Resolves the pattern and the lookahead of a rule. `owner` names the rule in messages, and
    /// `case` is the case folding that the enum sets for all rules.
    pub(crate) fn rule(
        &mut self,
        body: &ast::RuleBody,
        owner: &str,
        case: Case,
    ) -> Option<RulePattern> {
        owner.clone_into(&mut self.owner);
        self.body(body, self.flags(case))
    }

    /// Resolves a rule again as if all its case folding applied only to ASCII letters, for the lint
    /// on rules that win only by Unicode's folding. The rule must already have been resolved
    /// without errors, and none are reported.
    pub(crate) fn rule_in_ascii(
        &mut self,
        body: &ast::RuleBody,
        case: Case,
    ) -> Option<RulePattern> {
        let reported = self.diagnostics.errors.len();
        let pattern = self.body(body, Flags { ascii_folding_only: true, ..self.flags(case) });
        self.diagnostics.errors.truncate(reported);
        pattern
    }

    /// Returns the rule's pattern, without the lookahead after its `/`, as one regex. Returns
    /// `None` if the result of a `&` or `-` in the pattern depends on the surrounding text.
    pub(crate) fn rule_as_regex(&mut self, rule: &RulePattern) -> Result<Option<Rc<Expr>>, Error> {
        self.as_regex(&rule.pattern)
    }

    /// Resolves `text` as a regex for a lint to examine, and reports no errors. `text` is usually a
    /// piece of a valid regex. Returns `None` if it is not a valid regex by itself.
    pub(super) fn fragment(&mut self, text: &str) -> Option<Rc<Expr>> {
        let reported = self.diagnostics.errors.len();
        let regex = ast::Regex { text: text.into(), span: Span::call_site(), prefix: 0 };
        let pattern = self.regex(&regex, self.flags(Case::Exact));
        self.diagnostics.errors.truncate(reported);
        self.as_regex(&pattern?).ok()?
    }

    /// Returns the subtree that stands for `{name}` in a regex from [`fragment`](Self::fragment),
    /// if that definition has a lazy repeat.
    pub(super) fn lazy_definition(&mut self, name: &str) -> Option<Rc<Expr>> {
        let pattern = self.definition(self.definitions.find(name)?, self.flags(Case::Exact))?;
        self.as_regex(&pattern).ok()?.filter(|expr| expr.has_lazy)
    }

    /// Returns the flags that a pattern starts with. Unicode is on unless the lexer scans bytes.
    fn flags(&self, case: Case) -> Flags {
        let is_text = *self.alphabet != Alphabet::BYTES;
        Flags {
            unicode: is_text,
            only_utf8: is_text,
            case,
            ascii_folding_only: false,
            backtracks: false,
        }
    }

    fn body(&mut self, body: &ast::RuleBody, flags: Flags) -> Option<RulePattern> {
        let pattern = self.pattern(&body.pattern, flags);
        let condition = match &body.lookahead {
            Some(ahead) => {
                Some(Condition { kind: ahead.kind, pattern: self.pattern(&ahead.pattern, flags)? })
            }
            None => None,
        };
        Some(RulePattern { pattern: pattern?, condition })
    }

    /// Reports `error` and returns `None`.
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.error(error);
        None
    }

    /// Resolves `pattern`, and reports an error if it nests deeper than `DEPTH_LIMIT`.
    fn pattern(&mut self, pattern: &ast::Pattern, flags: Flags) -> Option<Rc<Pattern>> {
        self.depth += 1;
        let resolved =
            (self.depth <= DEPTH_LIMIT).then(|| self.pattern_within_depth(pattern, flags));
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
        flags: Flags,
    ) -> Option<Rc<Pattern>> {
        Some(match pattern {
            ast::Pattern::Literal(bytes, span) => self.literal(bytes, *span, flags)?,
            ast::Pattern::Regex(regex) => self.regex(regex, flags)?,
            ast::Pattern::Name(name) => {
                self.name(&name.unraw().to_string(), name.span().into(), flags)?
            }
            ast::Pattern::Eof(_) => Pattern::eof(),
            ast::Pattern::NoCase(case, inner) => {
                self.pattern(inner, Flags { case: flags.case.max(*case), ..flags })?
            }
            ast::Pattern::First(keyword, inner) => self.first(inner, *keyword, flags)?,
            // With `|`, `&` and `-`, all operands are resolved before any failure is returned, so
            // that the errors of every operand are reported.
            ast::Pattern::Union(branches) => {
                let branches: Vec<_> =
                    branches.iter().map(|branch| self.pattern(branch, flags)).collect();
                Pattern::union(branches.into_iter().collect::<Option<_>>()?)
            }
            ast::Pattern::Chain(first, steps) => {
                let first = self.pattern(first, flags);
                let steps: Vec<_> =
                    steps.iter().map(|(op, it)| Some((*op, self.pattern(it, flags)?))).collect();
                Pattern::chain(first?, steps.into_iter().collect::<Option<_>>()?)
            }
        })
    }

    /// Resolves `first(inner)`, whose `keyword` is where an error is shown.
    fn first(&mut self, inner: &ast::Pattern, keyword: Span, flags: Flags) -> Option<Rc<Pattern>> {
        let inner = self.pattern(inner, Flags { backtracks: true, ..flags })?;
        match self.as_regex(&inner) {
            Ok(Some(regex)) => Some(inner.first(regex)),
            Ok(None) => self.fail(
                Diagnostic::new(keyword, "inside `first(...)`, `&` and `-` cannot apply to what depends on the surrounding text")
                    .help("move the operator out, as in `first(a) - b`; or write a lookahead in its place"),
            ),
            Err(error) => self.fail(Diagnostic::unbuildable(keyword, &self.owner, &error)),
        }
    }

    fn literal(&mut self, bytes: &[u8], span: Span, flags: Flags) -> Option<Rc<Pattern>> {
        match (std::str::from_utf8(bytes), flags.case) {
            (Err(_), _) if flags.only_utf8 => self.fail(
                Diagnostic::new(
                    span,
                    format!("{} is not UTF-8, so no `&str` holds it", quoted(bytes)),
                )
                .help("to scan bytes, put `#[lex(bytes)]` on the enum"),
            ),
            (_, Case::Exact) => Some(Pattern::regex(Expr::literal(bytes), false)),
            (Ok(text), Case::Unicode) if flags.unicode && !flags.ascii_folding_only => {
                Some(Pattern::regex(folding::unicode(text), true))
            }
            _ => Some(Pattern::regex(folding::ascii(bytes), false)),
        }
    }

    /// Resolves a use of the definition `name` at `place`, and reports an unknown or recursive
    /// name.
    fn name(&mut self, name: &str, place: Place, flags: Flags) -> Option<Rc<Pattern>> {
        let Some(id) = self.definitions.find(name) else {
            if self.definitions.is_partial {
                return None;
            }
            let help = match self.diagnostics.suggestion(name, self.definitions.names()) {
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
        if let Some(start) = self.open.iter().position(|&open| open == id) {
            let cycle =
                self.open[start..].iter().map(|&open| self.definitions.get(open).name.to_string());
            return self.fail(
                Diagnostic::new(place, format!("`{name}` is recursive"))
                    .note(format!("{} -> {name}", cycle.collect::<Vec<_>>().join(" -> ")))
                    .help(
                        "repeat with `*` or `+`; for what nests, use a mode with `push` and `pop`",
                    ),
            );
        }
        // The definition is first resolved without case folding. If it has an error, that cached
        // failure ends the lookup, so the error is not reported again for each kind of folding.
        self.definition(id, self.flags(Case::Exact))?;
        self.definition(id, flags)
    }

    /// Resolves the definition `id` under `flags`, or returns the cached result.
    fn definition(&mut self, id: DefinitionId, flags: Flags) -> Option<Rc<Pattern>> {
        if let Some(resolved) = self.resolved.get(&(id, flags)) {
            return resolved.clone();
        }
        let definition = self.definitions.get(id);
        let outer = std::mem::replace(&mut self.owner, format!("`{}`", definition.name));
        self.open.push(id);
        let counts = self.diagnostics.counts();
        let resolved = definition.pattern.as_ref().and_then(|pattern| self.pattern(pattern, flags));
        self.diagnostics.locate(counts, definition.origin.as_ref());
        self.open.pop();
        self.owner = outer;
        self.resolved.insert((id, flags), resolved.clone());
        resolved
    }

    /// Parses `regex`, and substitutes the tree of the definition for each `{name}` in it.
    fn regex(&mut self, regex: &ast::Regex, flags: Flags) -> Option<Rc<Pattern>> {
        let extensions = Extensions::find(&regex.text);
        let (mut trees, mut folds_unicode, mut sound) = (Vec::new(), false, true);
        for span in &extensions.references {
            let (name, place) = (name_in(&regex.text, span), regex.place(span.clone()));
            let pattern = self.name(name, place.clone(), flags);
            folds_unicode |= pattern.as_ref().is_some_and(|it| it.folds_unicode);
            let tree = pattern.and_then(|it| self.embed(&it, name, &place));
            sound &= tree.is_some();
            trees.push(tree.unwrap_or_else(|| Expr::literal(b"")));
        }
        for span in &extensions.in_classes {
            let name = name_in(&regex.text, span);
            if self.definitions.find(name).is_some() {
                sound = false;
                let message = format!("`{{{name}}}` is not substituted inside `[...]`");
                let help = format!(
                    "write a choice, as in `({{{name}}}|[...])`; or `\\{{` to match a brace"
                );
                self.diagnostics
                    .error(Diagnostic::new(regex.place(span.clone()), message).help(help));
            }
        }

        let folds = flags.case == Case::Unicode;
        let steps = || {
            parse::ast(&extensions.as_groups(&regex.text)).map_or(0, |it| cost::steps(&it, folds))
        };
        if let Err(error) = self.options.spend(steps) {
            return self.fail(Diagnostic::unbuildable(regex.span, &self.owner, &error));
        }
        match parse::regex(&regex.text, &extensions, &trees, flags) {
            Ok(parsed) => {
                sound.then(|| Pattern::regex(parsed.expr, folds_unicode || parsed.folds_unicode))
            }
            Err(Error::Syntax { span, message, help, .. }) => {
                let error =
                    Diagnostic::new(regex.place(span), format!("in {}: {message}", self.owner));
                self.fail(Diagnostic { help, ..error })
            }
            Err(other) => self.fail(Diagnostic::new(regex.span, other.to_string())),
        }
    }

    /// Converts `pattern`, the definition called `name`, to a tree that can stand inside a regex.
    /// If that is not possible, reports an error at `place`, where the name is used.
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
            Ok(Some(expr)) if expr.has_first => {
                let help =
                    format!("put `first(...)` around the whole regex, and take it out of `{name}`");
                self.fail(refusal("holds `first(...)`").help(help))
            }
            Ok(Some(expr)) => Some(expr),
            Ok(None) => {
                self.fail(refusal("applies `&` or `-` to what depends on the surrounding text"))
            }
            Err(error) => {
                self.fail(Diagnostic::unbuildable(place.clone(), &format!("`{name}`"), &error))
            }
        }
    }

    /// Converts `pattern` to one regex, in which each chain of `&` and `-` is an automaton. Returns
    /// `None` if the matches of a chain depend on the surrounding text.
    fn as_regex(&mut self, pattern: &Rc<Pattern>) -> Result<Option<Rc<Expr>>, Error> {
        if let Some((_, expr)) = self.embedded.get(&Rc::as_ptr(pattern)) {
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
        self.embedded
            .extend(expr.clone().map(|expr| (Rc::as_ptr(pattern), (pattern.clone(), expr))));
        Ok(expr)
    }
}

/// Returns the span of the leftmost literal, regex, name, `eof` or `first` in `pattern`.
fn first_span(mut pattern: &ast::Pattern) -> Span {
    loop {
        pattern = match pattern {
            ast::Pattern::Literal(_, span)
            | ast::Pattern::Eof(span)
            | ast::Pattern::First(span, _) => return *span,
            ast::Pattern::Regex(regex) => return regex.span,
            ast::Pattern::Name(name) => return name.span(),
            ast::Pattern::NoCase(_, first) | ast::Pattern::Chain(first, _) => first,
            ast::Pattern::Union(branches) => &branches[0],
        };
    }
}
