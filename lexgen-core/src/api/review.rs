//! What the passes find in a rule file, as values. The flex importer revises its translation by them.

use lexgen_automata::Options;
use lexgen_files::{Error, Source};

use super::run::run;
use lexgen_frontend::pipeline;
use lexgen_frontend::{Diagnostic, Diagnostics};

/// The findings for one rule file.
#[derive(Debug)]
pub struct Review {
    /// The line of each rule that can never win.
    pub never_winning: Vec<usize>,
    /// The warnings, each with the name of its lint.
    pub warnings: Vec<(&'static str, Finding)>,
    /// The first error that kept a scanner from being built.
    pub failure: Option<Finding>,
}

/// An error or a warning.
#[derive(Debug)]
pub struct Finding {
    /// The line that it points at, counted from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// The cure.
    pub help: Option<String>,
}

impl From<Diagnostic> for Finding {
    fn from(Diagnostic { place, message, help, .. }: Diagnostic) -> Self {
        Self { line: place.first.start().line, message, help }
    }
}

/// Checks `rules`. `raise_the_limit` says how the caller's users raise a limit.
///
/// # Errors
///
/// If the text is no rule file at all.
pub fn review(rules: &Source, options: &Options, raise_the_limit: &str) -> Result<Review, Error> {
    let outcome = run(rules, options, |mut spec, options, diagnostics| {
        let Diagnostics { mut errors, warnings } = std::mem::take(diagnostics);
        let mut later = Diagnostics::default();
        let compiled =
            errors.is_empty().then(|| pipeline::compile(&mut spec, options, &mut later)).flatten();
        // Once there is a scanner, the only errors are those of rules that never win.
        errors.extend(later.errors.pop().filter(|_| compiled.is_none()));
        let never_winning = compiled.iter().flat_map(|it| it.shadowing.never_winning(&spec.set));
        let mistake = |warning: Diagnostic| Some((warning.lint?.name(), warning.into()));
        Some(Review {
            never_winning: never_winning
                .map(|id| spec.origin(id).place.first.start().line)
                .collect(),
            warnings: warnings.into_iter().filter_map(mistake).collect(),
            failure: errors
                .into_iter()
                .next()
                .map(|it| it.or_raise_the_limit(raise_the_limit).into()),
        })
    });
    Ok(outcome?.result)
}
