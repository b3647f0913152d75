//! The subcommands, each in a file of its own.

mod check;
mod dfa;
mod equiv;
pub mod generate;
mod import;
mod included;
mod matching;
mod nfa;
mod random;
mod scan;
mod words;

use std::io::Write;

use clap::ArgMatches;

use crate::outcome::{Answer, Outcome};
use crate::session::Session;

// `defer` has clap build a subcommand's arguments only when they are needed. Building those of all
// subcommands takes longer than the work on a small automaton.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Report what is wrong with a rule file, or else the sizes of its automata
    Check(check::Args),
    /// Tokenize a file by the rules, without compiling anything
    Scan(scan::Args),
    /// Translate a flex file to a rule file
    Import(import::Args),
    /// Tell which strings an automaton accepts
    Match(matching::Args),
    /// Show the NFA of a regex or file
    Nfa(nfa::Args),
    /// Determinize and minimize a regex or file, and show the result or the steps
    Dfa(dfa::Args),
    /// Tell whether two regexes or files accept the same strings
    Equiv(equiv::Args),
    /// Tell whether the second regex or file accepts every string that the first does
    Included(included::Args),
    /// List the strings that a regex or file accepts, shortest first or at random
    Words(words::Args),
    /// Make a random NFA or regex
    Random(random::Args),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen"
    )]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Runs the subcommand. `whole` builds clap's description of the whole command line, from which
    /// the completion scripts are generated.
    pub fn run(
        &self,
        matches: &ArgMatches,
        whole: fn() -> clap::Command,
        session: &Session,
    ) -> Outcome {
        match self {
            Self::Check(args) => check::run(args, session),
            Self::Scan(args) => scan::run(args, session),
            Self::Import(args) => import::run(args, session),
            Self::Match(args) => matching::run(args, matches, session),
            Self::Nfa(args) => nfa::run(args, matches, session),
            Self::Dfa(args) => dfa::run(args, matches, session),
            Self::Equiv(args) => equiv::run(args, matches, session),
            Self::Included(args) => included::run(args, matches, session),
            Self::Words(args) => words::run(args, matches, session),
            Self::Random(args) => random::run(args, session),
            Self::Completions { shell } => {
                // `clap_complete` panics if a write fails, so the script is written to memory
                // first.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut whole(), "lexgen", &mut script);
                session.out().write_all(&script)?;
                Ok(Answer::Yes)
            }
        }
    }
}
