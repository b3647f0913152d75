//! Translates a flex file into a lexgen rule file that builds without errors or warnings.
//!
//! Only the scanner's automaton can tell which rules can never win. So the translation is compiled
//! like any rule file, and then written again with those rules as comments.

use std::collections::BTreeSet;

use lexgen_automata::Options;
use lexgen_core::__private::{Finding, review};
use lexgen_files::{Error, Report, Source};

use crate::read::read;
use crate::text::Text;
use crate::translate::{Style, translate};
use crate::write::write;

/// The rule file for a flex file.
#[derive(Debug, Clone)]
pub struct Imported {
    /// The text of the rule file.
    pub rules: String,
    /// The remarks for the user, in the order of the flex file's lines.
    pub remarks: Vec<Remark>,
}

/// Something that the user should know about a line of the flex file.
#[derive(Debug, Clone)]
pub struct Remark {
    /// The line of the flex file, counted from 1.
    pub line: usize,
    /// Whether the remark describes work that is left for the user to do.
    pub is_task: bool,
    /// The text of the remark, in one sentence.
    pub message: String,
}

/// Translates the flex file with this `name` and these `bytes`.
///
/// # Errors
///
/// Fails if the flex file has faults, or if one of its rules exceeds a limit.
pub fn import_flex(
    name: &str,
    bytes: &[u8],
    style: Style,
    options: &Options,
) -> Result<Imported, Error> {
    let text = Text::decode(name, bytes)?;
    let specification = read(&text).map_err(|reports| text.error(reports))?;
    let mut translation = translate(&specification, &text, style);

    let draft = write(&translation);
    let source = Source::new(&format!("{name}, translated"), &draft.text);
    let review = review(&source, options, "raise `--max-states`")?;
    // `rule_at` finds the index of the translated rule that a line of the draft belongs to.
    let rule_at = |line: usize| {
        let after = draft.rule_lines.partition_point(|entry| entry.0 <= line);
        Some(draft.rule_lines.get(after.checked_sub(1)?)?.1)
    };
    let span_at = |line| rule_at(line).map_or(0..0, |rule| translation.rules[rule].span.clone());
    if let Some(Finding { line, message, help }) = review.failure {
        return Err(text.error(vec![Report { help, ..Report::new(span_at(line), message) }]));
    }

    // A quoted string in a flex file is meant as text, however much it looks like a regex, so the
    // lint `literal_regex` gets no remark.
    let mistakes = review.warnings.iter().filter(|(lint, _)| *lint != "literal_regex");
    let mistakes = mistakes.map(|(_, Finding { line, message, .. })| {
        let definition = draft.text.lines().nth(line - 1).and_then(|it| it.strip_prefix("let "));
        let line = match definition.and_then(|it| it.split(' ').next()) {
            Some(name) => line_of_definition(name, bytes),
            None => text.line(span_at(*line).start),
        };
        Remark {
            line,
            is_task: false,
            message: format!("a likely mistake, kept as it is: {message}"),
        }
    });
    let mistakes: Vec<_> = mistakes.collect();

    for rule in review.never_winning.into_iter().filter_map(rule_at) {
        translation.rules[rule].never_wins = true;
    }
    // The rules must keep the meaning that they had in flex, and must build without a warning. So
    // the rule file allows every lint that fired.
    let lints = BTreeSet::from_iter(review.warnings.iter().map(|(lint, _)| *lint));
    let allow = format!("allow({})", Vec::from_iter(lints).join(", "));
    translation.options.extend((!review.warnings.is_empty()).then_some(allow));

    let notes = translation.notes().into_iter().map(|it| Remark {
        line: text.line(it.offset),
        is_task: it.is_task,
        message: it.message,
    });
    let mut remarks: Vec<_> = notes.chain(mistakes).collect();
    remarks.sort_by_key(|remark| remark.line);
    Ok(Imported { rules: write(&translation).text, remarks })
}

/// Returns the line of the flex file that defines `name`. The name comes from the rule file, where
/// each `-` has become `_`.
fn line_of_definition(name: &str, file: &[u8]) -> usize {
    let defines =
        |line: &str| line.split([' ', '\t']).next().is_some_and(|it| it.replace('-', "_") == name);
    1 + String::from_utf8_lossy(file).lines().position(defines).unwrap_or(0)
}
