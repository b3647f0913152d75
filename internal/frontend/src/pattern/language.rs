//! Computes the language that a rule matches from its resolved pattern and lookahead.

use std::rc::Rc;

pub use lexgen_backend::rules::{Counted, Language};
use regex_syntax::hir::Look;

use super::tree::{Pattern, PatternKind};
use crate::syntax::ast::{LookaheadKind, Operator};
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::{Alphabet, Error, Limit, Options};

/// The resolved pattern of a rule, with its lookahead if it has one.
pub(crate) struct RulePattern {
    pub(super) pattern: Rc<Pattern>,
    pub(super) condition: Option<Condition>,
}

/// The resolved lookahead of a rule, which is the part after `/`.
pub(super) struct Condition {
    pub(super) kind: LookaheadKind,
    pub(super) pattern: Rc<Pattern>,
}

impl RulePattern {
    /// Returns whether the rule's pattern has `eof` as an alternative. The lookahead does not
    /// count.
    pub(crate) fn has_eof(&self) -> bool {
        self.pattern.has_eof
    }

    /// Returns an estimate of the size of the pattern's NFA, without the lookahead.
    pub(crate) fn size(&self) -> usize {
        self.pattern.size
    }

    /// Returns whether any part of the pattern or lookahead may ignore case by Unicode's rules.
    pub(crate) fn folds_unicode(&self) -> bool {
        self.pattern.folds_unicode
            || self.condition.as_ref().is_some_and(|it| it.pattern.folds_unicode)
    }

    /// Returns the language of the whole rule, lookahead included. `alphabet` is that of
    /// characters, or that of bytes under `#[lex(bytes)]`.
    pub(crate) fn language(
        &self,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Language, Error> {
        let Self { pattern, condition } = self;
        options.check(Limit::NfaStates, pattern.size)?;
        let framer = Framer { alphabet, options };
        let framed = match (&pattern.kind, condition) {
            (PatternKind::Regex(expr), None) if expr.is_plain() => {
                return Ok(Language::Plain(expr.clone()));
            }
            (_, None) => framer.frame(pattern, false)?.without_needless_guards(options)?,
            (_, Some(Condition { kind, pattern: ahead })) => {
                options.check(Limit::NfaStates, ahead.size)?;
                let (own, ahead) = (framer.frame(pattern, true)?, framer.frame_with_eof(ahead)?);
                let is_negated = *kind == LookaheadKind::Negative;
                let operator = if is_negated { Operator::Except } else { Operator::Both };
                let token = framer.apply(&own, operator, &ahead.as_lookahead(options)?)?;
                if *kind == LookaheadKind::Counted {
                    let split = own.followed_by(&ahead, options)?;
                    let whole = split.without_split(options)?;
                    return Ok(Language::Counted(Box::new(Counted { whole, split, token })));
                }
                token
            }
        };
        Ok(match framed.unframed() {
            Some(dfa) => Language::Plain(Expr::automaton(&dfa)),
            None => Language::Framed(framed),
        })
    }
}

/// Builds the `Framed` automaton of a pattern, which accepts each match together with the
/// surrounding text that the match depends on.
pub(super) struct Framer<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) options: &'a Options,
}

impl Framer<'_> {
    /// Builds the automaton for the matches of `pattern`, apart from `eof`. Unless `exact` is set,
    /// an ordered regex may also accept shorter matches, which lose to its true match by
    /// length; see [`Framed::of`].
    pub(super) fn frame(&self, pattern: &Pattern, exact: bool) -> Result<Framed, Error> {
        match &pattern.kind {
            PatternKind::Regex(expr) => Framed::of(expr, self.alphabet, exact, self.options),
            PatternKind::Union(branches) => {
                // The branches that are regexes and not ordered are joined into one regex, so
                // that they need only one automaton, however many they are.
                let (mut regexes, mut parts) = (Vec::new(), Vec::new());
                for branch in branches {
                    match &branch.kind {
                        PatternKind::Regex(expr) if !expr.is_ordered() => {
                            regexes.push(expr.clone())
                        }
                        _ => parts.push(self.frame(branch, exact)?),
                    }
                }
                let regexes = Expr::new(ExprKind::Alternation(regexes));
                parts.push(Framed::of(&regexes, self.alphabet, exact, self.options)?);
                Framed::union(&parts, self.alphabet, self.options)
            }
            PatternKind::Chain(first, steps) => {
                steps.iter().try_fold(self.frame(first, true)?, |left, (operator, right)| {
                    self.apply(&left, *operator, &self.frame(right, true)?)
                })
            }
        }
    }

    fn apply(&self, left: &Framed, operator: Operator, right: &Framed) -> Result<Framed, Error> {
        match operator {
            Operator::Both => left.intersection(right, self.options),
            Operator::Except => left.difference(right, self.options),
        }
    }

    /// Builds the automaton for the pattern of a lookahead, in which `eof` matches as `\z` does.
    fn frame_with_eof(&self, pattern: &Pattern) -> Result<Framed, Error> {
        let mut framed = self.frame(pattern, false)?;
        if pattern.has_eof {
            let end = Framed::of(
                &Expr::new(ExprKind::Anchor(Look::End)),
                self.alphabet,
                false,
                self.options,
            )?;
            framed = Framed::union(&[framed, end], self.alphabet, self.options)?;
        }
        Ok(framed)
    }
}
