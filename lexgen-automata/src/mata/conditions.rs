//! The Boolean formulas on the edges of an `@NFA-bits` file, and the alphabet that they make.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::epsilon;
use super::formula::{Formula, Node, Spanned, Token};
use super::names::Names;
use super::tokens::Tokenizer;
use super::words::{Values, Word, fault};
use crate::assignments::{Diagrams, MOST_VARIABLES, NodeId, Operator, VariableId};
use crate::{Alphabet, Error, Options, SymbolSet};

/// The symbol and the target of an edge. In `@NFA-bits`, the symbol's name is the text of the
/// edge's formula.
pub(super) struct EdgeWords<'a> {
    pub(super) symbol: Word<'a>,
    pub(super) target: Word<'a>,
}

/// What an edge reads if it is labelled with a given symbol or formula.
pub(super) struct Reading {
    pub(super) symbols: SymbolSet,
    /// Whether the edge can also be taken without reading.
    pub(super) is_epsilon: bool,
}

/// The variables of an `@NFA-bits` file, and the formulas on its edges.
#[derive(Default)]
pub(super) struct Conditions<'a> {
    pub(super) variables: Names<'a>,
    /// The parsed formulas, keyed by their texts. They are evaluated only at the end of the file,
    /// since `%Epsilon` and `%Alphabet-enum` decide which of their words are variables.
    formulas: HashMap<Cow<'a, str>, Formula<Word<'a>>>,
    /// The words that occur in formulas of more than one word. None of these can be a mere name for
    /// ε, as `eps` is in the edge `p eps q`.
    operands: HashSet<Cow<'a, str>>,
}

impl<'a> Conditions<'a> {
    /// Parses `rest`, the words that follow the `source` of an edge, as a formula and a target, and
    /// records the formula. `text` is the whole file, which the spans of the words refer to.
    pub(super) fn add_edge(
        &mut self,
        text: &'a str,
        source: &Word<'a>,
        rest: &[Word<'a>],
    ) -> Result<EdgeWords<'a>, Error> {
        let no_names = Names::default();
        let mut tokens = Tokenizer::new(&no_names).tokens(rest, &no_names);
        let target = match (tokens.pop(), &tokens[..]) {
            (Some((Token::Atom(target), _)), [_, ..]) => target,
            // Tools that convert to `.mata` write `p \false \true` for a state without edges.
            (Some((Token::Constant(_), _)), [(Token::Constant(false), _)]) => source.clone(),
            _ => {
                return Err(fault(
                    source.span.start..rest.last().unwrap_or(source).span.end,
                    "this edge does not end in a formula and one target",
                    "write `source formula target`, as in `p (a & !b) q`",
                ));
            }
        };
        drop_and_before_target(&mut tokens)?;
        let span = tokens[0].1.start..tokens[tokens.len() - 1].1.end;
        let name = Cow::Borrowed(&text[span.clone()]);
        if !self.formulas.contains_key(&name) {
            let is_one_word = tokens.len() == 1;
            let formula = Formula::parse(tokens)?;
            if !is_one_word {
                self.operands.extend(formula.atoms().map(|word| word.text.clone()));
            }
            self.formulas.insert(name.clone(), formula);
        }
        Ok(EdgeWords { symbol: Word { text: name, span, quoted: false }, target })
    }

