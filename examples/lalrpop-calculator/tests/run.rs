//! Runs both parsers on small expressions.

fn run(text: &str) -> Vec<String> {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_lalrpop-calculator"));
    let output = command.arg(text).output().unwrap();
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

#[test]
fn both_parsers_give_the_value() {
    assert_eq!(run("2 * (3 + 4.5) # a comment"), ["built in: 15", "external: 15"]);
}

#[test]
fn both_parsers_place_an_error() {
    assert_eq!(
        run("1 ? 2"),
        ["built in: Invalid token at 2", "external: unexpected character at bytes 2..3"]
    );
}

#[test]
fn only_the_external_lexer_has_nested_comments() {
    let lines = run("1 + (* a (* b *) c *) 2");
    assert!(lines[0].starts_with("built in: Unrecognized token `*`"), "{lines:?}");
    assert_eq!(lines.last().unwrap(), "external: 3");
}
