//! `TokenKind`, `TokenMode` and the names of the actions.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::Writer;
use crate::emit::Names;
use crate::rules::ActionId;
use crate::rules::RuleSet;

pub(super) fn write(out: &mut Writer, set: &RuleSet, names: &Names) {
    let variants: Vec<&Ident> = set.variants.iter().map(|variant| &variant.name).collect();
    let stem = &names.stem;
    write_enum(
        out,
        &names.with("Kind"),
        &format!("The variants of `{stem}`, without their payloads."),
        &variants,
    );
    write_enum(
        out,
        &names.with("Mode"),
        "The set of rules that the lexer tries.",
        &set.modes.iter().collect::<Vec<_>>(),
    );

    out.line("/// What is done with a match. The actions before `UNITS` just yield a variant, and that one just skips.");
    out.block("pub(crate) mod act", |out| {
        for action in (0..set.actions.all.len()).map(ActionId::new) {
            out.line(format!("pub(crate) const {}: u32 = {};", names.action(action), action.0));
        }
    });
    out.line(format!("pub(crate) const UNITS: u32 = {};", set.actions.skip.0));
    out.blank();
}

fn write_enum(out: &mut Writer, name: &Ident, doc: &str, variants: &[&Ident]) {
    out.line(format!("/// {doc}"));
    out.line("#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]");
    out.block(format!("pub enum {name}"), |out| {
        for variant in variants {
            out.line(format!("/// `{}`", variant.unraw()));
            out.line(format!("{variant},"));
        }
    });
    out.blank();
    out.block(format!("impl {name}"), |out| {
        out.line("/// The name that it has in the rules.");
        out.line("#[inline]");
        out.line("#[must_use]");
        out.block("pub const fn name(self) -> &'static str", |out| {
            let names = variants.iter().map(|variant| format!("\"{}\"", variant.unraw()));
            out.list("const NAMES: &[&str] = &[", names, "];");
            out.line("NAMES[self as usize]");
        });
        out.blank();
        out.line("#[inline]");
        out.block("pub(crate) fn lexgen_from(index: u32) -> Option<Self>", |out| {
            out.list(
                &format!("const ALL: &[{name}] = &["),
                variants.iter().map(|it| format!("{name}::{it}")),
                "];",
            );
            out.line("ALL.get(index as usize).copied()");
        });
    });
    out.blank();
    for style in ["Debug", "Display"] {
        out.block(format!("impl ::core::fmt::{style} for {name}"), |out| {
            out.line("#[inline]");
            out.block(
                "fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result",
                |out| {
                    out.line("f.pad(Self::name(*self))");
                },
            );
        });
        out.blank();
    }
}
