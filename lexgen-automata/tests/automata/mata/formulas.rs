//! Formulas in `.mata`: known answers, faults, large inputs, and agreement with a plain oracle.

use lexgen_automata::{Alphabet, Error, Nfa, NfaStateId};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CHAIN: &str = "q0 a q1\nq1 a q2\nq2 a q3";

fn read(body: &str) -> Nfa {
    Nfa::from_mata(&format!("@NFA-explicit\n{body}")).unwrap_or_else(|it| panic!("{body}: {it}"))
}

fn names(nfa: &Nfa, wanted: impl Fn(NfaStateId) -> bool) -> Vec<String> {
    let states = nfa.states().filter(|&state| wanted(state));
    let mut names: Vec<String> = states.map(|state| nfa.state_name(state).into()).collect();
    names.sort();
    names
}

fn finals(body: &str) -> Vec<String> {
    let nfa = read(body);
    names(&nfa, |state| nfa.tag(state).is_some())
}

fn initial(body: &str) -> Vec<String> {
    let nfa = read(body);
    names(&nfa, |state| nfa.initial().contains(&state))
}

#[test]
fn formulas_select_initial_and_final_states() {
    for (formula, expected) in [
        ("q1|q2", "q1 q2"),
        ("q1 |q2| q3", "q1 q2 q3"),
        ("(q2)", "q2"),
        ("( q1 q2 )", "q1 q2"),
        ("(q1)(q2)", "q1 q2"),
        ("q0 q1 | q3", "q0 q1 q3"),
        ("q0 q1&!q2", "q0 q1"),
        ("!q0 & !q1", "q2 q3"),
        ("!q0&\\\n!q1 # & !q2", "q2 q3"),
        ("!(q0|q1)", "q2 q3"),
        ("!!q1", "q1"),
        ("q0 | q1 & !q0", "q0 q1"),
        ("(q0 | q1) & !q0", "q1"),
        ("!q0 & q1 | q0", "q0 q1"),
        ("q1 & !q2", "q1"),
        ("!new & !q0", "q1 q2 q3"),
        (r"\true", "q0 q1 q2 q3"),
        (r"\false", ""),
        (r"!\false&!q3", "q0 q1 q2"),
        ("true", "true"),
        (r#"!"q0"&!("q1")"#, "q2 q3"),
        ("", ""),
        ("q0\nKEY !q0 & !q1", "q0 q2 q3"),
        ("!q0\nKEY !q1", "q0 q1 q2 q3"),
    ] {
        let lines = |key| format!("{key} {}", formula.replace("KEY", key));
        assert_eq!(finals(&format!("{}\n{CHAIN}", lines("%Final"))).join(" "), expected);
        assert_eq!(initial(&format!("{CHAIN}\n{}", lines("%Initial"))).join(" "), expected);
    }
    assert_eq!(finals(&format!("%Final q0 | q1 & q2\n{CHAIN}")), ["q0"]);
    assert_eq!(finals("%Final !p\n%States-enum p lone"), ["lone"]);
    assert_eq!(initial("%Initial !p\n%Final late"), ["late"]);
}

#[test]
fn names_stay_names() {
    let cases: &[(&str, &[&str])] = &[
        ("%Final \"p|q\"\np a q", &["p|q"]),
        ("%Final \"\\true\"\np a q", &[r"\true"]),
        ("%Final p|q\np a q\nq a p|q", &["p|q"]),
        ("%Final (q)\n%States-enum q (q)", &["(q)"]),
        ("%Final !q\n!q a q\nq a r", &["!q"]),
        ("%Final \\true\np a \\true", &[r"\true"]),
        ("%Initial \"p|q\"\n%Final p|q", &["p|q"]),
        ("%Final (p,q)|(r,s)\n(p,q) a (r,s)", &["(p,q)", "(r,s)"]),
        ("%Final !((p,q)) & !f(x)\n(p,q) a f(x)\nf(x) a r", &["r"]),
        ("%Final !p & !q\np a &\nq a p", &["&"]),
        ("%Final !\"p\"\np a !", &["!"]),
        ("%Final (\"a b\"|\"#\" | \\\n\" \")", &[" ", "#", "a b"]),
        ("%Final !\"a\u{A0}\"\n\"a\u{A0}\" a p", &["p"]),
        ("%Final p|\"q\"\np a p|\"q\"", &["p|\"q\""]),
        ("%Final p|\"q\np a p|\"q", &["p|\"q"]),
    ];
    for (body, expected) in cases {
        assert_eq!(finals(body), *expected, "{body}");
    }
}

#[test]
fn stored_lists_of_odd_names_still_open() {
    for name in ["f(x)", ":-)", "(p", "p|", "()", "p!", "p||x", "p&x", "p|\"x"] {
        let body = format!("%Initial {name}\n%Final {name}\np a f\nf a x");
        assert_eq!([initial(&body), finals(&body)], [[name]; 2]);
    }
    assert_eq!(finals("%Final p|q :-)\np a q"), [":-)", "p", "q"]);
}

#[test]
fn states_are_numbered_by_first_mention() {
    let nfa = read("%Final !c & !a\nb x a\n%Initial d\nc x e");
    let order: Vec<_> = nfa.states().map(|state| nfa.state_name(state)).collect();
    assert_eq!(order, ["c", "a", "b", "d", "e"]);
}

#[test]
fn epsilon_takes_a_formula_over_symbols() {
    for formula in ["e1 e2", "e1|e2", "(e1 | e2)", "!a & !other", "e1 e2 ! &"] {
        let nfa = read(&format!("%Epsilon {formula}\n%Initial p\n%Final s\np e1 q\nq a r\nr e2 s"));
        assert!(*nfa.alphabet() == Alphabet::named(["a"]) && nfa.accepts(['a']), "{formula}");
    }
    assert_eq!(*read("%Epsilon (e)\np (e) q\nq e p").alphabet(), Alphabet::named(["e"]));
}

#[test]
fn an_edge_may_join_its_symbol_and_its_target_by_and() {
    for edge in ["p a & q", "p a&q", "p \"a\" & \"q\""] {
        assert_eq!(read(edge), read("p a q"), "{edge}");
    }
    assert_eq!(read("p & & q"), read("p \"&\" q"));
    assert_eq!(read("p a& &q"), read("p \"a&\" \"&q\""));
}

#[test]
fn keys_without_bearing_on_the_language_are_passed_over() {
    for line in [
        "%Name nfa1",
        "%Name \"two words\" and more",
        "%Attribute elsewhere red",
        "%Nodes-marked",
        "%Nodes-auto",
        "%Nodes-enum n1 n2",
        "%Alphabet-markers",
        "%Alphabet-utf",
        "%Alphabet-utf-8",
        "%Alphabet-ascii",
        "%Alphabet-chars",
        "%Alphabet-numbers",
    ] {
        assert_eq!(read(&format!("{line}\n{CHAIN}")), read(CHAIN), "{line}");
    }
}

#[test]
fn faults_have_a_place_and_a_cure() {
    // In each body, `^` marks the place where the error must start.
    for (body, problem, cure) in [
        ("%Final p ^|", "ends too early", "add a name"),
        ("%Final ^!", "ends too early", "add a name"),
        ("%Final ^& p", "expected a name", "between operands"),
        ("%Final !p &^& !q", "expected a name", "singly"),
        ("%Final !(^)", "expected a name", "quote a name"),
        ("%Final !p ^!q", "expected `&` or `|`", "put one"),
        ("%Final p ^q & r", "expected `&` or `|`", "put one"),
        ("%Final ^(p | (q)", "not closed", "add a `)`"),
        ("%Final p | q^)", "closes nothing", "remove it"),
        ("%Final !^\"p", "quote is not closed", "end the name"),
        ("%Final !p^\u{A0}& !q", "no-break space", "plain space"),
        ("%States-enum p\n%Final ^(p", "not closed", "add a `)`"),
        ("%States-enum p\n%Final p|^q", "`q` is not listed", "add it there"),
        ("^p a \"&\" q", "three words", "`source symbol target`"),
        ("^p a&q&r", "three words", "a line for each"),
        ("^p a | b q", "three words", "a line for each"),
        ("%Alphabet-utf ^a", "lists nothing", "write `-enum`"),
        ("^%Alphabet-bits", "symbols are explicit", "`@NFA-bits`"),
        ("^%Alias x y", "aliases are not supported", "write the text"),
        ("^%Tracks-enum x y", "transducers are not supported", "one track"),
        ("%Nodes-enum ^n\np n q", "shared nodes are not supported", "write its formula"),
        ("^%States-utf", "unknown key", "start it with `#`"),
        ("%Initial p ^& q", "two states at once", "`p | q`"),
        ("%Initial r | !(!p ^| !q)", "two states at once", "`p | q`"),
    ] {
        let text = format!("@NFA-explicit\n{body}\n");
        let result = Nfa::from_mata(&text.replace('^', ""));
        let Err(Error::Syntax { span, message, help: Some(help), .. }) = result else {
            panic!("{body}: {result:?}");
        };
        assert_eq!(Some(span.start), text.find('^'), "{body}");
        assert!(message.contains(problem) && help.contains(cure), "{body}: {message}; {help}");
    }
}

/// The formulas are so large that recursion would overflow the stack, and quadratic work would take
/// many minutes.
#[test]
fn long_and_deep_formulas_are_read() {
    const SIZE: usize = 100_000;
    let each = |part: fn(usize) -> String| (0..SIZE).map(part).collect::<String>();
    let close = ")".repeat(SIZE);
    for (formula, count) in [
        (each(|n| format!("!q{n} & ")) + r"\true", 2),
        (each(|n| format!("!\"q{n}\"&")) + "p", 1),
        (each(|n| format!("!q{n}&(")) + "p" + &close, 1),
        (each(|n| format!("!(q{n}|")) + "p" + &close, SIZE / 2 + 1),
        (each(|n| format!("!q{n}\n%Final ")), SIZE + 2),
        (format!("({}p){}", each(|n| format!("q{n}|")), each(|n| format!("&!q{n}"))), 1),
        ("(".repeat(SIZE) + "p" + &close, 1),
        ("!".repeat(SIZE) + "p", 1),
    ] {
        assert_eq!(finals(&format!("%Final {formula}\np a (r,s)")).len(), count);
    }
    let unclosed = format!("@NFA-explicit\n%Final !{}p", "(".repeat(SIZE));
    assert!(Nfa::from_mata(&unclosed).unwrap_err().to_string().contains("not closed"));
}

/// Each state's name, and how a formula spells it. The list is sorted by name, as the result of
/// `names` is.
const STATES: [(&str, &str); 5] =
    [("(p,q)", "(p,q)"), ("a |b", "\"a |b\""), ("q0", "q0"), ("q1", "q1"), ("q2", "\"q2\"")];

#[derive(Debug, Clone)]
enum Tree {
    State(usize),
    Constant(bool),
    Not(Box<Tree>),
    And(Box<Tree>, Box<Tree>),
    Or(Box<Tree>, Box<Tree>),
}

impl Tree {
    fn holds(&self, state: usize) -> bool {
        match self {
            Self::State(named) => *named == state,
            Self::Constant(value) => *value,
            Self::Not(inner) => !inner.holds(state),
            Self::And(left, right) => left.holds(state) && right.holds(state),
            Self::Or(left, right) => left.holds(state) || right.holds(state),
        }
    }

    /// Writes the formula with `gap` between its tokens. It stands in parentheses only if its
    /// precedence is below `least`.
    fn text(&self, least: u8, gap: &str) -> String {
        let (precedence, parts) = match self {
            Self::State(state) => (2, vec![STATES[*state].1.into()]),
            Self::Constant(value) => (2, vec![format!("\\{value}")]),
            Self::Not(inner) => (2, vec!["!".into(), inner.text(2, gap)]),
            Self::And(left, right) => (1, vec![left.text(1, gap), "&".into(), right.text(2, gap)]),
            Self::Or(left, right) => (0, vec![left.text(0, gap), "|".into(), right.text(1, gap)]),
        };
        let text = parts.join(gap);
        if precedence < least { format!("({gap}{text}{gap})") } else { text }
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![
        6 => (0..STATES.len()).prop_map(Tree::State),
        1 => any::<bool>().prop_map(Tree::Constant),
    ];
    leaf.prop_recursive(6, 24, 2, |tree| {
        let boxed = || tree.clone().prop_map(Box::new);
        prop_oneof![
            boxed().prop_map(Tree::Not),
            (boxed(), boxed()).prop_map(|(left, right)| Tree::And(left, right)),
            (boxed(), boxed()).prop_map(|(left, right)| Tree::Or(left, right)),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn formulas_agree_with_the_oracle(lines in prop::collection::vec((trees(), "| |\t"), 1..3)) {
        let body = |key: &str| {
            let lines = lines.iter().map(|(tree, gap)| format!("{key} {}\n", tree.text(0, gap)));
            lines.collect::<String>() + "%States-enum " + &STATES.map(|state| state.1).join(" ")
        };
        let selected = (0..STATES.len()).filter(|&state| lines.iter().any(|line| line.0.holds(state)));
        let expected: Vec<_> = selected.map(|state| STATES[state].0).collect();
        prop_assert_eq!(&finals(&body("%Final")), &expected);
        match Nfa::from_mata(&format!("@NFA-explicit\n{}", body("%Initial"))) {
            Ok(_) => prop_assert_eq!(initial(&body("%Initial")), expected),
            Err(error) => prop_assert!(error.to_string().contains("two states at once")),
        }
    }
}
