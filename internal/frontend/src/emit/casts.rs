//! Whether a cast may convert between the token enum and its enum of kinds, which has the same
//! variants without payloads.
//!
//! A `match` with an arm for each of thousands of variants takes rustc longer than all the rest of
//! a scanner. Two fieldless enums with the same `repr` and the same variants can be converted
//! without one.

use crate::rules::Specification;
use crate::syntax::ast::attribute_path;

/// The numbers of variants for which casts are used. With fewer, `repr(u16)` would make a token
/// larger, and the `match`es cost little. More would not fit in a `u16`.
const VARIANTS: std::ops::RangeInclusive<usize> = 257..=1 << 16;

/// The attributes that the token enum may have if it is to be cast. Any other attribute could be a
/// `repr`, a `cfg`, or a macro that changes the variants.
const HARMLESS: [&str; 7] =
    ["allow", "deny", "derive", "doc", "must_use", "non_exhaustive", "warn"];

/// Whether the token enum is sure to have the same layout as its enum of kinds, and is large enough
/// for casts to pay. Casts need `unsafe`, so the option `safe` rules them out.
pub(super) fn are_sound_and_worthwhile(spec: &Specification) -> bool {
    let is_harmless = |attribute| HARMLESS.contains(&attribute_path(attribute).as_str());
    let is_conditional = |attribute| attribute_path(attribute).contains("cfg");
    !spec.header.settings.safe
        && VARIANTS.contains(&spec.variants.len())
        && !spec.renumbers_variants()
        && spec.header.attributes.iter().all(is_harmless)
        && (spec.variants.iter())
            .all(|it| it.fields.is_empty() && !it.attributes.iter().any(is_conditional))
}
