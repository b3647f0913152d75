//! Returns the errors and warnings of a rule file as values and not as text. The flex importer uses
//! them to revise its translation.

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
    /// The line that the finding points at, counted from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// Advice on how to fix the problem, if there is any.
    pub help: Option<String>,
}

impl From<Diagnostic> for Finding {
    fn from(Diagnostic { place, message, help, .. }: Diagnostic) -> Self {
        Self { line: place.first.start().line, message, help }
    }
}

/// Checks `rules` and returns the findings. `raise_the_limit` is added to the help of an error
/// about a limit, and tells the caller's users how to raise that limit.
///
/// # Errors
///
/// Fails if the text cannot be read as a rule file at all, as when it cannot be tokenized or
/// declares no enum. Other errors in the rules are returned in the [`Review`].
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
            warnings: warnings.into_iter().chain(later.warnings).filter_map(mistake).collect(),
            failure: errors
                .into_iter()
                .next()
                .map(|it| it.or_raise_the_limit(raise_the_limit).into()),
        })
    });
    Ok(outcome?.result)
}
