//! Finds the one text that a pattern matches, if there is only one. Parsers name such tokens by it.

use super::definitions::Definitions;
use super::language::RulePattern;
use super::tree::PatternKind;
use crate::syntax::ast;
use lexgen_automata::SymbolSet;
use lexgen_automata::regex::expr::{Expr, ExprKind};

/// A regex that is larger than this is not searched, since shared subtrees can make a walk very long.
const LARGEST_REGEX: usize = 1000;

impl RulePattern {
    /// Returns the text that this rule matches, if it matches only one, in one case or in any.
    /// `written` is the pattern from which this one was resolved.
    pub(crate) fn only_text(
        &self,
        written: &ast::Pattern,
        definitions: &Definitions<'_>,
    ) -> Option<String> {
        let bytes = match (as_written(written, definitions), &self.pattern.kind) {
            (Some(bytes), _) => bytes.to_vec(),
            (None, PatternKind::Regex(expr)) if expr.size <= LARGEST_REGEX => of_regex(expr)?,
            _ => return None,
        };
        String::from_utf8(bytes).ok().filter(|text| !text.is_empty() && !self.has_eof())
    }
}

/// Returns the literal that `pattern` consists of. This keeps the case in which the user has spelled
/// a keyword, which the resolved pattern has lost.
fn as_written<'a>(pattern: &'a ast::Pattern, definitions: &Definitions<'a>) -> Option<&'a [u8]> {
    match pattern {
        ast::Pattern::Literal(bytes, _) => Some(bytes),
        ast::Pattern::NoCase(_, inner) => as_written(inner, definitions),
        ast::Pattern::Name(name) => as_written(
            definitions.get(definitions.find_ident(name)?).pattern.as_ref()?,
            definitions,
        ),
        _ => None,
    }
}

fn of_regex(expr: &Expr) -> Option<Vec<u8>> {
    match &expr.kind {
        ExprKind::Literal(bytes) => Some(bytes.to_vec()),
        ExprKind::Bytes(set) if expr.has_raw_bytes => Some(vec![set.only()? as u8]),
        ExprKind::Chars(set) | ExprKind::Bytes(set) => Some(only_letter(set)?.to_string().into()),
        ExprKind::Anchor(_) | ExprKind::Lookahead { .. } => Some(Vec::new()),
        ExprKind::First(body) | ExprKind::Group { body, .. } => of_regex(body),
        ExprKind::Concat(parts) => {
            Some(parts.iter().map(|part| of_regex(part)).collect::<Option<Vec<_>>>()?.concat())
        }
        ExprKind::Alternation(branches) => {
            let mut texts = branches.iter().map(|branch| of_regex(branch));
            texts.next()?.filter(|first| texts.all(|other| other.as_ref() == Some(first)))
        }
        ExprKind::Repeat { body, min, max, .. } if *max == Some(*min) => {
            Some(of_regex(body)?.repeat(*min as usize))
        }
        ExprKind::Repeat { .. } | ExprKind::Automaton(_) => None,
    }
}

/// Returns the only character in `set`; or if that holds one letter in several cases, its lower case.
fn only_letter(set: &SymbolSet) -> Option<char> {
    if let Some(only) = set.only() {
        return char::from_u32(only);
    }
    // The way through the upper case also takes `ſ` to `s`.
    let folded = |it: char| it.to_uppercase().flat_map(char::to_lowercase).collect::<String>();
    let mut letters = set.symbols().map(|symbol| char::from_u32(symbol.0).map(folded));
    let first = letters.next()??;
    letters.all(|other| other.as_ref() == Some(&first)).then(|| first.parse().ok())?
}
