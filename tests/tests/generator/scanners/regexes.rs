//! Tests that regexes match as in the `regex` crate, and that lexgen's additions to the syntax
//! match as the manual says.

use fastrand::Rng;
use lexgen_core::automata::{Nfa, Options};
use lexgen_tests::oracle::{self, Pattern, Rule};
use lexgen_tests::{effort, interpret, scanner};

/// Returns a random regex in which flags such as `(?i)` are set and cleared at any depth.
fn random_regex(rng: &mut Rng, depth: u8, letters: &[&str]) -> String {
    const FLAGS: [&str; 14] =
        ["i", "-i", "m", "-m", "s", "-s", "R", "-R", "U", "-U", "x", "-x", "u", "iRs"];
    const ATOMS: [&str; 16] = [
        ".",
        "^",
        "$",
        r"\b",
        " ",
        r"\n",
        r"\r",
        "[^a]",
        "[J-a]",
        "[a-z--K]",
        r"\P{Lu}",
        r"\p {Ll}",
        "[[:^upper:]]",
        r"[^\p{Lu}&&[A-K]]",
        r"\x4B",
        r"(?-u:\w)",
    ];
    let inner = |rng: &mut Rng| random_regex(rng, depth.saturating_sub(1), letters);
    match rng.u8(..if depth == 0 { 2 } else { 10 }) {
        0 => letters[rng.usize(..letters.len())].into(),
        1 => ATOMS[rng.usize(..ATOMS.len())].into(),
        2..=4 => inner(rng) + &inner(rng),
        5 => format!("({}|{})", inner(rng), inner(rng)),
        6 => format!("({}){}", inner(rng), ["*", "+", "?", "+?"][rng.usize(..4)]),
        7 => format!("(?{}){}", FLAGS[rng.usize(..FLAGS.len())], inner(rng)),
        _ => format!("(?{}:{})", FLAGS[rng.usize(..FLAGS.len())], inner(rng)),
    }
}

/// Checks that lexgen with the pattern `written` and the oracle with `regex` agree on random texts.
/// Returns false if lexgen refuses the pattern, which it may do only if the pattern matches the
/// empty string, matches nothing, or is invalid for the `regex` crate too.
fn compare(written: &str, regex: &str, letters: &[&str], rng: &mut Rng) -> bool {
    let scanner = match scanner(&format!("enum T {{ A = {written} }}")) {
        Ok(scanner) => scanner,
        Err(error) => {
            let is_idle =
                ["empty string", "matches nothing"].iter().any(|it| error.to_string().contains(it));
            assert!(is_idle || regex::Regex::new(regex).is_err(), "{error}");
            return false;
        }
    };
    let pattern = Some(Pattern::verbatim(String::new(), regex, false));
    let rules = [Rule {
        callback: None,
        name: "A".into(),
        modes: vec![0],
        pattern,
        ahead: None,
        is_counted: false,
        changes: Vec::new(),
    }];
    let characters = [letters, &["\n", "\r", " ", "_"]].concat();
    for _ in 0..20 {
        let text: String =
            (0..rng.usize(1..8)).map(|_| characters[rng.usize(..characters.len())]).collect();
        let expected = oracle::tokens(&rules, text.as_bytes(), oracle::Settings::default());
        assert_eq!(interpret(&scanner, text.as_bytes()), expected, "{written} on {text:?}");
    }
    true
}

#[test]
fn every_flag_means_what_the_regex_crate_says() {
    let (mut rng, letters) = (Rng::with_seed(1), ["a", "A", "k", "\u{212A}", "é", "É"]);
    let mut compared = 0;
    for round in 0..400 * effort() as usize {
        // Always set or clear the CRLF flag `R`, because lexgen's default matches neither setting:
        // `^` and `$` act as if `R` were on, and `.` as if it were off.
        let regex = ["(?R)", "(?-R)"][round % 2].to_owned() + &random_regex(&mut rng, 3, &letters);
        compared += usize::from(compare(
            &format!("r\"{regex}\""),
            &format!("(?m){regex}"),
            &letters,
            &mut rng,
        ));
    }
    assert!(compared > 150);
}

