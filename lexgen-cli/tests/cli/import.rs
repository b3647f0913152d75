//! Tests importing a flex file and scanning with the resulting rules.

use crate::Folder;

const FLEX: &str = "%x STR\n%%\n\\\" BEGIN(STR);\n[a-z]+ { count++; return WORD; }\n\
                    <STR>[^\"]+ return TEXT;\nif return IF;\n";

#[test]
fn the_rules_are_the_result_and_what_is_left_goes_to_standard_error() {
    let folder = Folder::new();
    folder.write("in.l", FLEX);
    let written = folder.run(&["import", "in.l", "-o", "out.lex"]);
    assert_eq!((written.status, written.out.as_str()), (0, ""));
    assert_eq!(
        written.err,
        "note: in.l:6: this rule can never win, and is kept as a comment\n\
         note: in.l: rules: 4; with a decision left, marked TODO: 0; \
         with the right token and only a side effect left, marked SIDE EFFECT: 1\n"
    );
    assert_eq!(folder.feed(&["import", "-"], FLEX).out, folder.read("out.lex"));
    assert_eq!(
        folder.feed(&["scan", "out.lex", "--format=tsv"], "ab\"c d").out,
        "0\t2\tWord\n3\t6\tText\n"
    );
}

#[test]
fn a_scan_of_numbered_rules_starts_in_any_condition() {
    let folder = Folder::new();
    folder.feed(&["import", "-", "--numbered", "-o", "out.lex"], FLEX);
    let scan = |mode| folder.feed(&["scan", "out.lex", "--format=tsv", "--mode", mode], "ab\"c");
    assert_eq!(scan("Main").out, "0\t2\tR2\n2\t3\tR1\n3\t4\tR2\n");
    assert_eq!(scan("STR").out, "0\t2\tR3\n2\t3\t!\n3\t4\tR3\n");
    let message = folder.err(&["scan", "out.lex", "--mode=Str"]);
    assert!(message.contains("has no mode `Str`") && message.contains("`Main`, `STR`"));
}

#[test]
fn a_failed_import_loses_nothing() {
    let folder = Folder::new();
    folder.write("in.l", FLEX);
    folder.write("bad.l", "%%\n[a ;\n");
    folder.write("out.lex", "old");
    assert!(folder.err(&["import", "bad.l", "-o", "out.lex"]).contains("bad.l:2:1"));
    assert!(folder.err(&["import", "in.l", "-o", "./in.l"]).contains("itself"));
    assert_eq!((folder.read("in.l").as_str(), folder.read("out.lex").as_str()), (FLEX, "old"));
}

#[test]
fn a_file_that_is_replaced_is_kept_and_so_is_each_earlier_backup() {
    let folder = Folder::new();
    folder.write("in.l", "%%\na return A;\n");
    for (edited, backup) in [("first", "out.lex.bak"), ("second", "out.lex.bak2")] {
        folder.write("out.lex", edited);
        let note = folder.run(&["import", "in.l", "-o", "out.lex"]).err;
        assert_eq!(note, format!("note: the earlier `out.lex` is kept as `{backup}`\n"));
    }
    assert_eq!(folder.run(&["import", "in.l", "-o", "out.lex"]).err, "");
    assert_eq!([folder.read("out.lex.bak"), folder.read("out.lex.bak2")], ["first", "second"]);
    assert!(folder.read("out.lex").contains("A = "));
}

#[test]
fn case_is_ignored_on_request_unless_the_file_says_otherwise() {
    let folder = Folder::new();
    let import = |file| folder.feed(&["import", "-i", "-"], file).out;
    assert!(import("%%\nif return IF;").contains("#[lex(bytes, nocase_ascii)]"));
    assert!(import("%option caseful\n%%\nif return IF;").contains("#[lex(bytes)]"));
}

#[test]
fn a_raised_limit_goes_into_the_rules() {
    let folder = Folder::new();
    let import = |limit| folder.feed(&["import", "-", "--max-states", limit], FLEX).out;
    assert!(import("3000000").contains("#[lex(bytes, max_states = 3000000)]"));
    assert!(import("1000").contains("#[lex(bytes)]"));
}

#[test]
fn a_flex_file_given_as_rules_names_the_command() {
    let folder = Folder::new();
    folder.write("in.l", FLEX);
    for command in ["check", "dfa"] {
        assert!(folder.err(&[command, "in.l"]).contains("`lexgen import"));
    }
}
