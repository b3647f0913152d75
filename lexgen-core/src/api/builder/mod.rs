//! Builds a [`Scanner`] from rules that a program holds as values.
//!
//! The rules are written out as a rule file and read again, so they mean just what they would there.
//! The caller never sees that file: errors and warnings show a listing of the calls in its place.

mod spelling;

use std::collections::HashSet;
use std::ops::Range;

use self::spelling::{Names, raw_string};
use super::run::Warnings;
use super::scanner::Scanner;
use lexgen_automata::Options;
use lexgen_files::{Diagnostic, Error, Report, Source};

/// The name of the listing in which faults are shown.
const LISTING: &str = "rules";

/// Advice that has one of these in it speaks of the syntax of rule files, and is left out.
const RULE_SYNTAX: [&str; 7] = ["#[lex", "`let ", "`-> ", "`eof`", "callback", "`first", "`/ "];

/// The rules for a [`Scanner`], given one by one. As in a rule file, the longest match wins, and of
/// equally long ones that of the earliest rule.
///
/// A kind or a mode may have any name, such as `keyword.control`. Several rules may have one kind.
///
/// ```
/// use lexgen_core::{ScannerBuilder, automata::Options};
///
/// let scanner = ScannerBuilder::new()
///     .skip(" +")
///     .regex("name", "[a-z]+")
///     .literal("quote", "'").push("String")
///     .mode("String")
///     .regex("text", "[^']+")
///     .literal("quote", "'").pop()
///     .build(&Options::new())?;
/// assert_eq!(scanner.kinds(), ["name", "quote", "text"]);
///
/// let kinds: Vec<_> = scanner.tokens("say 'a b'").map(|token| token.kind).collect();
/// assert_eq!(kinds, [Some(0), Some(1), Some(2), Some(1)]);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct ScannerBuilder {
    /// The names of the kinds and of the modes that the calls so far have mentioned.
    names: Names,
    rules: Vec<Rule>,
    /// The modes that further rules are in.
    modes: Vec<String>,
    reads_bytes: bool,
    /// Whether a mode change was asked for before any rule.
    has_stray_change: bool,
}

#[derive(Debug, Clone)]
struct Rule {
    /// The calls that have made the rule, as text by which an error names it.
    calls: String,
    /// The rule's text in a rule file, where it stands in a block of its `modes`.
    text: String,
    modes: Vec<String>,
    /// The modes that its changes enter.
    targets: Vec<String>,
}

impl Default for ScannerBuilder {
    fn default() -> Self {
        let builder = Self {
            names: Names::default(),
            rules: Vec::new(),
            modes: Vec::new(),
            reads_bytes: false,
            has_stray_change: false,
        };
        builder.mode("Main")
    }
}

impl ScannerBuilder {
    /// Starts without rules, in the mode `Main`. That is also the mode in which a scan starts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule that matches `text`, and yields `kind`.
    pub fn literal(mut self, kind: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        let (kind, text) = (kind.as_ref(), text.as_ref());
        let rule = format!("{} = {text:?}", self.names.identifier(kind));
        self.rule(format!("literal({kind:?}, {text:?})"), rule)
    }

    /// Adds a rule that matches `regex`, and yields `kind`.
    pub fn regex(mut self, kind: impl AsRef<str>, regex: impl AsRef<str>) -> Self {
        let (kind, regex) = (kind.as_ref(), raw_string(regex.as_ref()));
        let rule = format!("{} = {regex}", self.names.identifier(kind));
        self.rule(format!("regex({kind:?}, {regex})"), rule)
    }

    /// Adds a rule that matches `regex`, and yields nothing.
    pub fn skip(self, regex: impl AsRef<str>) -> Self {
        let regex = raw_string(regex.as_ref());
        self.rule(format!("skip({regex})"), format!("_ = {regex}"))
    }

    /// Puts the rules that follow into the mode `name`.
    pub fn mode(self, name: impl AsRef<str>) -> Self {
        self.modes([name])
    }

    /// Puts the rules that follow into each of these modes.
    pub fn modes(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.modes = names.into_iter().map(|it| self.names.identifier(it.as_ref())).collect();
        self
    }

    /// Makes the last rule enter `mode`, and note the current one on the stack.
    pub fn push(self, mode: impl AsRef<str>) -> Self {
        self.change("push", Some(mode.as_ref()))
    }

    /// Makes the last rule return to the mode that was noted last.
    pub fn pop(self) -> Self {
        self.change("pop", None)
    }

    /// Makes the last rule enter `mode`, and leave the stack as it is.
    pub fn goto(self, mode: impl AsRef<str>) -> Self {
        self.change("goto", Some(mode.as_ref()))
    }

    /// Makes all regexes read bytes and not characters, as the option `bytes` does.
    pub fn bytes(self) -> Self {
        Self { reads_bytes: true, ..self }
    }