    /// Returns the alphabet of the file, and what an edge reads for each formula whose text is in
    /// `texts`.
    pub(super) fn alphabet(
        mut self,
        texts: &Names<'_>,
        epsilon_lines: &[Values<'a>],
        states: &Names<'_>,
        options: &Options,
    ) -> Result<(Alphabet, Vec<Reading>), Error> {
        let epsilon_formulas = epsilon::formulas(epsilon_lines)?;
        let mut labels = epsilon::listed_names(&epsilon_formulas);
        labels.retain(|&name| !self.variables.is_listed(name) && !self.operands.contains(name));

        let mut diagrams = Diagrams::new(options);
        let mut roots = Vec::new();
        let mut is_label = Vec::new();
        let edge_formulas = texts.entries.iter().map(|name| &self.formulas[name.text.as_str()]);
        for formula in edge_formulas.chain(&epsilon_formulas) {
            let mut has_label = false;
            roots.push(diagram(formula, &mut diagrams, |word| {
                if let Some(value) = bare_constant(word, &self.variables) {
                    return Ok(Operand::Constant(value));
                }
                if labels.contains(&*word.text) {
                    // A word that only names ε-edges is not a variable, and no assignment satisfies
                    // it.
                    has_label = true;
                    return Ok(Operand::Constant(false));
                }
                variable(word, &mut self.variables, states).map(Operand::Variable)
            })?);
            is_label.push(has_label);
        }
        let epsilon_roots = roots.split_off(texts.entries.len());
        roots.push(diagrams.join(Operator::Or, epsilon_roots)?);

        self.variables.check("Alphabet")?;
        if let Some(excess) = self.variables.entries.get(MOST_VARIABLES) {
            return Err(too_many_variables(excess.first_mention.clone()));
        }
        let names = self.variables.entries.into_iter().map(|name| name.text).collect();
        let (cells, mut sets) = diagrams.split(names, &roots)?;
        let epsilons = sets.pop().expect("the last root is that of `%Epsilon`");
        let reading = |(satisfying, is_label): (SymbolSet, bool)| {
            let symbols = satisfying.without(&epsilons);
            Reading { is_epsilon: is_label || symbols != satisfying, symbols }
        };
        Ok((Alphabet::of_cells(cells), sets.into_iter().zip(is_label).map(reading).collect()))
    }
}

/// What a word in a formula has turned out to be.
enum Operand {
    Variable(VariableId),
    Constant(bool),
}

/// Returns the value of `word` if it is `true` or `false`, which older files write without the
/// backslash. Such a word is a constant unless it is quoted, or `%Alphabet-enum` declares it as a
/// variable.
fn bare_constant(word: &Word<'_>, variables: &Names<'_>) -> Option<bool> {
    word.text.parse().ok().filter(|_| !word.quoted && !variables.is_listed(&word.text))
}

/// Removes a `&` from the end of an edge's formula. Mata also writes an edge as `p a & b & q`,
/// where the target is the last operand.
fn drop_and_before_target<A>(tokens: &mut Vec<Spanned<A>>) -> Result<(), Error> {
    if !matches!(tokens[..], [_, .., (Token::Binary(Operator::And), _)]) {
        return Ok(());
    }
    tokens.pop();
    let mut depth = 0;
    for (token, span) in &*tokens {
        match token {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::Binary(Operator::Or) if depth == 0 => {
                let message = "the `&` before the target binds more tightly than this `|`";
                return Err(fault(span.clone(), message, "put the formula in parentheses"));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Returns the variable that `word` names, which is added if it is new. Fails if a new variable has
/// the name of a state, or passes the limit on the number of variables.
fn variable<'a>(
    word: &Word<'a>,
    variables: &mut Names<'a>,
    states: &Names<'_>,
) -> Result<VariableId, Error> {
    if !variables.contains(&word.text) && states.contains(&word.text) {
        return Err(fault(
            word.span.clone(),
            format!("the state `{}` stands in a formula", word.text),
            "give each target a line of its own; or, for a variable, list it in `%Alphabet-enum`",
        ));
    }
    let variable = VariableId(variables.number(word));
    if variable.index() >= MOST_VARIABLES {
        return Err(too_many_variables(word.span.clone()));
    }
    Ok(variable)
}

fn too_many_variables(span: Range<usize>) -> Error {
    let message = format!("this is past the limit of {MOST_VARIABLES} variables");
    fault(span, message, "where variables only name symbols, `@NFA-explicit` has no such limit")
}

/// Builds the decision diagram of `formula`. `operand` tells what each word of the formula means.
fn diagram<'a>(
    formula: &Formula<Word<'a>>,
    diagrams: &mut Diagrams<'_>,
    mut operand: impl FnMut(&Word<'a>) -> Result<Operand, Error>,
) -> Result<NodeId, Error> {
    let constant = |value| (if value { Operator::And } else { Operator::Or }, Vec::new());
    // The operands of a chain such as `a & b & c` are collected first, so that `Diagrams::join` can
    // combine them in the cheapest order.
    let (operator, operands) = formula.fold(|node| {
        Ok(match node {
            Node::Literal { atom, negated } => match operand(atom)? {
                Operand::Variable(it) => (Operator::And, vec![diagrams.literal(it, negated)]),
                Operand::Constant(value) => constant(value != negated),
            },
            Node::Constant(value) => constant(value),
            Node::Binary { operator, left, right, .. } => {
                let mut operands = |(inner, operands): (Operator, Vec<NodeId>)| match inner {
                    _ if inner == operator || operands.len() == 1 => Ok(operands),
                    _ => diagrams.join(inner, operands).map(|joined| vec![joined]),
                };
                let mut both = [operands(left)?, operands(right)?];
                both.sort_by_key(Vec::len);
                let [shorter, mut longer] = both;
                longer.extend(shorter);
                (operator, longer)
            }
        })
    })?;
    diagrams.join(operator, operands)
}
