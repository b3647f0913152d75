//! Tests the commands that read rule files: generating, checking and scanning.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use crate::{Folder, RULES, repository};

#[test]
fn a_scanner_is_written_and_checked() {
    let folder = Folder::new();
    let check = || folder.run(&["rules.lex", "-o", "out.rs", "--check"]).status;
    assert_eq!((check(), folder.path("out.rs").exists()), (1, false));
    assert_eq!(folder.out(&["rules.lex", "-o", "out.rs"]), "");
    // Rules from standard input give the same code, but for the file name in the header comment.
    let piped = folder.feed(&["-"], RULES).out.replace("<stdin>", "rules.lex");
    assert_eq!((check(), piped), (0, folder.read("out.rs")));
    folder.write("rules.lex", RULES.replace("if", "fi"));
    assert_eq!(check(), 1);
}

#[test]
fn a_mistyped_command_or_a_misplaced_flag_is_named() {
    let folder = Folder::new();
    for arguments in [&["scna"][..], &["scna", "rules.lex"], &["scna", "-e", "a", "-e", "b"]] {
        let message = folder.err(arguments);
        assert!(message.contains("`scna` is neither a command nor a file"), "{message}");
    }
    let message = folder.err(&["check", "--overlaps", "-e", "a"]);
    let tip = "these commands take '-e': match, nfa, dfa, equiv, included, words";
    assert!(message.contains(tip) && !message.contains("as a value"), "{message}");
    assert!(folder.err(&["rules.lex", "--overlaps"]).contains("take '--overlaps': check\n"));
}

#[test]
fn the_committed_example_is_up_to_date() {
    Folder::new().out(&[
        &repository("grammars/c.lex"),
        "-o",
        &repository("examples/c-tokenizer/src/lexer.rs"),
        "--check",
    ]);
}

#[test]
fn a_build_script_can_run_the_command() {
    let folder = Folder::new();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "--", "größe 42"])
        .current_dir(repository("examples/build-with-binary"));
    let output = cargo
        .env("LEXGEN", env!("CARGO_BIN_EXE_lexgen"))
        .env("CARGO_TARGET_DIR", folder.path("target"))
        .output()
        .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&[output.stderr, output.stdout].concat()),
        "[Word(\"größe\"), Number(42)]\n"
    );
}

#[test]
fn overlaps_have_examples() {
    assert!(
        Folder::new()
            .out(&["check", "rules.lex", "--overlaps"])
            .ends_with("  If (line 3) and Word (line 4) both match \"if\"\n")
    );
}

#[test]
fn scanning_has_three_formats() {
    let folder = Folder::new();
    let scan = |format| {
        folder.feed(&["scan", "rules.lex", "--format", format], "if é?\r\n\"\u{1B}\u{202E}")
    };
    let tsv = scan("tsv");
    assert_eq!(
        (tsv.status, tsv.out.as_str()),
        (1, "0\t2\tIf\n3\t5\tWord\n5\t6\t!\n8\t9\tQuote\n9\t13\tText\n8\t9\t!\n")
    );
    assert_eq!(tsv.err, "error: <stdin>:1:5: no rule matches (the first of 2 errors)\n");
    assert_eq!(
        scan("text").out.lines().nth(4),
        Some(r#"2:2       Text            "\u{1b}\u{202e}""#)
    );
    let json = scan("json").out;
    assert!(!json.contains(['\u{1B}', '\u{202E}']));
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        json[4],
        serde_json::json!({"start": 9, "end": 13, "kind": "Text", "text": "\u{1B}\u{202E}"})
    );
    assert_eq!(json[5]["error"], "UnexpectedEnd");
    assert_eq!(folder.out(&["scan", "rules.lex", "--format=json"]), "[]\n");
}

#[test]
fn scanned_text_is_never_altered() {
    let folder = Folder::new();
    let marked = folder.feed(&["scan", "rules.lex", "--format=tsv"], "\u{FEFF}if");
    assert!(marked.out == "0\t3\t!\n3\t5\tIf\n" && marked.err.contains("byte-order mark"));
    let invalid = folder.feed(&["scan", "rules.lex", "--format=tsv"], b"if a\xE9b");
    assert!(
        invalid.status == 2
            && invalid.err.contains("invalid UTF-8 at byte 4")
            && invalid.err.contains("#[lex(bytes)]")
    );
    assert!(
        folder
            .feed(&["scan", "rules.lex", "--max-token=3"], "long")
            .err
            .contains("limit of 3 bytes")
    );
}

#[test]
fn answers_come_before_the_input_ends() {
    let folder = Folder::new();
    for (arguments, answer) in [
        (["scan", "rules.lex", "--format=tsv"], "0\t2\tIf\n"),
        (["match", "-e", "if"], "accept\tif\n"),
    ] {
        let mut child = folder.command(&arguments).spawn().unwrap();
        child.stdin.as_ref().unwrap().write_all(b"if\n").unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert_eq!((line.as_str(), child.wait().unwrap().code()), (answer, Some(0)));
    }
}

