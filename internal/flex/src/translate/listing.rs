//! Turns C comments and C code into the lines of comments in a rule file.

use super::code::Code;
use lexgen_files::printable;

impl Code<'_> {
    /// Returns the lines of the code's comments, without their `//`, `/*` and `*/`.
    pub(super) fn comments(&self) -> Vec<String> {
        self.comments.iter().flat_map(|comment| prose(comment.1)).collect()
    }

    /// Returns the lines of the comments that come before any code, such as a licence. Later
    /// comments are left out because they describe the C code.
    pub(super) fn leading_comments(&self) -> Vec<String> {
        self.comments.iter().take_while(|it| it.0 == 0).flat_map(|it| prose(it.1)).collect()
    }
}

/// Returns the lines of one C comment, without its delimiters and any margin of stars.
fn prose(comment: &str) -> Vec<String> {
    if let Some(line) = comment.strip_prefix("//") {
        let line = line.trim_start_matches(['/', '!']);
        return vec![tidy(line.strip_prefix(' ').unwrap_or(line))];
    }
    let body = comment[2..].strip_suffix("*/").unwrap_or(&comment[2..]).trim_matches('*');
    let has_margin = body
        .lines()
        .skip(1)
        .all(|line| line.trim_start().starts_with('*') || line.trim().is_empty());
    let unstarred = |line: &'_ str| line.trim_start().trim_start_matches('*').to_owned();
    let lines = body.lines().map(|line| if has_margin { unstarred(line) } else { line.into() });
    listing(&lines.collect::<Vec<_>>().join("\n"))
}

/// Returns the lines of an action, without the braces around the action.
pub(super) fn action_listing(text: &str) -> Vec<String> {
    let inner = text.trim().strip_prefix('{').and_then(|it| it.strip_suffix('}'));
    match inner.filter(|_| Code::new(text).is_block()) {
        Some(inner) => match inner.split_once('\n') {
            Some((first, rest)) if first.trim().is_empty() => dedented(rest.trim_end(), 0),
            _ => listing(inner),
        },
        None => listing(text),
    }
}

/// Returns the lines of `text`, without the indentation that all lines after the first share.
pub(super) fn listing(text: &str) -> Vec<String> {
    dedented(text.trim(), 1)
}

/// Returns the lines of `text` without their common indentation. The first `ignored` lines do not
/// count when that indentation is measured.
fn dedented(text: &str, ignored: usize) -> Vec<String> {
    let lines: Vec<_> = text.lines().map(tidy).collect();
    let indent = |line: &String| line.find(|c| c != ' ');
    let margin = lines.iter().skip(ignored).filter_map(indent).min().unwrap_or(0);
    let cut = |line: &String| line[indent(line).unwrap_or(0).min(margin)..].to_owned();
    lines.iter().map(cut).collect()
}

/// Expands the tabs in `line` and escapes its control characters, so that nothing in the line can
/// end a comment or mislead a reader.
fn tidy(line: &str) -> String {
    printable(line.replace('\t', "    ").trim_end())
}
