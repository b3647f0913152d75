//! Refuses input that would take a recursive parser past the end of its stack.

use proc_macro2::{Span, TokenTree};

use crate::diagnostic::Diagnostic;

/// How deep the parentheses of a pattern may nest.
pub(super) const PATTERN_LIMIT: usize = 128;

/// How many operators may be open at once in a type or a callback.
pub const RUST_LIMIT: usize = 640;

/// A bracket takes a parser through about this many times the stack that an operator does.
const BRACKET_WEIGHT: usize = 4;

pub(super) fn too_deep(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(span, format!("{what} is past the nesting limit"))
}

/// Bounds the depth to which syn and the printer recurse on `tokens`, without recursing.
///
/// Any operator or keyword may open a level that lasts until its statement or list item ends.
pub(super) fn check_rust(tokens: &[TokenTree]) -> Result<(), Diagnostic> {
    const OPENING_WORDS: [&str; 14] = [
        "as", "become", "box", "break", "dyn", "else", "fn", "for", "if", "impl", "match",
        "return", "while", "yield",
    ];
    let mut pending = vec![(tokens.to_vec(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        // `<` and `|` open lists whose commas end nothing.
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
