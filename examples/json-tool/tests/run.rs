//! Runs the JSON tool.

use std::io::Write;
use std::process::{Command, Stdio};

fn run(input: &str) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_json-tool"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn it_indents_and_checks() {
    let indented = "{\n  \"é\\n\": [\n    1.5e3,\n    {}\n  ],\n  \"b\": null\n}\n";
    assert_eq!(run(r#"{"é\n":[1.5e3,{}],"b":null}"#).unwrap(), indented);
    assert_eq!(run("[1,\n ]").unwrap_err(), "error: 2:2: unexpected \"]\"\n");
    assert_eq!(run("[tru]").unwrap_err(), "error: 1:2: unexpected \"t\"\n");
    assert_eq!(run("{\"a\":").unwrap_err(), "error: the input ends too early\n");
}
