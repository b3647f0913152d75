//! The messages that `lexgen equiv` and `lexgen included` share.

use std::collections::BTreeSet;
use std::io::Write;

use lexgen_core::automata::{Counterexample, Error};
use lexgen_files::printable;

use crate::automaton::Automaton;
use crate::formats::raw_word;
use crate::outcome::{Answer, Failure, Outcome};
use crate::session::Session;

pub fn cannot_compare([first, second]: &[Automaton; 2], error: Error) -> Failure {
    Failure::about(&format!("comparing {} with {}", first.subject, second.subject), error)
}

/// Prints `yes` if no counterexample was `found`, and otherwise `no` with the counterexample.
pub fn answer(
    found: Option<Counterexample>,
    [first, second]: &[Automaton; 2],
    [yes, no]: [&str; 2],
    session: &Session,
) -> Outcome {
    let Some(found) = found else {
        writeln!(session.out(), "{yes}")?;
        return Ok(Answer::Yes);
    };
    let (which, one) = if found.in_first { ("first", first) } else { ("second", second) };
    let (text, subject) = (escaped(&found), printable(&one.subject));
    writeln!(session.out(), "{no}: \"{text}\" is accepted only by the {which}, {subject}")?;
    if !text.is_ascii() {
        session.remark("note", &code_points(&text));
    }
    Ok(Answer::No)
}

/// Names each character of `text` that is not ASCII, once. A counterexample is often the first
/// member of a Unicode class, which may look like an ASCII character or have no glyph at all.
fn code_points(text: &str) -> String {
    let characters: BTreeSet<char> = text.chars().filter(|it| !it.is_ascii()).collect();
    let name = |character| format!("`{character}` is U+{:04X}", u32::from(character));
    characters.into_iter().map(name).collect::<Vec<_>>().join(", ")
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
