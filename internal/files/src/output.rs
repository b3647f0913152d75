//! Writes an output file without overwriting an input or leaving a half-replaced file behind.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::Error;

/// Makes `path` hold `content`, unless `path` is the file `rules` or one of its `includes`.
///
/// A regular file is replaced in one step, or left alone if it holds `content` already. A link is
/// followed. A pipe, a device or a file with several hard links is written in place.
///
/// # Errors
///
/// Fails if `path` is one of the inputs or cannot be written. A file that was to be replaced in one
/// step then keeps its old content.
pub fn write_output(
    path: &Path,
    content: &[u8],
    rules: &Path,
    includes: &[PathBuf],
) -> Result<(), Error> {
    let name = path.display();
    let is_included = includes.iter().any(|included| is_same_file(path, included));
    if is_included || is_same_file(path, rules) {
        let what = if is_included { "included by the rules" } else { "the rules file itself" };
        return Err(Error::new(format!("`{name}` is {what}; give the output another name")));
    }
    match write(path, content) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write `{name}`: {error}")))
        }
        _ => Ok(()),
    }
}

/// Copies the file at `path` to `path.bak`, or to `path.bak2` and so on if that name is taken, and
/// returns the path of the copy. Makes none unless [`write_output`] would change the file to `content`.
///
/// # Errors
///
/// Fails if the copy cannot be made.
pub fn back_up(path: &Path, content: &[u8], input: &Path) -> Result<Option<PathBuf>, Error> {
    let is_replaced =
        |it: &Metadata| it.is_file() && !it.permissions().readonly() && !is_same_file(path, input);
    let Some(metadata) = fs::metadata(path).ok().filter(is_replaced) else { return Ok(None) };
    let copy = || {
        // A link to an open descriptor is appended to, so nothing is lost there.
        if follow_links(path)?.is_none() {
            return Ok(None);
        }
        let old = fs::read(path)?;
        if old == content || old.is_empty() {
            return Ok(None);
        }
        let (mut file, backup) = create_backup(path)?;
        file.set_permissions(metadata.permissions())?;
        file.write_all(&old)
            .and_then(|()| file.sync_all())
            .inspect_err(|_| _ = fs::remove_file(&backup))?;
        Ok(Some(backup))
    };
    copy().map_err(|error: io::Error| {
        Error::new(format!("cannot keep a copy of `{}`: {error}", path.display()))
    })
}

/// Creates the first of `path.bak`, `path.bak2` and so on that does not exist.
fn create_backup(path: &Path) -> io::Result<(File, PathBuf)> {
    let mut number = 1;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if number == 1 { ".bak".into() } else { format!(".bak{number}") });
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            result => return Ok((result?, name.into())),
        }
    }
}

/// Whether both paths name one regular file. Nothing else is compared, because the comparison opens
/// both paths, and opening a pipe would wait for its other end.
fn is_same_file(first: &Path, second: &Path) -> bool {
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

fn write(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = follow_links(path)?.filter(|_| old.as_ref().is_none_or(Metadata::is_file));
    let Some(target) = target else {
        return File::options().append(true).open(path)?.write_all(content);
    };
    if let Some(old) = &old {
        if old.len() == content.len() as u64
            && fs::read(&target).is_ok_and(|bytes| bytes == content)
        {
            return Ok(());
        } else if old.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
    }

    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".lexgen")
        .make_in(folder, |path| File::create_new(path))?;
    draft.write_all(content)?;
    if let Some(old) = &old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    if old.as_ref().is_some_and(has_other_names) {
        // A rename would separate the file from its other hard links, so the file is written in
        // place. Writing `draft`, the temporary copy, has shown that the disk has room.
        drop(draft);
        let mut file = File::options().write(true).open(&target)?;
        file.write_all(content)?;
        return file.set_len(content.len() as u64);
    }
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// Follows the symbolic links at `path` and returns their final target, which need not exist yet.
/// Returns `None` if a link under `/proc` or `/dev/fd` is met, which stands for an open file
/// descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    // This loop ends, because a cycle of links has already made `fs::metadata` fail in `write`.
    while path.is_symlink() {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return Ok(None);
        }
        path = path.parent().unwrap_or(Path::new("")).join(fs::read_link(&path)?);
    }
    Ok(Some(path))
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
