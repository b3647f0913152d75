//! Keeps a rule file and the files that it includes, and finds the file that a diagnostic is about.

use std::path::Path;

use proc_macro2::{Span, TokenStream};

use super::tokens;
use lexgen_files::{Error, Report, Source};
use lexgen_frontend::{Diagnostic, Diagnostics, Place};
use lexgen_frontend::{Includes, Tokenizer};

/// The files that have been tokenized for one rule set.
#[derive(Default)]
pub(crate) struct Files {
    /// The files, with the rule file first. Each has the span of its first token, if there is one,
    /// by which other spans are traced to it.
    sources: Vec<(Source, Option<Span>)>,
    /// The errors of the included files that could not be decoded or tokenized.
    pub(crate) failures: Vec<Error>,
}

impl Files {
    /// Starts with the rule file `rules`, and also returns its tokens.
    pub(crate) fn new(rules: &Source) -> Result<(Self, TokenStream), Error> {
        let mut files = Self::default();
        files.add(rules.clone()).map(|tokens| (files, tokens))
    }

    /// Returns what reads the files that `source` includes, or refuses to. Their paths start in the
    /// folder of `from`.
    pub(crate) fn includes_for(&mut self, source: &Source, from: &Path) -> Includes<'_> {
        if source.may_include() { Includes::new(from, self) } else { Includes::refused(self) }
    }

    /// Tokenizes `source` and records it.
    fn add(&mut self, source: Source) -> Result<TokenStream, Error> {
        let tokens = tokens::tokenize(source.text()).map_err(|it| source.error(vec![it]))?;
        self.sources.push((source, tokens.clone().into_iter().next().map(|token| token.span())));
        Ok(tokens)
    }

    /// Sorts `diagnostics` by file, and within a file by position. Files without any are left out.
    /// A related place in another file becomes a note with that file's name and the line.
    pub(crate) fn reports(&self, diagnostics: Vec<Diagnostic>) -> Vec<(&Source, Vec<Report>)> {
        let mut all: Vec<_> = self.sources.iter().map(|it| (&it.0, Vec::<Report>::new())).collect();
        for mut diagnostic in diagnostics {
            let file = self.index_of(&diagnostic.place);
            for (place, label) in std::mem::take(&mut diagnostic.related) {
                match self.index_of(&place) {
                    other if other == file => diagnostic.related.push((place, label)),
                    other => {
                        let (name, line) = (all[other].0.name(), place.first.start().line);
                        diagnostic.notes.push(format!("{name}:{line}: {label}"));
                    }
                }
            }
            all[file].1.push(report(diagnostic));
        }
        all.retain(|file| !file.1.is_empty());
        all.iter_mut().for_each(|file| file.1.sort_by_key(|report| report.span.start));
        all
    }

    /// Returns the index of the file that holds `place`, or of the rule file if none does. The test
    /// relies on `Span::join`, which succeeds only for two spans of the same file.
    fn index_of(&self, place: &Place) -> usize {
        let has_it = |span: Span| span.join(place.first).is_some();
        self.sources.iter().position(|source| source.1.is_some_and(has_it)).unwrap_or(0)
    }
}

impl Tokenizer for Files {
    fn tokenize(
        &mut self,
        (path, bytes): (&Path, &[u8]),
        _: Span,
        _: &mut Diagnostics,
    ) -> Option<TokenStream> {
        let source = Source::decode(&path.display().to_string(), bytes);
        source.and_then(|source| self.add(source)).map_err(|error| self.failures.push(error)).ok()
    }

    fn keeps_places(&self) -> bool {
        true
    }
}

/// Turns the spans of a diagnostic into offsets in their file.
fn report(Diagnostic { place, message, related, notes, help, .. }: Diagnostic) -> Report {
    let offsets = |place: Place| {
        let start = place.first.byte_range().start;
        place
            .within
            .map_or(start..place.last.byte_range().end, |it| start + it.start..start + it.end)
    };
    let related = related.into_iter().map(|(place, label)| (offsets(place), label)).collect();
    Report { span: offsets(*place), message, related, notes, help }
}
