//! `lexgen RULES.lex`

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use lexgen_core::__private::write_output;

use crate::outcome::{Answer, Failure, Outcome};
use crate::session::{Session, cannot_read};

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
    let is_stdin = rules == Path::new("-");
    if !is_stdin && rules.extension().is_none() && !rules.exists() {
        let message = format!("`{}` is neither a command nor a file", rules.display());
        return Err(Failure::with_help(message, "`lexgen --help` lists the commands"));
    }
    let source = session.source(rules)?;
    let generated =
        session.working("generating", || lexgen_core::generate(&source, &session.options))?;
    session.warn(&generated.warnings);
    match args.output.as_deref().filter(|&path| path != Path::new("-") || args.check) {
        None => session.out().write_all(generated.code.as_bytes())?,
        Some(output) if args.check => return compare(output, &generated.code, session),
        Some(output) => {
            let input = if is_stdin { Path::new("/dev/stdin") } else { rules };
            write_output(output, generated.code.as_bytes(), input, &generated.includes)?;
        }
    }
    Ok(Answer::Yes)
}

fn compare(output: &Path, code: &str, session: &Session) -> Outcome {
    let state = match std::fs::read(output) {
        // A checkout may have changed the line ends.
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
