//! Finds and reads the files that `include` names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use proc_macro2::{Span, TokenStream, TokenTree};

use super::cursor::Parsed;
use crate::diagnostic::{Diagnostic, Diagnostics};

const DEPTH_LIMIT: usize = 64;
const SIZE_LIMIT: u64 = 1 << 30;

/// What differs between `lex!` and a rule file: the spans that tokens get, and so where errors show.
pub trait Tokenizer {
    /// The tokens of the file at `path`, which is included at `span`. `None` once a fault is reported.
    fn tokenize(
        &mut self,
        file: (&Path, &[u8]),
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<TokenStream>;

    /// Whether an error in an included file shows in that file.
    fn keeps_places(&self) -> bool;
}

pub struct Includes<'a> {
    pub(super) tokenizer: &'a mut dyn Tokenizer,
    /// The files being read, outermost first.
    open: Vec<File>,
    done: Vec<File>,
}

struct File {
    path: PathBuf,
    /// The same however the path is spelled; `None` if the text came from no file.
    identity: Option<PathBuf>,
}

impl<'a> Includes<'a> {
    /// Paths start from the folder of `first`.
    pub fn new(first: &Path, tokenizer: &'a mut dyn Tokenizer) -> Self {
        let first = File { path: first.into(), identity: fs::canonicalize(first).ok() };
        Self { tokenizer, open: vec![first], done: Vec::new() }
    }

    /// Every file that was included.
    pub fn into_paths(self) -> Vec<PathBuf> {
        self.done.into_iter().map(|file| file.path).collect()
    }

    /// The path and the content of the file, which is open until [`close`](Self::close).
    /// `None` if it has been included already.
    pub(super) fn open(&mut self, name: &str, span: Span) -> Parsed<Option<(PathBuf, Vec<u8>)>> {
        let including = self.open.last().map(|file| file.path.as_path());
        let path = including.and_then(Path::parent).unwrap_or(Path::new("")).join(name);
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

    pub(super) fn close(&mut self) {
        self.done.extend(self.open.pop());
    }

    /// Says that something is in the item that starts with `tokens`, unless their spans can.
    pub(super) fn origin(&self, tokens: &[TokenTree]) -> Option<String> {
        let file =
            self.open.last().filter(|_| self.is_inside_one() && !self.tokenizer.keeps_places())?;
        let words = tokens.iter().skip_while(|token| !matches!(token, TokenTree::Ident(_)));
        let words: Vec<_> = words.take(2).map(ToString::to_string).collect();
        Some(format!("this is at `{}` in `{}`", words.join(" "), file.path.display()))
    }

    pub(super) fn is_inside_one(&self) -> bool {
        self.open.len() > 1
    }
}

/// A pipe or a device might never end.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path)? {
        file if !file.is_file() => Err(io::Error::other("it is not a regular file")),
        file if file.len() >= SIZE_LIMIT => Err(io::Error::other("it is past the limit of 1 GiB")),
        _ => fs::read(path),
    }
}
