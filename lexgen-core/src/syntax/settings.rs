//! `#[lex(...)]`.

use proc_macro2::{Delimiter, Ident};

use super::ast::Settings;
use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Diagnostics, closest};

const NAMES: [&str; 9] =
    ["bytes", "error", "state", "safe", "max_depth", "max_states", "queue", "batch", "stream"];

/// The mode stack lives inside the lexer, and so on the stack of the thread that uses it.
const DEPTH_LIMIT: usize = 16_384;

/// `attribute` stands just after `lex`.
pub(super) fn parse(
    attribute: &mut Cursor,
    settings: &mut Settings,
    diagnostics: &mut Diagnostics,
) {
    let Some(list) = attribute.group(Delimiter::Parenthesis) else {
        return diagnostics.error(
            attribute.expected("`(`").help("write it as in `#[lex(bytes, state = Depth)]`"),
        );
    };
    let mut cursor = Cursor::inside(&list);
    while !cursor.is_empty() {
        if diagnostics.take(setting(&mut cursor, settings)).is_none() {
            cursor.skip_past(",");
        }
    }
}

fn setting(cursor: &mut Cursor, settings: &mut Settings) -> Parsed<()> {
    let name = cursor.ident().ok_or_else(|| cursor.expected("an option"))?;
    match name.to_string().as_str() {
        "bytes" => settings.bytes = true,
        "safe" => settings.safe = true,
        "queue" => settings.queue = true,
        "batch" => settings.batch = true,
        "stream" => settings.stream = true,
        "error" => assign(cursor, &name, &mut settings.error, Cursor::rust)?,
        "state" => assign(cursor, &name, &mut settings.state, Cursor::rust)?,
        "max_states" => {
            assign(cursor, &name, &mut settings.max_states, |c| count(c, u32::MAX as usize))?
        }
        "max_depth" => assign(cursor, &name, &mut settings.max_depth, |c| count(c, DEPTH_LIMIT))?,
        unknown => {
            let help = match closest(unknown, NAMES) {
                Some(known) => format!("did you mean `{known}`?"),
                None => format!("the options are `{}`", NAMES.join("`, `")),
            };
            return Err(
                Diagnostic::new(name.span(), format!("unknown option `{unknown}`")).help(help)
            );
        }
    }
    if cursor.is_empty() || cursor.eat(",") { Ok(()) } else { Err(cursor.expected("`,`")) }
}

fn assign<T>(
    cursor: &mut Cursor,
    name: &Ident,
    slot: &mut Option<T>,
    value: impl FnOnce(&mut Cursor) -> Parsed<T>,
) -> Parsed<()> {
    if !cursor.eat("=") {
        return Err(Diagnostic::new(name.span(), format!("`{name}` needs a value"))
            .help(format!("write `{name} = ...`")));
    }
    match slot.replace(value(cursor)?) {
        Some(_) => {
            Err(Diagnostic::new(name.span(), format!("`{name}` is set twice")).help("remove one"))
        }
        None => Ok(()),
    }
}

fn count(cursor: &mut Cursor, limit: usize) -> Parsed<usize> {
    let literal: syn::LitInt = cursor.rust()?;
    literal.base10_parse().ok().filter(|&count| count <= limit).ok_or_else(|| {
        Diagnostic::new(literal.span(), format!("this is past the option's limit of {limit}"))
            .help(format!("give a number from 0 to {limit}"))
    })
}
