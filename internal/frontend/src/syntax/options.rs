//! Lists of options, as in an attribute.

use proc_macro2::Ident;

use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Diagnostics};
use lexgen_base::wording::closest;

/// Has `read` take what follows each name. After a fault, it goes on from the next comma.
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

pub(super) fn end_of_item(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.is_empty() || cursor.eat(",") { Ok(()) } else { Err(cursor.expected("`,`")) }
}

pub(super) fn unknown(what: &str, name: &Ident, known: &[&str]) -> Diagnostic {
    let help = match closest(&name.to_string(), known.iter().copied()) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("the {what}s are `{}`", known.join("`, `")),
    };
    Diagnostic::new(name.span(), format!("unknown {what} `{name}`")).help(help)
}

/// Reads `= value` for the option `name`.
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

pub(super) fn set_once<T>(name: &Ident, slot: &mut Option<T>, value: T) -> Parsed<()> {
    match slot.replace(value) {
        Some(_) => {
            Err(Diagnostic::new(name.span(), format!("`{name}` is set twice")).help("remove one"))
        }
        None => Ok(()),
    }
}