#[test]
fn every_command_shows_the_warnings() {
    let folder = Folder::new();
    folder.write("mistake.lex", "enum T {\n    Digits = \"[0-9]+\",\n}");
    for arguments in [
        &["mistake.lex"][..],
        &["check", "mistake.lex"],
        &["scan", "mistake.lex"],
        &["dfa", "mistake.lex"],
    ] {
        let run = folder.run(arguments);
        assert!(
            run.status == 0
                && run.err.contains("mistake.lex:2:14")
                && run.err.contains("literal_regex")
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_job_needs_little_address_space() {
    let rules = repository("grammars/json.lex");
    let run_within = |megabytes: usize, arguments: &[&str]| {
        let script = format!("ulimit -v {} && \"$0\" \"$@\"", megabytes << 10);
        let program = env!("CARGO_BIN_EXE_lexgen");
        Command::new("sh").args(["-c", &script, program]).args(arguments).output().unwrap()
    };
    // The `ulimit` values start from the address space that the program needs to load. They rise in
    // small steps, so that some of them leave just enough room to start a thread.
    let loaded = (1..1000).find(|&it| run_within(it, &["--version"]).status.success()).unwrap();
    for megabytes in (loaded + 4..loaded + 40).chain((loaded + 40..loaded + 200).step_by(8)) {
        let output = run_within(megabytes, &["check", &rules]);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "within {megabytes} MB: {errors}");
    }
}

#[test]
fn colour_respects_the_environment() {
    let folder = Folder::new();
    folder.write("bad.lex", "enum T { A = \u{1B}[31m }");
    let colours = |variables: &[&str]| {
        let output = folder
            .command(&["bad.lex"])
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(
        colours(&["CLICOLOR_FORCE"]).contains('\u{1B}')
            && !colours(&["CLICOLOR_FORCE"]).contains("\u{1B}[31m }")
    );
    assert!(
        !colours(&["CLICOLOR_FORCE", "NO_COLOR"]).contains('\u{1B}')
            && !colours(&[]).contains('\u{1B}')
    );
    assert!(folder.out(&["completions", "bash"]).contains("--overlaps"));
}

/// Runs the `console` blocks of the manual and the README. Such a block holds commands, each
/// followed by everything that it prints.
#[test]
#[cfg(unix)]
fn the_manuals_sessions_are_true() {
    let programs = std::path::Path::new(env!("CARGO_BIN_EXE_lexgen")).parent().unwrap();
    let search_path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let pages = std::fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([repository("README.md").into()])
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks =
            text.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        for session in blocks.flat_map(|block| block[2..].split("\n$ ")) {
            let (command, expected) = session.split_once('\n').unwrap_or((session, ""));
            let mut shell = Command::new("sh");
            let output = shell
                .args(["-c", &format!("{{ {command}; }} 2>&1")])
                .current_dir(repository(""))
                .env("PATH", &search_path)
                .env("NO_COLOR", "1")
                .output()
                .unwrap();
            assert_eq!(
                String::from_utf8_lossy(&output.stdout).trim_end(),
                expected.trim_end(),
                "{}: {command}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 5);
}

#[test]
fn deny_warnings_fails_every_command_that_reads_rules() {
    let folder = Folder::new();
    folder.write("mistake.lex", r#"enum T { Name = r"[A-z]+" }"#);
    folder.write("sound.lex", r#"enum T { Name = r"[a-z]+" }"#);
    for command in [&[][..], &["check"], &["scan"], &["dfa"]] {
        let run = |file| folder.run(&[command, &[file, "--deny-warnings"]].concat());
        let (refused, accepted) = (run("mistake.lex"), run("sound.lex"));
        assert!(refused.err.contains("class_slip") && refused.out.is_empty(), "{}", refused.err);
        assert_eq!((refused.status, accepted.status), (2, 0));
    }
}

#[test]
fn scan_says_once_that_it_runs_no_callbacks() {
    let folder = Folder::new();
    folder.write("with.lex", r#"enum T { A = "a" => f, B = "b" => g }"#);
    folder.write("without.lex", r#"enum T { A = "a", B = "b" }"#);
    folder.write("text", "abab");
    let notes =
        |rules| folder.run(&["scan", rules, "text"]).err.matches("runs no callbacks").count();
    assert_eq!((notes("with.lex"), notes("without.lex")), (1, 0));
}

#[test]
fn color_shows_the_whole_text_and_lets_none_of_it_steer_the_terminal() {
    let run =
        Folder::new().feed(&["scan", "rules.lex", "--format", "color"], "if a\n\"x\r\n\x1B\"?if");
    let expected = "<34mif><2m ><32ma>\n<35m\"><36mx>\r\n<36m\\u{1b}><35m\"><1m<97m<41m?><34mif>\n";
    assert_eq!(
        (run.status, &*run.out.replace("\x1B[0m", ">").replace("\x1B[", "<")),
        (1, expected)
    );
}
