//! Uses a rule file without generating code: to scan input, to report sizes and overlaps, or to
//! build an NFA.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;

use super::run::{Outcome, Warnings, run};
use crate::interpreter::{Input, Lexemes, Program, Tokens};
use lexgen_automata::{Nfa, Options};
use lexgen_backend::rules::RuleId;
use lexgen_backend::scanner::{Compiled, whole_tokens};
use lexgen_files::{Error, Source};
use lexgen_frontend::Specification;
use lexgen_frontend::pipeline;

/// A checked rule set that scans without being compiled. It follows mode changes, but parses no
/// payload and runs no callback. Many threads can share one.
///
/// ```
/// use lexgen_core::{Scanner, Source, automata::Options};
///
/// let rules = Source::new("sum.lex", r#"enum Token { _ = " ", Plus = "+", Int = r"[0-9]+" }"#);
/// let scanner = Scanner::new(&rules, &Options::new())?;
/// assert_eq!(scanner.kinds(), ["Plus", "Int"]);
///
/// // A text in memory.
/// let last = scanner.tokens("1 + 23").last().unwrap();
/// assert_eq!((last.kind, last.span), (Some(1), 4..6));
///
/// // Any `io::Read`.
/// let last = scanner.scan("1 + 23".as_bytes()).last().unwrap()?;
/// assert_eq!((last.kind, last.span), (Ok("Int"), 4..6));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Scanner {
    program: Program,
    sizes: Sizes,
    /// Each rule's name and line.
    rules: Vec<(String, usize)>,
    /// Each group of rules that match the same text, with a shortest example in quotes.
    ties: Vec<(Vec<RuleId>, String)>,
    has_callbacks: bool,
    warnings: Vec<String>,
}

/// How large a scanner and its stages are.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// The rules that have a pattern.
    pub rules: usize,
    /// The modes, `Main` included.
    pub modes: usize,
    /// The states of the NFA of all rules but the keywords, which are looked up in a hash table.
    pub nfa_states: usize,
    /// The states after the subset construction.
    pub subset_states: usize,
    /// The states of the scanner: after minimizing, and without keywords.
    pub states: usize,
    /// The classes of characters, or of bytes under the option `bytes`, that the scanner tells
    /// apart.
    pub byte_classes: usize,
    /// The literals that are looked up in a hash table, and so need no states.
    pub keywords: usize,
    /// The size of the scanner's table in bytes.
    pub table_bytes: usize,
}

