//! The attributes that keep generated code clear of the lints of the crate that it lands in.
//!
//! An `allow` is an error under a `forbid` of the same lint, so as few lints as possible are
//! allowed. Most lints ignore the expansion of a macro, which therefore needs few. A generated file
//! allows clippy's groups on style, whose findings vary with the rules, and beyond those only the
//! lints that its code sets off. The tests in `tests/tests/generator/output/lints.rs` check this.

use lexgen_backend::code::Writer;

/// A set of lints to allow. Each field has names separated by blanks, without any `clippy::`.
pub(super) struct Lints {
    rustc: &'static str,
    clippy: &'static str,
}

/// The lints allowed on all items of a generated file but the enum and the callbacks. `warnings`
/// covers the lints of later compilers, and `unknown_lints` the names that earlier ones lack.
pub(super) const IN_A_FILE: Lints = Lints {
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

/// The lints allowed on the enum in a generated file. A program may leave most variants unused.
pub(super) const ON_THE_ENUM: Lints = Lints {
    rustc: "dead_code unreachable_pub",
    clippy: "all allow_attributes allow_attributes_without_reason nursery pedantic",
};

/// The lints allowed on the methods that hold the callbacks in a generated file. These lints are
/// about items, so allowing them hides almost nothing in the user's callback.
pub(super) const AROUND_CALLBACKS: Lints = Lints {
    rustc: "single_use_lifetimes",
    clippy: "allow_attributes allow_attributes_without_reason elidable_lifetime_names \
        multiple_inherent_impl needless_lifetimes single_call_fn single_char_lifetime_names \
        type_complexity",
};

/// The lints allowed on the code that converts a callback's result in a generated file.
pub(super) const IN_CONVERSION: Lints =
    Lints { rustc: "", clippy: "implicit_return map_identity unused_unit" };

/// The lints allowed in the expansion of `lex!`: those that look into macro expansions and find
/// something in this one.
pub(super) const IN_A_MACRO: Lints = Lints {
    rustc: "",
    clippy: "exhaustive_enums exhaustive_structs field_scoped_visibility_modifiers \
        impl_trait_in_params integer_division integer_division_remainder_used large_stack_arrays min_ident_chars \
        missing_asserts_for_indexing missing_docs_in_private_items partial_pub_fields \
        pub_use same_name_method significant_drop_tightening single_char_lifetime_names \
        too_many_lines trailing_empty_array useless_let_if_seq",
};

/// The lints allowed in the expansion of `#[derive(Logos)]`. They are fewer than for `lex!`, since
/// a derive has only a small part of the runtime.
pub(super) const IN_A_DERIVE: Lints =
    Lints { rustc: "", clippy: "field_scoped_visibility_modifiers impl_trait_in_params" };

impl Lints {
    /// Returns the `#[allow(...)]` attribute for these lints, followed by a newline.
    pub(super) fn allow(&self) -> String {
        let clippy = self.clippy.split_whitespace().map(|name| format!("clippy::{name}"));
        let mut out = Writer::default();
        out.list("#[allow(", self.rustc.split_whitespace().map(String::from).chain(clippy), ")]");
        out.finish()
    }
}
