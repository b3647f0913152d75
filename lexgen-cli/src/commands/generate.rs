//! `lexgen RULES.lex` writes the scanner for a rule file, or checks that one is up to date.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::files::{cannot_read, is_dash};
use crate::outcome::{Answer, Failure, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[group(id = "generate")]
pub struct Args {
    /// The rule file to write a scanner for, or `-` for standard input
    pub rules: Option<PathBuf>,

    /// Where to write the scanner [default: standard output]
    #[arg(short, long, value_name = "FILE", requires = "rules")]
    output: Option<PathBuf>,

    /// Write nothing; exit with 1 if the output file is not up to date
    #[arg(long, requires = "output")]
    check: bool,
}

pub fn run(rules: &Path, args: &Args, session: &Session) -> Outcome {
    let source = session.source(rules)?;
    let generated =
        session.working("generating", || lexgen_core::generate(&source, &session.options))?;
    session.warn(&generated.warnings)?;
    let output = args.output.as_deref();
    if let Some(output) = output.filter(|_| args.check) {
        return compare(output, &generated.code, session);
    }
    session.write(output, &generated.code, rules, &generated.includes)?;
    Ok(Answer::Yes)
}

fn compare(output: &Path, code: &str, session: &Session) -> Outcome {
    if is_dash(output) {
        return Err(Failure::with_help("`--check` needs a file to compare", "name it with `-o`"));
    }
    let state = match std::fs::read(output) {
        // `\r\n` counts as `\n`, because a checkout may have changed the line ends.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => {
            return Ok(Answer::Yes);
        }
        Ok(_) => "is out of date",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(cannot_read(output, &error)),
    };
    session.remark("error", &format!("`{}` {state}", output.display()));
    session.remark("help", "run the same command without `--check`");
    Ok(Answer::No)
}