/// Two rules that match the same text. The earlier one wins it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap<'s> {
    /// The name and the line of the earlier rule.
    pub earlier: (&'s str, usize),
    /// The name and the line of the later rule.
    pub later: (&'s str, usize),
    /// A shortest text that both rules match, in quotes.
    pub example: &'s str,
}

impl Scanner {
    /// Builds the scanner.
    ///
    /// # Errors
    ///
    /// Fails if the rules have errors. The error reports all that were found.
    pub fn new(rules: &Source, options: &Options) -> Result<Self, Error> {
        Self::rewording_warnings(rules, options, |warnings| warnings)
    }

    /// Builds the scanner, with the warnings that `reword` makes of those about `rules`.
    pub(super) fn rewording_warnings(
        rules: &Source,
        options: &Options,
        reword: impl FnOnce(Warnings) -> Warnings,
    ) -> Result<Self, Error> {
        let Outcome { result: scanner, warnings, .. } =
            run(rules, options, |mut spec, options, diagnostics| {
                let compiled = pipeline::compile(&mut spec, options, diagnostics)?;
                let sizes = Sizes {
                    rules: spec.set.rules.len(),
                    modes: spec.set.mode_count,
                    nfa_states: compiled.nfa_states,
                    subset_states: compiled.subset_states,
                    states: compiled.machine.dfa.state_count() - 1,
                    byte_classes: compiled.machine.dfa.symbol_classes().len(),
                    keywords: compiled.packed.keywords.distinct_word_count(),
                    table_bytes: compiled.packed.slots.numbers.bytes.len()
                        + compiled.packed.classes.size(),
                };
                Some(Self::from_parts(&spec, compiled, sizes))
            })?;
        Ok(Self { warnings: reword(warnings).render(), ..scanner })
    }

    fn from_parts(spec: &Specification, compiled: Compiled, sizes: Sizes) -> Self {
        let Compiled { machine, packed, shadowing, .. } = compiled;
        Self {
            program: Program::new(spec, &machine, packed),
            sizes,
            rules: spec
                .origins
                .iter()
                .map(|rule| (rule.name.clone(), rule.place.first.start().line))
                .collect(),
            ties: shadowing
                .ties
                .into_iter()
                .map(|(rules, example)| (rules, example.to_string()))
                .collect(),
            has_callbacks: spec.set.actions.has_callbacks(),
            warnings: Vec::new(),
        }
    }

    /// Gives each kind, mode and rule the name that `rename` makes of its own.
    pub(super) fn renamed(mut self, rename: impl Fn(&str) -> String) -> Self {
        let Program { names, modes, .. } = &mut self.program;
        let all = names.iter_mut().chain(modes).chain(self.rules.iter_mut().map(|it| &mut it.0));
        all.for_each(|name| *name = rename(name));
        self
    }

    /// The names of the kinds of token, in the order in which the rules first mention them.
    pub fn kinds(&self) -> &[String] {
        &self.program.names
    }

    /// Returns an iterator over the tokens and errors of `text`, which is a string or bytes.
    ///
    /// Unless the rules have the option `bytes`, bytes are first checked to be UTF-8, and each one
    /// that is not is read as the control character U+001A.
    pub fn tokens<'a>(&'a self, text: &'a (impl Input + ?Sized)) -> Tokens<'a> {
        Tokens::new(&self.program, text)
    }

    /// Returns an iterator over the lexemes of `input`, which is read as they are asked for.
    /// Skipped matches are left out.
    pub fn scan<R: Read>(&self, input: R) -> Lexemes<'_, R> {
        Lexemes::new(&self.program, 0, input)
    }

    /// Works like [`scan`](Self::scan), but starts in `mode`. Returns `None` if the rules have no
    /// mode of that name.
    pub fn scan_in<R: Read>(&self, mode: &str, input: R) -> Option<Lexemes<'_, R>> {
        let number = self.modes().position(|name| name == mode)?;
        Some(Lexemes::new(&self.program, number as u16, input))
    }

    /// The names of the modes, with `Main` first.
    pub fn modes(&self) -> impl Iterator<Item = &str> {
        self.program.modes.iter().map(String::as_str)
    }

    /// Whether any rule has a callback, which [`scan`](Self::scan) does not run.
    pub fn has_callbacks(&self) -> bool {
        self.has_callbacks
    }

    /// The sizes of the scanner and of the automata that it was built from.
    pub fn sizes(&self) -> &Sizes {
        &self.sizes
    }

    /// Each pair of rules that tie on some text, in the order of the rules.
    pub fn overlaps(&self) -> Vec<Overlap<'_>> {
        let mut examples = BTreeMap::new();
        for (rules, example) in &self.ties {
            for (index, earlier) in rules.iter().enumerate() {
                for later in &rules[index + 1..] {
                    examples.entry((earlier, later)).or_insert(example.as_str());
                }
            }
        }
        let rule = |id: &RuleId| (self.rules[id.index()].0.as_str(), self.rules[id.index()].1);
        examples
            .into_iter()
            .map(|((a, b), example)| Overlap { earlier: rule(a), later: rule(b), example })
            .collect()
    }

    /// The warnings about likely mistakes in the rules, each formatted for printing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl fmt::Debug for Scanner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner").field("sizes", &self.sizes).finish_non_exhaustive()
    }
}

/// Builds the NFA of the strings that a rule of `Main` matches as a whole input. Also returns the
/// names of the rules; the tag of a final state is an index into them.
///
/// The NFA reads characters, or bytes under the option `bytes`. Unlike in a scanner, a rule may
/// match the empty string or never win.
///
/// # Errors
///
/// Fails if the rules have any other error. The error reports all that were found.
pub fn rules_to_nfa(rules: &Source, options: &Options) -> Result<(Nfa, Vec<String>), Error> {
    rules_to_nfa_with_warnings(rules, options).map(|(nfa, names, _)| (nfa, names))
}

/// Works like [`rules_to_nfa`], and returns the warnings, formatted for printing, as a third value.
///
/// # Errors
///
/// Fails where [`rules_to_nfa`] does.
pub fn rules_to_nfa_with_warnings(
    rules: &Source,
    options: &Options,
) -> Result<(Nfa, Vec<String>, Vec<String>), Error> {
    let outcome = run(rules, options, |spec, options, diagnostics| {
        let names = spec.origins.iter().map(|rule| rule.name.clone()).collect();
        Some((
            diagnostics.take(whole_tokens(&spec.set, options).map_err(|it| spec.explain(it)))?,
            names,
        ))
    });
    outcome.map(|Outcome { result: (nfa, names), warnings, .. }| (nfa, names, warnings.render()))
}
