//! Parses the options in the enum's `#[logos(...)]` attributes.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::{self, boolean, callback, literal};
use super::ast::{ErrorType, Rule, Settings, SourceLifetime};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::cursor::{Cursor, Parsed};
use crate::syntax::options::{assign, each_option, end_of_item, set_once, unknown};

const NAMES: [&str; 10] = [
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "source",
    "type",
    "lifetime",
    "crate",
    "export_dir",
];

/// Parses `list`, the content of one `#[logos(...)]`. Each `skip` is added to `rules`, and every
/// other option is recorded in `settings`.
pub(super) fn parse(
    list: Cursor,
    (settings, rules): (&mut Settings, &mut Vec<Rule>),
    diagnostics: &mut Diagnostics,
) {
    each_option(list, diagnostics, |cursor, mut name| {
        loop {
            match name == "skip" {
                true => rules.push(skip(cursor)?),
                false => setting(cursor, &name, settings)?,
            }
            // After `skip(...)` or `error(...)`, logos accepts another option only if no comma
            // separates them. So a name that directly follows a group starts the next option.
            let follows_list = matches!(cursor.since(0).last(), Some(TokenTree::Group(_)));
            let Some(next) = follows_list.then(|| cursor.ident()).flatten() else { return Ok(()) };
            name = next;
        }
    });
}

/// Parses what follows `skip`, which is a regex alone, or a rule's arguments in parentheses.
fn skip(cursor: &mut Cursor) -> Parsed<Rule> {
    match cursor.group(Delimiter::Parenthesis) {
        Some(list) => arguments::rule(&mut Cursor::inside(&list), None, true),
        None => arguments::pattern(cursor, None, true).map_err(|error| {
            error.help("write `skip \"regex\"`, or `skip(\"regex\", callback, priority = 1)`")
        }),
    }
}

fn setting(cursor: &mut Cursor, name: &Ident, settings: &mut Settings) -> Parsed<()> {
    match name.to_string().as_str() {
        "subpattern" => {
            define(cursor, "subpattern digit = \"[0-9]\"", &mut settings.subpatterns, literal)
        }
        "type" => define(cursor, "type T = &str", &mut settings.types, Cursor::rust),
        "extras" => assign(cursor, name, &mut settings.extras, Cursor::rust),
        "error" => match cursor.group(Delimiter::Parenthesis) {
            Some(list) => set_once(name, &mut settings.error, error_type(Cursor::inside(&list))?),
            None => assign(cursor, name, &mut settings.error, |cursor| {
                Ok(ErrorType { ty: cursor.rust()?, callback: None })
            }),
        },
        "utf8" => assign(cursor, name, &mut settings.utf8, boolean),
        "source" => {
            settings.names_source = true;
            assign(cursor, name, &mut settings.utf8, is_text)
        }
        "lifetime" => assign(cursor, name, &mut settings.lifetime, lifetime),
        "crate" => assign(cursor, name, &mut settings.crate_path, path),
        "export_dir" => assign(cursor, name, &mut settings.export_dir, literal),
        _ => Err(unknown("option", name, &NAMES)),
    }
}

/// Parses `name = value` and adds the pair to `all`, where the name must be new. If the name or the
/// `=` is missing, the error shows `example` as the right form.
fn define<T>(
    cursor: &mut Cursor,
    example: &str,
    all: &mut Vec<(Ident, T)>,
    value: impl FnOnce(&mut Cursor) -> Parsed<T>,
) -> Parsed<()> {
    let name = cursor.ident().filter(|_| cursor.eat("="));
    let name = name.ok_or_else(|| {
        Diagnostic::new(cursor.span(), "expected a name and `=`")
            .help(format!("write it as in `{example}`"))
    })?;
    let value = value(cursor)?;
    if all.iter().any(|known| known.0 == name) {
        let error = Diagnostic::new(name.span(), format!("`{name}` is defined twice"));
        return Err(error.help("remove one"));
    }
    all.push((name, value));
    Ok(())
}

/// Parses the content of `error(...)`, which is `Type`, `Type, callback` or
/// `Type, callback = callback`.
fn error_type(mut cursor: Cursor) -> Parsed<ErrorType> {
    let mut error = ErrorType { ty: cursor.rust()?, callback: None };
    end_of_item(&mut cursor)?;
    if !cursor.is_empty() {
        let start = cursor.position;
        if !(cursor.eat("callback") && cursor.eat("=")) {
            cursor.position = start;
        }
        error.callback = Some(callback(&mut cursor)?);
        cursor.eat(",");
    }
    cursor.finish().map(|()| error)
}

/// Parses the type after `source =`, and returns `true` for `str` and `false` for `[u8]`.
fn is_text(cursor: &mut Cursor) -> Parsed<bool> {
    let start = cursor.position;
    let written = cursor.rust::<syn::Type>()?.to_token_stream().to_string();
    match written.replace([' ', '(', ')'], "").as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => Err(Diagnostic::new(
            cursor.place_since(start),
            "a source of another type is not supported",
        )
        .help(
            "write `source = str` or `source = [u8]`, and give the lexer that view of your input",
        )),
    }
}

fn lifetime(cursor: &mut Cursor) -> Parsed<SourceLifetime> {
    if cursor.eat("none") {
        return Ok(SourceLifetime::Separate);
    }
    let named = cursor.rust().map(SourceLifetime::Named);
    named.map_err(|_| cursor.expected("a lifetime of the enum, or `none`"))
}

/// Consumes the path after `crate =`. The path is not given to syn, since it may start with
/// `$crate`.
fn path(cursor: &mut Cursor) -> Parsed<TokenStream> {
    let start = cursor.position;
    while cursor.eat("::") | cursor.ident().is_some() {}
    if cursor.position == start {
        return Err(cursor.expected("a path").help("write it as in `crate = lexgen_logos`"));
    }
    Ok(cursor.since(start).iter().cloned().collect())
}
