//! `lexgen import` translates a flex file into a rule file.

use std::path::PathBuf;

use lexgen_flex::{Counts, Settings, Style, import_flex};

use crate::files::{is_dash, name_of};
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

    /// Where to write the rules; a different file there is kept as RULES.bak [default: standard output]
    #[arg(short, long, value_name = "RULES")]
    output: Option<PathBuf>,

    /// Ignore the case of letters in all patterns, as `flex -i` does
    #[arg(short = 'i', long, visible_alias = "case-insensitive")]
    caseless: bool,

    /// For comparing with flex: ignore the actions, and yield `R1` for rule 1, and so on
    #[arg(long)]
    numbered: bool,
}

pub fn run(args: &Args, session: &Session) -> Outcome {
    let (name, bytes) = (name_of(&args.file), session.bytes(&args.file)?);
    let style = if args.numbered { Style::Numbered } else { Style::Named };
    let settings = Settings { style, ignores_case: args.caseless };
    let imported =
        session.working("importing", || import_flex(&name, &bytes, settings, &session.options))?;
    if let Some(output) = args.output.as_deref().filter(|path| !is_dash(path)) {
        if let Some(backup) = session.back_up(output, &imported.rules, &args.file)? {
            session.remark(
                "note",
                &format!("the earlier `{}` is kept as `{}`", name_of(output), name_of(&backup)),
            );
        }
    }
    session.write(args.output.as_deref(), &imported.rules, &args.file, &[])?;
    for remark in &imported.remarks {
        let level = if remark.is_task { "to do" } else { "note" };
        session.remark(level, &format!("{name}:{}: {}", remark.line, remark.message));
    }
    let Counts { rules, decisions, side_effects } = imported.counts;
    if side_effects > 0 {
        let summary = format!(
            "{name}: rules: {rules}; with a decision left, marked TODO: {decisions}; \
             with the right token and only a side effect left, marked SIDE EFFECT: {side_effects}"
        );
        session.remark("note", &summary);
    }
    Ok(Answer::Yes)
}
