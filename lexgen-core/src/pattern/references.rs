//! Finds each `{name}` in the text of a regex.
//!
//! regex-syntax knows no names. So each is replaced by a capture group of the same length, which
//! keeps every offset in its errors right, and the group is replaced by a tree afterwards.

use std::collections::HashMap;
use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

pub(super) struct Reference {
    /// With the braces.
    pub(super) span: Range<usize>,
    pub(super) in_class: bool,
}

impl Reference {
    pub(super) fn name<'a>(&self, regex: &'a str) -> &'a str {
        &regex[self.span.start + 1..self.span.end - 1]
    }
}

pub(super) fn find(regex: &str) -> Vec<Reference> {
    let mut references = Vec::new();
    if !regex.contains('{') {
        return references;
    }
    let mut class_depth = 0usize;
    // For each open group, whether `(?x)` is on, under which `#` starts a comment.
    let (mut verbose, mut outer_verbose) = (false, Vec::new());
    let mut rest = regex;
    let after = |text: &'_ str, end: char| text.find(end).map_or(text.len(), |at| at + 1);
    while let Some(character) = rest.chars().next() {
        let start = regex.len() - rest.len();
        rest = &rest[character.len_utf8()..];
        match character {
            '\\' => {
                let escaped = rest.chars().next();
                rest = &rest[escaped.map_or(0, char::len_utf8)..];
                if escaped.is_some_and(|c| "pPxuUb".contains(c)) && rest.starts_with('{') {
                    rest = &rest[after(rest, '}')..];
                }
            }
            '#' if verbose => rest = &rest[after(rest, '\n')..],
            '[' => {
                class_depth += 1;
                rest = rest.strip_prefix('^').unwrap_or(rest);
                rest = rest.strip_prefix(']').unwrap_or(rest);
            }
            ']' => class_depth = class_depth.saturating_sub(1),
            '(' if class_depth == 0 => {
                outer_verbose.push(verbose);
                let Some(tail) = rest.strip_prefix('?') else { continue };
                let flags = &tail[..tail.bytes().take_while(|b| b"imsuxRU-".contains(b)).count()];
                if let Some(position) = flags.find('x') {
                    verbose = !flags[..position].contains('-');
                }
                // Flags on their own last until the enclosing group ends.
                if let Some(tail) = tail[flags.len()..].strip_prefix(')') {
                    outer_verbose.pop();
                    rest = tail;
                }
            }
            ')' if class_depth == 0 => verbose = outer_verbose.pop().unwrap_or(verbose),
            '{' if rest.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                let tail = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                if let Some(tail) = tail.strip_prefix('}') {
                    rest = tail;
                    references.push(Reference {
                        span: start..regex.len() - rest.len(),
                        in_class: class_depth > 0,
                    });
                }
            }
            _ => {}
        }
    }
    references
}

/// `regex` with a group in place of each reference outside a class.
pub(super) fn disguise(regex: &str, references: &[Reference]) -> String {
    let mut text = String::with_capacity(regex.len());
    for Reference { span, .. } in references.iter().filter(|reference| !reference.in_class) {
        text.push_str(&regex[text.len()..span.start]);
        text.push_str(&format!("({})", "x".repeat(span.len() - 2)));
    }
    text.push_str(&regex[text.len()..]);
    text
}

/// The offset at which each capture group starts, by its index.
pub(super) fn group_starts(ast: &Ast) -> HashMap<u32, usize> {
    struct Groups(HashMap<u32, usize>);

    impl ast::Visitor for Groups {
        type Output = HashMap<u32, usize>;
        type Err = Infallible;

        fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
            if let Ast::Group(group) = ast {
                self.0.extend(group.capture_index().map(|index| (index, group.span.start.offset)));
            }
            Ok(())
        }

        fn finish(self) -> Result<Self::Output, Infallible> {
            Ok(self.0)
        }
    }

    let Ok(starts) = ast::visit(ast, Groups(HashMap::new()));
    starts
}
