//! Measures whole lexers, with their modes, callbacks and values, file by file on real projects.
//!
//! The arguments name the parts to run: `javascript`, `python`, `rust`, `modes`, `cursor`, `edits` and
//! `run-time`. Without any, all run. JavaScript needs npm, and Python needs Python 3.11.

mod cursor;
mod edits;
#[path = "../../../examples/javascript-lexer/src/fault.rs"]
mod fault;
mod javascript;
mod lexers;
mod modes;
mod python;
mod race;
mod run_time;
mod rust;
#[path = "../../../examples/javascript-lexer/src/values.rs"]
#[allow(dead_code, reason = "the example has another use for some of it")]
mod values;

// The two files from the example look for its rules here.
use crate::lexers::javascript_values as rules;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let parts: [(&str, fn()); 7] = [
        ("javascript", javascript::run),
        ("python", python::run),
        ("rust", rust::run),
        ("modes", modes::run),
        ("cursor", cursor::run),
        ("edits", edits::run),
        ("run-time", run_time::run),
    ];
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            run();
        }
    }
}
