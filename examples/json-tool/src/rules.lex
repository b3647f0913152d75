// The tokens of JSON (RFC 8259).

let escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[lex(stream, bom)]
enum Token {
    _ = r"[ \t\r\n]+",

    OpenObject = "{",
    CloseObject = "}",
    OpenArray = "[",
    CloseArray = "]",
    Colon = ":",
    Comma = ",",
    Text = r#""([^"\\\x00-\x1F]|{escape})*""#,
    Scalar = "true" | "false" | "null" | r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
}
