//! The attributes that keep generated code clear of the lints of the crate that it lands in.
//!
//! An `allow` is an error under a `forbid` of the same lint, so as few lints as possible are
//! allowed. Most lints ignore the expansion of a macro, which therefore needs few. A generated file
//! allows clippy's groups on style, whose findings vary with the rules, and beyond those only the
//! lints that its code sets off. The tests in `tests/tests/generator/output/lints.rs` check this.

use lexgen_backend::code::Lints;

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
