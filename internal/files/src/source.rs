//! The decoded text of a file, whichever Unicode encoding and line ends it was saved with.

use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, Report};
use lexgen_automata as automata;
use lexgen_base::encoding::{self, Undecodable};

/// The text of a rule file, a word list or a `.mata` file, and the name to report it under.
///
/// The name is also the path from which a rule file's `include`s are read. If it ends in `.rs`,
/// the rules are those of the `lex!` in that Rust file.
///
/// ```
/// # use lexgen_files::Source;
/// // `decode`, like `read`, takes any Unicode encoding and any line ends. These bytes are UTF-16.
/// let source = Source::decode("words.txt", b"\xFF\xFEa\0\r\0\n\0")?;
/// assert_eq!((source.name(), source.text()), ("words.txt", "a\n"));
/// # Ok::<(), lexgen_files::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    name: Arc<str>,
    path: Arc<Path>,
    text: Arc<String>,
    enum_name: Option<Arc<str>>,
    may_include: bool,
}

impl Source {
    /// Creates a source from `text` as it is, without changing its line ends.
    pub fn new(name: &str, text: &str) -> Self {
        Self::owning(name, text.into())
    }

    fn owning(name: &str, text: String) -> Self {
        Self {
            name: name.into(),
            path: Path::new(name).into(),
            text: text.into(),
            enum_name: None,
            may_include: true,
        }
    }

    /// Reads a file and decodes it with [`decode`](Self::decode).
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read or decoded.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let bytes = std::fs::read(&path)
            .map_err(|error| Error::new(format!("cannot read `{name}`: {error}")))?;
        Ok(Self::decode_owned(&name, bytes)?.located_at(path.as_ref()))
    }

    /// Decodes UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and ends every line with `\n`.
    ///
    /// # Errors
    ///
    /// Fails for any other encoding. The error points at the first byte that cannot be decoded.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Self::decode_owned(name, bytes.into())
    }

    /// Decodes like [`decode`](Self::decode), but takes ownership of the bytes to avoid a copy.
    #[doc(hidden)]
    pub fn decode_owned(name: &str, bytes: Vec<u8>) -> Result<Self, Error> {
        let Undecodable { message, before, rest } = match encoding::decode(bytes) {
            Ok(text) => return Ok(Self::owning(name, text)),
            Err(fault) => fault,
        };
        let report = Report::new(before.len()..before.len() + '\u{FFFD}'.len_utf8(), message);
        Err(Self::new(name, &(before + &rest)).error(vec![report.help(encoding::CURE)]))
    }

    /// Marks this text as a stranger's. It then reads no file, since each `include` is an error.
    ///
    /// The limit of [`Options::max_states`](automata::Options::max_states) also becomes strict: the
    /// other limits shrink with it, and hold for all rules together. So a small one bounds the time
    /// and the memory that any rules can take.
    #[must_use]
    pub fn without_includes(self) -> Self {
        Self { may_include: false, ..self }
    }

    #[doc(hidden)]
    pub fn may_include(&self) -> bool {
        self.may_include
    }

    /// Records the path that the text was read from. The name cannot stand in for a path that is
    /// not UTF-8.
    #[doc(hidden)]
    #[must_use]
    pub fn located_at(self, path: &Path) -> Self {
        Self { path: path.into(), ..self }
    }

    #[doc(hidden)]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Chooses the `lex!` that declares the enum `name`, in a Rust file that has several.
    #[doc(hidden)]
    #[must_use]
    pub fn choosing(self, name: Option<&str>) -> Self {
        Self { enum_name: name.map(Into::into), ..self }
    }

    #[doc(hidden)]
    pub fn enum_name(&self) -> Option<&str> {
        self.enum_name.as_deref()
    }

    /// Returns the name under which messages refer to the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Converts an error that arose from this text into a diagnostic, which points at the place in
    /// the text if the error has one.
    pub fn explain(&self, error: automata::Error) -> Error {
        match error {
            automata::Error::Syntax { span, message, help, .. } => {
                self.error(vec![Report { help, ..Report::new(span, message) }])
            }
            other => Error::new(format!("{}: {other}", self.name)),
        }
    }

    #[doc(hidden)]
    pub fn error(&self, reports: Vec<Report>) -> Error {
        Error::in_file(&self.name, &self.text, reports)
    }
}
