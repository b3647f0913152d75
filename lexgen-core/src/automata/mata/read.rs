//! Reading `.mata`, line by line.

use super::chunks;
use super::conditions::{Conditions, EdgeWords};
use super::file::File;
use super::words::{Lines, Word, fault};
use crate::automata::workers::Workers;
use crate::automata::{Error, Nfa, Options};

const BITS: &str = "@NFA-bits";

/// The last is what older tools write for the first.
const HEADERS: [&str; 3] = ["@NFA-explicit", BITS, "@NFA"];

const BYTES_WORTH_THREADS: usize = 1 << 20;

impl Nfa {
    /// Reads the `@NFA-explicit` or the `@NFA-bits` form of `.mata`. States keep their names, and are
    /// numbered in the order of first mention. `%Initial`, `%Final` and `%Epsilon` take a list of
    /// names, or a formula such as `!p & !q`.
    ///
    /// ```
    /// # use lexgen_core::automata::Nfa;
    /// let nfa = Nfa::from_mata("@NFA-explicit\n%Initial p\n%Final q\np a p\np b q\n")?;
    /// assert!(nfa.accepts("aab".chars()));
    ///
    /// let bits = Nfa::from_mata("@NFA-bits\n%Initial p\n%Final q\np (x | y) q\n")?;
    /// assert!(bits.accepts(bits.alphabet().parse("x&!y").unwrap()));
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`], and [`Error::Limit`] for formulas that tell too many assignments apart.
    pub fn from_mata(text: &str) -> Result<Self, Error> {
        Self::from_mata_with(text, &Options::new().threads(1))
    }

    /// As [`from_mata`](Self::from_mata), with the threads and the limits of `options`.
    ///
    /// # Errors
    ///
    /// As [`from_mata`](Self::from_mata).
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

fn other_section(word: &Word<'_>) -> Error {
    if HEADERS.contains(&&*word.text) {
        let help = "put each in a file of its own";
        return fault(word.span.clone(), "a second automaton begins here", help);
    }
    let message = format!("the section `{}` is not supported", word.text);
    fault(word.span.clone(), message, "lexgen reads `@NFA-explicit` and `@NFA-bits`")
}

fn explicit_edge<'a>(source: &Word<'a>, rest: &[Word<'a>]) -> Result<EdgeWords<'a>, Error> {
    let [symbol, target] = rest else {
        return Err(fault(
            source.span.start..rest.last().unwrap_or(source).span.end,
            format!("an edge has three words, and this line has {}", rest.len() + 1),
            "write `source symbol target`; quote a name that holds a space or `#`",
        ));
    };
    Ok(EdgeWords { symbol: symbol.clone(), target: target.clone() })
}

/// Checks a key that has only one value.
fn expect_value(key: &Word<'_>, values: &[Word<'_>], expected: &str) -> Result<(), Error> {
    if matches!(values, [value] if value.text == expected) {
        return Ok(());
    }
    Err(fault(
        values.last().unwrap_or(key).span.clone(),
        format!("`{}` takes the one word `{expected}`", key.text),
        &format!("write `{} {expected}`, or remove the line", key.text),
    ))
}

impl<'a> File<'a> {
    fn add_key(&mut self, key: &Word<'a>, values: &[Word<'a>]) -> Result<(), Error> {
        match &*key.text {
            "%Symbols" if self.conditions.is_some() => {
                let message = "the symbols of `@NFA-bits` are assignments";
                return Err(fault(key.span.clone(), message, "remove this line"));
            }
            "%Symbols" => {
                expect_value(key, values, "bytes")?;
                self.reads_bytes = true;
            }
            "%Alphabet-enum" | "%Alphabet" => match &mut self.conditions {
                Some(conditions) => conditions.variables.list(values),
                None => self.symbols.list(values),
            },
            "%States-enum" | "%States" => self.states.list(values),
            // Mata tells states from symbols by marks, such as a leading `q`. Here their places do.
            "%Alphabet-auto" | "%States-auto" | "%Alphabet-marked" | "%States-marked"
                if values.is_empty() => {}
            "%Alphabet-auto" | "%States-auto" | "%Alphabet-marked" | "%States-marked" => {
                return Err(fault(
                    values[0].span.clone(),
                    format!("`{}` lists nothing", key.text),
                    "to list names, write `-enum`",
                ));
            }
            unknown => {
                let help = "the keys are `%Initial`, `%Final`, `%Epsilon`, `%Alphabet-auto`, \
                            `%Alphabet-enum`, `%States-auto`, `%States-enum`, `%Symbols` and \
                            `%Escapes`";
                return Err(fault(key.span.clone(), format!("unknown key `{unknown}`"), help));
            }
        }
        Ok(())
    }
}
