//! `lexgen random` makes a random NFA or regex.

use std::io::Write;

use lexgen_core::automata::{RandomNfa, random_regex};

use crate::outcome::{Answer, Failure, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen random --states 110 --symbols 2 --probability 0.0114 --final 10 > nfa.mata
  lexgen random --regex --size 12 --seed 7")]
pub struct Args {
    /// The number of states
    #[arg(long, value_name = "N", required_unless_present = "regex")]
    states: Option<usize>,

    /// The size of the alphabet
    #[arg(long, value_name = "K", default_value_t = 2)]
    symbols: usize,

    /// The chance of each possible edge, from 0 to 1
    #[arg(
        long,
        value_name = "P",
        required_unless_present = "regex",
        allow_negative_numbers = true
    )]
    probability: Option<f64>,

    /// The number of initial states
    #[arg(long, value_name = "I", default_value_t = 1)]
    initial: usize,

    /// The number of final states
    #[arg(long = "final", value_name = "F", default_value_t = 1)]
    finals: usize,

    /// Make a regex, and not an NFA
    #[arg(long, requires = "size", conflicts_with_all = ["states", "probability", "initial", "finals"])]
    regex: bool,

    /// The number of letters in the regex
    #[arg(long, value_name = "N", conflicts_with = "states")]
    size: Option<usize>,

    /// The same seed gives the same result
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

pub fn run(args: &Args, session: &Session) -> Outcome {
    let options = &session.options;
    let text = session.working("generating", || match args.states.zip(args.probability) {
        Some((states, probability)) => {
            let recipe = RandomNfa::new(states, args.symbols, probability)
                .initial(args.initial)
                .finals(args.finals);
            let text = recipe.seed(args.seed).build(options).and_then(|nfa| nfa.to_mata(options));
            text.map_err(|error| Failure::about("this random NFA", error))
        }
        None => {
            let text = random_regex(args.size.unwrap_or(0), args.symbols, args.seed, options);
            text.map(|regex| regex + "\n")
                .map_err(|error| Failure::about("this random regex", error))
        }
    })?;
    session.out().write_all(text.as_bytes())?;
    Ok(Answer::Yes)
}
