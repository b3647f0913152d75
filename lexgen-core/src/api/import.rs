//! Flex files to rule files that pass every check.
//!
//! Which rules can never win is a question for the scanner's automaton. So the translation is
//! compiled like any rule file, and written again with those rules as comments.

use super::run::run;
use crate::automata::Options;
use crate::diagnostic::{Diagnostic, Diagnostics, RAISE_LIMIT};
use crate::flex::{self, Style, Text, Translation};
use crate::input::Source;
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
    // What stood in quotes is meant as text, however much it looks like a regex.
    translation.options.extend(verdict.has_regex_like_text.then_some("allow(literal_regex)"));
    let remarks = translation.notes().into_iter();
    let remarks = remarks.map(|it| Remark {
        line: text.line(it.offset),
        is_task: it.is_task,
        message: it.message,
    });
    Ok(Imported { rules: flex::write(&translation).text, remarks: remarks.collect() })
}

/// Rules go by their indices in the translation.
struct Verdict {
    never_winning: Vec<usize>,
    /// Nothing else in a translation can get a warning.
    has_regex_like_text: bool,
    /// A limit that stopped the check.
    error: Option<(Option<usize>, Report)>,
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
        Some(Verdict {
            never_winning: ids
                .filter_map(|id| rule_at(set.rule(id).place.first.start().line))
                .collect(),
            has_regex_like_text: !warnings.is_empty(),
            error: errors.into_iter().next().map(error),
        })
    });
    Ok(outcome?.result)
}
