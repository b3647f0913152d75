//! Finds and reads the files that `include` names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use proc_macro2::{Span, TokenStream, TokenTree};

use super::cursor::Parsed;
use crate::diagnostic::{Diagnostic, Diagnostics};

/// How deep includes may nest.
const DEPTH_LIMIT: usize = 64;
/// The size in bytes from which an included file is refused.
const SIZE_LIMIT: u64 = 1 << 30;

/// Turns an included file into tokens. `lex!` and rule files do this differently, because the spans
/// that the tokens get decide where errors are shown.
pub trait Tokenizer {
    /// Returns the tokens of `file`, which is given as its path and its content. `span` is that of
    /// the path in the `include`. Returns `None` after reporting an error to `diagnostics`.
    fn tokenize(
        &mut self,
        file: (&Path, &[u8]),
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<TokenStream>;

    /// Returns whether the spans of the tokens point into the included file. If they do not, each
    /// diagnostic about that file gets a note that names the file and the item.
    fn keeps_places(&self) -> bool;
}

/// Tracks the files that a rule set includes, so that each is read once and cycles are refused.
pub struct Includes<'a> {
    pub(super) tokenizer: &'a mut dyn Tokenizer,
    /// The files being read, outermost first. There are none if every `include` is refused.
    open: Vec<File>,
    /// The included files that have been read to their end.
    done: Vec<File>,
    /// The [note](Self::origin) for diagnostics about the enum, if that needs one.
    pub(crate) origin_of_enum: Option<String>,
}

struct File {
    path: PathBuf,
    /// The canonical path, which is equal for all spellings of `path`. It is `None` if the rules
    /// did not come from a file that exists.
    identity: Option<PathBuf>,
}

impl<'a> Includes<'a> {
    /// Starts with `first` as the outermost file, which is not read here. The paths in the
    /// outermost `include`s are relative to the folder of `first`.
    pub fn new(first: &Path, tokenizer: &'a mut dyn Tokenizer) -> Self {
        let first = File { path: first.into(), identity: fs::canonicalize(first).ok() };
        Self { tokenizer, open: vec![first], done: Vec::new(), origin_of_enum: None }
    }

    /// Refuses every `include`, and never touches the file system.
    pub fn refused(tokenizer: &'a mut dyn Tokenizer) -> Self {
        Self { tokenizer, open: Vec::new(), done: Vec::new(), origin_of_enum: None }
    }

    /// Returns the path of every file that was included, directly or through another file.
    pub fn into_paths(self) -> Vec<PathBuf> {
        self.done.into_iter().map(|file| file.path).collect()
    }

    /// Reads the file that an `include` at `span` calls `name`, and returns its path and content.
    /// The file counts as open until [`close`](Self::close) is called. Returns `None`, and opens
    /// nothing, if the file has been included already.
    pub(super) fn open(&mut self, name: &str, span: Span) -> Parsed<Option<(PathBuf, Vec<u8>)>> {
        let Some(including) = self.open.last() else {
            return Err(Diagnostic::new(span, "these rules may not include a file")
                .help("put what the file holds in place of the `include`"));
        };
        let path = including.path.parent().unwrap_or(Path::new("")).join(name);
        let cannot = |error: io::Error| {
            Diagnostic::new(span, format!("cannot include `{}`: {error}", path.display())).help(
                "the path starts at the including file's folder; in `lex!`, at the crate's Cargo.toml",
            )
        };
        let identity = Some(fs::canonicalize(&path).map_err(cannot)?);
        if let Some(first) = self.open.iter().position(|file| file.identity == identity) {
            let cycle = self.open[first..].iter().map(|file| &file.path).chain([&path]);
            let cycle: Vec<_> = cycle.map(|path| path.display().to_string()).collect();
            return Err(Diagnostic::new(span, format!("`{name}` includes itself"))
                .note(cycle.join(" -> "))
                .help("remove this `include`; every definition is visible in every file"));
        }
        if self.done.iter().any(|file| file.identity == identity) {
            return Ok(None);
        }
        if self.open.len() > DEPTH_LIMIT {
            let message = format!("`{name}` is past the limit of {DEPTH_LIMIT} nested includes");
            return Err(Diagnostic::new(span, message).help("include it from the first file"));
        }
        let content = read(&path).map_err(cannot)?;
        self.open.push(File { path: path.clone(), identity });
        Ok(Some((path, content)))
    }

    /// Marks the innermost open file as read to its end.
    pub(super) fn close(&mut self) {
        self.done.extend(self.open.pop());
    }

    /// Returns a note that names the current included file and the item that starts with `tokens`.
    /// Returns `None` outside an included file, or if spans can point into the file themselves.
    pub(super) fn origin(&self, tokens: &[TokenTree]) -> Option<String> {
        let file =
            self.open.last().filter(|_| self.is_inside_one() && !self.tokenizer.keeps_places())?;
        let words = tokens.iter().skip_while(|token| !matches!(token, TokenTree::Ident(_)));
        let words: Vec<_> = words.take(2).map(ToString::to_string).collect();
        Some(format!("this is at `{}` in `{}`", words.join(" "), file.path.display()))
    }

    /// Returns whether the file being read is an included file, and not the outermost one.
    pub(super) fn is_inside_one(&self) -> bool {
        self.open.len() > 1
    }
}

/// Reads a regular file that is within the size limit. Any other kind of file is refused, because a
/// pipe or a device might never end.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path)? {
        file if !file.is_file() => Err(io::Error::other("it is not a regular file")),
        file if file.len() >= SIZE_LIMIT => Err(io::Error::other("it is past the limit of 1 GiB")),
        _ => fs::read(path),
    }
}
