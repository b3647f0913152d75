//! Tests lookahead and `first(...)` against fancy-regex, a backtracking engine.

use std::cell::OnceCell;

use fancy_regex::Regex;
use fastrand::Rng;
use lexgen_core::{Error, Lexeme, Scanner};
use lexgen_tests::{effort, interpret, scanner};

/// A random regex, and whether it can match the empty string.
struct Part(String, bool);

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Returns a random regex with lookaheads at any depth. `quantifier_marks` are what may follow a
/// quantifier: nothing, `?` to make it lazy, or `+` to make it possessive.
///
/// No repeat has a body that can match the empty string, since engines disagree on those.
fn part(rng: &mut Rng, depth: u8, quantifier_marks: &[&'static str]) -> Part {
    let inner = |rng: &mut Rng| part(rng, depth - 1, quantifier_marks);
    let atom = |rng: &mut Rng| pick(rng, &["a", "a", "b", "b", "é", " ", "[ab]", "[^a]", "."]);
    let repeat = |rng: &mut Rng, body: &str, mark: &str| {
        let quantifier = pick(rng, &["*", "?", "{0,2}", "+", "+", "{1,3}", "{2,}"]);
        Part(format!("{body}{quantifier}{mark}"), ["*", "?", "{0,2}"].contains(&quantifier))
    };
    match rng.u8(..if depth == 0 { 3 } else { 14 }) {
        0 | 1 => Part(atom(rng).into(), false),
        2 => {
            let (body, mark) = (atom(rng), pick(rng, quantifier_marks));
            repeat(rng, body, mark)
        }
        3 => Part(pick(rng, &[r"\b", r"\z", r"\B"]).into(), true),
        4..=7 => {
            let (first, second) = (inner(rng), inner(rng));
            Part(first.0 + &second.0, first.1 && second.1)
        }
        // The groups keep the engine's own fast path from reordering alternatives that begin alike.
        8 | 9 => {
            let (first, second) = (inner(rng), inner(rng));
            Part(format!("(?:({})|({}))", first.0, second.0), first.1 || second.1)
        }
        10 | 11 => Part(format!("(?{}{})", pick(rng, &["=", "!"]), inner(rng).0), true),
        _ => {
            let Part(body, may_be_empty) = inner(rng);
            let body = format!("(?:{body}{})", if may_be_empty { atom(rng) } else { "" });
            let mark = pick(rng, quantifier_marks).trim_matches('+');
            repeat(rng, &body, mark)
        }
    }
}

fn random_text(rng: &mut Rng) -> String {
    (0..rng.usize(1..9)).map(|_| pick(rng, &["a", "a", "b", "b", "é", " "])).collect()
}

/// Returns a regex for the matches of `regex` after which `count` characters are left.
fn leaving(regex: &str, count: usize) -> String {
    format!(r"(?:{regex})(?=.{{{count}}}\z)")
}

/// Returns whether `error` refuses a rule because no token can come of it.
fn is_useless(error: &Error) -> bool {
    ["empty string", "matches nothing"].iter().any(|reason| error.to_string().contains(reason))
}

/// Builds a scanner for `pattern`, or returns `None` if no token can come of it.
fn scanner_for(pattern: &str) -> Option<Scanner> {
    let built = scanner(&format!("#[lex(allow(warnings))] enum T {{ M = {pattern} }}"));
    built.map_err(|error| assert!(is_useless(&error), "{error}")).ok()
}

/// Checks each token of `scanner` on random texts. `end_from` gives the end of the right match from
/// an offset, if there is one. Returns how many tokens there were.
fn compare(
    (scanner, regex): (&Scanner, &str),
    rng: &mut Rng,
    end_from: impl Fn(&str, usize) -> Option<usize>,
) -> usize {
    let mut tokens = 0;
    for _ in 0..12 {
        let text = random_text(rng);
        for lexeme in scanner.scan(text.as_bytes()).map(Result::unwrap) {
            let found = lexeme.kind.is_ok().then_some(lexeme.span.end);
            assert_eq!(
                found,
                end_from(&text, lexeme.span.start),
                "{regex} on {text:?}, at {lexeme:?}"
            );
            tokens += usize::from(found.is_some());
        }
    }
    tokens
}

/// Returns the end of the match of `regex` that starts exactly at `start`.
fn end_of_match(regex: &Regex, text: &str, start: usize) -> Option<usize> {
    regex.find_from_pos(text, start).unwrap().filter(|it| it.start() == start).map(|it| it.end())
}

#[test]
fn with_lookahead_anywhere_the_longest_match_wins() {
    let (mut rng, mut tokens) = (Rng::with_seed(1), 0);
    for _ in 0..300 * effort() {
        let regex = part(&mut rng, 4, &[""]).0;
        let pattern = format!("r\"{regex}\"");
        let Some(scanner) = regex.contains("(?").then(|| scanner_for(&pattern)).flatten() else {
            continue;
        };
        // The engine finds only its first match. So it is asked for one that leaves no character
        // over, then for one that leaves one, and so on.
        let by_count = [const { OnceCell::new() }; 8];
        tokens += compare((&scanner, &regex), &mut rng, |text, start| {
            (0..text[start..].chars().count()).find_map(|count| {
                let build = || Regex::new(&leaving(&regex, count)).unwrap();
                end_of_match(by_count[count].get_or_init(build), text, start)
            })
        });
    }
    assert!(tokens > 500, "{tokens}");
}

#[test]
fn first_offers_the_match_of_the_engine() {
    let (mut rng, mut tokens) = (Rng::with_seed(3), 0);
    for round in 0..400 * effort() {
        let [one, other] = [(); 2].map(|()| part(&mut rng, 3, &["", "", "?", "+"]).0);
        // Alternatives are in order whether the regex or the pattern joins them.
        let pattern = match round % 2 {
            0 => format!("first(r\"{one}|{other}\")"),
            _ => format!("first(r\"{one}\" | r\"{other}\")"),
        };
        let Some(scanner) = scanner_for(&pattern) else { continue };
        let peer = Regex::new(&format!("({one})|({other})")).unwrap();
        tokens +=
            compare((&scanner, &pattern), &mut rng, |text, start| end_of_match(&peer, text, start));
    }
    assert!(tokens > 2000, "{tokens}");
}

#[test]
fn first_keeps_the_order_and_the_flags_as_they_are_written() {
    let cases = [
        (r#"enum T { A = first(r"a?ab|a?b.") }"#, "abc", "A@0..2 !@2..3"),
        (r#"enum T { A = first(r"x(?i)y|z") }"#, "xYZX", "A@0..2 A@2..3 !@3..4"),
        (
            r#"enum T { A = first("a" | "ab"), B = "b", Long = "abc" }"#,
            "ababc",
            "A@0..1 B@1..2 Long@2..5",
        ),
        (
            r#"let d = r"[0-9]"; let n = r"{d}{1,2}+"; enum T { A = first(r"{n}0|.") }"#,
            "10100",
            "A@0..1 A@1..4 A@4..5",
        ),
        (
            r#"enum T { A = first((r"[a-z]+" - "if") | "if "), B = " " }"#,
            "ifs if",
            "A@0..3 B@3..4 A@4..5 A@5..6",
        ),
        (r#"let first = "a"; enum T { A = first(first) | eof }"#, "a", "A@0..1 A@1..1"),
    ];
    for (rules, text, tokens) in cases {
        let scanner = scanner(rules).unwrap();
        assert_eq!(interpret(&scanner, text.as_bytes()), tokens, "{rules}");
        assert_eq!(scanner.warnings(), [""; 0], "{rules}");
    }
}

#[test]
fn groups_beside_lookaheads_are_those_of_the_engine() {
    let (mut rng, mut tokens) = (Rng::with_seed(2), 0);
    for _ in 0..300 * effort() {
        let [first, second] = [(); 2].map(|()| part(&mut rng, 3, &["", "", "?"]).0);
        let regex = format!("(?<x>{first})(?<y>{second})");
        if !regex.contains("(?=") && !regex.contains("(?!") {
            continue;
        }
        let rules = format!(
            "#[lex(allow(warnings))] enum T {{ M {{ x: String, y: String }} = r\"{regex}\" }}"
        );
        let scanner = match scanner(&rules) {
            Err(error) if is_useless(&error) || error.to_string().contains("text around") => {
                continue;
            }
            built => built.unwrap(),
        };
        for text in [(); 8].map(|()| random_text(&mut rng)) {
            let mut lexemes = scanner.scan(text.as_bytes());
            while let Some(Lexeme { kind, span, .. }) = lexemes.next().map(Result::unwrap) {
                if kind.is_ok() {
                    let peer =
                        Regex::new(&leaving(&regex, text[span.end..].chars().count())).unwrap();
                    let groups = peer.captures_from_pos(text.as_str(), span.start).unwrap();
                    let expected = ["x", "y"].map(|name| {
                        (
                            name,
                            groups
                                .as_ref()
                                .and_then(|all| Some(all.name(name)?.as_str().as_bytes())),
                        )
                    });
                    assert_eq!(lexemes.captures(), expected, "{regex} on {text:?}, at {span:?}");
                    tokens += 1;
                }
            }
        }
    }
    assert!(tokens > 100, "{tokens}");
}

#[test]
fn a_lookahead_in_a_repeat_costs_no_more_than_the_classic_comment() {
    let sizes = |regex: &str| {
        let scanner =
            scanner(&format!("enum T {{ Comment = r\"{regex}\", Mark = r\"[/*]\" }}")).unwrap();
        let sizes = scanner.sizes();
        (sizes.states, sizes.byte_classes, sizes.table_bytes)
    };
    assert_eq!(sizes(r"/\*(?:(?!\*/)(?s:.))*\*/"), sizes(r"/\*[^*]*\*+([^/*][^*]*\*+)*/"));
}

#[test]
fn a_lookahead_that_a_longer_match_makes_needless_costs_nothing() {
    let states =
        |regex: &str| scanner(&format!("enum T {{ A = r\"{regex}\" }}")).unwrap().sizes().states;
    assert_eq!(states("[a-z]+(?![a-z])"), states("[a-z]+"));
}

/// Each definition has the one before in two lookaheads, so the last has 131,072 of them.
#[test]
fn a_lookahead_that_names_share_is_built_once() {
    let doubling = |n: usize| format!(r#"let a{} = r"(?={{a{n}}})(?={{a{n}}})a";"#, n + 1);
    let definitions: String = (0..17).map(doubling).collect();
    let scanner = scanner(&format!("let a0 = \"ab\"; {definitions} enum T {{ A = a17 }}")).unwrap();
    assert_eq!(interpret(&scanner, &b"aab"[..]), "!@0..1 A@1..2 !@2..3");
}
