//! Measures whole lexers, with their modes, callbacks and values, file by file on real projects.
//!
//! The arguments name the parts to run: `javascript`, `python`, `rust` and `modes`. Without any,
//! all run. The first needs npm, and the second Python 3.11.

#[path = "../../../examples/javascript-lexer/src/fault.rs"]
mod fault;
mod javascript;
mod lexers;
mod modes;
mod python;
mod race;
mod rust;
#[path = "../../../examples/javascript-lexer/src/values.rs"]
#[allow(dead_code, reason = "the example has another use for some of it")]
mod values;

// The two files from the example look for its rules here.
use crate::lexers::javascript_values as rules;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let parts: [(&str, fn()); 4] = [
        ("javascript", javascript::run),
        ("python", python::run),
        ("rust", rust::run),
        ("modes", modes::run),
    ];
    for (name, run) in parts {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            run();
        }
    }
}
