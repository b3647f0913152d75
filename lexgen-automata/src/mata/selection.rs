//! Which names the `%Initial`, `%Final` and `%Epsilon` lines select, by lists or by formulas.
//!
//! A formula selects a name if the formula holds when that name is true and all others are false.

use std::convert::Infallible;

use super::formula::{Formula, Node, Spanned, Token};
use super::members::Members;
use super::names::Names;
use super::tokens::{Tokenizer, is_plain};
use super::words::{Values, Word, fault};
use crate::Error;
use crate::assignments::Operator;

/// The keyword that starts a line that selects names, such as `%Initial`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Initial,
    Final,
    Epsilon,
}

/// Returns, for each key, the union of the names that its lines select. `names` must already hold
/// every name from the edges and from lines such as `%States-enum`. Names that occur only in the
/// lines of `keys` are added to it.
pub(super) fn select<'a, const N: usize>(
    keys: [(Key, &[Values<'a>]); N],
    names: &mut Names<'a>,
) -> Result<[Members; N], Error> {
    for line in keys.iter().flat_map(|key| key.1) {
        let quoted = words(line, names).into_iter().flatten().filter(|word| word.quoted);
        quoted.for_each(|word| _ = names.number(word));
    }
    let mut selector = Selector { tokenizer: Tokenizer::new(names), names };
    let mut selected = std::array::from_fn(|_| Members::default());
    for ((key, lines), members) in keys.into_iter().zip(&mut selected) {
        for line in lines {
            *members = selector.line(key, line)?.union(std::mem::take(members));
        }
    }
    Ok(selected)
}

/// Chooses between the two ways in which `line` was cut into words, as a list and as a formula. A
/// `"` after an operator opens a quoted name, unless the file has a name with that `"` in it.
fn words<'v, 'a>(line: &'v Values<'a>, names: &Names<'_>) -> Result<&'v [Word<'a>], Error> {
    let is_settled =
        |word: &Word<'_>| word.quoted || !word.text.contains('"') || names.contains(&word.text);
    let words = match (&line.as_list, &line.as_formula) {
        (Ok(list), Some(_)) if list.iter().all(is_settled) => &line.as_list,
        (list, formula) => formula.as_ref().unwrap_or(list),
    };
    words.as_deref().map_err(Error::clone)
}

struct Selector<'n, 'a> {
    names: &'n mut Names<'a>,
    tokenizer: Tokenizer,
}

impl<'a> Selector<'_, 'a> {
    /// Returns the names that one line selects.
    fn line(&mut self, key: Key, line: &Values<'a>) -> Result<Members, Error> {
        let error = match words(line, self.names).and_then(|words| self.read(key, words)) {
            Ok(members) => return Ok(members),
            Err(error) => error,
        };
        // The line is not a valid formula, so it is tried as a list. Existing files may list names
        // such as `f(x)` or `:-)` that occur nowhere else.
        let list = line.as_list.as_ref().ok().filter(|list| self.may_be_list(key, list));
        Ok(list.ok_or(error)?.iter().fold(Members::default(), |members, word| {
            let alone = std::slice::from_ref(word);
            let formula = if word.text.contains('"') { None } else { self.read(key, alone).ok() };
            members.union(formula.unwrap_or_else(|| Members::from_iter([self.names.number(word)])))
        }))
    }

    /// Returns whether `words`, which do not make a formula, may be read as a list of names, some
    /// of which occur nowhere else in the file.
    fn may_be_list(&self, key: Key, words: &[Word<'_>]) -> bool {
        let is_operator = |word: &Word<'_>| {
            !word.quoted && (word.text.starts_with('!') || ["&", "|"].contains(&&*word.text))
        };
        key == Key::Epsilon || !(self.names.enumerated || words.iter().any(is_operator))
    }

    /// Reads `words` as a list of names or as a formula, and returns the names that they select. On
    /// failure, no name has been added to the table.
    fn read(&mut self, key: Key, words: &[Word<'a>]) -> Result<Members, Error> {
        let is_name = |word: &Word<'_>| {
            word.quoted || is_plain(&word.text) || self.names.contains(&word.text)
        };
        // In `!"p"`, the `!` is an operator even if a state has that name.
        let opens_quote = |pair: &[Word<'_>]| {
            !pair[0].quoted && pair[1].quoted && pair[0].span.end == pair[1].span.start
        };
        if words.iter().all(is_name) && !words.windows(2).any(opens_quote) {
            return Ok(words.iter().map(|word| self.names.number(word)).collect());
        }
        let formula = Formula::parse(join_list(self.tokenizer.tokens(words, self.names)))?;
        if key == Key::Initial {
            refuse_alternation(&formula)?;
        }
        let Ok(members) = formula.fold(|node| -> Result<Members, Infallible> {
            let complement_if =
                |flag: bool, members: Members| if flag { !members } else { members };
            Ok(match node {
                Node::Literal { atom, negated } => {
                    complement_if(negated, Members::from_iter([self.names.number(atom)]))
                }
                Node::Constant(value) => complement_if(value, Members::default()),
                Node::Binary { operator: Operator::And, left, right, .. } => {
                    left.intersection(right)
                }
                Node::Binary { operator: Operator::Or, left, right, .. } => left.union(right),
            })
        });
        Ok(members)
    }
}

/// Puts `|` between the items of a list. Tokens that include `!` or `&` are left as they are,
/// because beside those a space could mean either `&` or `|`.
pub(super) fn join_list<A>(tokens: Vec<Spanned<A>>) -> Vec<Spanned<A>> {
    if tokens.iter().any(|token| matches!(token.0, Token::Not | Token::Binary(Operator::And))) {
        return tokens;
    }
    let mut joined: Vec<Spanned<A>> = Vec::new();
    for (token, span) in tokens {
        let starts_item = joined.last().is_some_and(|(before, gap)| match (before, &token) {
            (Token::Close, Token::Open) => true,
            (Token::Open | Token::Binary(_), _) | (_, Token::Close | Token::Binary(_)) => false,
            // Items need a gap between them, so that `f(x)` is not taken for a list.
            _ => gap.end < span.start,
        });
        if starts_item {
            joined.push((Token::Binary(Operator::Or), span.clone()));
        }
        joined.push((token, span));
    }
    joined
}

/// Refuses a formula such as `%Initial p & q`. That formula asks for the strings that both states
/// accept, which no set of initial states can express.
fn refuse_alternation(formula: &Formula<Word<'_>>) -> Result<(), Error> {
    /// The states that stand in a part of the formula without negation.
    enum Positive<'f> {
        None,
        One(&'f str),
        Several,
    }
    let positive = formula.fold(|node| match node {
        Node::Literal { atom, negated: false } => Ok(Positive::One(&atom.text)),
        Node::Literal { .. } | Node::Constant(_) => Ok(Positive::None),
        Node::Binary { operator, span, left, right } => match (left, right) {
            (Positive::None, other) | (other, Positive::None) => Ok(other),
            (Positive::One(left), Positive::One(right)) if left == right => Ok(Positive::One(left)),
            _ if operator == Operator::Or => Ok(Positive::Several),
            _ => Err(fault(
                span.clone(),
                "a run of an NFA cannot start in two states at once",
                "to start in either, write `p | q` or list them",
            )),
        },
    });
    positive.map(drop)
}
