//! Tests that each misuse of the rule syntax gets a message that gives its place and its cure.

#[test]
fn messages_name_the_cure() {
    let rules = r#"let word = r"(?<0>[A-Z]+)" - "IF";
#[lex(prefix = Syntax)]
enum SyntaxKind<'s> {
    Absent(u8) = r"a(?<0>[0-9])?",
    Unfilled { x: u8, y: u8 } = r"b(?<x>[0-9])",
    Never(Option<u8>) = "c",
    Hidden(&'s str) = word,
    Ahead(u8) = r"d(?=(?<0>[0-9]))",
    Around(&'s str) = r"e(?<0>e*)(?:\b|e)",
    Lent(&'static str) = r"f(?<0>f)",
    Twice { a: u8, a: u8 } = "g",
    Both(u8) = r"p(?<0>1)|q(?<0>2)",
    include "names.lex",
    Empty = "",
    .. = eof,
    ..(u8) = "h",
    Not = "i" / !counted("j"),
    Part = "k" / counted("l") | "m",
    One = 50, Same = 50,
    Call = 60 => |_| (),
    #[cfg(test)] Ruled = "n",
    #[cfg(test)] Later, Later = "o",
}"#;
    insta::assert_snapshot!(lexgen_tests::scanner(rules).unwrap_err().to_string());
}

#[test]
fn so_do_those_on_the_options_for_parsers_and_editors() {
    let with_options = r#"#[lex(parser, resume, trivia, state = &'s str, prefix = Rule)]
enum RuleSet<'s> {
    #[lex(trivia)] _ = " ",
    #[lex(describe = "one")] A(&'s str) = "a",
    #[lex(describe = "another")] A(&'s str) = "b",
    #[lex(describe = name)] B = "c",
    #[lex(trivial, stream)] C = "d",
}"#;
    let without = r#"#[lex(prefix = Rule)] enum RuleSet { #[lex(trivia)] A = "a" }"#;
    let errors =
        [with_options, without].map(|it| lexgen_tests::scanner(it).unwrap_err().to_string());
    insta::assert_snapshot!(errors.join("\n\n"));
}
