//! Reading `.mata`, line by line.

use std::borrow::Cow;

use super::chunks;
use super::conditions::{Conditions, EdgeWords};
use super::file::File;
use super::keys::expect_value;
use super::tokens::is_plain;
use super::words::{Lines, Word, fault};
use crate::workers::Workers;
use crate::{Error, Nfa, Options};

const BITS: &str = "@NFA-bits";

/// The headers that can be read. `@NFA` is what older tools write for `@NFA-explicit`.
const HEADERS: [&str; 3] = ["@NFA-explicit", BITS, "@NFA"];

/// The length of text from which reading starts a thread pool.
const BYTES_WORTH_THREADS: usize = 1 << 20;

impl Nfa {
    /// Reads the `@NFA-explicit` or the `@NFA-bits` form of `.mata`. States keep their names, and
    /// are numbered in the order of first mention. `%Initial`, `%Final` and `%Epsilon` take a list
    /// of names, or a formula such as `!p & !q`. In `@NFA-bits`, the formula of `%Epsilon` is over
    /// the variables, and the assignments that satisfy it read nothing.
    ///
    /// ```
    /// # use lexgen_automata::Nfa;
    /// let nfa = Nfa::from_mata("@NFA-explicit\n%Initial p\n%Final q\np a p\np b q\n")?;
    /// assert!(nfa.accepts("aab".chars()));
    ///
    /// let bits = Nfa::from_mata("@NFA-bits\n%Initial p\n%Final q\np (x | y) q\n")?;
    /// assert!(bits.accepts(bits.alphabet().parse("x&!y").unwrap()));
    /// # Ok::<(), lexgen_automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns [`Error::Syntax`] for malformed text, and [`Error::Limit`] for formulas that tell
    /// too many assignments apart.
    pub fn from_mata(text: &str) -> Result<Self, Error> {
        Self::from_mata_with(text, &Options::new().threads(1))
    }

    /// Reads `.mata` text like [`from_mata`](Self::from_mata), but with the threads and the limits
    /// of `options`.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Syntax`] for malformed text, and [`Error::Limit`] for formulas that tell
    /// too many assignments apart.
    pub fn from_mata_with(text: &str, options: &Options) -> Result<Self, Error> {
        let work = |workers| read(text, workers)?.build(options, workers);
        match text.len() >= BYTES_WORTH_THREADS {
            true => Workers::with_pool(options, work),
            false => work(Workers::ALONE),
        }
    }
}

fn read(text: &str, workers: Workers) -> Result<File<'_>, Error> {
    let (mut lines, mut words) = (Lines::new(text), Vec::new());
    let mut file = File::default();
    let chunks = match &*header(&mut lines)?.text {
        BITS => {
            file.conditions = Some(Conditions::default());
            Vec::new()
        }
        _ => chunks::read(text, workers),
    };
    let mut chunks = chunks.into_iter().peekable();
    loop {
        while let Some(chunk) = chunks.next_if(|chunk| chunk.span.start <= lines.at) {
            if chunk.span.start == lines.at {
                lines.at = chunk.span.end;
                file.add_chunk(chunk);
            }
        }
        let Some(first) = lines.first()? else { return Ok(file) };
        match if first.quoted { "" } else { &*first.text } {
            "%Initial" => file.initial.push(lines.values()?),
            "%Final" => file.finals.push(lines.values()?),
            "%Epsilon" => file.epsilons.push(lines.values()?),
            "%Escapes" => {
                lines.rest(&mut words)?;
                expect_value(&first, &words, "unicode")?;
                lines.unicode_escapes = true;
            }
            bare if bare.starts_with('@') => return Err(other_section(&first)),
            bare if bare.starts_with('%') => {
                lines.rest(&mut words)?;
                file.add_key(&first, &words)?;
            }
            _ => {
                let EdgeWords { symbol, target } = match &mut file.conditions {
                    Some(conditions) => {
                        lines.rest_of_formula(&mut words)?;
                        conditions.add_edge(text, &first, &words)?
                    }
                    None => {
                        lines.rest(&mut words)?;
                        explicit_edge(&first, &words)?
                    }
                };
                let source = file.states.number(&first);
                file.edges.push(source, file.symbols.number(&symbol), file.states.number(&target));
            }
        }
    }
}

fn header<'a>(lines: &mut Lines<'a>) -> Result<Word<'a>, Error> {
    let (header, mut rest) = (lines.first()?, Vec::new());
    lines.rest(&mut rest)?;
    match header {
        Some(header) if HEADERS.contains(&&*header.text) => match rest.first() {
            None => Ok(header),
            Some(extra) => {
                let help = "start a new line after the header";
                Err(fault(extra.span.clone(), "unexpected word", help))
            }
        },
        Some(other) if other.text.starts_with('@') => Err(other_section(&other)),
        other => Err(fault(
            other.map_or(0..0, |word| word.span),
            "expected `@NFA-explicit` or `@NFA-bits`",
            "a .mata file begins with such a line",
        )),
    }
}

/// Returns the error for an `@` line that starts a second automaton or an unsupported section.
fn other_section(word: &Word<'_>) -> Error {
    if HEADERS.contains(&&*word.text) {
        let help = "put each in a file of its own";
        return fault(word.span.clone(), "a second automaton begins here", help);
    }
    let message = format!("the section `{}` is not supported", word.text);
    fault(word.span.clone(), message, "lexgen reads `@NFA-explicit` and `@NFA-bits`")
}

/// Reads the symbol and the target that follow the source of an edge. The Mata library also takes
/// `p a & q` and `p a&q`, which is how an alternating automaton writes the edge `p a q`.
fn explicit_edge<'a>(source: &Word<'a>, rest: &[Word<'a>]) -> Result<EdgeWords<'a>, Error> {
    let edge = |symbol: &Word<'a>, target: &Word<'a>| {
        Some(EdgeWords { symbol: symbol.clone(), target: target.clone() })
    };
    let found = match rest {
        [symbol, target] => edge(symbol, target),
        [symbol, and, target] if and.text == "&" && !and.quoted => edge(symbol, target),
        [joined] => split_at_and(joined),
        _ => None,
    };
    found.ok_or_else(|| {
        fault(
            source.span.start..rest.last().unwrap_or(source).span.end,
            format!("an edge has three words, and this line has {}", rest.len() + 1),
            "write `source symbol target`, with a line for each symbol and each target; \
             quote a name that holds a space or `#`",
        )
    })
}

/// Cuts the unquoted word `a&q` into a symbol and a target.
fn split_at_and<'a>(word: &Word<'a>) -> Option<EdgeWords<'a>> {
    let Word { text: Cow::Borrowed(text), span, quoted: false } = word else { return None };
    let name = |text: &'a str, start: usize| {
        let word = Word { text: text.into(), span: start..start + text.len(), quoted: false };
        (!text.is_empty() && is_plain(text) && !text.contains('"')).then_some(word)
    };
    let (symbol, target) = text.split_once('&')?;
    Some(EdgeWords {
        symbol: name(symbol, span.start)?,
        target: name(target, span.end - target.len())?,
    })
}