    /// Builds the scanner. The rules are limited as those of a [`Source::without_includes`] are.
    ///
    /// # Errors
    ///
    /// Fails if the rules have errors. Each is reported in a listing named `rules`, whose line `n` has
    /// the calls for the `n`th rule.
    pub fn build(&self, options: &Options) -> Result<Scanner, Error> {
        self.check_modes()?;
        let bytes = if self.reads_bytes { "bytes, " } else { "" };
        let mut text =
            format!("#[lex({bytes}allow(literal_regex, mode_typo, unused_group))] enum Rules {{\n");
        let mut starts = Vec::new();
        for rule in &self.rules {
            starts.push(text.len());
            text += &format!("mode {} {{ {} }}\n", rule.modes.join(" | "), rule.text);
        }
        let reword = |Report { message, notes, help, span, .. }| {
            let fits = |advice: &String| !RULE_SYNTAX.iter().any(|it| advice.contains(it));
            let restore = |advice: String| self.names.restore_in(&advice);
            let notes = notes.into_iter().filter(fits).map(restore).collect();
            let report = Report {
                notes,
                help: help.filter(fits).map(restore),
                ..Report::new(0..0, restore(message))
            };
            (starts.partition_point(|&start| start <= span.start).saturating_sub(1), report)
        };
        let reword_error = |Diagnostic { message, notes, help, span, .. }| {
            reword(Report { notes, help, ..Report::new(span, message) })
        };
        let reword_warnings = |Warnings(files)| {
            let (listing, reports) =
                self.in_listing(files.into_iter().flat_map(|it| it.1).map(reword));
            Warnings(vec![(Source::new(LISTING, &listing), reports)])
        };
        let rules = Source::new(LISTING, &(text + "}")).without_includes();
        match Scanner::rewording_warnings(&rules, options, reword_warnings) {
            Ok(scanner) => Ok(scanner.renamed(|name| self.names.original(name))),
            Err(error) => Err(self.error(error.diagnostics().into_iter().map(reword_error))),
        }
    }

    /// Reports the faults whose cure is another call, and not another pattern.
    fn check_modes(&self) -> Result<(), Error> {
        if self.has_stray_change {
            let message = "`push`, `pop` and `goto` change the rule before them, and there is none";
            return Err(Error::new(message.into()));
        }
        let with_rules: HashSet<_> =
            self.rules.iter().flat_map(|it| &it.modes).map(String::as_str).collect();
        let fault = |message: String, help: &str| Report::new(0..0, message).help(help);
        let mut faults = Vec::new();
        if !with_rules.contains("Main") {
            let message = "no rule is in the mode `Main`, in which a scan starts".into();
            faults.push((0, fault(message, "add rules before the first call of `mode`")));
        }
        for (index, rule) in self.rules.iter().enumerate() {
            if rule.modes.is_empty() {
                faults.push((
                    index,
                    fault("this rule is in no mode".into(), "give `modes` at least one name"),
                ));
            }
            for target in rule.targets.iter().filter(|it| !with_rules.contains(it.as_str())) {
                let message = self.names.restore_in(&format!("the mode `{target}` has no rules"));
                faults
                    .push((index, fault(message, "call `mode` with that name, and add its rules")));
            }
        }
        if faults.is_empty() { Ok(()) } else { Err(self.error(faults)) }
    }

    /// Makes the error for `faults`, each of which comes with the index of its rule.
    fn error(&self, faults: impl IntoIterator<Item = (usize, Report)>) -> Error {
        let (listing, reports) = self.in_listing(faults);
        Error::in_file(LISTING, &listing, reports)
    }

    /// Returns the listing of the calls, and `faults` with each placed on the line of its rule there.
    fn in_listing(
        &self,
        faults: impl IntoIterator<Item = (usize, Report)>,
    ) -> (String, Vec<Report>) {
        let (mut listing, mut lines) = (String::new(), Vec::<Range<usize>>::new());
        for rule in &self.rules {
            let start = listing.len();
            listing += &rule.calls.replace('\n', r"\n");
            lines.push(start..listing.len());
            listing.push('\n');
        }
        let place = |(index, report): (usize, _)| Report {
            span: lines.get(index).cloned().unwrap_or(0..0),
            ..report
        };
        (listing, faults.into_iter().map(place).collect())
    }

    fn rule(mut self, calls: String, text: String) -> Self {
        self.rules.push(Rule { calls, text, modes: self.modes.clone(), targets: Vec::new() });
        self
    }

    fn change(mut self, name: &str, mode: Option<&str>) -> Self {
        let Some(rule) = self.rules.last_mut() else {
            return Self { has_stray_change: true, ..self };
        };
        let target = mode.map(|mode| self.names.identifier(mode));
        rule.calls += &format!(".{name}({})", mode.map_or(String::new(), |it| format!("{it:?}")));
        rule.text +=
            &format!(" -> {name}{}", target.as_ref().map_or(String::new(), |it| format!("({it})")));
        rule.targets.extend(target);
        self
    }
}
