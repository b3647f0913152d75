//! Expands the references to subpatterns, `(?&name)`, in a regex. As in logos, a reference is
//! replaced as text, wherever it stands.

use std::collections::HashMap;
use std::fmt::Write;

use proc_macro2::Ident;
use regex_syntax::hir::Hir;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::derive::ast::Literal;
use lexgen_automata::Error;
use lexgen_automata::regex::parse;
use lexgen_base::wording::{closest, quoted};

/// The greatest length in bytes to which subpatterns may expand a regex. A limit is needed because
/// each subpattern can double the text of the one before.
const LONGEST: usize = 1 << 22;

/// The subpatterns that an enum defines with `#[logos(subpattern name = "...")]`.
pub(crate) struct Subpatterns<'a> {
    all: &'a [(Ident, Literal)],
    /// The text that replaces each subpattern defined so far, which is its expanded regex in a
    /// group. The value is `None` if the subpattern has an error.
    groups: HashMap<String, Option<String>>,
}

impl<'a> Subpatterns<'a> {
    /// Expands and checks the subpatterns as logos 0.16 does: a subpattern is in Unicode mode
    /// unless it is a byte string, whatever the mode of the regex that uses it.
    pub(crate) fn new(all: &'a [(Ident, Literal)], diagnostics: &mut Diagnostics) -> Self {
        Self::with_flags(all, |literal| if literal.is_bytes { "-u" } else { "u" }, diagnostics)
    }

    /// Expands the subpatterns as logos before 0.16 does: a subpattern is in Unicode mode if the
    /// regex around it is.
    pub(crate) fn inheriting_unicode(
        all: &'a [(Ident, Literal)],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        Self::with_flags(all, |_| "", diagnostics)
    }

    /// Expands the subpatterns in order, so that each can use only the earlier ones. `flags` gives
    /// the regex flags for the group that is put around a subpattern.
    fn with_flags(
        all: &'a [(Ident, Literal)],
        flags: fn(&Literal) -> &'static str,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut subpatterns = Self { all, groups: HashMap::new() };
        for (name, literal) in all {
            let text = subpatterns.expand(literal, diagnostics);
            let group = text.map(|text| format!("(?{}:{text})", flags(literal)));
            let group = group.filter(|it| diagnostics.take(hir(it, literal, false)).is_some());
            subpatterns.groups.insert(name.to_string(), group);
        }
        subpatterns
    }

    /// Expands the subpatterns in `regex` and returns the result as text and parsed. Returns `None`
    /// if the regex or a subpattern that it uses has an error, which has then been reported.
    pub(super) fn parse(
        &self,
        regex: &Literal,
        ignores_case: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<(String, Hir)> {
        let text = self.expand(regex, diagnostics)?;
        let hir = diagnostics.take(hir(&text, regex, ignores_case))?;
        Some((text, hir))
    }

    /// Returns the text of `regex` with each `(?&name)` replaced, or `None` after an error.
    fn expand(&self, regex: &Literal, diagnostics: &mut Diagnostics) -> Option<String> {
        let text = as_text(regex);
        let mut parts = text.split("(?&");
        let mut expanded = parts.next()?.to_owned();
        for part in parts {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            let Some((name, rest)) = part.split_once(')').filter(|it| is_name(it.0)) else {
                expanded.extend(["(?&", part]);
                continue;
            };
            let group = self.groups.get(name).ok_or_else(|| self.unknown(name, regex));
            expanded.extend([diagnostics.take(group)?.as_deref()?, rest]);
            if expanded.len() > LONGEST {
                let message = format!("with its subpatterns, this regex is past {LONGEST} bytes");
                let help = "repeat a subpattern with a count, as in `(?&digit){8}`";
                diagnostics.error(Diagnostic::new(regex.span, message).help(help));
                return None;
            }
        }
        Some(expanded)
    }

    fn unknown(&self, name: &str, regex: &Literal) -> Diagnostic {
        if self.all.iter().any(|it| it.0 == name) {
            return Diagnostic::new(regex.span, format!("subpattern `{name}` is not defined yet"))
                .help("a subpattern can use only those above it, and never itself");
        }
        let help = match closest(name, self.groups.keys().map(String::as_str)) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("define it on the enum: `#[logos(subpattern {name} = \"...\")]`"),
        };
        Diagnostic::new(regex.span, format!("unknown subpattern `{name}`")).help(help)
    }
}

/// Returns the literal as the text of a regex. In a byte string, each byte beyond ASCII becomes an
/// escape such as `\xFF`.
fn as_text(regex: &Literal) -> String {
    if !regex.is_bytes {
        return String::from_utf8_lossy(&regex.value).into_owned();
    }
    let mut text = String::new();
    for &byte in &regex.value {
        match byte.is_ascii() {
            true => text.push(byte.into()),
            false => write!(text, "\\x{byte:02X}").expect("a string takes all"),
        }
    }
    text
}

/// Parses `text`, which is `literal` with its subpatterns expanded. Errors point at `literal`.
fn hir(text: &str, literal: &Literal, ignores_case: bool) -> Result<Hir, Diagnostic> {
    parse::standard(text, !literal.is_bytes, ignores_case).map_err(|error| match error {
        // A macro cannot point inside a literal, so a note quotes the text from the error onward.
        Error::Syntax { span, message, help, .. } => Diagnostic {
            help,
            ..Diagnostic::new(literal.span, format!("invalid regex: {message}"))
                .note(format!("at {}", quoted(&text.as_bytes()[span.start..])))
        },
        other => Diagnostic::unbuildable(literal.span, "this regex", &other),
    })
}
