//! Reads a rule file, runs the caller's passes on it, and formats the errors and warnings.

use std::path::PathBuf;

use proc_macro2::TokenTree;

use crate::input::rust_file::{self, Rules};
use crate::input::{Files, tokens};
use lexgen_automata::Options;
use lexgen_files::{Error, Report, Source};
use lexgen_frontend::RUST_LIMIT;
use lexgen_frontend::Specification;
use lexgen_frontend::pipeline::{self, RAISE_THE_LIMIT};
use lexgen_frontend::{Diagnostic, Diagnostics};

/// How many warnings are shown. The rest are only counted.
const MOST_WARNINGS: usize = 20;

/// What [`run`] returns for rules without errors.
pub(super) struct Outcome<T> {
    /// The value that the passes returned.
    pub(super) result: T,
    /// The warnings, by the file that they are in.
    pub(super) warnings: Warnings,
    /// The files that the rules include, directly or not.
    pub(super) includes: Vec<PathBuf>,
}

/// The warnings about a rule file and about the files that it includes.
pub(super) struct Warnings(pub(super) Vec<(Source, Vec<Report>)>);

/// Reads and checks the rules in `source`, and hands them to `passes`. Fails if any error is left
/// in the diagnostics, or if `passes` returns `None`.
///
/// The work is done on a new thread. So the size of the caller's stack does not matter, and the
/// tokenizer's thread-local copy of the text is freed afterwards. If no thread can be started, the
/// caller's thread does the work.
pub(super) fn run<T: Send>(
    source: &Source,
    options: &Options,
    passes: impl Fn(Specification, &Options, &mut Diagnostics) -> Option<T> + Sync,
) -> Result<Outcome<T>, Error> {
    let options = &if source.may_include() { options.clone() } else { options.clone().strict() };
    let work = || {
        let mut diagnostics = Diagnostics::default();
        let or_flex =
            |error| tokens::as_flex(source.text()).map_or(error, |it| source.error(vec![it]));
        let (mut files, tokens) = Files::new(source).map_err(or_flex)?;
        let Rules { tokens, includes_from, suspicion } = rust_file::rules_in(source, tokens)?;
        // A flex file is suspected only if there is a `%` token, since a `%%` in a comment or a
        // string says nothing about the file.
        let may_be_flex = tokens
            .clone()
            .into_iter()
            .any(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == '%'));
        let mut includes = files.includes_for(source, &includes_from);
        let rules = pipeline::read(tokens, &mut includes, options, &mut diagnostics);
        let includes = includes.into_paths();
        diagnostics.errors.extend(rules.iter().flat_map(|(spec, _)| spec.malformed_callbacks()));
        let result = rules.and_then(|(spec, options)| passes(spec, &options, &mut diagnostics));
        let Diagnostics { errors, warnings } = diagnostics;
        match result.filter(|_| errors.is_empty() && files.failures.is_empty()) {
            Some(result) => {
                let reports = files.reports(warnings).into_iter();
                let warnings =
                    Warnings(reports.map(|(file, reports)| (file.clone(), reports)).collect());
                Ok(Outcome { result, warnings, includes })
            }
            None => {
                // A stranger cannot raise a limit that the caller has set.
                let is_final = options.is_strict() && options.max_states.is_some();
                let advise = |it: Diagnostic| {
                    if is_final { it } else { it.or_raise_the_limit(RAISE_THE_LIMIT) }
                };
                let errors = errors.into_iter().map(advise);
                let errors = files.reports(errors.collect()).into_iter().map(|it| it.0.error(it.1));
                let error = Error::of_all(files.failures.iter().cloned().chain(errors));
                Err(if may_be_flex { or_flex(error) } else { suspicion.unwrap_or(error) })
            }
        }
    };
    let stack_size = stack_size(source);
    if !has_room_for_a_thread(stack_size) {
        return work();
    }
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(stack_size).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}

/// Whether the address space has room for a thread's stack and for its heap. Where only the stack
/// fits, the thread starts and then aborts the process, as its first allocations fail.
fn has_room_for_a_thread(stack_size: usize) -> bool {
    /// glibc reserves this much to set up the heap of a new thread.
    const HEAP: usize = 128 << 20;
    let mut probe = Vec::<u8>::new();
    let fits = probe.try_reserve_exact(stack_size + HEAP).is_ok();
    // The compiler would otherwise remove an allocation that nothing uses, and assume success.
    std::hint::black_box(probe);
    fits
}

/// Returns the stack size for processing `source`: twice what rules at the nesting limits take in
/// an unoptimized build.
///
/// Nested types take by far the most stack, so their depth is estimated by counting `<`, `*` and
/// `&`. If the text may include other files, the deepest nesting allowed is assumed.
fn stack_size(source: &Source) -> usize {
    const BASE: usize = 16 << 20;
    const FOR_EACH_TYPE: usize = 128 << 10;
    let type_operators = source.text().bytes().filter(|byte| b"<*&".contains(byte));
    let most = if source.text().contains("include") { RUST_LIMIT } else { type_operators.count() };
    BASE + FOR_EACH_TYPE * most.min(RUST_LIMIT)
}

impl Warnings {
    /// Formats the first [`MOST_WARNINGS`] for printing, and adds a line that counts any others.
    pub(super) fn render(&self) -> Vec<String> {
        let reports: Vec<_> =
            self.0.iter().flat_map(|file| file.1.iter().map(|it| (&file.0, it))).collect();
        let render =
            |(source, report): &(&Source, &Report)| report.to_warning(source.name(), source.text());
        let mut rendered: Vec<_> = reports.iter().take(MOST_WARNINGS).map(render).collect();
        if reports.len() > MOST_WARNINGS {
            rendered.push(format!(
                "warning: {} more warnings are not shown",
                reports.len() - MOST_WARNINGS
            ));
        }
        rendered
    }
}
