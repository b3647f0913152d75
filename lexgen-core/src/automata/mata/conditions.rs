//! The formulas on the edges of `@NFA-bits`, and the alphabet that they make.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::formula::{Formula, Node, Spanned, Token};
use super::names::Names;
use super::tokens::Tokenizer;
use super::words::{Word, fault};
use crate::automata::assignments::{Diagrams, MOST_VARIABLES, NodeId, Operator, VariableId};
use crate::automata::{Alphabet, Error, Options, SymbolSet};

/// The symbol and the target of an edge. The symbol's name is the text of its formula.
pub(super) struct EdgeWords<'a> {
    pub(super) symbol: Word<'a>,
    pub(super) target: Word<'a>,
}

#[derive(Default)]
pub(super) struct Conditions<'a> {
    pub(super) variables: Names<'a>,
    /// By their texts. They wait until `%Epsilon` has shown which of them are formulas at all.
    formulas: HashMap<Cow<'a, str>, Formula<Word<'a>>>,
}

impl<'a> Conditions<'a> {
    /// Takes the words of an edge after its `source`, which stand in `text`.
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
            // Converters write `p \false \true` for a state without edges.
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
        let name = match &tokens[..] {
            // So `%Epsilon "e"` finds it. Its quotes stay wherever they have a meaning.
            [(Token::Atom(word), _)] if is_word(&word.text) => word.text.clone(),
            _ => Cow::Borrowed(&text[span.clone()]),
        };
        if !self.formulas.contains_key(&name) {
            let tokens = tokens.into_iter().map(|(token, span)| (bare_constant(token), span));
            self.formulas.insert(name.clone(), Formula::parse(tokens.collect())?);
        }
        Ok(EdgeWords { symbol: Word { text: name, span, quoted: false }, target })
    }

    /// The alphabet for the formulas that have these texts, and the symbols of each.
    pub(super) fn alphabet<'t>(
        mut self,
        texts: impl Iterator<Item = &'t str>,
        states: &Names<'_>,
        options: &Options,
    ) -> Result<(Alphabet, Vec<SymbolSet>), Error> {
        let mut diagrams = Diagrams::new(options);
        let mut roots = Vec::new();
        for text in texts {
            let variable = |word: &Word<'a>| variable(word, &mut self.variables, states);
            roots.push(diagram(&self.formulas[text], &mut diagrams, variable)?);
        }
        self.variables.check("Alphabet")?;
        if let Some(excess) = self.variables.entries.get(MOST_VARIABLES) {
            return Err(too_many_variables(excess.first_mention.clone()));
        }
        let names = self.variables.entries.into_iter().map(|name| name.text).collect();
        let (cells, sets) = diagrams.split(names, &roots)?;
        Ok((Alphabet::of_cells(cells), sets))
    }
}

fn is_word(text: &str) -> bool {
    text.chars().all(|it| it.is_alphanumeric() || it == '_') && !["true", "false"].contains(&text)
}

fn bare_constant(token: Token<Word<'_>>) -> Token<Word<'_>> {
    match token {
        Token::Atom(word) if !word.quoted && ["true", "false"].contains(&&*word.text) => {
            Token::Constant(word.text == "true")
        }
        other => other,
    }
}

/// Mata also writes an edge as `p a & b & q`, where the target is an operand.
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

fn diagram<'a>(
    formula: &Formula<Word<'a>>,
    diagrams: &mut Diagrams<'_>,
    mut variable: impl FnMut(&Word<'a>) -> Result<VariableId, Error>,
) -> Result<NodeId, Error> {
    // A chain of one operator is collected first, so that it can be joined in the best order.
    let (operator, operands) = formula.fold(|node| {
        Ok(match node {
            Node::Literal { atom, negated } => {
                (Operator::And, vec![diagrams.literal(variable(atom)?, negated)])
            }
            Node::Constant(true) => (Operator::And, Vec::new()),
            Node::Constant(false) => (Operator::Or, Vec::new()),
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
