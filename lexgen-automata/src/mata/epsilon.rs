//! What the `%Epsilon` lines of `@NFA-bits` say: which labels and which assignments read nothing.
//!
//! An `%Epsilon` line is a formula over the variables, and the assignments that satisfy it are ε.
//! But `%Epsilon eps` with the edge `p eps q` means a plain ε-edge. If `eps` were a variable there,
//! every other edge could be taken without reading too, since no other formula says `!eps`. So a
//! name that the file uses only to label ε-edges is not a variable.

use std::convert::Infallible;

use foldhash::HashSet;

use super::formula::{Formula, Node};
use super::names::Names;
use super::selection::join_list;
use super::tokens::Tokenizer;
use super::words::{Values, Word};
use crate::Error;
use crate::assignments::Operator;

/// Reads each line that is not empty as a formula, in which a list stands for a disjunction.
pub(super) fn formulas<'a>(lines: &[Values<'a>]) -> Result<Vec<Formula<Word<'a>>>, Error> {
    let no_names = Names::default();
    let tokenizer = Tokenizer::new(&no_names);
    let mut formulas = Vec::new();
    for line in lines {
        let words = line.as_formula.as_ref().unwrap_or(&line.as_list);
        let tokens = tokenizer.tokens(words.as_ref().map_err(Error::clone)?, &no_names);
        if !tokens.is_empty() {
            formulas.push(Formula::parse(join_list(tokens))?);
        }
    }
    Ok(formulas)
}

/// Finds the names that the `%Epsilon` formulas only list, and never negate or put under an `&`.
/// Each of them is just a name for ε-edges, unless the rest of the file uses it as a variable.
pub(super) fn listed_names<'f>(formulas: &'f [Formula<Word<'_>>]) -> HashSet<&'f str> {
    let (mut listed, mut variables) = (HashSet::default(), HashSet::default());
    for formula in formulas {
        // The value of each subformula is the list of the names that it joins by `|` alone.
        let Ok(alternatives) = formula.fold(|node| -> Result<Vec<&str>, Infallible> {
            Ok(match node {
                Node::Constant(_) => Vec::new(),
                Node::Literal { atom, negated: false } => vec![&*atom.text],
                Node::Literal { atom, negated: true } => {
                    variables.insert(&*atom.text);
                    Vec::new()
                }
                Node::Binary { operator: Operator::And, left, right, .. } => {
                    variables.extend(left.into_iter().chain(right));
                    Vec::new()
                }
                Node::Binary { operator: Operator::Or, left, right, .. } => {
                    // Moving the shorter list keeps a deeply nested formula from taking quadratic
                    // time.
                    let (shorter, mut longer) =
                        if left.len() < right.len() { (left, right) } else { (right, left) };
                    longer.extend(shorter);
                    longer
                }
            })
        });
        listed.extend(alternatives);
    }
    &listed - &variables
}
