//! Parses what a rule says about its variant: the fields, or a discriminant.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::ext::IdentExt;

use super::ast::{Discriminant, Field};
use super::cursor::{Cursor, Parsed};
use super::nesting;
use super::options::end_of_item;
use crate::diagnostic::Diagnostic;

/// Parses the fields of a variant from `group`, which is `(Type, ...)` or `{ name: Type, ... }`.
pub(super) fn fields(group: &Group) -> Parsed<Vec<Field>> {
    let (mut inside, mut fields) = (Cursor::inside(group), Vec::<Field>::new());
    nesting::check_rust(inside.rest())?;
    if inside.is_empty() {
        return Err(Diagnostic::new(group.span(), "this payload has no field")
            .help("remove the empty brackets"));
    }
    while !inside.is_empty() {
        let attributes = inside.attributes()?.into_iter().map(|it| it.0).collect();
        let is_named = group.delimiter() == Delimiter::Brace;
        let name = is_named.then(|| inside.name("a field")).transpose()?;
        if is_named && !inside.eat(":") {
            return Err(inside.expected("`:`").help("write a field as in `{ value: f64 }`"));
        }
        let mut earlier = fields.iter().flat_map(|field| &field.name);
        if let Some(name) = name.as_ref().filter(|it| earlier.any(|old| old.unraw() == it.unraw()))
        {
            let message = format!("there is a field `{name}` already");
            return Err(Diagnostic::new(name.span(), message).help("rename one"));
        }
        fields.push(Field { attributes, name, ty: inside.rust()? });
        end_of_item(&mut inside)?;
    }
    Ok(fields)
}

/// Parses a discriminant, which is an integer literal with an optional `-`. Returns `None`, and
/// consumes nothing, if no integer comes next.
pub(super) fn discriminant(cursor: &mut Cursor) -> Parsed<Option<Discriminant>> {
    let (start, minus) = (cursor.position, usize::from(cursor.at("-")));
    let Some(TokenTree::Literal(token)) = cursor.rest().get(minus) else { return Ok(None) };
    let syn::Lit::Int(number) = syn::Lit::new(token.clone()) else { return Ok(None) };
    cursor.position += minus + 1;
    let error = |message| Diagnostic::new(cursor.place_since(start), message);
    if ["|", "&", "-", "/", "=>", "+", "*", "<"].iter().any(|operator| cursor.at(operator)) {
        return Err(error("a discriminant is one integer literal, and nothing may follow it").help(
            "write the number itself; a rule for the variant may follow the comma, and digits to match go in quotes",
        ));
    }
    let value = format!("{}{}", "-".repeat(minus), number.base10_digits()).parse();
    let value = value.map_err(|_| {
        error("this discriminant does not fit an `i64`").help("choose a smaller one")
    })?;
    Ok(Some(Discriminant { value, tokens: cursor.since(start).iter().cloned().collect() }))
}
