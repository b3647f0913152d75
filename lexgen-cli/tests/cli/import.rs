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
        "to do: in.l:4: the action of `Word` runs C code\n\
         note: in.l:6: this rule can never win, and is kept as a comment\n"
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
fn a_flex_file_given_as_rules_names_the_command() {
    let folder = Folder::new();
    folder.write("in.l", FLEX);
    for command in ["check", "dfa"] {
        assert!(folder.err(&[command, "in.l"]).contains("`lexgen import"));
    }
}
