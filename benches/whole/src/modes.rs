//! What a change of mode on every rule costs, beside the same rules in one mode.

use common::published::read_files;
use common::registry;

use crate::lexers::{iterators, tokenize};
use crate::race::{self, Column, Project};
use crate::rust;

const COLUMNS: [Column; 2] = [("two modes", 1, 0), ("tokenize / iterator", 2, 1)];

/// Returns the files of zlib and zlib-ng that have no lexical error.
pub fn zlib() -> Project {
    let (mut files, lexer) = (Vec::new(), iterators::c_in_one_mode());
    read_files(&registry::source("libz-sys@1.1.22").join("src"), ".c", &mut files);
    files.retain(|file| lexer.accepts(file));
    Project { name: "zlib and zlib-ng".into(), files }
}

pub fn run() {
    let mut sides =
        [iterators::c_in_one_mode(), iterators::c_in_two_modes(), tokenize!(c_in_two_modes)];
    race::run("one mode", &[zlib()], &mut sides, &COLUMNS);

    let mut sides = [
        iterators::rust_in_one_mode(),
        iterators::rust_in_two_modes(),
        tokenize!(rust_in_two_modes),
    ];
    race::run("one mode", &rust::projects(), &mut sides, &COLUMNS);
}
