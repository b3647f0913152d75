//! Runs the calculator.

fn run(text: &str) -> String {
    let output =
        std::process::Command::new(env!("CARGO_BIN_EXE_calculator")).arg(text).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap().trim_end().into()
}

#[test]
fn it_calculates_and_points_at_mistakes() {
    assert_eq!(run("2 × (3 + 0x10) - 2^3**2 / 64"), "30");
    assert_eq!(run("-sqrt 16 + 1.5e1"), "11");
    assert_eq!(run("1 × ?"), "error: unexpected `?` at column 5");
    assert_eq!(run("(1 + 2"), "error: unexpected end at column 7");
}
