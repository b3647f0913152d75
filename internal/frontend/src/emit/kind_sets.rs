//! Writes what the option `parser` adds to `TokenKind`, and the types for sets of kinds.

use super::features::Features;
use super::template::Values;
use crate::rules::Specification;
use lexgen_backend::code::Writer;

/// Writes the descriptions of the kinds, `TokenSet` and `TokenExpected`.
pub(super) fn write(
    out: &mut Writer,
    spec: &Specification,
    values: &mut Values,
    features: &Features,
) {
    let column = |items: Vec<String>| {
        let mut out = Writer::indented_by(3);
        out.column("&[", items, "]");
        out.finish()
    };
    let kinds = || spec.variants.iter().zip(&spec.for_parsers);
    let paths = |only_trivia: bool| {
        let wanted = kinds().filter(|(_, kind)| kind.is_trivia || !only_trivia);
        column(
            wanted
                .map(|(it, _)| format!("{}{}::{}", it.cfg(), values.get("Kind"), it.name))
                .collect(),
        )
    };
    let lists = [
        ("all_kinds", paths(false)),
        ("trivia_kinds", paths(true)),
        ("literals", column(kinds().map(|(_, kind)| format!("{:?}", kind.literal)).collect())),
        (
            "descriptions",
            column(kinds().map(|(_, kind)| format!("{:?}", kind.description)).collect()),
        ),
    ];
    lists.into_iter().for_each(|(name, list)| values.set(name, list));
    values.set("kind_index", if features.renumbered { "self.lexgen_index()" } else { "self" });
    values.set("kind_count", spec.variants.len().to_string());
    values.set("word_count", spec.variants.len().div_ceil(u64::BITS as usize).max(1).to_string());
    out.lines(&values.fill(include_str!("templates/kind_sets.rs.in"), features));
    out.blank();
}
