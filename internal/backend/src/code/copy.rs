//! Copies a file of the runtime into a scanner.
//!
//! People read the runtime in its own crate, and the copy should cost a scanner little room and
//! compile time. So the copy has hardly any comments and no empty lines. In a scanner that is
//! written to a file, short blocks are also joined into one line. Imports from within the runtime
//! are dropped, since all copied files share one module.

use super::writer::Writer;

/// A block or a list is put on one line if that has at most this many characters.
const WIDTH: usize = 150;

/// Copies `source`, a file of the runtime, into `out`.
///
/// `is_read` says whether people will read the scanner. If so, the copy keeps the first paragraph
/// of the module's documentation and the `SAFETY` comments.
pub(super) fn copy_file(out: &mut Writer, source: &str, is_read: bool) {
    let header = source.lines().map_while(|line| line.strip_prefix("//! "));
    header.filter(|_| is_read).for_each(|line| out.line(format!("// {line}")));
    let source = source.replace("::core::", &format!("{}::", out.core()));
    let (mut in_import, mut in_reason, mut lines) = (false, false, Vec::new());
    for line in source.lines() {
        let text = line.trim_start();
        in_reason = text.starts_with("// SAFETY") || (in_reason && text.starts_with("// "));
        if in_import || line.starts_with("use super::") || line.starts_with("use crate::") {
            in_import = !line.ends_with(';');
        } else if !text.is_empty() && (!text.starts_with("//") || (is_read && in_reason)) {
            lines.push(line.to_owned());
            if is_read {
                join_last(&mut lines);
            }
        }
    }
    lines.into_iter().for_each(|line| out.line(line));
}

/// Joins the last line to the attribute before it, or to the rest of the block or list that it
/// closes, if the result fits in [`WIDTH`].
fn join_last(lines: &mut Vec<String>) {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let is_attribute = |line: &str| line.trim_start().starts_with("#[") && line.ends_with(']');
    let Some((last, earlier)) = lines.split_last() else { return };
    let first = match earlier.last() {
        Some(line) if is_attribute(line) => Some(earlier.len() - 1),
        _ if last.trim_start().starts_with(['}', ')']) => {
            earlier.iter().rposition(|line| indent(line) <= indent(last))
        }
        _ => None,
    };
    let Some(first) = first else { return };
    let mut joined = lines[first].clone();
    for text in lines[first + 1..].iter().map(|line| line.trim_start()) {
        if text.starts_with(['}', ')']) && joined.ends_with(',') {
            joined.pop();
        }
        let is_tight = joined.ends_with('(') || text.starts_with(')');
        joined.extend([if is_tight { "" } else { " " }, text]);
    }
    // Lines with a comment are not joined, since the comment would swallow the code after it.
    if joined.len() <= WIDTH && !joined.contains("//") {
        lines.truncate(first);
        lines.push(joined);
    }
}
