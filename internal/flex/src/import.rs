//! Translates a flex file into a lexgen rule file that builds without errors or warnings.
//!
//! Only the scanner's automaton can tell which rules can never win. So the translation is compiled
//! like any rule file, and then written again with those rules as comments.

use std::collections::BTreeSet;

use lexgen_automata::Options;
use lexgen_core::__private::{DEFAULT_MAX_STATES, Finding, Review, review};
use lexgen_files::{Error, Report, Source};

use crate::read::read;
use crate::text::Text;
use crate::translate::{Counts, Standing, Style, Translation, translate};
use crate::write::{Written, write};

/// How a flex file is read and translated.
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// What becomes of the actions.
    pub style: Style,
    /// Whether patterns ignore case unless the file says otherwise, as under `flex -i`.
    pub ignores_case: bool,
}

/// The rule file for a flex file.
#[derive(Debug, Clone)]
pub struct Imported {
    /// The text of the rule file.
    pub rules: String,
    /// The remarks for the user, in the order of the flex file's lines.
    pub remarks: Vec<Remark>,
    /// How many rules are left unfinished.
    pub counts: Counts,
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
    settings: Settings,
    options: &Options,
) -> Result<Imported, Error> {
    let text = Text::decode(name, bytes)?;
    let specification =
        read(&text, settings.ignores_case).map_err(|reports| text.error(reports))?;
    let mut translation = translate(&specification, &text, settings.style);
    let raised = options.max_states.filter(|&limit| limit > DEFAULT_MAX_STATES);
    translation.options.extend(raised.map(|limit| format!("max_states = {limit}")));

    let draft = Draft::of(&translation, (name, &text), options)?;
    // A quoted string in a flex file is meant as text, however much it looks like a regex, so the
    // lint `literal_regex` gets no remark.
    let mistakes = draft.review.warnings.iter().filter(|(lint, _)| *lint != "literal_regex");
    let mistakes = mistakes.map(|(_, Finding { line, message, .. })| Remark {
        line: text.line(draft.written.offset_of(*line, &translation)),
        is_task: false,
        message: format!("a likely mistake, kept as it is: {message}"),
    });
    let mistakes: Vec<_> = mistakes.collect();
    // The rules must keep the meaning that they had in flex, and must build without a warning. So
    // the rule file allows every lint that fired.
    let lints = BTreeSet::from_iter(draft.review.warnings.iter().map(|(lint, _)| *lint));
    let allow = format!("allow({})", Vec::from_iter(lints).join(", "));
    translation.options.extend((!draft.review.warnings.is_empty()).then_some(allow));

    let losers = draft.losers();
    let still_losers = match translation.rules.iter().any(|it| it.may_reject) {
        true => Draft::of(&without_rejecting_rules(&translation), (name, &text), options)?.losers(),
        false => losers.clone(),
    };
    for rule in losers {
        translation.rules[rule].standing =
            if still_losers.contains(&rule) { Standing::NeverWins } else { Standing::BehindReject };
    }

    let notes = translation.notes().into_iter().map(|it| Remark {
        line: text.line(it.offset),
        is_task: it.is_task,
        message: it.message,
    });
    let mut remarks: Vec<_> = notes.chain(mistakes).collect();
    remarks.sort_by_key(|remark| remark.line);
    Ok(Imported { rules: write(&translation).text, remarks, counts: translation.counts() })
}

/// Returns the translation as it would be if each `REJECT` always ran.
fn without_rejecting_rules(translation: &Translation) -> Translation {
    let mut others = translation.clone();
    others
        .rules
        .iter_mut()
        .filter(|it| it.may_reject)
        .for_each(|it| it.standing = Standing::NeverWins);
    others
}

/// A rule file that has been compiled, to learn what its rules do together.
struct Draft {
    written: Written,
    review: Review,
}

impl Draft {
    /// Compiles the `translation` of the flex file with this `name` and `text`.
    fn of(
        translation: &Translation,
        (name, text): (&str, &Text),
        options: &Options,
    ) -> Result<Self, Error> {
        let written = write(translation);
        let source = Source::new(&format!("{name}, translated"), &written.text);
        let mut review = review(&source, options, "raise `--max-states`")?;
        let Some(Finding { line, message, help }) = review.failure.take() else {
            return Ok(Self { written, review });
        };
        let span = written.rule_at(line).map_or(0..0, |rule| translation.rules[rule].span.clone());
        Err(text.error(vec![Report { help, ..Report::new(span, message) }]))
    }

    /// Returns the index of each rule that can never win.
    fn losers(&self) -> BTreeSet<usize> {
        self.review.never_winning.iter().filter_map(|&line| self.written.rule_at(line)).collect()
    }
}
