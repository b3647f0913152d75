//! The `lexgen` command.

mod automaton;
mod commands;
mod comparison;
mod files;
mod formats;
mod large_file;
mod outcome;
mod session;
mod signals;
mod usage;

use std::io::Write;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

use crate::commands::{Command, generate};
use crate::outcome::Outcome;
use crate::session::{Limits, Session};

const EXAMPLES: &str = "\
Examples:
  lexgen rules.lex -o src/lexer.rs     write a scanner
  lexgen scan rules.lex input.txt      try the rules on a file
  lexgen dfa -e '(a|b)*abb' --format steps

Exit status: 0 success, 1 a negative answer, 2 anything that kept it from answering.";

/// Writes fast Rust scanners from token rules, and explores the automata behind them.
#[derive(Parser)]
#[command(name = "lexgen", version, arg_required_else_help = true, after_help = EXAMPLES)]
#[command(override_usage = "lexgen <RULES> [-o <FILE>] [--check]\n       lexgen <COMMAND> ...")]
struct Cli {
    #[command(flatten)]
    generate: generate::Args,

    #[command(flatten)]
    limits: Limits,

    #[command(subcommand)]
    command: Option<Command>,
}

fn main() -> ExitCode {
    let matches = match Cli::command().try_get_matches() {
        Ok(matches) => matches,
        Err(error) => {
            let failure = usage::explain(error, Cli::command());
            return Session::new(&Limits::default()).conclude(Err(failure));
        }
    };
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let session = Session::new(&cli.limits);
    let outcome = run(&cli, &matches, &session).and_then(|answer| {
        session.out().flush()?;
        Ok(answer)
    });
    session.conclude(outcome)
}

fn run(cli: &Cli, matches: &ArgMatches, session: &Session) -> Outcome {
    let refuse = |kind, message| Cli::command().error(kind, message).exit();
    match (&cli.command, &cli.generate.rules, matches.subcommand()) {
        (Some(command), None, Some((_, matches))) => command.run(matches, Cli::command, session),
        (None, Some(rules), _) => {
            usage::refuse_unknown_command(rules)?;
            generate::run(rules, &cli.generate, session)
        }
        (None, None, _) => {
            refuse(ErrorKind::MissingRequiredArgument, "give a rule file or a command")
        }
        (Some(_), ..) => refuse(ErrorKind::ArgumentConflict, "the command comes before the file"),
    }
}
