//! A stream copies borrowed fields aside, each into a buffer of its own. These are the arms for that.

use crate::emit::template::Values;
use crate::rules::{Field, Form, Specification, Variant};

/// How many buffers that takes.
pub(super) fn count(spec: &Specification) -> usize {
    let count = |variant: &Variant| variant.fields.iter().filter(|it| is_copied(it)).count();
    spec.variants.iter().map(count).max().unwrap_or(0)
}

/// From a token that borrows the window to one that borrows nothing.
pub(super) fn copy_arms(spec: &Specification, values: &Values) -> String {
    let engine = values.get("engine");
    let convert = |field: &Field, value: &str, buffer| match field.form {
        Form::Owned => None,
        Form::Cow => Some(format!("{engine}::alloc::borrow::Cow::Owned({value}.into_owned())")),
        Form::Str | Form::Bytes => {
            Some(format!("{engine}::Slice::copy_aside({value}, &mut copy[{buffer}])"))
        }
        // Refused for a stream, but the API is still generated after an error.
        Form::Borrowed => Some("::core::unreachable!()".into()),
    };
    let variants = spec.variants.iter().filter(|_| spec.header.settings.has_window());
    variants.map(|variant| arm(spec, variant, convert)).collect()
}

/// From such a token to one that borrows the buffers.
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

/// `convert` takes a field, its value and the index of its buffer, and gives the new value if there is one.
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
