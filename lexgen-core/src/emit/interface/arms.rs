//! The `match` arms for each variant and each action: payloads, and calls of callbacks.

use quote::ToTokens;

use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::{Action, ActionId, Form, RuleSet, Variant};
use crate::syntax::ast::Callback;

pub(super) struct Arms<'a> {
    pub(super) set: &'a RuleSet,
    pub(super) names: &'a Names,
    pub(super) values: &'a Values,
}

impl Arms<'_> {
    /// From a token to its kind.
    pub(super) fn kinds(&self) -> String {
        let kind = self.values.get("Kind");
        let arm = |variant @ Variant { name, payload, .. }: &Variant| {
            let fields = payload.as_ref().map_or("", |_| "(_)");
            format!("{}Self::{name}{fields} => {kind}::{name},", variant.cfg())
        };
        let arms: Vec<_> = self.set.variants.iter().map(arm).collect();
        arms.chunks(2).map(|line| line.join(" ") + "\n").collect()
    }

    /// From an action that does more than yield a variant to the `Option` of its item.
    pub(super) fn actions(&self, output: &mut Output) -> String {
        let engine = self.values.get("engine");
        let others = self.set.actions.all.iter().enumerate().skip(self.set.actions.skip.index());
        let arm = |(index, action): (usize, &Action)| {
            let item = match &action.callback {
                Some(callback) => self.call(self.variant(action), callback, output),
                None => format!(
                    "{}({})",
                    self.values.get("Some"),
                    self.item(self.variant(action)?, output)
                ),
            };
            Some(format!("{engine}::act::{} => {item},\n", self.names.action(ActionId::new(index))))
        };
        others.filter_map(arm).collect()
    }

    /// A pattern for the actions that have a callback.
    pub(super) fn with_callbacks(&self) -> String {
        let engine = self.values.get("engine");
        let actions = self.set.actions.all.iter().enumerate().filter(|it| it.1.callback.is_some());
        let path =
            |(index, _)| format!("{engine}::act::{}", self.names.action(ActionId::new(index)));
        actions.map(path).collect::<Vec<_>>().join(" | ")
    }

    /// From a token that borrows a reader's window to one that borrows nothing.
    pub(super) fn copies(&self) -> String {
        let engine = self.values.get("engine");
        let arm = |variant: &Variant| {
            let path = self.path(variant);
            variant.cfg()
                + &match variant.payload.as_ref().map(|payload| payload.form) {
                    None => format!("{path} => {path},\n"),
                    Some(Form::Owned) => format!("{path}(value) => {path}(value),\n"),
                    Some(Form::Cow) => format!(
                        "{path}(value) => {path}(::std::borrow::Cow::Owned(value.into_owned())),\n"
                    ),
                    Some(Form::Str | Form::Bytes) => {
                        format!("{path}(text) => {path}({engine}::Text::copy_aside(text, copy)),\n")
                    }
                    // Refused under `stream`, but the API is still generated after an error.
                    Some(Form::Borrowed) => format!("{path}(_) => ::core::unreachable!(),\n"),
                }
        };
        self.set.variants.iter().filter(|_| self.set.header.settings.stream).map(arm).collect()
    }

    /// From such a token to one that borrows the reader's copy.
    pub(super) fn borrows(&self) -> String {
        let engine = self.values.get("engine");
        let arm = |variant: &Variant| {
            let (form, path) = (variant.payload.as_ref()?.form, self.path(variant));
            matches!(form, Form::Str | Form::Bytes).then(|| {
                format!(
                    "{}{path}(_) => {path}({engine}::Text::from_bytes(&self.copy)),\n",
                    variant.cfg()
                )
            })
        };
        self.set.variants.iter().filter_map(arm).collect()
    }

    fn variant(&self, action: &Action) -> Option<&Variant> {
        Some(&self.set.variants[action.variant?.index()])
    }

    fn path(&self, variant: &Variant) -> String {
        format!("{}::{}", self.set.header.name, variant.name)
    }

    fn item(&self, variant: &Variant, output: &mut Output) -> String {
        let [engine, ok, some, as_bytes] =
            ["engine", "Ok", "Some", "as_bytes"].map(|it| self.values.get(it));
        let (path, is_bytes) = (self.path(variant), self.set.header.settings.bytes);
        let Some(payload) = &variant.payload else { return format!("{ok}({path})") };
        let text = match is_bytes {
            true => "::core::str::from_utf8(self.slice()).ok()".into(),
            false => format!("{some}(self.slice())"),
        };
        let value = match payload.form {
            Form::Bytes => return format!("{ok}({path}(self.slice(){as_bytes}))"),
            Form::Str if !is_bytes => return format!("{ok}({path}(self.slice()))"),
            Form::Str => text,
            _ => format!(
                "{engine}::parse::<{}>({text})",
                output.placeholder(payload.ty.to_token_stream())
            ),
        };
        format!("self.lexgen_value({value}).map({path})")
    }

    fn call(&self, variant: Option<&Variant>, callback: &Callback, output: &mut Output) -> String {
        let [some, none] = ["Some", "None"].map(|it| self.values.get(it));
        let (ty, make) = match variant.map(|variant| (self.path(variant), &variant.payload)) {
            None => ("()".into(), format!("|()| {none}")),
            Some((path, None)) => ("()".into(), format!("|()| {some}({path})")),
            Some((path, Some(payload))) => (
                output.placeholder(payload.ty.to_token_stream()),
                format!("|lexgen_value| {some}({path}(lexgen_value))"),
            ),
        };
        // With the callback's span, so that a wrong return type is reported there.
        let [method, outcome] =
            ["lexgen_call", "_"].map(|name| output.spanned(name, callback.place.first));
        format!(
            "self.{method}::<{ty}, {outcome}>({}, {make})",
            output.placeholder(callback.tokens.clone())
        )
    }
}
