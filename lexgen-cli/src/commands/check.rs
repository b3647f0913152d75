//! `lexgen check` reports the faults of a rule file, or else the sizes of its automata.

use std::io::Write;
use std::path::PathBuf;

use lexgen_core::{Overlap, Scanner};

use crate::formats::write_figures;
use crate::outcome::{Answer, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexgen check rules.lex --overlaps")]
pub struct Args {
    /// The rule file, a .rs file with `lex!`, or `-` for standard input
    rules: PathBuf,

    /// Also list each pair of rules that match the same text, with an example
    #[arg(long)]
    overlaps: bool,
}

pub fn run(args: &Args, session: &Session) -> Outcome {
    let source = session.source(&args.rules)?;
    let scanner = session.working("checking", || Scanner::new(&source, &session.options))?;
    session.warn(scanner.warnings())?;
    let (sizes, mut out) = (scanner.sizes(), session.out());
    write_figures(
        &mut *out,
        &[
            ("rules", sizes.rules),
            ("modes", sizes.modes),
            ("NFA states", sizes.nfa_states),
            ("subset states", sizes.subset_states),
            ("scanner states", sizes.states),
            ("byte classes", sizes.byte_classes),
            ("hashed keywords", sizes.keywords),
            ("table bytes", sizes.table_bytes),
        ],
    )?;
    if args.overlaps {
        let overlaps = scanner.overlaps();
        writeln!(
            out,
            "\n{}",
            if overlaps.is_empty() {
                "No two rules tie."
            } else {
                "On a tie, the earlier rule wins:"
            }
        )?;
        for Overlap {
            earlier: (first, first_line), later: (second, second_line), example, ..
        } in overlaps
        {
            writeln!(
                out,
                "  {first} (line {first_line}) and {second} (line {second_line}) both match {example}"
            )?;
        }
    }
    Ok(Answer::Yes)
}
