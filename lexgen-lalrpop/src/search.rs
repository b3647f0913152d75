//! Finds the parsers that LALRPOP has written for a crate.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

/// How each file that LALRPOP writes begins. Its version and a closing quote follow.
pub(crate) const HEADER: &str = "// auto-generated: \"lalrpop ";

/// Returns each parser under `out_dir`, and each in `crate_dir` whose grammar is there too. A parser
/// without its grammar was copied from elsewhere, and LALRPOP could not write it again.
pub(crate) fn parsers(out_dir: &Path, crate_dir: &Path) -> Vec<PathBuf> {
    let has_extension = |path: &Path, wanted: &str| path.extension().is_some_and(|it| it == wanted);
    let own_files: Vec<_> = files(crate_dir, belongs_to_the_crate).collect();
    let grammars: BTreeSet<_> = (own_files.iter().filter(|it| has_extension(it, "lalrpop")))
        .map(|it| it.file_stem())
        .collect();
    let beside_grammars = own_files.iter().filter(|it| grammars.contains(&it.file_stem())).cloned();
    let candidates: BTreeSet<_> = files(out_dir, |_| true).chain(beside_grammars).collect();
    candidates.into_iter().filter(|it| has_extension(it, "rs") && has_header(it)).collect()
}

/// Returns the files under `root`, in the folders that `is_wanted`. What cannot be read is passed
/// over, since a crate's folder may hold anything.
fn files(root: &Path, is_wanted: fn(&DirEntry) -> bool) -> impl Iterator<Item = PathBuf> {
    let is_entered =
        move |it: &DirEntry| it.depth() == 0 || !it.file_type().is_dir() || is_wanted(it);
    let entries = WalkDir::new(root).follow_links(true).into_iter().filter_entry(is_entered);
    entries.flatten().filter(|it| it.file_type().is_file()).map(DirEntry::into_path)
}

/// Whether a folder inside a crate is neither hidden, nor another crate, nor a target folder. A
/// target folder holds the parsers of other crates, and Cargo marks it with `CACHEDIR.TAG`.
fn belongs_to_the_crate(folder: &DirEntry) -> bool {
    let is_hidden = folder.file_name().as_encoded_bytes().starts_with(b".");
    let marks = ["Cargo.toml", "CACHEDIR.TAG", ".rustc_info.json"];
    !is_hidden && !marks.iter().any(|name| folder.path().join(name).exists())
}

/// Whether the file begins with [`HEADER`], perhaps after a byte-order mark.
fn has_header(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
    let text = start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&start);
    read.is_ok() && text.starts_with(HEADER.as_bytes())
}
