//! Writes the expression for a token whose fields come from its matched text.

use quote::ToTokens;

use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::{Field, Form, Specification, Variant};
use lexgen_backend::captures::{Captures, Offset};
use lexgen_backend::rules::ActionId;

/// Writes the code that fills the fields of a variant from the matched text.
pub(super) struct Payloads<'a> {
    pub(super) spec: &'a Specification,
    pub(super) names: &'a Names,
    pub(super) values: &'a Values,
}

/// The code for a field's value.
enum Value {
    /// An expression for the value itself.
    Certain(String),
    /// An expression for an `Option` of the value, which is `None` if the text is not valid for the
    /// field's type.
    Fallible(String),
}

impl Payloads<'_> {
    /// Returns the expression for what `action` yields: `Ok` with a token of `variant`, or an
    /// `InvalidValue` error if a field cannot be made from its text.
    pub(super) fn item(&self, action: ActionId, variant: &Variant, output: &mut Output) -> String {
        let (ok, path) =
            (self.values.get("Ok"), format!("{}::{}", self.spec.header.name, variant.name));
        match (&self.spec.set.actions.all[action.index()].captures, variant.fields.first()) {
            (_, None) => format!("{ok}({path})"),
            (None, Some(field)) => match self.value(field, "self.slice()", output) {
                Value::Certain(value) => format!("{ok}({path}({value}))"),
                Value::Fallible(value) => format!("self.lexgen_value({value}).map({path})"),
            },
            (Some(captures), _) => {
                let fields =
                    variant.with_fields(|index, field| self.group(captures, index, field, output));
                let (some, locals) = (self.values.get("Some"), self.locals(action, captures));
                format!("{{\n{locals}    self.lexgen_value((|| {some}({path}{fields}))())\n}}")
            }
        }
    }

    /// Returns the statements that declare `lexgen_text`, the text of the match without any that
    /// `..` rules have kept before it. If the regex's named groups are not at fixed offsets, they
    /// also declare `lexgen_at`, an array of the offsets found for them.
    fn locals(&self, action: ActionId, captures: &Captures) -> String {
        let [engine, as_bytes] = ["engine", "as_bytes"].map(|it| self.values.get(it));
        let text = match self.spec.set.actions.keeps_text() {
            true => "&self.slice()[self.cursor.pending.kept_length..]",
            false => "self.slice()",
        };
        let registers = captures.table.as_ref().map(|table| {
            let (finder, blank) = (
                self.names.actions.group_finder(action),
                format!("[{engine}::ABSENT; {}]", table.registers),
            );
            format!("    let lexgen_at = {engine}::{finder}.run(lexgen_text{as_bytes}, {blank});\n")
        });
        format!("    let lexgen_text = {text};\n{}", registers.unwrap_or_default())
    }

    /// Returns the expression for `field`, which is filled from the regex group at `index`. It uses
    /// the variables from [`locals`](Self::locals), and may return `None` early with `?`.
    fn group(
        &self,
        captures: &Captures,
        index: usize,
        field: &Field,
        output: &mut Output,
    ) -> String {
        let [engine, some, none] = ["engine", "Some", "None"].map(|it| self.values.get(it));
        let Some(bounds) = captures.groups[index] else { return none.into() };
        let [start, end] = [bounds.start, bounds.end].map(|offset| match offset {
            Offset::AfterStart(count) => count.to_string(),
            Offset::BeforeEnd(0) => "lexgen_text.len()".into(),
            Offset::BeforeEnd(count) => format!("lexgen_text.len() - {count}"),
            Offset::Register(register, 0) => format!("lexgen_at[{register}]"),
            Offset::Register(register, count) => format!("lexgen_at[{register}] + {count}"),
        });
        let value = match self.value(field, &format!("(&lexgen_text[{start}..{end}])"), output) {
            Value::Certain(value) => value,
            Value::Fallible(value) => value + "?",
        };
        match field.is_optional() {
            true if bounds.may_be_absent => {
                format!("if {start} == {engine}::ABSENT {{ {none} }} else {{ {some}({value}) }}")
            }
            true => format!("{some}({value})"),
            false => value,
        }
    }

    /// Returns the code that makes the value of `field` from the expression `text`.
    fn value(&self, field: &Field, text: &str, output: &mut Output) -> Value {
        let [engine, some, as_bytes] = ["engine", "Some", "as_bytes"].map(|it| self.values.get(it));
        let is_bytes = self.spec.header.settings.bytes;
        let as_str = match is_bytes {
            true => format!("::core::str::from_utf8({text}).ok()"),
            false => format!("{some}({text})"),
        };
        let value =
            match field.form_in_cow().filter(|_| field.form == Form::Cow).unwrap_or(field.form) {
                Form::Bytes => Value::Certain(format!("{text}{as_bytes}")),
                Form::Str if !is_bytes => Value::Certain(text.into()),
                Form::Str => Value::Fallible(as_str),
                _ => {
                    let ty = output.placeholder(field.value().to_token_stream());
                    let parse = if field.is_float() { "parse_float" } else { "parse" };
                    Value::Fallible(format!("{engine}::{parse}::<{ty}>({as_str})"))
                }
            };
        // A `Cow` that is made from a reference borrows it.
        const FROM: &str = "::core::convert::From::from";
        match value {
            Value::Certain(text) if field.form == Form::Cow => {
                Value::Certain(format!("{FROM}({text})"))
            }
            Value::Fallible(text) if field.form == Form::Cow => {
                Value::Fallible(format!("{text}.map({FROM})"))
            }
            other => other,
        }
    }
}
