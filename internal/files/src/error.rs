//! Diagnostics, rendered as rustc renders its own.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::printable::{is_control, printable};

/// The most reports that are shown for one file. More than this many help nobody.
const MOST_SHOWN: usize = 200;

/// An error or a warning whose places are byte offsets in a file.
#[derive(Debug, Clone)]
pub struct Report {
    /// The bytes of the file to point at.
    pub span: Range<usize>,
    /// The message that says what is wrong.
    pub message: String,
    /// Other places in the file that bear on the problem, each with a label.
    pub related: Vec<(Range<usize>, String)>,
    /// The notes that explain the problem.
    pub notes: Vec<String>,
    /// The advice on how to fix the problem.
    pub help: Option<String>,
}

impl Report {
    /// Creates a report without notes or help.
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into(), related: Vec::new(), notes: Vec::new(), help: None }
    }

    /// Sets the advice on how to fix the problem.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Renders the report as a warning about the file with this `name` and `text`.
    pub fn to_warning(&self, name: &str, text: &str) -> String {
        self.render(Level::WARNING, name, text, &Renderer::plain())
    }

    fn render(&self, level: Level<'_>, name: &str, text: &str, renderer: &Renderer) -> String {
        let related = self.related.iter().map(|(span, label)| {
            AnnotationKind::Context.span(on_boundaries(text, span)).label(label)
        });
        let snippet = Snippet::source(text)
            .path(printable(name))
            .annotation(AnnotationKind::Primary.span(on_boundaries(text, &self.span)))
            .annotations(related);
        let group = Group::with_title(level.primary_title(printable(&self.message)))
            .element(snippet)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(printable(note))))
            .elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        renderer
            .render(&[group])
            .chars()
            .map(|c| if is_control(c) && c != '\n' && c != '\x1B' { '\u{FFFD}' } else { c })
            .collect()
    }
}

/// Moves both ends of `span` back to the nearest character boundary of `text`.
fn on_boundaries(text: &str, span: &Range<usize>) -> Range<usize> {
    let boundary =
        |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    boundary(span.start)..boundary(span.end.max(span.start))
}

/// One of the faults that an [`Error`] holds, for a program that shows them in its own way.
///
/// The texts may quote the rules, control characters included. A fault that has no place, such as a
/// file that cannot be read, has an empty `file` and `span`, and 0 for its `line` and `column`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// Further facts that explain the fault.
    pub notes: Vec<String>,
    /// Advice on how to mend the fault.
    pub help: Option<String>,
    /// The name of the [`Source`](crate::Source), or the path of the included file, that it is in.
    pub file: String,
    /// Its byte offsets in the decoded text of that file.
    pub span: Range<usize>,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The column at which it starts, in characters from 1.
    pub column: usize,
}

/// An error that holds everything that is wrong with a file. Both `Display` and `Debug` show the
/// rendered diagnostics, so `unwrap()` and `?` in a build script show them too.
///
/// ```
/// # use lexgen_files::Source;
/// let error = Source::decode("rules.lex", b"enum Token {\n    Euro = '\x80'\n}").unwrap_err();
/// assert!(error.to_string().contains("rules.lex:2:13"));
/// ```
#[derive(Clone)]
pub struct Error(Box<Kind>);

#[derive(Clone)]
enum Kind {
    Plain(String),
    InFile { name: String, text: String, reports: Vec<Report> },
    Several(Vec<Error>),
}

impl Error {
    #[doc(hidden)]
    pub fn new(message: String) -> Self {
        Self(Box::new(Kind::Plain(message)))
    }

    #[doc(hidden)]
    pub fn in_file(name: &str, text: &str, mut reports: Vec<Report>) -> Self {
        reports.sort_by_key(|report| report.span.start);
        reports.dedup_by(|a, b| a.span == b.span && a.message == b.message);
        Self(Box::new(Kind::InFile { name: name.into(), text: text.into(), reports }))
    }

    #[doc(hidden)]
    pub fn of_all(errors: impl IntoIterator<Item = Self>) -> Self {
        Self(Box::new(Kind::Several(errors.into_iter().collect())))
    }

    /// Returns each fault as a value, in the order in which they are displayed.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let (name, text, reports) = match &*self.0 {
            Kind::Plain(message) => {
                return vec![Diagnostic { message: message.clone(), ..Diagnostic::default() }];
            }
            Kind::InFile { name, text, reports } => (name, text, reports),
            Kind::Several(errors) => return errors.iter().flat_map(Self::diagnostics).collect(),
        };
        // The reports are sorted, so each count of lines goes on from the last.
        let (mut counted, mut line, mut column) = (0, 1, 1);
        let diagnostic = |report: &Report| {
            let Report { message, notes, help, .. } = report.clone();
            let span = on_boundaries(text, &report.span);
            for character in text[std::mem::replace(&mut counted, span.start)..span.start].chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            Diagnostic { message, notes, help, file: name.clone(), span, line, column }
        };
        reports.iter().map(diagnostic).collect()
    }

    /// Renders the diagnostics as `Display` does, but with ANSI colours.
    pub fn to_colored_string(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let title = |message: &str| {
            renderer.render(&[Group::with_title(Level::ERROR.primary_title(printable(message)))])
        };
        let (name, text, reports) = match &*self.0 {
            Kind::Plain(message) => return title(message),
            Kind::InFile { name, text, reports } => (name, text, reports),
            Kind::Several(errors) => {
                let parts: Vec<_> = errors.iter().map(|error| error.render(renderer)).collect();
                return parts.join("\n\n");
            }
        };
        let mut parts: Vec<_> = reports
            .iter()
            .take(MOST_SHOWN)
            .map(|it| it.render(Level::ERROR, name, text, renderer))
            .collect();
        if reports.len() > MOST_SHOWN {
            parts.push(title(&format!("{} more errors are not shown", reports.len() - MOST_SHOWN)));
        }
        parts.join("\n\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

impl std::error::Error for Error {}
