//! `lexgen dfa` builds the minimal DFA of a regex or file, and shows the result or the steps.

use std::io::Write;

use clap::ArgMatches;
use lexgen_core::automata::{Dfa, Minimizer};

use crate::automaton::{Automaton, Sources, Symbols};
use crate::formats::{self, Diagram, write_figures};
use crate::outcome::{Answer, Failure, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen dfa -e '(a|b)*abb' --format svg > dfa.svg
  lexgen dfa homework.mata --format steps
  lexgen dfa --words keywords.txt --format regex")]
pub struct Args {
    /// What to show
    #[arg(long, value_enum, default_value = "stats")]
    format: Format,

    /// How to minimize
    #[arg(long, value_enum, default_value = "hopcroft")]
    minimize: Minimize,

    /// What an edge reads [default: bytes for a rule file, unless the format is mata or regex;
    /// otherwise chars]
    #[arg(long, value_enum)]
    alphabet: Option<Symbols>,

    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// The number of states at each stage
    Stats,
    /// The same numbers, as a JSON object
    Json,
    /// A row for each state
    Table,
    /// A picture, for Graphviz
    Dot,
    /// A picture, for Mermaid
    Mermaid,
    /// A picture, as an SVG image
    Svg,
    /// A .mata file
    Mata,
    /// The subset construction, and then the states that were merged
    Steps,
    /// An equivalent regex, in the syntax that `-e` takes
    Regex,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Minimize {
    /// Partition refinement, the fastest
    Hopcroft,
    /// Reversing and determinizing twice
    Brzozowski,
    /// Marking the pairs of states that differ
    Table,
    /// Do not minimize the result of the subset construction
    None,
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let [automaton] = args.sources.load(matches, session)?;
    // Output as a regex or a `.mata` file is meant to be loaded again and matched against text, so
    // these formats default to characters instead of bytes.
    let symbols = args
        .alphabet
        .or(matches!(args.format, Format::Regex | Format::Mata).then_some(Symbols::Chars));
    let automaton = automaton.over(symbols, session)?;
    let fail = |error| automaton.fail(error);

    if args.format == Format::Steps {
        let construct = || automaton.nfa.determinize_with_subsets(&session.options);
        let (dfa, subsets) = session.working("determinizing", construct).map_err(fail)?;
        let minimal = minimize(&dfa, args.minimize, &automaton, session)?.map(|it| it.0);
        formats::steps::write(&mut *session.out(), &automaton, &dfa, &subsets, minimal.as_ref())?;
        return Ok(Answer::Yes);
    }

    let subsets = match args.minimize {
        Minimize::None => session
            .working("determinizing", || automaton.nfa.determinize(&session.options))
            .map_err(fail)?,
        _ => automaton.determinize(session)?,
    };
    let (dfa, live_subsets) = match minimize(&subsets, args.minimize, &automaton, session)? {
        Some(minimal) => minimal,
        None => {
            let trimmed = subsets.trim();
            let count = trimmed.state_count();
            (trimmed, count)
        }
    };
    drop(subsets);
    let dfa = &dfa;
    let figures = [
        ("NFA states", Some(automaton.nfa.state_count())),
        ("subset states", Some(live_subsets)),
        ("minimal states", (args.minimize != Minimize::None).then(|| dfa.state_count())),
        ("symbol classes", Some(dfa.symbol_classes().len())),
    ];
    let out = &mut *session.out();
    let diagram = || Diagram::of_dfa(dfa, &automaton);
    match args.format {
        Format::Stats | Format::Steps => {
            write_figures(
                out,
                &figures
                    .iter()
                    .filter_map(|&(name, count)| Some((name, count?)))
                    .collect::<Vec<_>>(),
            )?;
        }
        Format::Json => formats::write_json(out, &figures)?,
        Format::Table => {
            formats::table::write_dfa(out, dfa, &automaton, |state| state.to_string(), None)?
        }
        Format::Dot => formats::dot::write(out, &diagram())?,
        Format::Mermaid => formats::mermaid::write(out, &diagram())?,
        Format::Svg => out
            .write_all(session.working("drawing", || formats::svg::draw(&diagram()))?.as_bytes())?,
        Format::Mata => {
            out.write_all(dfa.to_nfa().to_mata(&session.options).map_err(fail)?.as_bytes())?
        }
        Format::Regex => writeln!(
            out,
            "{}",
            session.working("eliminating", || dfa.to_regex(&session.options)).map_err(fail)?
        )?,
    }
    Ok(Answer::Yes)
}

/// Returns the minimal DFA and the number of live states in `dfa`, or `None` if `choice` turns
/// minimization off.
fn minimize(
    dfa: &Dfa,
    choice: Minimize,
    automaton: &Automaton,
    session: &Session,
) -> Result<Option<(Dfa, usize)>, Failure> {
    let minimizer = match choice {
        Minimize::Hopcroft => Minimizer::Hopcroft,
        Minimize::Brzozowski => Minimizer::Brzozowski,
        Minimize::Table => Minimizer::Table,
        Minimize::None => return Ok(None),
    };
    let minimal =
        session.working("minimizing", || dfa.minimize_and_count(minimizer, &session.options));
    minimal.map(Some).map_err(|error| {
        Failure::about(&format!("minimizing {} this way", automaton.subject), error)
    })
}
