//! Copies the user's Rust into a generated source file, spelled as it is in the rule file.
//!
//! The code passes through no formatter, so it cannot be misprinted and its comments stay.

use std::ops::Range;

use proc_macro2::{Group, Literal, TokenStream, TokenTree};

/// Returns the source text of `tokens`. The lines after the first are moved to `indent`, except
/// those that continue a literal. If the source text is not available or has a bidirectional
/// control character, the tokens are printed instead.
pub(super) fn of(tokens: &TokenStream, indent: &str) -> String {
    let trees: Vec<_> = tokens.clone().into_iter().collect();
    let whole = trees.first().zip(trees.last()).and_then(|(a, b)| a.span().join(b.span()));
    let text = whole.and_then(|span| span.source_text()).filter(|it| !it.contains(is_bidi_control));
    let Some((whole, text)) = whole.zip(text) else {
        return escape_bidi_controls(tokens.clone()).to_string();
    };

    let mut in_literals = Vec::new();
    later_lines_of_literals(tokens.clone(), &mut in_literals);
    let first = whole.start().line;
    let is_movable =
        |index: usize| index > 0 && !in_literals.iter().any(|it| it.contains(&(first + index)));
    let lines = || text.split('\n').enumerate();
    let blanks = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let movable = lines().filter(|&(index, line)| is_movable(index) && blanks(line) < line.len());
    let margin = movable.map(|(_, line)| blanks(line)).min().unwrap_or(0);
    let moved = |(index, line): (usize, &str)| match is_movable(index) && blanks(line) < line.len()
    {
        true => format!("{indent}{}", &line[margin..]),
        false => line.to_owned(),
    };
    lines().map(moved).collect::<Vec<_>>().join("\n")
}

/// Adds to `into`, for each literal that spans several lines, the numbers of its lines after the
/// first. A doc comment counts too, since its tokens include its text as a literal.
fn later_lines_of_literals(tokens: TokenStream, into: &mut Vec<Range<usize>>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => later_lines_of_literals(group.stream(), into),
            TokenTree::Literal(literal) => {
                let lines = literal.span().start().line + 1..literal.span().end().line + 1;
                into.extend((!lines.is_empty()).then_some(lines));
            }
            _ => {}
        }
    }
}

/// Whether `character` changes the direction of text. rustc refuses these characters in source
/// text, where they can make code look different from what it does.
fn is_bidi_control(character: char) -> bool {
    matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Rewrites with escapes each literal that holds a bidirectional control character. The literal
/// keeps its value.
fn escape_bidi_controls(tokens: TokenStream) -> TokenStream {
    let escape = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), escape_bidi_controls(group.stream())).into()
        }
        TokenTree::Literal(literal) if literal.to_string().contains(is_bidi_control) => {
            TokenTree::Literal(match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(text) => Literal::string(&text.value()),
                syn::Lit::Char(character) => Literal::character(character.value()),
                syn::Lit::CStr(text) => Literal::c_string(&text.value()),
                _ => literal,
            })
        }
        other => other,
    };
    tokens.into_iter().map(escape).collect()
}
