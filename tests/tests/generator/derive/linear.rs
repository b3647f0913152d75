//! Tests that a derived lexer takes linear time, by counting the bytes that it looks at.

use lexgen_tests::steps::{COUNTER, instrument};
use lexgen_tests::user_crate::run;

use super::expand_with;

/// Pairs of a lexer's regexes and a text. On repetitions of the text, a scanner takes quadratic
/// time unless it remembers where earlier scans failed.
const SHAPES: [(&[&str], &str); 7] = [
    (&["a", "a*b"], "a"),
    (&["a*b"], "a"),
    (&["[ab]", "(ab)+c", "(ba)+d"], "ab"),
    (&["[/* ]", r"/\*([^*]|\*+[^*/])*\*+/"], "/* "),
    (&["é", "(ééé)+x", "é(éé)+y"], "é"),
    (&["a", "(a{25})+b"], "a"),
    (&["a", "a+(?m:\n$)"], "a"),
];

/// Source of a macro that checks that the steps per byte stay level when the text doubles. It tries
/// `Lexer::new`, `Lexer::new_partial`, and a lexer that is cloned and morphed after each item. Each
/// text ends in `?`, so that the partial lexer does not stop early to wait for more input.
const MEASURE: &str = r#"
macro_rules! measure {
    ($shape:ident, $text:expr) => {
        type Lexer<'s> = lexgen_logos::Lexer<'s, $shape::Token>;
        let ways: [fn(&str); 3] = [
            |text| _ = Lexer::new(text).count(),
            |text| _ = Lexer::new_partial(text).count(),
            |text| {
                let mut lexer = Lexer::new(text);
                while lexer.next().is_some() {
                    lexer = lexer.clone().morph();
                }
            },
        ];
        for way in ways {
            let [short, long] = [3000, 6000].map(|length| {
                let text = $text.repeat(length / $text.len()) + "?";
                way(&text);
                STEPS.swap(0, Relaxed) as f64 / text.len() as f64
            });
            assert!(short >= 0.05 && long < short * 1.2, "{}: {short}, {long}", stringify!($shape));
        }
    };
}
"#;

/// Returns the source of a module `name` with a derived `Token` that matches `regexes`. Its lexer
/// is instrumented to count its steps.
fn module(name: &str, regexes: &[&str]) -> String {
    let rules: String = regexes.iter().map(|regex| format!("#[regex({regex:?})] ")).collect();
    let item = format!("#[logos(crate = lexgen_logos)] enum Token {{ {rules} A }}");
    let is_engine = |code: &str| code.contains("\nmod ") || code.starts_with("mod ");
    let count = |code: &str| if is_engine(code) { instrument(code.into()) } else { code.into() };
    let code = expand_with(&item, count);
    format!("mod {name} {{ #[derive(Clone)] pub enum Token {{ A }} {code} }}\n")
}

#[test]
fn enums_that_all_fail_far_can_take_turns() {
    let closers = [("first", r"/\*[^!]*!"), ("second", r"\{[^}]*\}"), ("third", r"<[^>]*>")];
    let modules = closers.map(|(name, long)| module(name, &["[/*{<]", long])).concat();
    let main = r#"fn main() {
        let [short, long] = [1000, 2000].map(|count| {
            let text = "/*{<".repeat(count);
            let mut lexer = lexgen_logos::Lexer::<first::Token>::new(&text);
            while lexer.nth(1).is_some() {
                let mut second = lexer.morph::<second::Token>();
                second.next();
                let mut third = second.morph::<third::Token>();
                third.next();
                lexer = third.morph();
            }
            STEPS.swap(0, Relaxed) as f64 / text.len() as f64
        });
        assert!(short >= 1.0 && long < short * 1.2, "{short}, {long}");
    }"#;
    run(&format!("#![allow(warnings)]{COUNTER}{modules}{main}"));
}

#[test]
fn steps_for_each_byte_do_not_grow_with_the_input() {
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, (regexes, text)) in SHAPES.iter().enumerate() {
        modules += &module(&format!("shape{index}"), regexes);
        calls += &format!("{{ measure!(shape{index}, {text:?}); }}");
    }
    run(&format!("#![allow(warnings)]{COUNTER}{MEASURE}{modules}fn main() {{ {calls} }}"));
}
