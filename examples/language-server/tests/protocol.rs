//! Speaks the protocol to the server's process, as an editor does.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};

const URI: &str = "file:///a.js";

/// A semantic token: its line, its column, its length and its type.
type Token = (u64, u64, u64, String);

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    legend: Value,
    version: u64,
    /// The parameters of the last `publishDiagnostics`.
    published: Value,
}

impl Editor {
    fn open(text: &str) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_language-server"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut editor =
            Self { server, output, legend: Value::Null, version: 1, published: Value::Null };
        let result = editor.ask("initialize", json!({ "capabilities": {} })).result.unwrap();
        assert_eq!(result["capabilities"]["textDocumentSync"], 2);
        editor.legend =
            result["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
        editor.tell("initialized", json!({}));
        let document =
            json!({ "uri": URI, "languageId": "javascript", "version": 1, "text": text });
        editor.tell("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    fn tell(&mut self, method: &str, params: Value) {
        let message = Message::from(Notification::new(method.into(), params));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn ask(&mut self, method: &str, params: Value) -> Response {
        let message = Message::from(Request::new(1.into(), method.into(), params));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
        std::iter::repeat_with(|| self.receive()).flatten().next().unwrap()
    }

    fn receive(&mut self) -> Option<Response> {
        match Message::read(&mut self.output).unwrap().unwrap() {
            Message::Response(response) => return Some(response),
            Message::Notification(notification) => self.published = notification.params,
            Message::Request(request) => panic!("{request:?}"),
        }
        None
    }

    fn change(&mut self, range: Value, text: &str) {
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version });
        let changes = json!([{ "range": range, "text": text }]);
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    /// Returns the tokens in `range`, or all if that is null.
    fn tokens(&mut self, range: Value) -> Vec<Token> {
        let method = format!(
            "textDocument/semanticTokens/{}",
            if range.is_null() { "full" } else { "range" }
        );
        let result =
            self.ask(&method, json!({ "textDocument": { "uri": URI }, "range": range })).result;
        let data: Vec<u64> = serde_json::from_value(result.unwrap()["data"].take()).unwrap();
        let (mut line, mut column) = (0, 0);
        let token = |it: &[u64]| {
            (line, column) = (line + it[0], it[1] + if it[0] == 0 { column } else { 0 });
            (line, column, it[2], self.legend[it[3] as usize].as_str().unwrap().into())
        };
        data.chunks(5).map(token).collect()
    }

    /// Waits for the diagnostics of the current version, and returns their ranges and messages.
    fn diagnostics(&mut self) -> Vec<(Value, String)> {
        while self.published["version"] != self.version {
            self.receive();
        }
        let all = self.published["diagnostics"].as_array().unwrap().iter();
        all.map(|it| (it["range"].clone(), it["message"].as_str().unwrap().into())).collect()
    }

    fn close(mut self) {
        assert!(self.ask("shutdown", Value::Null).error.is_none());
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

fn range(start: (u64, u64), end: (u64, u64)) -> Value {
    json!({ "start": { "line": start.0, "character": start.1 }, "end": { "line": end.0, "character": end.1 } })
}

#[test]
fn tokens_are_in_utf16_and_end_with_their_lines() {
    let mut editor = Editor::open("if ('😀') a.b /* x\r\n y */ `p\rq${1n}` + /é/ // z");
    let expected = [
        (0, 0, 2, "keyword"),
        (0, 4, 4, "string"),
        (0, 10, 1, "variable"),
        (0, 12, 1, "property"),
        (0, 14, 4, "comment"),
        (1, 1, 4, "comment"),
        (1, 6, 1, "string"),
        (1, 7, 1, "string"),
        (2, 0, 1, "string"),
        (2, 3, 2, "number"),
        (2, 6, 1, "string"),
        (2, 8, 1, "operator"),
        (2, 10, 3, "regexp"),
        (2, 14, 4, "comment"),
    ];
    let expected = expected.map(|it| (it.0, it.1, it.2, it.3.to_owned()));
    assert_eq!(editor.tokens(Value::Null), expected);
    assert_eq!(editor.tokens(range((1, 0), (2, 0))), expected[5..8]);
    editor.close();
}

#[test]
fn errors_come_and_go_with_edits() {
    let mut editor = Editor::open("f('😀', \"a);\n");
    let unclosed = (range((0, 1), (0, 2)), "this bracket or template is never closed".into());
    let string = (range((0, 8), (0, 12)), "this string is not closed on its line".into());
    assert_eq!(editor.diagnostics(), [string, unclosed]);
    editor.change(range((0, 10), (0, 999)), "\");");
    assert_eq!(editor.diagnostics(), []);
    editor.close();
}

#[test]
fn ranges_after_edits_agree_with_the_whole_file() {
    const LINES: u64 = 1500;
    let mut editor =
        Editor::open(&"const ä = f(`a${b}😀`, 1 / 2); /* c */\r\n".repeat(LINES as usize));
    for (step, text) in (1..).zip(["x", "`", "/*", "\n(", "", "`", "'", "${", "\r", "*/"]) {
        let (line, column) = (step * 577 % LINES, step * 7 % 40);
        editor.change(range((line, column), (line + step % 2, column + step % 3)), text);
        let first = step * 911 % LINES;
        let found = editor.tokens(range((first, 0), (first + 30, 0)));
        let mut expected = editor.tokens(Value::Null);
        expected.retain(|token| (first..first + 30).contains(&token.0));
        assert!(found == expected && !found.is_empty(), "after edit {step}");
    }
    editor.close();
}

#[test]
fn bad_requests_get_errors_and_the_server_goes_on() {
    let mut editor = Editor::open("a");
    let mut code = |method, params| editor.ask(method, params).error.unwrap().code;
    assert_eq!(code("textDocument/hover", json!({})), -32601);
    assert_eq!(code("textDocument/semanticTokens/full", json!({})), -32602);
    assert_eq!(
        code("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": "file:///b" } })),
        -32602
    );
    editor.change(range((9, 9), (0, 0)), " 1");
    assert_eq!(editor.tokens(range((0, 1), (99, 0))), [(0, 2, 1, "number".into())]);
    editor.close();
}
