//! Writes the two fieldless enums of a lexer: `TokenKind` for its variants and `TokenMode` for its
//! modes.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::emit::features::Features;
use crate::emit::template::Values;
use crate::rules::{Specification, Variant};
use lexgen_backend::code::Writer;

/// How generated code converts between a variant and the index by which the runtime knows it.
#[derive(Clone, Copy, PartialEq)]
enum Conversion {
    /// The index is the variant cast with `as`, and the variant is looked up in an array.
    Array,
    /// The index is the variant cast with `as`, and the variant is transmuted from the index.
    Cast,
    /// A `match` converts each way, since with explicit discriminants or `cfg`s a variant's
    /// discriminant may differ from its index.
    Match,
}

/// One variant of a generated enum.
struct Member {
    /// The identifier as code spells it, with any `r#`.
    ident: String,
    /// The name without any `r#`.
    name: String,
    /// The `#[cfg]` attributes that code which names the variant must repeat.
    cfg: String,
    discriminant: Option<i64>,
}

impl Member {
    fn named(ident: &Ident) -> Self {
        let (ident, name) = (ident.to_string(), ident.unraw().to_string());
        Self { ident, name, cfg: String::new(), discriminant: None }
    }

    /// Creates the variant of `TokenKind` for a variant of the token enum. Both have the same
    /// discriminant, so that `kind as u16` equals `token as u16`.
    fn kind_of(variant: &Variant) -> Self {
        let discriminant = variant.discriminant.as_ref().map(|it| it.value);
        Self { cfg: variant.cfg(), discriminant, ..Self::named(&variant.name) }
    }

    fn declaration(&self) -> String {
        let Self { ident, name, cfg, discriminant } = self;
        let number = discriminant.map_or(String::new(), |value| format!(" = {value}"));
        format!("/// `{name}`\n{cfg}{ident}{number},\n")
    }
}

/// Writes `TokenKind`, the token enum without its payloads, and `TokenMode`, with their `impl`s.
pub(super) fn write(
    out: &mut Writer,
    spec: &Specification,
    values: &mut Values,
    features: &Features,
) {
    out.lines(include_str!("templates/enum_fmt.rs.in"));
    out.blank();
    let of_kinds = match () {
        () if features.casts => Conversion::Cast,
        () if features.renumbered => Conversion::Match,
        () => Conversion::Array,
    };
    let kinds: Vec<_> = spec.variants.iter().map(Member::kind_of).collect();
    let kinds_doc = format!("The variants of `{}`, without their payloads.", values.get("stem"));
    let modes = spec.modes.iter().map(Member::named).collect();
    let modes_doc = "The set of rules that the lexer tries.".into();
    for (suffix, doc, members, conversion) in
        [("Kind", kinds_doc, kinds, of_kinds), ("Mode", modes_doc, modes, Conversion::Array)]
    {
        let is_wide = |it: &Member| it.discriminant.is_some_and(|it| i16::try_from(it).is_err());
        let repr = match conversion {
            Conversion::Cast => "#[repr(u16)]",
            _ if members.iter().any(is_wide) => "#[repr(i64)]",
            _ => "",
        };
        let is_match = conversion == Conversion::Match;
        values.set("variants", members.iter().map(Member::declaration).collect::<String>());
        values.set("name", name(&members, if is_match { "self.lexgen_index()" } else { "self" }));
        values.set("from_index", from_index(&members, conversion));
        values.set("to_index", if is_match { to_index(&members) } else { String::new() });
        values.set("repr", repr);
        values.set("doc", doc);
        values.set("Enum", values.get(suffix).to_owned());
        out.lines(&values.fill(include_str!("templates/enum.rs.in"), features));
        out.blank();
    }
}

/// Returns the body of the generated method `name`. `index` is the expression that gives the
/// variant's index when it is cast to `usize`.
fn name(members: &[Member], index: &str) -> String {
    /// With more names than this, a list of string literals takes a sixth of rustc's time. The
    /// names are then packed into one table of bytes, as records of equal width.
    const MOST_LISTED: usize = 1000;
    /// The most bytes that a name's record in the packed table may have. If a name does not fit,
    /// all names are written as string literals.
    const WIDEST_RECORD: usize = 64;
    let mut out = Writer::indented_by(3);
    let width = 1 + members.iter().map(|it| it.name.len()).max().unwrap_or(0);
    if members.len() <= MOST_LISTED || width > WIDEST_RECORD {
        let quoted = members.iter().map(|it| format!("\"{}\"", it.name));
        out.column("const NAMES: &[&str] = &[", quoted, "];");
        out.line(format!("NAMES[{index} as usize]"));
        return out.finish();
    }
    let mut records = vec![0; members.len() * width];
    for (record, Member { name, .. }) in records.chunks_mut(width).zip(members) {
        record[0] = name.len() as u8;
        record[1..=name.len()].copy_from_slice(name.as_bytes());
    }
    out.line("// Each is a length and a name.");
    out.records("NAMES", &records, width);
    out.line(format!(
        "let (length, rest) = NAMES.split_at({index} as usize * {width}).1.split_at(1);"
    ));
    out.block("match ::core::str::from_utf8(rest.split_at(length[0] as usize).0)", |out| {
        out.line("Ok(name) => name,");
        out.line("Err(_) => ::core::unreachable!(),");
    });
    out.finish()
}

/// Returns the body of the generated function `lexgen_from`, which gives the variant at an index.
fn from_index(members: &[Member], conversion: Conversion) -> String {
    let mut out = Writer::indented_by(3);
    match conversion {
        Conversion::Array => {
            let paths = members.iter().map(|it| format!("Self::{}", it.ident));
            out.column("let all: &[Self] = &[", paths, "];");
            out.line("all.get(index as usize).copied()");
        }
        Conversion::Cast => {
            out.line("// SAFETY: the variants are numbered from 0, and there are this many.");
            let (count, cast) = (members.len(), "::core::mem::transmute(index as u16)");
            out.line(format!("if index < {count} {{ Some(unsafe {{ {cast} }}) }} else {{ None }}"));
        }
        Conversion::Match => {
            let arm = |(index, it): (_, &Member)| {
                format!("{}{index} => Some(Self::{})", it.cfg, it.ident)
            };
            let arms = members.iter().enumerate().map(arm).chain(["_ => None".into()]);
            out.column("match index {", arms, "}");
        }
    }
    out.finish()
}

/// Returns the generated method `lexgen_index`, which finds a variant's index by a `match`.
fn to_index(members: &[Member]) -> String {
    let mut out = Writer::indented_by(2);
    let arm = |(index, it): (_, &Member)| format!("{}Self::{} => {index}", it.cfg, it.ident);
    out.line("#[inline]");
    out.block("const fn lexgen_index(self) -> u32", |out| {
        out.column("match self {", members.iter().enumerate().map(arm), "}");
    });
    format!("\n{}", out.finish())
}