#[test]
fn nocase_ascii_is_nocase_on_ascii_text() {
    let (mut rng, letters) = (Rng::with_seed(2), ["a", "A", "k", "K", "z"]);
    let mut compared = 0;
    for _ in 0..300 * effort() {
        let regex = format!("(?R){}", random_regex(&mut rng, 3, &letters));
        let written = format!("nocase_ascii(r\"{regex}\")");
        compared += usize::from(compare(&written, &format!("(?mi){regex}"), &letters, &mut rng));
    }
    assert!(compared > 100);
}

#[test]
fn additions_scan_as_the_manual_says() {
    let cases = [
        (r#"enum T { A = nocase_ascii("sé") }"#, "SésÉſé", "A@0..3 !@3..4 !@4..6 !@6..8 !@8..10"),
        (r#"enum T { A = nocase_ascii(r"[^k]") }"#, "K\u{212A}", "!@0..1 A@1..4"),
        (r#"enum T { A = nocase_ascii(r"(?i)s(?-i)s") }"#, "ſssS", "A@0..3 !@3..4 !@4..5"),
        (r#"let nocase_ascii = "a"; enum T { A = nocase_ascii(nocase_ascii) }"#, "A", "A@0..1"),
        (
            r#"#[lex(nocase_ascii)] enum T { A = "s" / "x", B = r"[x]" }"#,
            "SXſx",
            "A@0..1 B@1..2 !@2..4 B@4..5",
        ),
        (r#"#[lex(nocase)] enum T { A = "s" / "é", B = r"[é]" }"#, "ſÉ", "A@0..2 B@2..4"),
        (r#"#[lex(nocase_ascii, bytes)] enum T { A = b"k\xC9" }"#, "Kɐ", "A@0..2 !@2..3"),
        (r#"enum T { A = r"<.*?(?=>)", B = ">" }"#, "<ab><>", "A@0..3 B@3..4 A@4..5 B@5..6"),
        (r#"enum T { A = r"a+\z" }"#, "a a", "!@0..1 !@1..2 A@2..3"),
        (r#"enum T { A = r"a+(?!b)|c(?=a)" }"#, "caabc", "A@0..1 A@1..2 !@2..3 !@3..4 !@4..5"),
        (
            r#"let x = r"b(?=c)"; enum T { A = r"a{x}", C = "c" }"#,
            "abcab",
            "A@0..2 C@2..3 !@3..4 !@4..5",
        ),
        (
            r#"let c = "c"; enum T { A = r"(?x) a ( ?= {c} ) # a comment", C = c }"#,
            "ac",
            "A@0..1 C@1..2",
        ),
        (
            r#"enum T { A = r"a(?-R)$", B = r"b$", C = r"(?R)c.", N = r"[\r\n]" }"#,
            "a\rb\rc\ra\n",
            "!@0..1 N@1..2 B@2..3 N@3..4 !@4..5 N@5..6 A@6..7 N@7..8",
        ),
        (r#"let a = "x"; enum T { A = r"[!-[]{a}(?<n[>{a})" }"#, "[xx", "A@0..3"),
    ];
    for (rules, text, tokens) in cases {
        assert_eq!(interpret(&scanner(rules).unwrap(), text.as_bytes()), tokens, "{rules}");
    }
    let whole = Nfa::from_regex("a(?!b)|b(?=a)", &Options::new()).unwrap();
    assert_eq!(["a", "b"].map(|text| whole.accepts(text.chars())), [true, false]);
}

/// Both spellings of the name below are `cafe` and a combining accent. rustc normalizes the
/// identifier to a composed `é` but leaves the string as it is, and the macro must still match
/// them.
#[test]
fn the_macro_finds_a_name_with_a_combining_mark() {
    lexgen_macro::lex! {
        let café = "c";
        enum Token { Cups = r"{café}+" }
    }
    assert_eq!(Token::matches("cc"), Some(TokenKind::Cups));
}
