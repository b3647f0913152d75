//! Tests the commands that work on automata.

use crate::{Folder, repository};

fn textbook(name: &str) -> String {
    repository(&format!("examples/automata/{name}.mata"))
}

#[test]
fn steps_show_the_subsets_that_the_files_name() {
    let folder = Folder::new();
    for (name, subsets, minimal) in
        [("ends-in-abb", 5, 4), ("a-then-b-or-c", 4, 2), ("fourth-from-last", 16, 16)]
    {
        let sets = |text: &str| {
            text.split_whitespace()
                .filter(|it| it.starts_with('{'))
                .map(|it| it.trim_end_matches('.').to_owned())
                .collect::<Vec<_>>()
        };
        let named = sets(&std::fs::read_to_string(textbook(name)).unwrap());
        let shown = sets(&folder.out(&["dfa", &textbook(name), "--format=steps"]));
        assert!(shown.len() == subsets && shown.starts_with(&named), "{shown:?}");
        for minimizer in ["hopcroft", "brzozowski", "table"] {
            let json =
                folder.out(&["dfa", &textbook(name), "--format=json", "--minimize", minimizer]);
            assert!(
                json.contains(&format!(
                    "\"subset_states\": {subsets}, \"minimal_states\": {minimal}"
                ))
            );
        }
    }
}

#[test]
fn the_rust_grammar_has_its_known_size() {
    assert!(
        Folder::new()
            .out(&["dfa", &repository("grammars/rust.lex"), "--format=json"])
            .contains("\"minimal_states\": 1362")
    );
}

