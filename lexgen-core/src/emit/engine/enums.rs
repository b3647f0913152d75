//! `TokenKind` and `TokenMode`.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::emit::features::Features;
use crate::emit::template::Values;
use crate::emit::writer::Writer;
use crate::rules::RuleSet;

pub(super) fn write(out: &mut Writer, set: &RuleSet, values: &mut Values, features: &Features) {
    out.lines(include_str!("../templates/enum_fmt.rs.in"));
    out.blank();
    let kinds: Vec<&Ident> = set.variants.iter().map(|variant| &variant.name).collect();
    let kinds_doc = format!("The variants of `{}`, without their payloads.", values.get("stem"));
    let modes_doc = "The set of rules that the lexer tries.".into();
    for (suffix, doc, idents) in
        [("Kind", kinds_doc, kinds), ("Mode", modes_doc, set.modes.iter().collect())]
    {
        let name = values.get(suffix).to_owned();
        let variants: Vec<_> =
            idents.iter().map(|it| (it.to_string(), it.unraw().to_string())).collect();
        let [mut names, mut from_index] = [(); 2].map(|()| Writer::indented_by(3));
        names.list(
            "const NAMES: &[&str] = &[",
            variants.iter().map(|it| format!("\"{}\"", it.1)),
            "];",
        );
        let is_cast = suffix == "Kind" && features.has("casts");
        if is_cast {
            from_index
                .line("// SAFETY: the variants are numbered from 0, and there are this many.");
            let (count, cast) = (variants.len(), "::core::mem::transmute(index as u16)");
            from_index.line(format!(
                "if index < {count} {{ Some(unsafe {{ {cast} }}) }} else {{ None }}"
            ));
        } else {
            let paths = variants.iter().map(|it| format!("Self::{}", it.0));
            from_index.list("let all: &[Self] = &[", paths, "];");
            from_index.line("all.get(index as usize).copied()");
        }

        values.set(
            "variants",
            variants
                .iter()
                .map(|(ident, text)| format!("/// `{text}`\n{ident},\n"))
                .collect::<String>(),
        );
        values.set("names", names.finish());
        values.set("from_index", from_index.finish());
        values.set("repr", if is_cast { "#[repr(u16)]" } else { "" });
        values.set("doc", doc);
        values.set("Enum", name);
        out.lines(&values.fill(include_str!("../templates/enum.rs.in"), features));
        out.blank();
    }
}
