//! Flex files to rule files that pass every check.
//!
//! Which rules can never win is a question for the scanner's automaton. So the translation is
//! compiled like any rule file, and written again with those rules as comments.

use super::run::run;
use crate::automata::Options;
use crate::diagnostic::{Diagnostic, Diagnostics, RAISE_LIMIT};
use crate::flex::{self, Style, Text, Translation};
use crate::input::Source;
use crate::lint::Lint;
use crate::pipeline;
use crate::report::{Error, Report};

/// The rule file for a flex file.
#[derive(Debug, Clone)]
pub struct Imported {
    /// Its text.
    pub rules: String,
    /// In the order of the flex file.
    pub remarks: Vec<Remark>,
}

/// What a person should know of a line of the flex file.
#[derive(Debug, Clone)]
pub struct Remark {
    /// Counted from 1.
    pub line: usize,
    /// Whether it is work that is left to do.
    pub is_task: bool,
    /// In one sentence.
    pub message: String,
}

/// Translates the flex file with this `name` and these `bytes`.
///
/// # Errors
///
/// With the faults in it, or a rule that is past a limit.
pub fn import_flex(
    name: &str,
    bytes: &[u8],
    style: Style,
    options: &Options,
) -> Result<Imported, Error> {
    let text = Text::decode(name, bytes)?;
    let specification = flex::read(&text).map_err(|reports| text.error(reports))?;
    let mut translation = flex::translate(&specification, &text, style);
    let verdict = check(&translation, name, options)?;
    if let Some((rule, report)) = verdict.error {
        let span = rule.map_or(0..0, |rule| translation.rules[rule].span.clone());
        return Err(text.error(vec![Report { span, ..report }]));
    }
    verdict.never_winning.into_iter().for_each(|rule| translation.rules[rule].never_wins = true);
    // The rules mean what they meant to flex, and must build without a warning.
    let mut lints: Vec<_> = verdict.slips.iter().map(|slip| slip.lint.name()).collect();
    lints.sort_unstable();
    lints.dedup();
    translation.options.extend((!lints.is_empty()).then(|| format!("allow({})", lints.join(", "))));
    // What stood in quotes is meant as text, however much it looks like a regex.
    let slips = verdict.slips.into_iter().filter(|slip| slip.lint != Lint::LiteralRegex);
    let slips = slips.map(|Slip { rule, definition, message, .. }| {
        let line = match (&definition, rule) {
            (Some(name), _) => line_of_definition(name, bytes),
            (None, rule) => text.line(rule.map_or(0, |rule| translation.rules[rule].span.start)),
        };
        Remark { line, is_task: false, message: format!("a likely slip, kept as it is: {message}") }
    });
    let remarks = translation.notes().into_iter();
    let remarks = remarks.map(|it| Remark {
        line: text.line(it.offset),
        is_task: it.is_task,
        message: it.message,
    });
    let mut remarks: Vec<_> = remarks.chain(slips).collect();
    remarks.sort_by_key(|remark| remark.line);
    Ok(Imported { rules: flex::write(&translation).text, remarks })
}

/// The line of a flex file that defines `name`, where a `-` counts as the `_` that it becomes.
fn line_of_definition(name: &str, file: &[u8]) -> usize {
    let defines =
        |line: &str| line.split([' ', '\t']).next().is_some_and(|it| it.replace('-', "_") == name);
    1 + String::from_utf8_lossy(file).lines().position(defines).unwrap_or(0)
}

/// Rules go by their indices in the translation.
struct Verdict {
    never_winning: Vec<usize>,
    slips: Vec<Slip>,
    /// A limit that stopped the check.
    error: Option<(Option<usize>, Report)>,
}

/// A warning about the translation.
struct Slip {
    lint: Lint,
    rule: Option<usize>,
    /// The name of the definition, if the slip is in one.
    definition: Option<String>,
    message: String,
}

fn check(translation: &Translation, name: &str, options: &Options) -> Result<Verdict, Error> {
    let written = flex::write(translation);
    let rule_at = |line: usize| {
        let after = written.rule_lines.partition_point(|entry| entry.0 <= line);
        Some(written.rule_lines.get(after.checked_sub(1)?)?.1)
    };
    let source = Source::new(&format!("{name}, translated"), &written.text);
    let outcome = run(&source, options, |mut set, options, diagnostics| {
        let Diagnostics { mut errors, warnings } = std::mem::take(diagnostics);
        let mut later = Diagnostics::default();
        let compiled =
            errors.is_empty().then(|| pipeline::compile(&mut set, options, &mut later)).flatten();
        // Once there is a scanner, the only errors are those of rules that never win.
        errors.extend(later.errors.pop().filter(|_| compiled.is_none()));
        let ids = compiled.iter().flat_map(|compiled| compiled.shadowing.never_winning(&set));
        let error = |error: Diagnostic| {
            let help =
                error.help.map(|help| help.replace(RAISE_LIMIT, ", or raise `--max-states`"));
            (
                rule_at(error.place.first.start().line),
                Report { help, ..Report::new(0..0, error.message) },
            )
        };
        let slip = |Diagnostic { lint, place, message, .. }| {
            let line = written.text.lines().nth(place.first.start().line - 1).unwrap_or_default();
            let definition = line.strip_prefix("let ").and_then(|it| it.split(' ').next());
            let (rule, definition) =
                (rule_at(place.first.start().line), definition.map(Into::into));
            Some(Slip { lint: lint?, rule, definition, message })
        };
        Some(Verdict {
            never_winning: ids
                .filter_map(|id| rule_at(set.rule(id).place.first.start().line))
                .collect(),
            slips: warnings.into_iter().filter_map(slip).collect(),
            error: errors.into_iter().next().map(error),
        })
    });
    Ok(outcome?.result)
}
