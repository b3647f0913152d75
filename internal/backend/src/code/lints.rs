//! The lints that a scanner sets off if it is written to a file, where no macro hides it from them.

use super::writer::Writer;

/// A set of lints to allow. Each field has names separated by blanks, without any `clippy::`.
pub struct Lints {
    /// The compiler's lints.
    pub rustc: &'static str,
    /// Clippy's lints.
    pub clippy: &'static str,
}

/// The lints allowed on all items of a generated file but the enum and the callbacks. `warnings`
/// covers the lints of later compilers, and `unknown_lints` the names that earlier ones lack.
pub const IN_A_FILE: Lints = Lints {
    rustc: "dead_code if_let_rescope let_underscore_drop missing_copy_implementations non_camel_case_types \
        non_snake_case non_upper_case_globals private_bounds private_interfaces \
        single_use_lifetimes tail_expr_drop_order trivial_numeric_casts unknown_lints unreachable_code \
        unreachable_patterns unreachable_pub unused_assignments unused_imports unused_labels \
        unused_lifetimes unused_mut unused_parens unused_qualifications unused_results \
        unused_variables warnings",
    clippy: "absolute_paths all allow_attributes allow_attributes_without_reason \
        arbitrary_source_item_ordering arithmetic_side_effects as_conversions as_underscore \
        cognitive_complexity default_numeric_fallback doc_paragraphs_missing_punctuation \
        else_if_without_else exhaustive_enums exhaustive_structs \
        field_scoped_visibility_modifiers if_then_some_else_none impl_trait_in_params implicit_return \
        indexing_slicing integer_division integer_division_remainder_used \
        let_underscore_must_use let_underscore_untyped little_endian_bytes map_err_ignore \
        min_ident_chars missing_assert_message missing_asserts_for_indexing \
        missing_docs_in_private_items missing_inline_in_public_items missing_trait_methods \
        multiple_inherent_impl nursery partial_pub_fields pattern_type_mismatch pedantic \
        precedence_bits pub_use pub_with_shorthand question_mark_used ref_patterns same_name_method \
        semicolon_inside_block semicolon_outside_block shadow_reuse shadow_same \
        shadow_unrelated single_call_fn single_char_lifetime_names std_instead_of_alloc \
        string_slice unnecessary_safety_comment unneeded_field_pattern unreachable \
        unseparated_literal_suffix wildcard_enum_match_arm",
};

impl Lints {
    /// Returns the `#[allow(...)]` attribute for these lints, followed by a newline.
    pub fn allow(&self) -> String {
        let clippy = self.clippy.split_whitespace().map(|name| format!("clippy::{name}"));
        let mut out = Writer::default();
        out.list("#[allow(", self.rustc.split_whitespace().map(String::from).chain(clippy), ")]");
        out.finish()
    }
}
