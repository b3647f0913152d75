//! Runs the interpreter on small programs.

fn run(program: &str) -> String {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_interpolation"))
        .arg(program)
        .output()
        .unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap().trim_end().into()
}

#[test]
fn strings_nest() {
    assert_eq!(run(r#"let n = 6; print "a ${"b ${n * (3 + 4)}"} \${c} $5\n";"#), "a b 42 ${c} $5");
}

#[test]
fn errors_have_a_line_and_a_column() {
    assert_eq!(run("let größe = 1;\nprint \"é ${größe + }\";"), "2:20: unexpected `}`");
    assert_eq!(run("print 1;\n  print \"open ${1}"), "2:9: this string is not closed");
    assert_eq!(run("print 1 ? 2;"), "1:9: cannot read `?`");
    assert_eq!(run("print \"${x}\";"), "1:10: `x` is not defined");
}
