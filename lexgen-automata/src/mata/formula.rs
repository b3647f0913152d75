//! Boolean formulas over atoms of any kind. Nothing here recurses, so nesting has no limit.

use std::ops::Range;

use super::words::fault;
use crate::Error;
use crate::assignments::Operator;

pub(super) enum Token<A> {
    Atom(A),
    Constant(bool),
    Not,
    Binary(Operator),
    Open,
    Close,
}

/// A token and its place in the text.
pub(super) type Spanned<A> = (Token<A>, Range<usize>);

/// One node of a formula as [`Formula::fold`] presents it, with the values `V` of its operands.
pub(super) enum Node<'f, A, V> {
    Literal { atom: &'f A, negated: bool },
    Constant(bool),
    Binary { operator: Operator, span: &'f Range<usize>, left: V, right: V },
}

/// One element of a formula in postfix order.
enum Step<A> {
    Literal { atom: A, negated: bool },
    Constant(bool),
    Binary(Operator, Range<usize>),
}

/// A formula in negation normal form, stored in postfix order.
pub(super) struct Formula<A>(Vec<Step<A>>);

/// The whole formula, or a part in parentheses that is still open.
#[derive(Default)]
struct Group {
    /// The place of the `(` that opens the group.
    open: Range<usize>,
    /// Whether an odd number of `!` apply to the group.
    negated: bool,
    /// The place of the `&` that waits for its right operand, if there is one.
    and: Option<Range<usize>>,
    /// The place of the `|` that waits for its right operand, if there is one.
    or: Option<Range<usize>>,
}

impl Group {
    /// Emits the waiting operators that bind at least as tightly as `next`.
    fn reduce<A>(&mut self, next: Operator, steps: &mut Vec<Step<A>>) {
        // In a negated group, `&` and `|` trade places, by De Morgan's laws.
        let (and, or) = match self.negated {
            false => (Operator::And, Operator::Or),
            true => (Operator::Or, Operator::And),
        };
        steps.extend(self.and.take().map(|span| Step::Binary(and, span)));
        if next == Operator::Or {
            steps.extend(self.or.take().map(|span| Step::Binary(or, span)));
        }
    }
}

impl<A> Formula<A> {
    /// Parses `tokens` as a formula, in which `!` binds tightest, then `&`, then `|`.
    pub(super) fn parse(tokens: Vec<Spanned<A>>) -> Result<Self, Error> {
        let last = tokens.last().map_or(0..0, |token| token.1.clone());
        let (mut steps, mut outer, mut group) = (Vec::new(), Vec::new(), Group::default());
        let (mut wants_operand, mut odd_nots) = (true, false);
        for (token, span) in tokens {
            let negated = group.negated != odd_nots;
            odd_nots = matches!(token, Token::Not) && !odd_nots;
            let ends_operand = matches!(token, Token::Atom(_) | Token::Constant(_) | Token::Close);
            match (token, wants_operand) {
                (Token::Atom(atom), true) => steps.push(Step::Literal { atom, negated }),
                (Token::Constant(value), true) => steps.push(Step::Constant(value != negated)),
                (Token::Not, true) => {}
                (Token::Open, true) => {
                    let inner = Group { open: span, negated, ..Group::default() };
                    outer.push(std::mem::replace(&mut group, inner));
                }
                (Token::Binary(operator), false) => {
                    group.reduce(operator, &mut steps);
                    match operator {
                        Operator::And => group.and = Some(span),
                        Operator::Or => group.or = Some(span),
                    }
                }
                (Token::Close, false) => {
                    group.reduce(Operator::Or, &mut steps);
                    group = outer.pop().ok_or_else(|| {
                        fault(span, "this `)` closes nothing", "remove it, or add a `(` before it")
                    })?;
                }
                (_, true) => {
                    let help = "`&` and `|` stand singly between operands; \
                                quote a name that holds one of `!&|()`";
                    return Err(fault(span, "expected a name, `!` or `(`", help));
                }
                (_, false) => {
                    let help =
                        "put one of them before this; quote a name that holds one of `!&|()`";
                    return Err(fault(span, "expected `&` or `|`", help));
                }
            }
            wants_operand = !ends_operand;
        }
        if wants_operand {
            let help = "add a name after this, or end the line with `\\` to go on in the next";
            return Err(fault(last, "the formula ends too early", help));
        }
        if !outer.is_empty() {
            return Err(fault(group.open, "this `(` is not closed", "add a `)`"));
        }
        group.reduce(Operator::Or, &mut steps);
        Ok(Self(steps))
    }

    /// Returns the atoms, in the order of the text.
    pub(super) fn atoms(&self) -> impl Iterator<Item = &A> {
        self.0.iter().filter_map(|step| match step {
            Step::Literal { atom, .. } => Some(atom),
            _ => None,
        })
    }

    /// Computes a value from the leaves up, and meets the atoms in the order of the text.
    pub(super) fn fold<'f, V, E>(
        &'f self,
        mut visit: impl FnMut(Node<'f, A, V>) -> Result<V, E>,
    ) -> Result<V, E> {
        let mut values = Vec::new();
        let pop = |values: &mut Vec<V>| values.pop().expect("parsing counted the operands");
        for step in &self.0 {
            let node = match step {
                Step::Literal { atom, negated } => Node::Literal { atom, negated: *negated },
                Step::Constant(value) => Node::Constant(*value),
                Step::Binary(operator, span) => {
                    let (right, left) = (pop(&mut values), pop(&mut values));
                    Node::Binary { operator: *operator, span, left, right }
                }
            };
            values.push(visit(node)?);
        }
        Ok(pop(&mut values))
    }
}
