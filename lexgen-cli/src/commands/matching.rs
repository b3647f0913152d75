//! `lexgen match` tells which of the given strings an automaton accepts.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use clap::ArgMatches;

use lexgen_core::automata::{Alphabet, Dfa, Error, Symbol};

use crate::automaton::{Automaton, Sources};
use crate::files::cannot_read;
use crate::formats::show_word;
use crate::outcome::{Failure, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexgen match -e '(a|b)*abb' -s abb -s ab\n  lexgen match --words known.txt < typed.txt"
)]
pub struct Args {
    /// A string to try; may be repeated [default: each line of standard input]
    #[arg(short, long = "string", value_name = "STRING", allow_hyphen_values = true)]
    strings: Vec<String>,

    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let [automaton] = args.sources.load(matches, session)?;
    // If the DFA exceeds a default limit, simulating the NFA still gives the answer.
    let dfa = match session
        .working("determinizing", || automaton.nfa.determinize_reducing(&session.options))
    {
        Err(Error::Limit { .. }) if !session.limit_was_given => None,
        other => Some(other.map_err(|error| automaton.fail(error))?),
    };
    let mut all_accepted = true;
    let mut try_string = |string: &[u8]| {
        answer(&automaton, dfa.as_ref(), string, session).map(|accepted| all_accepted &= accepted)
    };

    if args.strings.is_empty() {
        let stdin = Path::new("-");
        for (index, line) in
            BufReader::with_capacity(1 << 16, session.open(stdin)?).split(b'\n').enumerate()
        {
            let line = line.map_err(|error| cannot_read(stdin, &error))?;
            let line = line.strip_suffix(b"\r").unwrap_or(&line);
            try_string(
                line.strip_prefix("\u{FEFF}".as_bytes()).filter(|_| index == 0).unwrap_or(line),
            )?;
        }
    }
    args.strings.iter().try_for_each(|string| try_string(string.as_bytes()))?;
    Ok(all_accepted.into())
}

fn answer(
    automaton: &Automaton,
    dfa: Option<&Dfa>,
    string: &[u8],
    session: &Session,
) -> Result<bool, Failure> {
    let alphabet = automaton.nfa.alphabet();
    let bytes = || string.iter().map(|&byte| Symbol::from(byte)).collect::<Vec<_>>();
    let text = std::str::from_utf8(string).ok();
    let word = if *alphabet == Alphabet::BYTES {
        Some(bytes())
    } else {
        text.and_then(|text| alphabet.parse(text))
    };
    let shown = show_word(&bytes(), &Alphabet::BYTES);
    // A `.mata` file may label its edges with formulas over Boolean variables. Every assignment of
    // those variables is then a symbol, so a string that cannot be parsed is a mistake. It is
    // reported as an error instead of being rejected.
    if word.is_none() && alphabet.has_variables() {
        return Err(Failure::with_help(
            format!("`{shown}` is no string of assignments"),
            "join the literals of each with `&`, and put spaces between them: `a&!b !a&b`",
        ));
    }
    let tag = word.and_then(|word| match dfa {
        Some(dfa) => dfa.run(word),
        None => automaton.nfa.run(word),
    });

    let mut out = session.out();
    write!(out, "{}\t{shown}", if tag.is_some() { "accept" } else { "reject" })?;
    automaton.rule(tag).iter().try_for_each(|rule| write!(out, "\t{rule}"))?;
    writeln!(out)?;
    Ok(tag.is_some())
}
