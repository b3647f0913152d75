//! The ways in which a command can end: with an answer or with a failure.

use std::io;

use lexgen_core::automata;

/// The answer to the command's question: exit status 0 or 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// The problem that kept a command from answering, which gives exit status 2.
#[derive(Debug)]
pub enum Failure {
    Rendered(lexgen_core::Error),
    Message {
        message: String,
        help: Option<String>,
    },
    /// Writing to standard output failed.
    Output(io::Error),
}

pub type Outcome = Result<Answer, Failure>;

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Message { message: message.into(), help: None }
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Message { message: message.into(), help: Some(help.into()) }
    }

    /// Creates the failure for an error in the work on an automaton, which `subject` names.
    pub fn about(subject: &str, error: automata::Error) -> Self {
        match error {
            automata::Error::Limit { kind, limit, .. } => Self::with_help(
                format!("{subject} is past the limit of {limit} {kind}"),
                "`--max-states N` raises every limit in proportion; the default is 4000000",
            ),
            other => Self::new(format!("{subject}: {other}")),
        }
    }
}

impl From<lexgen_core::Error> for Failure {
    fn from(error: lexgen_core::Error) -> Self {
        Self::Rendered(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
