//! The `match` arms that copy borrowed payloads, in lexers whose input comes in pieces.
//!
//! A token that borrowed the input buffer would forbid the next read. So each borrowed field is
//! copied into a buffer of its own, and the token that the user gets borrows those buffers.

use crate::emit::template::Values;
use crate::rules::{Field, Form, Specification, Variant};

/// Returns how many buffers are needed for copies of borrowed fields: the most such fields in any
/// one variant.
pub(super) fn count(spec: &Specification) -> usize {
    let count = |variant: &Variant| variant.fields.iter().filter(|it| is_copied(it)).count();
    spec.variants.iter().map(count).max().unwrap_or(0)
}

/// Returns the arms that turn a token which borrows the input buffer into one which borrows
/// nothing. A `&str` or `&[u8]` field is copied to a buffer of its own and left empty, and a `Cow`
/// becomes owned.
pub(super) fn copy_arms(spec: &Specification, values: &Values) -> String {
    let engine = values.get("engine");
    let convert = |field: &Field, value: &str, buffer| match field.form {
        Form::Owned => None,
        Form::Cow => Some(format!("{engine}::alloc::borrow::Cow::Owned({value}.into_owned())")),
        Form::Str | Form::Bytes => {
            Some(format!("{engine}::Slice::copy_aside({value}, &mut copy[{buffer}])"))
        }
        // Any other borrowing type is an error under the options `stream` and `feed`, but a macro
        // still generates this code after an error.
        Form::Borrowed => Some("::core::unreachable!()".into()),
    };
    let variants = spec.variants.iter().filter(|_| spec.header.settings.has_window());
    variants.map(|variant| arm(spec, variant, convert)).collect()
}

/// Returns the arms that point the fields which [`copy_arms`] left empty at their buffers.
pub(super) fn borrow_arms(spec: &Specification, values: &Values) -> String {
    let engine = values.get("engine");
    let convert = |field: &Field, _: &str, buffer| {
        is_copied(field).then(|| format!("{engine}::Slice::from_bytes(&self.copy[{buffer}])"))
    };
    let variants = spec.variants.iter().filter(|variant| variant.fields.iter().any(is_copied));
    variants.map(|variant| arm(spec, variant, convert)).collect()
}

fn is_copied(field: &Field) -> bool {
    matches!(field.form, Form::Str | Form::Bytes)
}

/// Returns the arm that rebuilds `variant` with converted fields. `convert` takes a field, the code
/// for its value and the index of its buffer. It returns the code for the new value, or `None` to
/// keep the old one.
fn arm(
    spec: &Specification,
    variant: &Variant,
    convert: impl Fn(&Field, &str, usize) -> Option<String>,
) -> String {
    let path = format!("{}::{}", spec.header.name, variant.name);
    let binding = |index| format!("lexgen_{index}");
    let converted = variant.with_fields(|index, field| {
        let (value, buffer) =
            (binding(index), variant.fields[..index].iter().filter(|it| is_copied(it)).count());
        match convert(field, &value, buffer) {
            Some(new) if field.is_optional() => format!("{value}.map(|{value}| {new})"),
            new => new.unwrap_or(value),
        }
    });
    format!(
        "{}{path}{} => {path}{converted},\n",
        variant.cfg(),
        variant.with_fields(|index, _| binding(index))
    )
}
