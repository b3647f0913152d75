//! The `match` arms for each variant, and for each action, which is what a rule does with a match.

use super::payloads::Payloads;
use crate::emit::names::Names;
use crate::emit::output::Output;
use crate::emit::template::Values;
use crate::rules::{Specification, Variant};
use lexgen_backend::rules::{Action, ActionId, Yield};

/// Writes the `match` arms in the lexer's generated methods that depend on the rules.
pub(super) struct Arms<'a> {
    pub(super) spec: &'a Specification,
    pub(super) names: &'a Names,
    pub(super) values: &'a Values,
}

impl Arms<'_> {
    /// Returns the arms that map each variant of the token enum to its namesake in `TokenKind`.
    pub(super) fn kinds(&self) -> String {
        let kind = self.values.get("Kind");
        let arm = |variant @ Variant { name, .. }: &Variant| {
            // Binding the fields counts as reading them, so rustc reports none of them as dead
            // code.
            let fields = variant.with_fields(|index, _| format!("ref _lexgen_{index}"));
            format!("{}Self::{name}{fields} => {kind}::{name},\n", variant.cfg())
        };
        self.spec.variants.iter().map(arm).collect()
    }

    /// Returns the arms that map an action (what a rule does with its match) to an `Option` of the
    /// token or error that it yields. The unit actions get no arm, nor does the one that only skips.
    pub(super) fn actions(&self, output: &mut Output) -> String {
        let others = self
            .spec
            .set
            .actions
            .all
            .iter()
            .enumerate()
            .skip(self.spec.set.actions.skip.index() + 1);
        let (mut callbacks, mut errors) = (method_names(CALLBACK), method_names(ERROR));
        let [some, none, err, error_kind] =
            ["Some", "None", "Err", "ErrorKind"].map(|it| self.values.get(it));
        let arm = |(index, action): (usize, &Action)| {
            let id = ActionId::new(index);
            let error = match action.yields {
                Yield::Unexpected => {
                    Some(format!("{err}(self.lexgen_error({error_kind}::Unexpected))"))
                }
                Yield::OwnError => Some(format!("{err}(Self::{}())", errors.next()?)),
                _ => None,
            };
            let item = match (action.has_callback, error) {
                (true, None) => self.call(id, &callbacks.next()?, output),
                (true, Some(error)) => self.call_and_fail(&callbacks.next()?, &error),
                (false, Some(error)) => format!("{some}({error})"),
                (false, None) => self.variant(action).map_or(none.into(), |variant| {
                    format!("{some}({})", self.item(id, variant, output))
                }),
            };
            let path = self.names.action(id);
            if !action.changes_the_cursor() {
                return Some(format!("{path} => {item},\n"));
            }
            let item = item.replace('\n', "\n    ");
            Some(format!(
                "{path} => match self.lexgen_enter({path}) {{\n    {none} => {item},\n    \
                 lexgen_error => lexgen_error,\n}}\n"
            ))
        };
        others.filter_map(arm).collect()
    }

    /// Returns a pattern that matches every action that has a callback.
    pub(super) fn with_callbacks(&self) -> String {
        let actions = self.spec.set.actions.all.iter().enumerate().filter(|it| it.1.has_callback);
        self.names.any_action(actions.map(|(index, _)| ActionId::new(index)))
    }

    fn variant(&self, action: &Action) -> Option<&Variant> {
        Some(&self.spec.variants[action.kind()?.index()])
    }

    fn item(&self, action: ActionId, variant: &Variant, output: &mut Output) -> String {
        Payloads { spec: self.spec, names: self.names, values: self.values }
            .item(action, variant, output)
    }

    /// Returns the expression that runs `method`, the callback of the action `id`, and turns its
    /// result into an `Option` of a token or an error.
    fn call(&self, id: ActionId, method: &str, output: &mut Output) -> String {
        let [some, none, ok] = ["Some", "None", "Ok"].map(|it| self.values.get(it));
        let action = &self.spec.set.actions.all[id.index()];
        // The fields are filled from the regex's named groups before the call, since the callback
        // may change the token's text.
        let fields = self.variant(action).filter(|_| action.captures.is_some());
        let fields = fields.map(|variant| self.item(id, variant, output));
        let make = match self.variant(action) {
            None => format!("|()| {none}"),
            Some(_) if fields.is_some() => format!("|()| {some}(lexgen_item)"),
            Some(variant) => {
                let binding = |index| format!("lexgen_{index}");
                let bindings = as_one((0..variant.fields.len()).map(binding));
                let fields = variant.with_fields(|index, _| binding(index));
                format!(
                    "|{bindings}| {some}({ok}({}::{}{fields}))",
                    self.spec.header.name, variant.name
                )
            }
        };
        let call = format!("self.lexgen_call(Self::{method}, {make})");
        fields.map_or(call.clone(), |item| {
            format!("{{\n    let lexgen_item = {};\n    {call}\n}}", item.replace('\n', "\n    "))
        })
    }

    /// Returns the expression that runs `method`, the callback of an error rule, and then gives
    /// `error` unless the callback decides otherwise. The error comes last, so that it has the span
    /// that the callback leaves.
    fn call_and_fail(&self, method: &str, error: &str) -> String {
        let none = self.values.get("None");
        format!(
            "{{\n    let mut lexgen_fails = false;\n    \
             self.lexgen_call(Self::{method}, |()| {{ lexgen_fails = true; {none} }})\n        \
             .or_else(|| lexgen_fails.then(|| {error}))\n}}"
        )
    }
}

/// How the names of the methods that run callbacks begin.
pub(super) const CALLBACK: &str = "lexgen_callback";
/// How the names of the functions that make the errors of `!(...)` rules begin.
pub(super) const ERROR: &str = "lexgen_own_error";

/// Returns the names for the methods that begin with `stem`, in the order of their actions. The
/// numbers in them count only those methods, so that adding a rule without one renames none.
pub(super) fn method_names(stem: &str) -> impl Iterator<Item = String> {
    (0usize..).map(move |number| format!("{stem}_{number}"))
}

/// Joins `parts` into the code for a tuple. A single part is returned as it is.
pub(super) fn as_one(parts: impl Iterator<Item = String>) -> String {
    match &parts.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        parts => format!("({})", parts.join(", ")),
    }
}
