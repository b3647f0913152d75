//! `lexgen import` translates a flex file into a rule file.

use std::path::PathBuf;

use lexgen_flex::{Style, import_flex};

use crate::files::name_of;
use crate::outcome::{Answer, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexgen import scanner.l -o rules.lex
  lexgen import scanner.l --numbered | lexgen scan - input.txt --mode STRING")]
pub struct Args {
    /// The flex file, or `-` for standard input
    file: PathBuf,

    /// Where to write the rules [default: standard output]
    #[arg(short, long, value_name = "RULES")]
    output: Option<PathBuf>,

    /// For comparing with flex: ignore the actions, and yield `R1` for rule 1, and so on
    #[arg(long)]
    numbered: bool,
}

pub fn run(args: &Args, session: &Session) -> Outcome {
    let (name, bytes) = (name_of(&args.file), session.bytes(&args.file)?);
    let style = if args.numbered { Style::Numbered } else { Style::Named };
    let imported =
        session.working("importing", || import_flex(&name, &bytes, style, &session.options))?;
    session.write(args.output.as_deref(), &imported.rules, &args.file, &[])?;
    for remark in &imported.remarks {
        let level = if remark.is_task { "to do" } else { "note" };
        session.remark(level, &format!("{name}:{}: {}", remark.line, remark.message));
    }
    Ok(Answer::Yes)
}
