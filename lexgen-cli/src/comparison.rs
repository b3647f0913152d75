//! The messages that `lexgen equiv` and `lexgen included` share.

use lexgen_core::automata::{Counterexample, Error};
use lexgen_files::printable;

use crate::automaton::Automaton;
use crate::formats::raw_word;
use crate::outcome::Failure;

pub fn cannot_compare([first, second]: &[Automaton; 2], error: Error) -> Failure {
    Failure::about(&format!("comparing {} with {}", first.subject, second.subject), error)
}

pub fn describe(found: &Counterexample, [first, second]: &[Automaton; 2]) -> String {
    let (which, one) = if found.in_first { ("first", first) } else { ("second", second) };
    format!("\"{}\" is accepted only by the {which}, {}", escaped(found), printable(&one.subject))
}

/// Returns the counterexample escaped as in a Rust string literal, with `\xNN` for each byte that
/// is not valid UTF-8.
fn escaped(Counterexample { word, alphabet, .. }: &Counterexample) -> String {
    let mut text = String::new();
    for chunk in raw_word(word, alphabet).utf8_chunks() {
        let quoted = format!("{:?}", chunk.valid());
        text.push_str(&quoted[1..quoted.len() - 1]);
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    text
}
