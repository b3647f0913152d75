//! Runs passes on a rule file.

use annotate_snippets::{Level, Renderer};

use super::error::{Error, Report};
use super::{Source, tokens};
use crate::automata::Options;
use crate::diagnostic::Diagnostics;
use crate::pipeline;
use crate::scanner::rules::RuleSet;

/// Parsers and printers of Rust recurse in large frames. Only what they touch is ever mapped.
const STACK: usize = 256 << 20;

/// Reads the rules, hands them to `passes`, and returns the result with the rendered warnings.
///
/// All that happens on a thread of its own, so the caller's stack does not matter, and the
/// tokenizer's copy of the text goes away with it.
pub(super) fn run<T: Send>(
    source: &Source,
    options: &Options,
    passes: impl FnOnce(RuleSet, &Options, &mut Diagnostics) -> Option<T> + Send,
) -> Result<(T, Vec<String>), Error> {
    let work = || {
        let mut diagnostics = Diagnostics::default();
        let tokens = tokens::tokenize(source.text()).map_err(|report| vec![report])?;
        let rules = pipeline::read(tokens, options, &mut diagnostics);
        let result = rules.and_then(|(set, options)| passes(set, &options, &mut diagnostics));
        let render =
            |warning| Report::from(warning).render(Level::WARNING, source, &Renderer::plain());
        match result.filter(|_| diagnostics.errors.is_empty()) {
            Some(result) => {
                Ok((result, diagnostics.warnings.into_iter().take(20).map(render).collect()))
            }
            None => Err(diagnostics.errors.into_iter().map(Report::from).collect()),
        }
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
        let thread =
            thread.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        let outcome = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        outcome.map_err(|reports| {
            Error::in_source(source, tokens::as_flex(source.text()).map_or(reports, |it| vec![it]))
        })
    })
}
