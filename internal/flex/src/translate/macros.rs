//! Expands those of the flex file's own C macros that jump or change the scanner's state.
//!
//! Files often wrap flex's calls, as in `#define POP() yy_pop_state(yyscanner)`. Unless the macro
//! is expanded, an action that calls `POP()` would seem to leave the start condition alone.

use std::collections::{HashMap, HashSet};

use super::code::{Code, Token, take_arguments};

/// The most tokens that the expansion of one action may have.
const MOST_TOKENS: usize = 10_000;
/// The most levels of nested macros that are followed.
const DEEPEST: usize = 16;

/// A placeholder token for code whose expansion is uncertain, such as a macro defined under `#if`.
pub(super) const UNKNOWN: Token<'_> = Token::Mark('#');

#[derive(Clone)]
struct Macro<'c> {
    parameters: Option<Vec<Token<'c>>>,
    body: Vec<Token<'c>>,
}

pub(super) struct Macros<'c> {
    expanded: HashMap<&'c str, Macro<'c>>,
    /// The names of the file's other macros, which neither jump nor change the scanner's state.
    harmless: HashSet<&'c str>,
}

impl<'c> Macros<'c> {
    /// Collects the macros defined in the C code `blocks` whose expansion contains a word that the
    /// predicate `matters` accepts, such as `BEGIN`. A macro whose own name is such a word is left
    /// out, so that the name keeps the meaning that flex gives it.
    pub(super) fn new(blocks: &'c [String], matters: impl Fn(&str) -> bool) -> Self {
        let mut all = HashMap::new();
        for (name, definition) in definitions(blocks).into_iter().filter(|it| !matters(it.0)) {
            let Macro { body, .. } = &definition;
            all.entry(name)
                .and_modify(|first: &mut Macro<'c>| first.body.extend([UNKNOWN].iter().chain(body)))
                .or_insert(definition.clone());
        }
        let mut kept = HashSet::new();
        for _ in 0..DEEPEST {
            let counts = |token: &Token<'_>| matches!(token, Token::Word(word) if matters(word) || kept.contains(word));
            kept = all.iter().filter(|it| it.1.body.iter().any(counts)).map(|it| *it.0).collect();
        }
        // A name for 0 matters too, since to return it ends the scan.
        let is_zero = |it: &Macro<'_>| it.parameters.is_none() && it.body == [Token::Word("0")];
        let (expanded, others): (_, HashMap<_, _>) =
            all.into_iter().partition(|(name, it)| kept.contains(name) || is_zero(it));
        Self { expanded, harmless: others.into_keys().collect() }
    }

    /// Whether the macro `name`, which has not been expanded, may hide a `return`.
    pub(super) fn may_return(&self, name: &str) -> bool {
        name != "ECHO" && !self.harmless.contains(name)
    }

    pub(super) fn expand(&self, tokens: &[Token<'c>]) -> Vec<Token<'c>> {
        let mut tokens = tokens.to_vec();
        for _ in 0..DEEPEST {
            match self.expand_once(&tokens) {
                Some(next) if next == tokens => return tokens,
                Some(next) => tokens = next,
                None => break,
            }
        }
        tokens.push(UNKNOWN);
        tokens
    }

    /// Expands one level of macros. Returns `None` if the result grows past `MOST_TOKENS`, or if a
    /// macro with parameters has no complete list of arguments.
    fn expand_once(&self, mut rest: &[Token<'c>]) -> Option<Vec<Token<'c>>> {
        let mut result = Vec::new();
        while let [first, after @ ..] = rest {
            rest = after;
            let found = if let Token::Word(word) = first { self.expanded.get(word) } else { None };
            let Some(Macro { parameters, body }) = found else {
                result.push(*first);
                continue;
            };
            let arguments = if parameters.is_some() { take_arguments(&mut rest)? } else { vec![] };
            for token in body {
                let index = parameters.iter().flatten().position(|parameter| parameter == token);
                let argument = index.and_then(|index| arguments.get(index).copied());
                result.extend(argument.unwrap_or(std::slice::from_ref(token)));
                if result.len() > MOST_TOKENS {
                    return None;
                }
            }
        }
        Some(result)
    }
}

/// Returns every `#define` in `blocks`. A macro that is defined under an `#if` gets the placeholder
/// token `UNKNOWN` added to its body, because the definition may not apply.
fn definitions(blocks: &[String]) -> Vec<(&str, Macro<'_>)> {
    let (mut definitions, mut open_conditions) = (Vec::new(), 0usize);
    for line in blocks.iter().flat_map(|block| logical_lines(block)) {
        let mut tokens = Code::new(line).tokens;
        tokens.retain(|&token| token != Token::Mark('\\'));
        let [UNKNOWN, Token::Word(directive), rest @ ..] = &tokens[..] else { continue };
        match (*directive, rest) {
            ("if" | "ifdef" | "ifndef", _) => open_conditions += 1,
            ("endif", _) => open_conditions = open_conditions.saturating_sub(1),
            ("define", [Token::Word(name), body @ ..]) => {
                let (mut body, end) =
                    (body, name.as_ptr().addr() - line.as_ptr().addr() + name.len());
                let list = line[end..].starts_with('(').then(|| take_arguments(&mut body));
                let parameters = list.flatten().map(|list| list.concat());
                let doubt = (open_conditions > 0).then_some(UNKNOWN);
                let body = without_do_while(body).iter().copied().chain(doubt).collect();
                definitions.push((*name, Macro { parameters, body }));
            }
            _ => {}
        }
    }
    definitions
}

/// Returns the statements inside the `do { ... } while (0)` that makes a macro one statement, unless
/// one of them may leave that loop. Any other body is returned as it is.
fn without_do_while<'t, 'c>(body: &'t [Token<'c>]) -> &'t [Token<'c>] {
    use Token::{Mark, Word};
    match body {
        [Word("do"), block @ .., Word("while"), Mark('('), Word("0" | "false"), Mark(')')]
            if !block.iter().any(|it| matches!(it, Word("break" | "continue" | "do"))) =>
        {
            block
        }
        _ => body,
    }
}

fn logical_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut before = ' ';
    text.split(move |next| std::mem::replace(&mut before, next) != '\\' && next == '\n')
}
