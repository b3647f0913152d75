//! Chooses Rust identifiers for the names in a flex file.

use std::collections::{HashMap, HashSet};

use super::value::Value;
use crate::ast::Specification;
use crate::regex::{Kind, Regex};

/// A set of identifiers that hands out each one only once.
#[derive(Default)]
pub(super) struct Namespace {
    taken: HashSet<String>,
    /// The last numeric suffix that each requested name has been given.
    numbers: HashMap<String, usize>,
}

impl Namespace {
    /// Reserves and returns `wish`, or a similar identifier if `wish` is invalid or already taken.
    pub(super) fn take(&mut self, wish: &str) -> String {
        let mut stem = wish.replace('-', "_");
        while syn::parse_str::<syn::Ident>(&stem).is_err() || RESERVED.contains(&&*stem) {
            stem.push('_');
        }
        let (mut name, number) = (stem.clone(), self.numbers.entry(stem.clone()).or_insert(1));
        while !self.taken.insert(name.clone()) {
            *number += 1;
            let ends_in_digit = stem.ends_with(|c: char| c.is_ascii_digit());
            name = format!("{stem}{}{number}", if ends_in_digit { "x" } else { "" });
        }
        name
    }
}

/// The words that `syn` accepts as identifiers, but that the rule language or a newer edition of
/// Rust reserves.
const RESERVED: [&str; 3] = ["eof", "nocase", "gen"];

pub(super) fn definitions(specification: &Specification) -> Vec<String> {
    let mut names = Namespace::default();
    specification.definitions.iter().map(|definition| names.take(&definition.name)).collect()
}

pub(super) fn modes(specification: &Specification, keeps_spelling: bool) -> Vec<String> {
    let mut names = Namespace::default();
    let others = specification.conditions[1..].iter().map(|condition| match keeps_spelling {
        true => condition.name.clone(),
        false => camel_case(&condition.name, "Mode"),
    });
    ["Main".into()].into_iter().chain(others).map(|name| names.take(&name)).collect()
}

/// Converts `name` to camel case: `TOK_ELSE_IF` and `tok_elseIf` both give `TokElseIf`. `prefix`
/// goes before a result that would not start with a letter.
fn camel_case(name: &str, prefix: &str) -> String {
    let (mut result, mut before) = (String::new(), '_');
    for letter in name.chars() {
        let starts_word = !before.is_ascii_alphanumeric()
            || before.is_ascii_lowercase() && letter.is_ascii_uppercase();
        if letter.is_ascii_alphanumeric() {
            result.push(if starts_word {
                letter.to_ascii_uppercase()
            } else {
                letter.to_ascii_lowercase()
            });
        }
        before = letter;
    }
    match result.as_str() {
        "Self" => "SelfValue".into(),
        _ if result.starts_with(|c: char| c.is_ascii_alphabetic()) => result,
        _ => format!("{prefix}{result}"),
    }
}

/// The names of the token enum's variants. Rules that return the same value share a variant, and
/// different values never do.
#[derive(Default)]
pub(super) struct Variants {
    names: Namespace,
    by_value: HashMap<Value, String>,
}

impl Variants {
    /// Reserves a variant for each name among `values`, so that no invented name can take it. Names that
    /// differ only in their namespaces get the last of those in front.
    pub(super) fn for_names<'a>(values: impl Iterator<Item = &'a Value> + Clone) -> Self {
        let names = values.filter_map(|value| match value {
            Value::Name { scope, name } => Some((value, scope, name)),
            _ => None,
        });
        let mut scopes: HashMap<_, HashSet<_>> = HashMap::new();
        names
            .clone()
            .for_each(|(_, scope, name)| _ = scopes.entry(name).or_default().insert(scope));
        let mut variants = Self::default();
        for (value, scope, name) in names {
            let scope = scope.last().filter(|_| scopes[name].len() > 1);
            let wish = camel_case(&format!("{}_{name}", scope.map_or("", |it| it)), "Token");
            variants.by_value.entry(value.clone()).or_insert_with(|| variants.names.take(&wish));
        }
        variants
    }

    pub(super) fn of_value(&mut self, value: &Value) -> String {
        let wish = || match value {
            Value::Name { name, .. } => camel_case(name, "Token"),
            Value::End => "End".into(),
            Value::Number(digits) => format!("Token{}", camel_case(digits, "")),
            Value::Character(byte) if byte.is_ascii_alphanumeric() => {
                format!("Char{}", char::from(byte.to_ascii_uppercase()))
            }
            Value::Character(byte) => mark_name(*byte).unwrap_or("Char").into(),
            Value::FirstCharacter => "Char".into(),
        };
        self.by_value.entry(value.clone()).or_insert_with(|| self.names.take(&wish())).clone()
    }

    /// Returns a new variant, named after what the rule matches or else after the rule's `line`.
    pub(super) fn of_rule(
        &mut self,
        token: Option<&Regex>,
        definitions: &[String],
        line: usize,
    ) -> String {
        let wish = match token {
            None => Some("End".into()),
            Some(token) => describe(token, definitions),
        };
        self.names.take(&wish.unwrap_or_else(|| format!("Line{line}")))
    }
}

/// Suggests a variant's name for a pattern that is a definition or a short literal string.
fn describe(token: &Regex, definitions: &[String]) -> Option<String> {
    const LONGEST: usize = 24;
    match &token.kind {
        Kind::Named(id, _) => return Some(camel_case(&definitions[id.index()], "Token")),
        Kind::Repeat { item, .. } if matches!(item.kind, Kind::Named(..)) => {
            return describe(item, definitions);
        }
        _ => {}
    }
    let text = token.text().filter(|text| (1..=LONGEST).contains(&text.len()))?;
    match text.iter().any(u8::is_ascii_alphanumeric) {
        true => Some(camel_case(&String::from_utf8_lossy(&text), "Token")),
        false => text
            .into_iter()
            .map(mark_name)
            .collect::<Option<String>>()
            .filter(|it| it.len() <= LONGEST),
    }
}

fn mark_name(byte: u8) -> Option<&'static str> {
    const MARKS: &[u8] = b"\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "Tab Newline Return Space Bang Quote Hash Dollar Percent Amp Apostrophe \
        LParen RParen Star Plus Comma Minus Dot Slash Colon Semi Less Eq Greater Question At LBracket \
        Backslash RBracket Caret Underscore Backtick LBrace Pipe RBrace Tilde";
    NAMES.split(' ').nth(MARKS.iter().position(|&mark| mark == byte)?)
}
