//! Runs passes on a rule file.

use annotate_snippets::{Level, Renderer};

use crate::automata::Options;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::input::{Source, tokens};
use crate::report::{Error, Report};
use crate::rules::RuleSet;
use crate::{pipeline, syntax};

/// Past this many, more warnings help nobody.
const MOST_WARNINGS: usize = 20;

/// Reads the rules, hands them to `passes`, and returns the result with the rendered warnings.
///
/// All that happens on a thread of its own, so the caller's stack does not matter, and the
/// tokenizer's copy of the text goes away with it. Where the system refuses one, the caller's does.
pub(super) fn run<T: Send>(
    source: &Source,
    options: &Options,
    passes: impl Fn(RuleSet, &Options, &mut Diagnostics) -> Option<T> + Sync,
) -> Result<(T, Vec<String>), Error> {
    let work = || {
        let mut diagnostics = Diagnostics::default();
        let tokens = tokens::tokenize(source.text()).map_err(|report| vec![report])?;
        let rules = pipeline::read(tokens, options, &mut diagnostics);
        let result = rules.and_then(|(set, options)| passes(set, &options, &mut diagnostics));
        match result.filter(|_| diagnostics.errors.is_empty()) {
            Some(result) => Ok((result, render_warnings(diagnostics.warnings, source))),
            None => Err(diagnostics.errors.into_iter().map(Report::from).collect()),
        }
    };
    let outcome = std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(stack_size(source)).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    });
    outcome.map_err(|reports| {
        source.error(tokens::as_flex(source.text()).map_or(reports, |it| vec![it]))
    })
}

/// Twice what rules at the nesting limits take, unoptimized. Nested types take by far the most.
fn stack_size(source: &Source) -> usize {
    const BASE: usize = 16 << 20;
    const FOR_EACH_TYPE: usize = 128 << 10;
    let type_operators = source.text().bytes().filter(|byte| b"<*&".contains(byte));
    BASE + FOR_EACH_TYPE * type_operators.take(syntax::RUST_LIMIT).count()
}

fn render_warnings(warnings: Vec<Diagnostic>, source: &Source) -> Vec<String> {
    let mut reports: Vec<Report> = warnings.into_iter().map(Report::from).collect();
    reports.sort_by_key(|report| report.span.start);
    let render = |report: &Report| {
        report.render(Level::WARNING, source.name(), source.text(), &Renderer::plain())
    };
    let mut rendered: Vec<_> = reports.iter().take(MOST_WARNINGS).map(render).collect();
    if reports.len() > MOST_WARNINGS {
        rendered.push(format!(
            "warning: {} more warnings are not shown",
            reports.len() - MOST_WARNINGS
        ));
    }
    rendered
}
