//! Helpers that parse a comma-separated list of options, as in `#[lex(...)]` or `#[logos(...)]`.

use proc_macro2::Ident;

use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Diagnostics};
use lexgen_base::wording::closest;

/// Reads the name of each option in `list`, and calls `read` to parse what follows the name. After
/// an error, reports it and resumes after the next comma.
pub(super) fn each_option(
    mut list: Cursor,
    diagnostics: &mut Diagnostics,
    mut read: impl FnMut(&mut Cursor, Ident) -> Parsed<()>,
) {
    while !list.is_empty() {
        let name = list.ident().ok_or_else(|| list.expected("an option"));
        let option =
            name.and_then(|name| read(&mut list, name)).and_then(|()| end_of_item(&mut list));
        if diagnostics.take(option).is_none() {
            list.skip_past(",");
        }
    }
}

/// Consumes the comma after an item of a list. The comma is optional after the last item.
pub(super) fn end_of_item(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.is_empty() || cursor.eat(",") { Ok(()) } else { Err(cursor.expected("`,`")) }
}

/// Makes the error for a `name` that is not among the `known` ones. `what` is the kind of name,
/// such as "option". The help suggests a similar name, or else lists them all.
pub(super) fn unknown(what: &str, name: &Ident, known: &[&str]) -> Diagnostic {
    let help = match closest(&name.to_string(), known.iter().copied()) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("the {what}s are `{}`", known.join("`, `")),
    };
    Diagnostic::new(name.span(), format!("unknown {what} `{name}`")).help(help)
}

/// Reads `= value` for the option `name`, and stores the value in `slot`, which must be empty.
pub(super) fn assign<T>(
    cursor: &mut Cursor,
    name: &Ident,
    slot: &mut Option<T>,
    value: impl FnOnce(&mut Cursor) -> Parsed<T>,
) -> Parsed<()> {
    if !cursor.eat("=") {
        return Err(Diagnostic::new(name.span(), format!("`{name}` needs a value"))
            .help(format!("write `{name} = ...`")));
    }
    set_once(name, slot, value(cursor)?)
}

/// Stores `value` in `slot`, and returns an error if the option `name` had a value already.
pub(super) fn set_once<T>(name: &Ident, slot: &mut Option<T>, value: T) -> Parsed<()> {
    match slot.replace(value) {
        Some(_) => {
            Err(Diagnostic::new(name.span(), format!("`{name}` is set twice")).help("remove one"))
        }
        None => Ok(()),
    }
}
