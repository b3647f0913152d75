//! Finds a plain string that was meant as a regex.

use std::ops::Range;

use proc_macro2::Span;

use crate::diagnostic::Diagnostic;
use crate::pattern::Definitions;
use lexgen_automata::regex::extensions::{Extensions, name_in};

/// Returns a finding if the literal `text` has a regex idiom, or a `{name}` that is defined.
pub(super) fn check(text: &[u8], span: Span, definitions: &Definitions<'_>) -> Option<Diagnostic> {
    let text = String::from_utf8_lossy(text);
    let is_defined = |span: &Range<usize>| definitions.find(name_in(&text, span)).is_some();
    let is_suspect =
        looks_like_a_regex(&text) || Extensions::find(&text).references.iter().any(is_defined);
    is_suspect.then(|| {
        Diagnostic::new(span, "this looks like a regex, but a plain string is literal text")
            .help("to make it a regex, write it as a raw string: r\"...\"")
    })
}

/// Returns whether `text` holds a regex idiom, such as `[a-z]` or `\d+`. Idioms that are also
/// tokens of some common language, such as a lone `.*`, `[*]` or `\d`, do not count.
fn looks_like_a_regex(text: &str) -> bool {
    let is_quantifier = |c: char| "+*?{".contains(c);
    let class = text.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    let has_class = class.is_some_and(|(members, after)| {
        let is_range =
            |w: &[u8]| w[0].is_ascii_alphanumeric() && w[1] == b'-' && w[2].is_ascii_alphanumeric();
        members.as_bytes().windows(3).any(is_range)
            || (members.len() > 1 && members.starts_with('^'))
            || (!members.is_empty() && after.starts_with(is_quantifier))
    });
    let has_escape = text.split('\\').skip(1).any(|rest| {
        rest.starts_with("p{")
            || rest
                .strip_prefix(['d', 's', 'w', 'D', 'S', 'W'])
                .is_some_and(|it| it.starts_with(is_quantifier))
    });
    let has_wildcard = [".*", ".+"].iter().any(|wildcard| {
        text.split_once(wildcard)
            .is_some_and(|(before, _)| before.ends_with(|c| c != '.' && c != '*'))
    });
    let has_flags =
        ["(?i)", "(?s)", "(?x)"].iter().any(|flags| text.len() > 4 && text.starts_with(flags));
    let is_word = |it: &str| it.len() > 1 && it.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_choice = text.contains('|') && text.trim_matches(['(', ')']).split('|').all(is_word);
    has_class || has_escape || has_wildcard || has_flags || is_choice
}
