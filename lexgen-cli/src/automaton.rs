//! Loads the automaton for a source on the command line: a regex, a word list, a rule file or a
//! `.mata` file.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use lexgen_core::__private::rules_to_nfa_with_warnings;
use lexgen_core::Source;
use lexgen_core::automata::{self, Dfa, Minimizer, Nfa, Tag};

use crate::files::is_dash;
use crate::outcome::Failure;
use crate::session::Session;

#[derive(clap::Args)]
#[command(next_help_heading = "Source")]
pub struct Sources {
    /// A .lex or .mata file, a .rs file with `lex!`, or `-` for standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// A regex, which must match a whole string
    #[arg(short = 'e', long = "regex", value_name = "REGEX", allow_hyphen_values = true)]
    regexes: Vec<String>,

    /// A file with one word a line
    #[arg(long = "words", value_name = "FILE")]
    lists: Vec<PathBuf>,
}

enum Given<'a> {
    File(&'a Path),
    Regex(&'a str),
    Words(&'a Path),
}

pub struct Automaton {
    pub nfa: Nfa,
    /// The phrase by which messages refer to the automaton.
    pub subject: String,
    /// The names of the rules, indexed by the tag of a final state, if the automaton came from a
    /// rule file.
    pub rules: Option<Vec<String>>,
}

impl Sources {
    /// Loads the `N` regexes or files that the command takes, in the order of the command line.
    pub fn load<const N: usize>(
        &self,
        matches: &ArgMatches,
        session: &Session,
    ) -> Result<[Automaton; N], Failure> {
        let places = |id: &str| matches.indices_of(id).into_iter().flatten();
        let mut given: Vec<_> =
            places("files").zip(self.files.iter().map(|it| Given::File(it))).collect();
        given.extend(places("regexes").zip(self.regexes.iter().map(|it| Given::Regex(it))));
        given.extend(places("lists").zip(self.lists.iter().map(|it| Given::Words(it))));
        given.sort_by_key(|source| source.0);
        let miscount = || {
            let wanted = if N == 1 { "one source" } else { "two sources" };
            let help = "a source is `-e REGEX`, `--words FILE`, a .lex file or a .mata file";
            Failure::with_help(
                format!("this command takes {wanted}, and got {}", given.len()),
                help,
            )
        };
        if given.len() != N {
            return Err(miscount());
        }
        let loaded: Vec<_> =
            given.iter().map(|source| source.1.load(session)).collect::<Result<_, _>>()?;
        loaded.try_into().map_err(|_| miscount())
    }
}

impl Given<'_> {
    fn load(&self, session: &Session) -> Result<Automaton, Failure> {
        let (source, subject) = match *self {
            Self::Regex(regex) => {
                (Source::new("<regex>", regex), format!("the regex `{}`", abridged(regex)))
            }
            Self::File(path) if !is_dash(path) && !path.exists() => {
                let message = format!("cannot read `{}`: there is no such file", path.display());
                return Err(Failure::with_help(message, "a regex needs `-e` before it"));
            }
            Self::File(path) | Self::Words(path) => {
                let source = session.source(path)?;
                let subject = format!("`{}`", source.name());
                (source, subject)
            }
        };
        let explain = |error| match error {
            automata::Error::Syntax { .. } => source.explain(error).into(),
            other => Failure::about(&subject, other),
        };
        let (text, options) = (source.text(), &session.options);
        let (nfa, rules) = match self {
            Self::Regex(_) => (
                session.working("building", || Nfa::from_regex(text, options)).map_err(explain)?,
                None,
            ),
            Self::Words(_) => (words(&source, session), None),
            Self::File(path) if is_mata(path, text) => (
                session
                    .working("reading", || Nfa::from_mata_with(text, options))
                    .map_err(explain)?,
                None,
            ),
            Self::File(_) => {
                let (nfa, rules, warnings) =
                    session.working("building", || rules_to_nfa_with_warnings(&source, options))?;
                session.warn(&warnings)?;
                (nfa, Some(rules))
            }
        };
        Ok(Automaton { nfa, subject, rules })
    }
}

fn abridged(text: &str) -> String {
    text.char_indices()
        .nth(60)
        .map_or_else(|| text.into(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// Returns whether the file is in the `.mata` format. The extension decides if it is `.mata` or
/// `.lex`, and otherwise the first line that is not blank or a comment decides.
fn is_mata(path: &Path, text: &str) -> bool {
    let ends_in = |ending: &str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending));
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let is_flex = || text.lines().any(|line| line.starts_with("%%"));
    let begins_so = |line: &str| line.starts_with('@') || line.starts_with('%') && !is_flex();
    ends_in("mata") || (!ends_in("lex") && lines.next().is_some_and(begins_so))
}

/// Builds the NFA of a list with one word a line. Blanks around a word and empty lines are ignored.
fn words(source: &Source, session: &Session) -> Nfa {
    let mut lines: Vec<_> =
        source.text().split('\n').map(|line| line.trim_matches([' ', '\t'])).collect();
    // A character that only looks like an ASCII one gets a warning and no error. It may be meant,
    // as in "don’t", but it will not match what a keyboard types.
    let suspect =
        |(index, line): (usize, &str)| Some((index + 1, lexgen_base::lookalike::find(line)?.2));
    let suspects =
        || lines.iter().copied().enumerate().filter(|line| !line.1.is_ascii()).find_map(suspect);
    if let Some((line, name)) = if source.text().is_ascii() { None } else { suspects() } {
        session.remark(
            "warning",
            &format!("{}:{line}: this word holds {name}, which is kept as it is", source.name()),
        );
    }
    lines.retain(|line| !line.is_empty());
    if lines.is_empty() {
        session.remark("warning", &format!("{} holds no word", source.name()));
    }
    Nfa::from_words_with(&lines, &session.options)
}

impl Automaton {
    pub fn fail(&self, error: automata::Error) -> Failure {
        Failure::about(&self.subject, error)
    }

    /// Returns a DFA that is to be minimized. Its states need not be the textbook's subsets.
    pub fn determinize(&self, session: &Session) -> Result<Dfa, Failure> {
        session
            .working("determinizing", || self.nfa.determinize_reducing(&session.options))
            .map_err(|error| self.fail(error))
    }

    /// Returns the minimal DFA. The error is the library's own, so that a caller can tell a limit
    /// from other faults.
    pub fn minimal_dfa(&self, session: &Session) -> Result<Dfa, automata::Error> {
        let options = &session.options;
        let dfa = session.working("determinizing", || self.nfa.determinize_reducing(options))?;
        session.working("minimizing", || dfa.minimize_with(Minimizer::Hopcroft, options))
    }

    /// Returns the name of the rule that a state with `tag` accepts, if the source is a rule file.
    pub fn rule(&self, tag: Option<Tag>) -> Option<&str> {
        Some(&self.rules.as_ref()?[tag?.index()])
    }

    /// Converts the automaton to read bytes if `symbols` asks for that. By default only a rule file
    /// is converted, because its scanner reads bytes.
    pub fn over(mut self, symbols: Option<Symbols>, session: &Session) -> Result<Self, Failure> {
        if symbols.map_or(self.rules.is_some(), |symbols| symbols == Symbols::Bytes) {
            self.nfa = self.nfa.to_bytes(&session.options).map_err(|error| self.fail(error))?;
        }
        Ok(self)
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Symbols {
    /// Whole characters, if the input is defined over characters
    Chars,
    /// The bytes of UTF-8
    Bytes,
}
