//! Turns LALRPOP's table of regexes into a set of rules, and compiles it.
//!
//! In the built-in lexer the longest match wins, and of equally long ones the last in the table.
//! LALRPOP has sorted the table so that this gives the precedence of a `match` block. In a rule set
//! the first rule wins a tie, so the rules are the entries in reverse.

use std::rc::Rc;

use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::regex::parse;
use lexgen_automata::{Alphabet, Limit, Options};
use lexgen_backend::rules::{ActionId, Actions, KindId, Language, Rule, RuleSet};
use lexgen_backend::scanner::{self, Compiled, Culprit, DEFAULT_MAX_STATES, Unbuildable};
use lexgen_files::Report;

use crate::parser_file::{Entry, Lexer, Line};

/// The scanner for one table. The action that yields an entry's token has the number of that entry.
pub(crate) struct Scanner {
    pub(crate) set: RuleSet,
    pub(crate) compiled: Compiled,
    /// The index of the entry that the built-in lexer yields, with an empty text, where no regex
    /// matches a longer one. Without such an entry, there is an invalid token at that place.
    pub(crate) empty_token: Option<usize>,
}

/// Builds the scanner for the table of `lexer`.
pub(crate) fn compile(lexer: &Lexer<'_>) -> Result<Scanner, Box<Report>> {
    let options = Options::new().max_states(DEFAULT_MAX_STATES);
    let regex = |entry| regex(entry, lexer.lalrpop_version, &options);
    let regexes: Vec<Rc<Expr>> = lexer.entries.iter().map(regex).collect::<Result<_, _>>()?;

    let mut set = RuleSet::new(Actions::new((0..regexes.len()).map(KindId::new)), regexes.len());
    // Without its feature `unicode`, LALRPOP writes classes of bytes.
    set.reads_bytes = regexes.iter().any(|regex| regex.has_raw_bytes);
    let mut lines = Vec::new();
    for (index, (entry, regex)) in lexer.entries.iter().zip(&regexes).enumerate().rev() {
        let Some(regex) = regex.without_empty() else { continue };
        options.check(Limit::NfaStates, regex.size).map_err(|it| too_large(entry.line, &it))?;
        let action = if entry.is_skipped { set.actions.skip } else { ActionId::new(index) };
        let language = Language::Plain(regex);
        set.rules.push(Rule { modes: vec![0], action, language, has_eof: false, priority: None });
        lines.push(entry.line);
    }
    let compiled = scanner::compile(&set, &options).map_err(|Unbuildable { culprit, error }| {
        let line = if let Culprit::Rule(rule) = culprit { lines[rule.index()] } else { lexer.head };
        too_large(line, &error)
    })?;
    let last_empty = regexes.iter().rposition(|regex| regex.matches_empty);
    let empty_token = last_empty.filter(|&index| !lexer.entries[index].is_skipped);
    Ok(Scanner { set, compiled, empty_token })
}

/// Parses the regex of `entry`, which that `version` of LALRPOP wrote.
fn regex(entry: &Entry<'_>, version: &str, options: &Options) -> Result<Rc<Expr>, Box<Report>> {
    let refusal = |message: String| Box::new(Report::new(entry.line.span(), message));
    // Only 0.20.0 anchors its regexes itself.
    let anchored = entry.regex.strip_prefix('^').filter(|_| version == "0.20.0");
    let hir = parse::standard(anchored.unwrap_or(&entry.regex), true, false)
        .map_err(|error| refusal(format!("this regex cannot be read: {error}")))?;
    let written = parse::tree(&hir);
    if written.has_anchor {
        return Err(refusal("this regex has an anchor, which LALRPOP does not allow".into()));
    }
    // The lalrpop-util of 0.20.0 takes the first match of each regex, and later ones the longest.
    // This version of LALRPOP works with both, and its file does not say which one is used.
    let differs = || first_match_may_be_shorter(&written, options);
    if anchored.is_some() && differs().map_err(|error| too_large(entry.line, &error))? {
        let message = "what this regex matches depends on the version of lalrpop-util";
        let help = "move to LALRPOP 0.20.2 with `cargo update -p lalrpop`, where a regex always takes \
                    its longest match; or put the longer of its alternatives first";
        return Err(Report::new(entry.line.span(), message).help(help).into());
    }
    Ok(written.unordered())
}

/// Whether the match that a backtracking engine finds first can be shorter than the longest, as for
/// `a|ab`.
fn first_match_may_be_shorter(
    regex: &Rc<Expr>,
    options: &Options,
) -> Result<bool, lexgen_automata::Error> {
    let alphabet = if regex.has_raw_bytes { Alphabet::BYTES } else { Alphabet::CHARS };
    let matches = |regex: &Rc<Expr>| Framed::of(regex, &alphabet, false, options);
    let up_to_the_first = matches(&Expr::new(ExprKind::First(regex.clone())))?;
    Ok(up_to_the_first != matches(&regex.unordered())?)
}

fn too_large(line: Line<'_>, error: &lexgen_automata::Error) -> Box<Report> {
    let help = "simplify the grammar's regexes, or remove the call of `compile_lexers`: \
                the built-in lexer makes only the states that its input needs";
    Report::new(line.span(), format!("this is too large to compile: {error}")).help(help).into()
}
