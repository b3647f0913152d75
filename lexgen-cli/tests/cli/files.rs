//! Tests that input may have any Unicode encoding and line ends, and that writing loses no data.

use std::fs;

use crate::{Folder, RULES};

fn as_people_save(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        marked.clone().into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \t\n\n").into(),
        text.trim_end().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let folder = Folder::new();
    let files: [(&str, &str, &[&str]); 3] = [
        ("in.lex", &format!("// é\n{RULES}"), &["in.lex"]),
        ("in.txt", "größe\nif\n🦀\n", &["words", "--words", "in.txt"]),
        (
            "in.mata",
            "# é\n@NFA-explicit\n%Initial p\n%Final q\np é q\nq b q\n",
            &["nfa", "in.mata", "--format=table"],
        ),
    ];
    for (name, text, arguments) in files {
        folder.write(name, text);
        let expected = folder.out(arguments);
        for variant in as_people_save(text) {
            folder.write(name, variant);
            assert!(folder.out(arguments) == expected, "{name}");
        }
        folder.write(name, b"\r\nca\xE9\n");
        let message = folder.err(arguments);
        assert!(
            message.contains("code page") && message.contains(&format!("{name}:2:3")),
            "{message}"
        );
    }
    folder.write("in.txt", "ok\ndon\u{2019}t\n");
    assert!(folder.run(files[1].2).err.contains("in.txt:2: this word holds a curly quote"));
}

#[test]
fn an_old_output_survives_failure_and_is_not_touched_needlessly() {
    let folder = Folder::new();
    folder.out(&["rules.lex", "-o", "out.rs"]);
    let (code, long_ago) = (folder.read("out.rs"), std::time::UNIX_EPOCH);
    fs::File::options()
        .write(true)
        .open(folder.path("out.rs"))
        .unwrap()
        .set_modified(long_ago)
        .unwrap();
    folder.out(&["rules.lex", "-o", "out.rs"]);
    folder.write("bad.lex", "enum T { A = \"\" }");
    folder.err(&["bad.lex", "-o", "out.rs"]);
    assert!(
        folder.read("out.rs") == code
            && fs::metadata(folder.path("out.rs")).unwrap().modified().unwrap() == long_ago
    );

    assert!(folder.err(&["rules.lex", "-o", "./rules.lex"]).contains("the rules file itself"));
    assert!(folder.err(&["rules.lex", "-o", "missing/out.rs"]).contains("cannot write"));
    assert_eq!(
        (folder.read("rules.lex").as_str(), fs::read_dir(folder.path("")).unwrap().count()),
        (RULES, 3)
    );
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::process::Command;

    use super::*;

    #[test]
    fn links_and_pipes_are_written_through() {
        let folder = Folder::new();
        let code = folder.out(&["rules.lex"]);
        symlink("target.rs", folder.path("link.rs")).unwrap();
        folder.out(&["rules.lex", "-o", "link.rs"]);
        assert!(folder.path("link.rs").is_symlink() && folder.read("target.rs") == code);

        folder.write("target.rs", "old");
        fs::set_permissions(folder.path("target.rs"), fs::Permissions::from_mode(0o640)).unwrap();
        folder.out(&["rules.lex", "-o", "link.rs"]);
        assert_eq!(
            fs::metadata(folder.path("link.rs")).unwrap().permissions().mode() & 0o777,
            0o640
        );

        folder.write("target.rs", "old".repeat(100_000));
        fs::hard_link(folder.path("target.rs"), folder.path("hard.rs")).unwrap();
        folder.out(&["rules.lex", "-o", "hard.rs"]);
        assert!(folder.read("target.rs") == code);

        symlink("rules.lex", folder.path("alias.rs")).unwrap();
        assert!(folder.err(&["rules.lex", "-o", "alias.rs"]).contains("the rules file itself"));

        assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
        let mut writer = folder.command(&["rules.lex", "-o", "pipe"]).spawn().unwrap();
        assert!(folder.read("pipe") == code && writer.wait().unwrap().success());
        assert!(fs::metadata(folder.path("pipe")).unwrap().file_type().is_fifo());
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        let mut child =
            Folder::new().command(&["words", "-e", "[a-z]*", "-n", "100000000"]).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }

    /// The test sets a limit on the size of files, so that the system sends a signal in the middle
    /// of the write.
    #[test]
    fn a_signal_during_a_write_leaves_no_draft_behind() {
        let folder = Folder::new();
        let files_before = fs::read_dir(folder.path("")).unwrap().count();
        let script = "ulimit -c 0; ulimit -f 4; exec \"$0\" rules.lex -o out.rs";
        let output = Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_lexgen")])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), None, "the signal ends the program");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), files_before);
    }

    /// A limit on the size of files stands in for a full disk.
    #[test]
    fn a_write_that_fails_halfway_is_an_error_and_leaves_the_old_file() {
        let folder = Folder::new();
        folder.write("out.rs", "old");
        for target in ["-o out.rs", "> printed.rs"] {
            let script = format!("trap '' XFSZ; ulimit -f 4; \"$0\" rules.lex {target}");
            let output = Command::new("sh")
                .args(["-c", &script, env!("CARGO_BIN_EXE_lexgen")])
                .current_dir(folder.path(""))
                .output()
                .unwrap();
            assert!(
                output.status.code() == Some(2)
                    && String::from_utf8_lossy(&output.stderr).contains("cannot write")
            );
        }
        assert_eq!(
            (folder.read("out.rs").as_str(), fs::read_dir(folder.path("")).unwrap().count()),
            ("old", 3)
        );
    }
}