#[test]
fn formats_show_classes_and_rules() {
    let folder = Folder::new();
    folder.write("two.lex", r#"enum T { Name = r"[a-z_]+", Odd = r"[<\x22&]\n\u{202E}" }"#);
    let show =
        |command, format| folder.out(&[command, "two.lex", "--alphabet=chars", "--format", format]);
    let all = [
        show("nfa", "table"),
        show("nfa", "json"),
        show("dfa", "stats"),
        show("dfa", "table"),
        show("dfa", "dot"),
        show("dfa", "mermaid"),
    ];
    insta::assert_snapshot!(all.join("\n"));
    let svg = show("dfa", "svg");
    assert!(
        svg.contains(r">[&quot;\&amp;&lt;]<") && svg.contains(">Name<") && svg.contains(">[_a-z]<")
    );
    assert_eq!(folder.out(&["dfa", "-e", "[a&&b]", "--format=svg"]).matches("<circle").count(), 0);
    assert!(folder.err(&["dfa", "-e", "a{5000}", "--format=svg"]).contains("limit"));
    folder.write(
        "tangle.mata",
        folder.out(&["random", "--states=30", "--probability=0.05", "--seed=3"]),
    );
    assert_eq!(folder.out(&["nfa", "tangle.mata", "--format=svg"]).matches("<circle").count(), 31);
}

#[test]
fn what_is_written_reads_back() {
    let folder = Folder::new();
    let regex = r#"(é|[ #"\\\n])+-?"#;
    for command in ["nfa", "dfa"] {
        folder.write("out.mata", folder.out(&[command, "-e", regex, "--format=mata"]));
        assert_eq!(folder.out(&["equiv", "out.mata", "-e", regex]), "equal\n");
    }
    let written = folder.out(&["dfa", "rules.lex", "--format=regex"]);
    assert_eq!(folder.out(&["equiv", "-e", written.trim_end(), "rules.lex"]), "equal\n");
}

#[test]
fn bytes_and_characters_read_back() {
    let folder = Folder::new();
    for (regex, accepted, rejected) in [
        ("ñ+", "ññ", "0xC3 0xB1"),
        ("[a&(]+", "a&(", "ñ"),
        (r"\x00{90}", &*"\0".repeat(90), "\0"),
        (r"[\t\x0C\u{85}\u{A0}\u{FEFF}“]+", "\t\x0C\u{85}\u{A0}\u{FEFF}“", " "),
    ] {
        for command in ["nfa", "dfa"] {
            for alphabet in ["--alphabet=bytes", "--alphabet=chars"] {
                let written = folder.out(&[command, "-e", regex, alphabet, "--format=mata"]);
                folder.write("out.mata", written);
                assert_eq!(folder.out(&["equiv", "out.mata", "-e", regex]), "equal\n");
                let out = folder.feed(&["match", "out.mata"], [accepted, rejected].join("\n")).out;
                let answers: Vec<_> = out.lines().map(|line| &line[..6]).collect();
                assert_eq!(answers, ["accept", "reject"], "{regex} {alphabet}");
            }
        }
    }
    for regex in [r"(?-u)\xFF[^a]", "[a&&b]", ""] {
        let written = folder.out(&["dfa", "-e", regex, "--alphabet=bytes", "--format=mata"]);
        folder.write("out.mata", written);
        assert_eq!(folder.out(&["equiv", "out.mata", "-e", regex]), "equal\n");
    }
}

#[test]
fn names_read_back() {
    let folder = Folder::new();
    folder
        .write("in.mata", "@NFA-explicit\n%Initial !p\n%Final s\n!p 0xC3 q\nq \"a b\" r\nr eps s");
    for command in ["nfa", "dfa"] {
        folder.write("out.mata", folder.out(&[command, "in.mata", "--format=mata"]));
        assert_eq!(folder.out(&["equiv", "out.mata", "in.mata"]), "equal\n");
        let word = folder.out(&["words", "out.mata"]);
        assert_eq!(word, "0xC3 \"a b\" eps\n");
        assert_eq!(folder.feed(&["match", "out.mata"], &word).out, format!("accept\t{word}"));
    }
}

#[test]
fn formulas_name_the_final_states() {
    let folder = Folder::new();
    let write = |formula| {
        let text = format!("@NFA-explicit\n%Initial (q0)\n%Final {formula}\nq0 a q1\nq1 b q2\n");
        folder.write("in.mata", text);
    };
    for (formula, regex) in [("q1|q2", "ab?"), ("(q2)", "ab"), ("!q0 & !q1", "ab")] {
        write(formula);
        assert_eq!(folder.out(&["equiv", "in.mata", "-e", regex]), "equal\n");
    }
    write("!q0 & (q1");
    let message = folder.err(&["words", "in.mata"]);
    assert!(message.contains("in.mata:3:14") && message.contains("add a `)`"), "{message}");
}

#[test]
fn a_difference_says_which_source_has_it() {
    let folder = Folder::new();
    folder.write("list", "a\nab\n");
    let run = folder.run(&["equiv", "--words", "list", "-e", "ab?|b"]);
    assert_eq!(
        (run.status, run.out.as_str()),
        (1, "different: \"b\" is accepted only by the second, the regex `ab?|b`\n")
    );
    assert!(folder.run(&["equiv", "-e", "ab?|b", "--words", "list"]).out.contains("the first"));
    assert!(folder.err(&["equiv", "-e", "a"]).contains("two sources"));
    assert!(folder.err(&["equiv", "--words", "-", "--words", "-"]).contains("only once"));
    assert_eq!(folder.out(&["words", "-e", r"\\n|\n"]), "\\n\n\\\\n\n");
}

#[test]
fn a_counterexample_beyond_ascii_comes_with_its_code_points() {
    let folder = Folder::new();
    let run = folder.run(&["equiv", "-e", "[0-9]+", "-e", r"\d+"]);
    assert!(run.out.starts_with("different: \"\u{660}\" is accepted only by the second"));
    assert_eq!(run.err, "note: `\u{660}` is U+0660\n");
    let run = folder.run(&["included", "-e", "éaéß", "-e", "a"]);
    assert_eq!(run.err, "note: `ß` is U+00DF, `é` is U+00E9\n");
    assert_eq!(folder.run(&["included", "-e", "b", "-e", "a"]).err, "");
}

#[test]
fn inclusion_and_equality_need_no_dfa() {
    let folder = Folder::new();
    let (narrow, wide) = ("[ab]*aa[ab]{39}", "[ab]*a[ab]{40}");
    assert_eq!(folder.out(&["included", "-e", narrow, "-e", wide]), "included\n");
    let run = folder.run(&["included", "-e", "ab?", "-e", "a"]);
    let expected = "not included: \"ab\" is accepted only by the first, the regex `ab?`\n";
    assert_eq!((run.status, run.out.as_str()), (1, expected));

    let equiv = |other| folder.run(&["equiv", "--max-states=999", "-e", other, "-e", wide]).out;
    assert_eq!(equiv("b*(ab*)*a[ab]{40}"), "equal\n");
    assert!(equiv(narrow).contains("only by the second"));
}

#[test]
fn any_counterexample_is_a_true_one() {
    let folder = Folder::new();
    let (narrow, wide) = ("[ab]*aa[ab]{39}", "[ab]*a[ab]{40}");
    assert_eq!(folder.out(&["included", "--any", "-e", narrow, "-e", wide]), "included\n");
    let run = folder.run(&["included", "--any", "-e", wide, "-e", narrow]);
    assert_eq!(run.status, 1);
    let string = run.out.split('"').nth(1).unwrap();
    let status = |regex| folder.run(&["match", "-e", regex, "-s", string]).status;
    assert_eq!((status(wide), status(narrow)), (0, 1));
}

#[test]
fn every_command_reads_formulas() {
    let folder = Folder::new();
    folder.write("and.mata", "@NFA-bits\n%Initial p\n%Final q\np (x & y) q\n");
    folder.write("or.mata", "@NFA-bits\n%Initial p\n%Final q\np (z | x) q\n");
    assert_eq!(folder.out(&["included", "and.mata", "or.mata"]), "included\n");
    assert!(folder.run(&["equiv", "and.mata", "or.mata"]).out.contains("\"!x&!y&z\""));
    assert_eq!(folder.out(&["match", "or.mata", "-s", "!x&!y&z"]), "accept\t!x&!y&z\n");
    assert_eq!(folder.out(&["words", "or.mata"]), "!z&x\nz&!x\nz&x\n");
    assert_eq!(folder.out(&["words", "or.mata", "--random"]).lines().count(), 3);
    for command in ["nfa", "dfa"] {
        for format in ["table", "dot", "mata"] {
            assert!(folder.out(&[command, "or.mata", "--format", format]).contains("z | x"));
        }
    }
    assert!(folder.err(&["dfa", "or.mata", "--format=regex"]).contains("not text"));
}

#[test]
fn random_words_of_rules_are_tokens() {
    let folder = Folder::new();
    let words = |seed| folder.out(&["words", "rules.lex", "--random", "--raw", "--seed", seed]);
    assert!(words("1") == words("1") && words("1") != words("2"));
    let json = crate::repository("grammars/json.lex");
    let text = folder.out(&["words", &json, "--random", "--raw", "-n", "300"]);
    let run = folder.feed(&["scan", &json, "--format=tsv"], text);
    let kinds: std::collections::BTreeSet<_> =
        run.out.lines().map(|it| it.split('\t').nth(2)).collect();
    assert_eq!((run.status, kinds.len()), (0, 11));
    assert_eq!(folder.out(&["words", "-e", r"\\\t", "--raw"]), "\\\t\n");
}

#[test]
fn a_large_file_is_read_whole_by_any_number_of_threads() {
    let folder = Folder::new();
    let line = |n| format!("q{n} a q{}\n#{}\n", n + 1, "-".repeat(100_000));
    let lines: String = (0..130).map(line).collect();
    folder.write("large.mata", format!("@NFA-explicit\n%Initial q0\n{lines}%Final q130"));
    for threads in ["1", "3"] {
        let out = folder.out(&["words", "large.mata", "--threads", threads]);
        assert_eq!(out.trim_end(), "a".repeat(130));
    }
}

#[test]
fn matching_answers_each_string() {
    let folder = Folder::new();
    let run = folder.feed(&["match", "rules.lex"], b"if\r\n\niffy\n\xFF");
    assert_eq!(
        (run.status, run.out.as_str()),
        (1, "accept\tif\tIf\nreject\t\naccept\tiffy\tWord\nreject\t\\xFF\n")
    );
    folder.write("named.mata", "@NFA-explicit\n%Initial p\n%Final p\np open q\nq close p\n");
    assert_eq!(
        folder.out(&["match", "named.mata", "-s", "open close", "-s", ""]),
        "accept\topen close\naccept\t\n"
    );
    assert_eq!(folder.out(&["words", "named.mata", "-n2"]), "\nopen close\n");
}

#[test]
fn random_automata_follow_their_seed_and_have_limits() {
    let folder = Folder::new();
    let random = |seed| {
        folder.out(&[
            "random",
            "--states=30",
            "--symbols=300",
            "--probability=0.01",
            "--initial=2",
            "--final=5",
            "--seed",
            seed,
        ])
    };
    assert!(random("1") == random("1") && random("1") != random("2"));
    let sizes: serde_json::Value =
        serde_json::from_str(&folder.feed(&["nfa", "-", "--format=json"], random("1")).out)
            .unwrap();
    assert!(
        sizes["nfa_states"] == 30 && sizes["initial_states"] == 2 && sizes["final_states"] == 5
    );
    assert!((2400..3000).contains(&sizes["edges"].as_u64().unwrap()));

    for absurd in [
        ["--states=4000000000", "--probability=0"],
        ["--states=1000000", "--probability=1"],
        ["--regex", "--size=999999999999"],
    ] {
        assert!(folder.err(&[&["random"], &absurd[..]].concat()).contains("limit"));
    }
    let message = folder.err(&["dfa", "-e", "[ab]*a[ab]{40}", "--max-states=500"]);
    assert!(message.contains("limit of 500 DFA states") && message.contains("--max-states"));
}

#[test]
fn a_byte_and_the_text_of_its_escape_look_different() {
    let shown = |regex| Folder::new().run(&["included", "-e", regex, "-e", r"(?-u)\xFE"]).out;
    assert!(shown(r"(?-u)'\xFF").starts_with(r#"not included: "'\xFF" "#));
    assert!(shown(r"\\xFF").starts_with(r#"not included: "\\xFF" "#));
}

#[test]
fn mistakes_in_the_arguments_get_their_cure() {
    let (folder, bits) = (Folder::new(), repository("examples/automata/bits.mata"));
    assert!(folder.err(&["equiv", "a+", "aa*"]).contains("a regex needs `-e`"));
    assert!(folder.err(&["match", &bits, "-s", "a1|a2"]).contains("join the literals"));
    assert!(folder.err(&["rules.lex", "-o", "-", "--check"]).contains("needs a file"));
}
