//! Runs the C tokenizer.

#[test]
fn it_tokenizes_the_sample() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_c-tokenizer"))
        .arg("sample.c")
        .output()
        .unwrap();
    assert!(output.status.success());
    let output = String::from_utf8(output.stdout).unwrap();
    let line = |number: &str| {
        output
            .lines()
            .filter(|it| it.starts_with(number))
            .filter_map(|it| it.split('\t').nth(1))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert!(output.starts_with("2:1\tHash\t#\n"));
    assert_eq!(
        line("7:"),
        "KwFor LParen Semi Ident Ne Int Semi Ident AmpEq Ident Minus Int RParen"
    );
    assert_eq!(line("8:"), "PlusPlus Ident Semi");
    assert!(line("14:").ends_with("Star Float Comma Char RParen Semi"));
}
