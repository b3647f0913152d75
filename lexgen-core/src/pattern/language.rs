//! What a whole rule matches, in the cheapest form that can say it.

use std::rc::Rc;

use regex_syntax::hir::Look;

use super::tree::{Pattern, PatternKind};
use crate::syntax::ast::{LookaheadKind, Operator};
use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::{Alphabet, Error, Limit, Options};

/// A rule's pattern, and its lookahead.
pub(crate) struct RulePattern {
    pub(super) pattern: Rc<Pattern>,
    pub(super) condition: Option<Condition>,
}

pub(super) struct Condition {
    pub(super) kind: LookaheadKind,
    pub(super) pattern: Rc<Pattern>,
}

impl RulePattern {
    pub(crate) fn has_eof(&self) -> bool {
        self.pattern.has_eof
    }

    pub(crate) fn folds_unicode(&self) -> bool {
        self.pattern.folds_unicode
            || self.condition.as_ref().is_some_and(|it| it.pattern.folds_unicode)
    }
}

pub(crate) enum Language {
    /// A set of strings, whatever surrounds them.
    Plain(Rc<Expr>),
    /// Strings that match only in some surroundings.
    Framed(Framed),
    Counted(Box<Counted>),
}

/// `a / counted(b)`
pub(crate) struct Counted {
    /// `ab`, with which the rule competes.
    pub(crate) whole: Framed,
    /// The same, with the marker `SPLIT` between the two.
    pub(crate) split: Framed,
    /// `a / b`
    token: Framed,
}

impl Language {
    /// `alphabet` is characters, or bytes under `bytes`.
    pub(crate) fn of(
        RulePattern { pattern, condition }: &RulePattern,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Result<Self, Error> {
        options.check(Limit::NfaStates, pattern.size)?;
        let framer = Framer { alphabet, options };
        let framed = match (&pattern.kind, condition) {
            (PatternKind::Regex(expr), None) if expr.is_plain() => {
                return Ok(Self::Plain(expr.clone()));
            }
            (_, None) => framer.frame(pattern, false)?,
            (_, Some(Condition { kind, pattern: ahead })) => {
                options.check(Limit::NfaStates, ahead.size)?;
                let (own, ahead) = (framer.frame(pattern, true)?, framer.frame_with_eof(ahead)?);
                let is_negated = *kind == LookaheadKind::Negative;
                let operator = if is_negated { Operator::Except } else { Operator::Both };
                let token = framer.apply(&own, operator, &ahead.as_lookahead(options)?)?;
                if *kind == LookaheadKind::Counted {
                    let split = own.followed_by(&ahead, options)?;
                    let whole = split.without_split(options)?;
                    return Ok(Self::Counted(Box::new(Counted { whole, split, token })));
                }
                token
            }
        };
        Ok(match framed.unframed() {
            Some(dfa) => Self::Plain(Expr::automaton(&dfa)),
            None => Self::Framed(framed),
        })
    }

    /// What it competes with, unless that is plain.
    pub(crate) fn as_framed(&self) -> Option<&Framed> {
        match self {
            Self::Plain(_) => None,
            Self::Framed(framed) => Some(framed),
            Self::Counted(counted) => Some(&counted.whole),
        }
    }

    pub(crate) fn as_counted(&self) -> Option<&Counted> {
        if let Self::Counted(counted) = self { Some(counted) } else { None }
    }

    /// The strings that match when they are the whole input.
    #[cfg(feature = "files")]
    pub(crate) fn whole_strings(&self) -> Rc<Expr> {
        match self {
            Self::Plain(expr) => expr.clone(),
            Self::Framed(framed) => Expr::automaton(&framed.whole_strings()),
            Self::Counted(counted) => Expr::automaton(&counted.token.whole_strings()),
        }
    }

    pub(crate) fn matches_empty(&self) -> bool {
        match self {
            Self::Plain(expr) => expr.matches_empty,
            Self::Framed(framed) => framed.matches_empty(),
            Self::Counted(counted) => counted.token.matches_empty(),
        }
    }
}

pub(super) struct Framer<'a> {
    pub(super) alphabet: &'a Alphabet,
    pub(super) options: &'a Options,
}

impl Framer<'_> {
    /// For `exact`, see [`Framed::of`].
    pub(super) fn frame(&self, pattern: &Pattern, exact: bool) -> Result<Framed, Error> {
        match &pattern.kind {
            PatternKind::Regex(expr) => Framed::of(expr, self.alphabet, exact, self.options),
            PatternKind::Union(branches) => {
                // All regexes that are not lazy make one automaton, however many they are.
                let (mut regexes, mut parts) = (Vec::new(), Vec::new());
                for branch in branches {
                    match &branch.kind {
                        PatternKind::Regex(expr) if !expr.has_lazy => regexes.push(expr.clone()),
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
