//! Parses the options in `#[lex(...)]`, on the enum or on a rule.

use proc_macro2::{Delimiter, Ident};

use super::ast::{RuleOptions, Settings};
use super::cursor::{Cursor, Parsed};
use super::options::{self, assign, end_of_item, unknown};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::{Level, Levels, Lint};
use lexgen_automata::regex::flags::Case;
use lexgen_runtime::layout::unit::Unit;

/// The names of all options, for the help that follows an unknown one.
const NAMES: &[&str] = &[
    "bytes",
    "error",
    "state",
    "safe",
    "nocase",
    "nocase_ascii",
    "max_depth",
    "max_states",
    "queue",
    "batch",
    "stream",
    "feed",
    "seek",
    "take",
    "parser",
    "resume",
    "bom",
    "merge_errors",
    "columns",
    "prefix",
    "allow",
    "deny",
];

/// The names of the options that a rule takes.
const RULE_NAMES: &[&str] = &["trivia", "describe", "allow", "deny"];

/// The greatest value of `max_depth`. It is bounded because the mode stack is stored inside the
/// lexer, and so on the stack of the thread that uses the lexer.
const DEPTH_LIMIT: usize = 16_384;

/// Parses a `#[lex(...)]` on the enum into `settings`, with the cursor just after `lex`.
pub(super) fn parse(
    attribute: &mut Cursor,
    settings: &mut Settings,
    diagnostics: &mut Diagnostics,
) {
    each_option(attribute, diagnostics, |cursor, name| setting(cursor, name, settings));
}

/// Parses a `#[lex(...)]` on a rule into `options`, with the cursor just after `lex`.
pub(super) fn parse_for_rule(
    attribute: &mut Cursor,
    options: &mut RuleOptions,
    diagnostics: &mut Diagnostics,
) {
    each_option(attribute, diagnostics, |cursor, name| match name.to_string().as_str() {
        "allow" => set_level(cursor, &mut options.lints, Level::Allow),
        "deny" => set_level(cursor, &mut options.lints, Level::Deny),
        "trivia" => options::set_once(&name, &mut options.trivia, name.span()),
        "describe" => assign(cursor, &name, &mut options.describe, |cursor| {
            cursor.rust().map_err(|error| error.help("write it as in `describe = \"a name\"`"))
        }),
        other if NAMES.contains(&other) => {
            Err(Diagnostic::new(name.span(), "options belong to the whole lexer").help(format!(
                "put `#[lex(...)]` on the enum; a rule takes only `{}`",
                RULE_NAMES.join("`, `")
            )))
        }
        _ => Err(unknown("rule option", &name, RULE_NAMES)),
    });
}

fn each_option(
    attribute: &mut Cursor,
    diagnostics: &mut Diagnostics,
    read: impl FnMut(&mut Cursor, Ident) -> Parsed<()>,
) {
    let Some(list) = attribute.group(Delimiter::Parenthesis) else {
        return diagnostics.error(
            attribute.expected("`(`").help("write it as in `#[lex(bytes, state = Depth)]`"),
        );
    };
    options::each_option(Cursor::inside(&list), diagnostics, read);
}

/// Parses what follows the option `name`, and records the option in `settings`.
fn setting(cursor: &mut Cursor, name: Ident, settings: &mut Settings) -> Parsed<()> {
    match name.to_string().as_str() {
        "bytes" => settings.bytes = true,
        "safe" => settings.safe = true,
        "queue" => settings.queue = true,
        "batch" => settings.batch = true,
        "stream" => settings.stream = true,
        "feed" => settings.feed = true,
        "seek" => settings.seek = true,
        "take" => settings.take = true,
        "parser" => settings.parser = true,
        "resume" => settings.resume = true,
        "bom" => settings.bom = true,
        "merge_errors" => settings.merge_errors = true,
        "nocase" => settings.case = Case::Unicode,
        "nocase_ascii" => settings.case = settings.case.max(Case::Ascii),
        "allow" => set_level(cursor, &mut settings.lints, Level::Allow)?,
        "deny" => set_level(cursor, &mut settings.lints, Level::Deny)?,
        "prefix" => assign(cursor, &name, &mut settings.prefix, |c| {
            c.ident().ok_or_else(|| c.expected("a name").help("write it as in `prefix = Lex`"))
        })?,
        "columns" => assign(cursor, &name, &mut settings.columns, unit)?,
        "error" => assign(cursor, &name, &mut settings.error, Cursor::rust)?,
        "state" => assign(cursor, &name, &mut settings.state, Cursor::rust)?,
        "max_states" => {
            assign(cursor, &name, &mut settings.max_states, |c| count(c, u32::MAX as usize))?
        }
        "max_depth" => assign(cursor, &name, &mut settings.max_depth, |c| count(c, DEPTH_LIMIT))?,
        "trivia" | "describe" => {
            return Err(Diagnostic::new(name.span(), format!("`{name}` belongs to one rule"))
                .help("put it on that rule, and `#[lex(parser)]` on the enum"));
        }
        _ => return Err(unknown("option", &name, NAMES)),
    }
    Ok(())
}

/// Reads the list of lints after `allow` or `deny`, and sets each of them to `level`.
fn set_level(cursor: &mut Cursor, lints: &mut Levels, level: Level) -> Parsed<()> {
    let list = cursor.group(Delimiter::Parenthesis);
    let list = list.ok_or_else(|| cursor.expected("`(`").help("write it as in `allow(hidden)`"))?;
    let mut cursor = Cursor::inside(&list);
    while !cursor.is_empty() {
        let name = cursor.ident().ok_or_else(|| cursor.expected("the name of a warning"))?;
        let lint = Lint::ALL.into_iter().find(|(_, known)| name == known).map(|(lint, _)| lint);
        if lint.is_none() && name != "warnings" {
            let known = Lint::ALL.into_iter().map(|(_, name)| name).chain(["warnings"]);
            return Err(unknown("warning", &name, &known.collect::<Vec<_>>()));
        }
        lints.set(lint, level);
        end_of_item(&mut cursor)?;
    }
    Ok(())
}

/// Parses the name of the unit in which columns are counted.
fn unit(cursor: &mut Cursor) -> Parsed<Unit> {
    let units = [("chars", Unit::Chars), ("utf16", Unit::Utf16), ("bytes", Unit::Bytes)];
    let named = units.into_iter().find(|(name, _)| cursor.eat(name)).map(|(_, unit)| unit);
    named.ok_or_else(|| {
        cursor.expected("`chars`, `utf16` or `bytes`").help("write it as in `columns = utf16`")
    })
}

/// Parses an integer literal from 0 to `limit`.
fn count(cursor: &mut Cursor, limit: usize) -> Parsed<usize> {
    let literal: syn::LitInt = cursor.rust()?;
    literal.base10_parse().ok().filter(|&count| count <= limit).ok_or_else(|| {
        Diagnostic::new(literal.span(), format!("this is past the option's limit of {limit}"))
            .help(format!("give a number from 0 to {limit}"))
    })
}
