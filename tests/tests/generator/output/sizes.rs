//! People commit, review and compile what lexgen writes, so it holds only what the rules need.

use lexgen_macro::lex;
use lexgen_tests::{generate, scanner};

#[test]
fn one_literal_gets_little_more_than_its_interface() {
    let code = generate(r#"enum Token { A = "a" }"#);
    assert!(code.lines().count() <= 900, "{} lines", code.lines().count());
    for part in ["Keywords", "Tables", "Memo", "Stack", "Run<", "Window", "unsafe {"] {
        assert!(!code.contains(part), "it holds `{part}`");
    }
}

#[test]
fn the_tokens_of_c_fit_in_130_kb() {
    let size = generate(include_str!("../../../../grammars/c.lex")).len();
    assert!(size <= 130_000, "{size} bytes");
}

#[test]
fn states_share_the_decoding_of_a_unicode_class() {
    let table_bytes = |count: usize| {
        let rules = format!(r#"enum T {{ Word = r"\p{{Alphabetic}}{{1,{count}}}" }}"#);
        scanner(&rules).unwrap().sizes().table_bytes
    };
    assert!(table_bytes(12) < table_bytes(1) + 500);
}

#[test]
fn a_lexer_is_as_small_as_the_manual_says() {
    lex! { enum Flat { Word = r"[a-z]+" } }
    lex! { enum Nested { Open = "(" -> push(Inner), mode Inner { Close = ")" -> pop } } }
    let sizes = (size_of::<FlatLexer<'_>>(), size_of::<NestedLexer<'_>>());
    assert!(sizes.0 <= 168 && sizes.1 <= 3300, "{sizes:?}");
}
