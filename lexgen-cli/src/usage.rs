//! Explains a command line that cannot be understood, where clap's own message would mislead.

use std::path::{Path, PathBuf};

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use crate::files::is_dash;
use crate::outcome::Failure;

/// Fails if `first`, the first word of the command line, is more likely a mistyped command than a
/// rule file.
pub fn refuse_unknown_command(first: &Path) -> Result<(), Failure> {
    if is_dash(first) || first.extension().is_some() || first.exists() {
        return Ok(());
    }
    let message = format!("`{}` is neither a command nor a file", first.display());
    Err(Failure::with_help(message, "`lexgen --help` lists the commands"))
}

/// Reports `error`, which clap has found on the command line that `whole` describes, and exits.
/// It returns only if the cause is a mistyped command.
///
/// clap takes a mistyped command for the rule file and blames the first flag after it. For a flag
/// of another command, its tip is to pass the flag as a file name.
pub fn explain(mut error: clap::Error, mut whole: clap::Command) -> Failure {
    let (ErrorKind::UnknownArgument, Some(ContextValue::String(flag))) =
        (error.kind(), error.get(ContextKind::InvalidArg))
    else {
        error.exit()
    };
    let understood = whole.clone().ignore_errors(true).get_matches();
    if let Some(Err(failure)) =
        understood.get_one::<PathBuf>("rules").map(|first| refuse_unknown_command(first))
    {
        return failure;
    }
    whole.build();
    let owners: Vec<_> = whole
        .get_subcommands()
        .filter(|command| takes(command, flag))
        .map(clap::Command::get_name)
        .collect();
    if !owners.is_empty() {
        let tip = StyledStr::from(format!("these commands take '{flag}': {}", owners.join(", ")));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
    }
    error.exit()
}

/// Returns whether `command` has the flag that is spelled `flag`, with its dashes.
fn takes(command: &clap::Command, flag: &str) -> bool {
    command.get_arguments().any(|argument| {
        argument.get_short().is_some_and(|short| flag == format!("-{short}"))
            || argument.get_long().is_some_and(|long| flag == format!("--{long}"))
    })
}
