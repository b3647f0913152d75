//! `TokenKind` and `TokenMode`.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::emit::features::Features;
use crate::emit::template::Values;
use crate::emit::writer::Writer;
use crate::rules::RuleSet;

pub(super) fn write(out: &mut Writer, set: &RuleSet, values: &mut Values, features: &Features) {
    let kinds: Vec<&Ident> = set.variants.iter().map(|variant| &variant.name).collect();
    let kinds_doc = format!("The variants of `{}`, without their payloads.", values.get("stem"));
    let modes_doc = "The set of rules that the lexer tries.".into();
    for (suffix, doc, idents) in
        [("Kind", kinds_doc, kinds), ("Mode", modes_doc, set.modes.iter().collect())]
    {
        let name = values.get(suffix).to_owned();
        let variants: Vec<_> =
            idents.iter().map(|it| (it.to_string(), it.unraw().to_string())).collect();
        let [mut names, mut all] = [(); 2].map(|()| Writer::indented_by(3));
        names.list(
            "const NAMES: &[&str] = &[",
            variants.iter().map(|it| format!("\"{}\"", it.1)),
            "];",
        );
        let paths = variants.iter().map(|it| format!("Self::{}", it.0));
        all.list("let all: &[Self] = &[", paths, "];");

        values.set(
            "variants",
            variants
                .iter()
                .map(|(ident, text)| format!("/// `{text}`\n{ident},\n"))
                .collect::<String>(),
        );
        values.set("names", names.finish());
        values.set("all", all.finish());
        values.set("doc", doc);
        values.set("Enum", name);
        out.lines(&values.fill(include_str!("../templates/enum.rs.in"), features));
        out.blank();
    }
}
