//! Tests the code that is generated for a few small grammars. The runtime, the fixed support code
//! that is copied into scanners, is left out.

use lexgen_tests::generate;

fn part<'a>(code: &'a str, from: &str, to: &str) -> &'a str {
    let start = code.find(from).unwrap();
    &code[start..start + code[start..].find(to).unwrap()]
}

fn scanner(rules: &str) -> String {
    part(&generate(rules), "    impl Code for Rules", "    macro_rules! lexgen_fmt_as_name").into()
}

#[test]
fn interface() {
    let code = generate(
        r#"pub enum Token<'s> { _ = " ", Plus = "+", Name(&'s str) = r"[a-z]+", Int(u8) = r"[0-9]+" => parse }"#,
    );
    insta::assert_snapshot!(part(&code, "pub enum Token", "mod lexgen_Token"));
}

#[test]
fn keywords_and_backing_up() {
    insta::assert_snapshot!(scanner(
        r#"enum T { _ = r"[ \n]+", Key = "if" | "in" | "do" | "fn", Name = r"[a-zA-Z_]+", Number = r"[0-9]+(\.[0-9]+)?", Dot = ".", Open = "(", Close = ")" }"#
    ));
}

#[test]
fn modes_loops_and_lookahead() {
    insta::assert_snapshot!(scanner(
        r#"#[lex(safe)] enum T { Call = "f" / "(", Quote = '"' -> push(Str), mode Str { Text = r"([^\x22\\]|\\.)+", Quote = '"' -> pop } }"#
    ));
}
