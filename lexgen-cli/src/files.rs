//! Reads and writes the files that a command names. `-` stands for standard input or output.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use lexgen_core::Source;
use lexgen_files::{back_up, write_output};

use crate::large_file;
use crate::outcome::Failure;
use crate::session::Session;
use crate::signals;

impl Session {
    /// Opens a file, or standard input for `-`. Results so far are flushed before each read, so
    /// that a pipeline or a person gets each answer at once.
    pub fn open(&self, path: &Path) -> Result<impl Read, Failure> {
        let inner: Box<dyn Read> = match is_dash(path) {
            true if self.took_stdin.replace(true) => {
                return Err(Failure::with_help(
                    "standard input can be read only once",
                    "name a file for one of its uses",
                ));
            }
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(path).map_err(|error| cannot_read(path, &error))?),
        };
        Ok(Flushing { inner, session: self })
    }

    /// Reads a rule file, a Rust file, a word list or a `.mata` file.
    pub fn source(&self, path: &Path) -> Result<Source, Failure> {
        let source = Source::decode_owned(&name_of(path), self.bytes(path)?)?;
        Ok(source.located_at(path).choosing(self.enum_name.as_deref()))
    }

    /// Reads a whole file, or standard input for `-`.
    pub fn bytes(&self, path: &Path) -> Result<Vec<u8>, Failure> {
        /// The size at which reading stops. The limit is far above any real file, and keeps an
        /// endless device from filling the memory.
        const SIZE_LIMIT: u64 = 1 << 30;
        let mut reader = self.open(path)?.take(SIZE_LIMIT);
        let metadata = std::fs::metadata(path).ok().filter(|it| it.is_file() && !is_dash(path));
        let size = metadata.map_or(0, |it| it.len().min(SIZE_LIMIT)) as usize;
        let bytes = match large_file::read(path, size, self.threads) {
            Some(bytes) => bytes,
            None => {
                let mut bytes = Vec::with_capacity(size + 1);
                reader.read_to_end(&mut bytes).map_err(|error| cannot_read(path, &error))?;
                bytes
            }
        };
        if bytes.len() as u64 == SIZE_LIMIT {
            return Err(Failure::new(format!("`{}` is past the limit of 1 GiB", name_of(path))));
        }
        Ok(bytes)
    }

    /// Writes `text` to `output`, or else to standard output. The text was made from `input` and
    /// its `includes`, so overwriting any of those files is refused.
    pub fn write(
        &self,
        output: Option<&Path>,
        text: &str,
        input: &Path,
        includes: &[PathBuf],
    ) -> Result<(), Failure> {
        let input = path_of(input);
        let Some(output) = output.filter(|path| !is_dash(path)) else {
            return Ok(self.out().write_all(text.as_bytes())?);
        };
        let write = || write_output(output, text.as_bytes(), input, includes);
        // A regular file is first written as a hidden temporary file, the draft, which an interrupt
        // must not leave behind. A pipe gets no draft, and may block for so long that the user has
        // to interrupt.
        let has_draft = output.is_file() || !output.exists();
        Ok(if has_draft { signals::deferred(write) } else { write() }?)
    }

    /// Keeps a copy of `output`, if [`write`](Self::write) would replace its content by another `text`.
    /// Returns the path of the copy.
    pub fn back_up(
        &self,
        output: &Path,
        text: &str,
        input: &Path,
    ) -> Result<Option<PathBuf>, Failure> {
        Ok(signals::deferred(|| back_up(output, text.as_bytes(), path_of(input)))?)
    }
}

/// Returns a path by which the file system knows an input.
fn path_of(input: &Path) -> &Path {
    if is_dash(input) { Path::new("/dev/stdin") } else { input }
}

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot read `{}`: {error}", name_of(path)))
}

/// A reader that flushes the session's standard output before each read.
struct Flushing<'a> {
    inner: Box<dyn Read>,
    session: &'a Session,
}

impl Read for Flushing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A failed flush can be ignored here: the unwritten bytes stay in the buffer, so a later
        // write or flush fails too and reports the error.
        let _ = self.session.out().flush();
        self.inner.read(buffer)
    }
}
