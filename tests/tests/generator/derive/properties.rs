//! Tests that lexgen's derive accepts and refuses the same random enums as logos does, and that
//! both lexers yield the same items and spans.

use std::fmt::Write;

use lexgen_tests::effort;
use lexgen_tests::user_crate::run;

use super::random::Sample;
use super::refusal;

/// Source of the macros that derive one enum with both libraries and compare the results. The
/// lexers from `new` and from `new_partial` must agree with logos's on every item, and on the span
/// after `next` returns `None`.
const HARNESS: &str = r#"
#![allow(warnings)]
macro_rules! side {
    ($module:ident, $library:ident, $($item:tt)*) => {
        mod $module {
            use $library::*;
            #[derive(Logos, Debug)]
            #[logos(crate = $library)]
            $($item)*
            pub fn items(text: &<Token as Logos>::Source, is_partial: bool) -> String {
                let mut lexer = if is_partial { Lexer::new_partial(text) } else { Token::lexer(text) };
                let mut items = String::new();
                while let Some(item) = lexer.next() {
                    items += &format!("{item:?}@{:?} ", lexer.span());
                }
                items + &format!("None@{:?}", lexer.span())
            }
        }
    };
}
macro_rules! case {
    ($name:ident, $inputs:expr, $($item:tt)*) => {
        fn $name() -> bool {
            side!(theirs, logos, $($item)*);
            side!(ours, lexgen_logos, $($item)*);
            for (text, is_partial) in $inputs.into_iter().flat_map(|text| [(text, false), (text, true)]) {
                let (theirs, ours) = (theirs::items(text, is_partial), ours::items(text, is_partial));
                if theirs != ours {
                    let (name, item) = (stringify!($name), stringify!($($item)*));
                    eprintln!("{name}: {item}\n{text:?}, partial: {is_partial}\nlogos: {theirs}\nours:  {ours}\n");
                    return false;
                }
            }
            true
        }
    };
}
"#;

/// Returns logos's expansion of the enum `item` from its first error on, or `None` if logos accepts
/// the enum.
fn refusal_by_logos(item: &str) -> Option<String> {
    let expansion = logos_codegen::generate(item.parse().unwrap()).to_string();
    expansion.find("compile_error").map(|start| expansion[start..].to_owned())
}

#[test]
fn the_same_enums_are_refused() {
    let mut ties = 0;
    for seed in 0..600 * effort() {
        let item = Sample::new(seed).item;
        match (refusal_by_logos(&item), refusal(&item)) {
            (None, None) => {}
            (Some(_), Some(ours)) => ties += usize::from(ours.contains("both match")),
            // logos refuses some patterns with an anchor for lack of a "universal start" state.
            // lexgen may accept them: it refuses such an anchor only if the match depends on the
            // text before the token.
            (Some(theirs), None) if theirs.contains("universal start") => {}
            (theirs, ours) => panic!("seed {seed}:\n{item}\nlogos: {theirs:?}\nours: {ours:?}"),
        }
    }
    assert!(ties > 20, "only {ties} ties were tried");
}

#[test]
fn items_and_spans_are_the_same() {
    const IN_A_PROGRAM: usize = 60;
    let mut samples = (0..)
        .map(|seed| (seed, Sample::new(seed)))
        .filter(|it| refusal_by_logos(&it.1.item).is_none());
    for _ in 0..effort() {
        let (mut program, mut calls) = (HARNESS.to_owned(), String::new());
        for (seed, mut sample) in samples.by_ref().take(IN_A_PROGRAM) {
            let inputs: Vec<_> = (0..300).map(|_| sample.input()).collect();
            let mut inputs: Vec<_> =
                inputs.iter().map(|it| sample.literal_of_input(it) + ",").collect();
            // The comparison stops at the first input that differs, so try the shortest first.
            inputs.sort_by_key(String::len);
            let inputs = inputs.concat();
            writeln!(program, "case!(seed_{seed}, [{inputs}], {});", sample.with_callbacks())
                .unwrap();
            write!(calls, "seed_{seed}() & ").unwrap();
        }
        run(&format!("{program}fn main() {{ assert!({calls}true); }}"));
    }
}
