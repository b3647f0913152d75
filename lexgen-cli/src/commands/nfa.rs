//! `lexgen nfa` shows the NFA of a regex or file.

use std::io::Write;

use clap::ArgMatches;

use crate::automaton::{Sources, Symbols};
use crate::formats::{self, Diagram, write_figures};
use crate::outcome::{Answer, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexgen nfa -e 'a(b|cd)*' --format table\n  lexgen nfa rules.lex --format svg > nfa.svg"
)]
pub struct Args {
    /// What to show
    #[arg(long, value_enum, default_value = "stats")]
    format: Format,

    /// What an edge reads [default: bytes for a rule file, unless the format is mata; otherwise
    /// chars]
    #[arg(long, value_enum)]
    alphabet: Option<Symbols>,

    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The numbers of states and edges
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
}

pub fn run(args: &Args, matches: &ArgMatches, session: &Session) -> Outcome {
    let [automaton] = args.sources.load(matches, session)?;
    let symbols = args.alphabet.or(matches!(args.format, Format::Mata).then_some(Symbols::Chars));
    let automaton = automaton.over(symbols, session)?;
    let nfa = &automaton.nfa;
    let figures = || {
        [
            ("NFA states", nfa.state_count()),
            ("edges", nfa.states().map(|state| nfa.edges(state).count()).sum()),
            ("epsilon edges", nfa.states().map(|state| nfa.epsilons(state).len()).sum()),
            ("initial states", nfa.initial().len()),
            ("final states", nfa.states().filter_map(|state| nfa.tag(state)).count()),
        ]
    };
    let out = &mut *session.out();
    match args.format {
        Format::Stats => write_figures(out, &figures())?,
        Format::Json => {
            formats::write_json(out, &figures().map(|(name, count)| (name, Some(count))))?
        }
        Format::Table => formats::table::write_nfa(out, &automaton)?,
        Format::Dot => formats::dot::write(out, &Diagram::of_nfa(&automaton))?,
        Format::Mermaid => formats::mermaid::write(out, &Diagram::of_nfa(&automaton))?,
        Format::Svg => out.write_all(
            session
                .working("drawing", || formats::svg::draw(&Diagram::of_nfa(&automaton)))?
                .as_bytes(),
        )?,
        Format::Mata => out.write_all(
            nfa.to_mata(&session.options).map_err(|error| automaton.fail(error))?.as_bytes(),
        )?,
    }
    Ok(Answer::Yes)
}
