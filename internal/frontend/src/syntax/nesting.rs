//! Refuses input that nests so deep that a recursive parser would overflow its stack.

use proc_macro2::{Span, TokenTree};

use crate::diagnostic::Diagnostic;

/// How deep the parentheses of a pattern may nest.
pub(super) const PATTERN_LIMIT: usize = 128;

/// How deep a type or a callback may nest, counted in operators as `check_rust` estimates it.
pub const RUST_LIMIT: usize = 640;

/// The depth that is added for the content of a pair of brackets. Parsing a bracket takes about
/// this many times as much stack as parsing an operator.
const BRACKET_WEIGHT: usize = 4;

pub(super) fn too_deep(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(span, format!("{what} is past the nesting limit"))
}

/// Returns an error if syn or the code printer might recurse too deep on `tokens`. This function
/// does not itself recurse.
///
/// The depth is estimated by supposing that every operator, and every keyword in `OPENING_WORDS`,
/// opens a level that lasts until its statement or list item ends.
pub(super) fn check_rust(tokens: &[TokenTree]) -> Result<(), Diagnostic> {
    const OPENING_WORDS: [&str; 14] = [
        "as", "become", "box", "break", "dyn", "else", "fn", "for", "if", "impl", "match",
        "return", "while", "yield",
    ];
    let mut pending = vec![(tokens.to_vec(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        // `<` and `|` may open a list of generic arguments or of closure parameters. A comma does
        // not close such a list, so the levels counted in `open_lists` remain after a comma.
        let (mut depth, mut open_lists) = (outer, 0usize);
        let mut previous = ' ';
        for token in tokens {
            let character =
                if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            match (&token, character) {
                (_, ';') => (depth, open_lists) = (outer, 0),
                (_, '>') if previous == '=' => (depth, open_lists) = (outer + 1, 0),
                (_, ',') => depth = outer + open_lists,
                (_, '<' | '|') => (depth, open_lists) = (depth + 1, open_lists + 1),
                (TokenTree::Punct(_), _) => depth += 1,
                (TokenTree::Ident(word), _) if OPENING_WORDS.iter().any(|w| word == w) => {
                    depth += 1
                }
                (TokenTree::Group(group), _) => {
                    depth += 1;
                    pending.push((group.stream().into_iter().collect(), depth + BRACKET_WEIGHT));
                }
                _ => {}
            }
            if depth > RUST_LIMIT {
                return Err(too_deep(token.span(), "this Rust code")
                    .help("move it into a function or a type alias, and name that here"));
            }
            previous = character;
        }
    }
    Ok(())
}
