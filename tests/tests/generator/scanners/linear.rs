//! Tests that every way to get tokens takes linear time, by counting the bytes that it looks at.

use lexgen_tests::compiled::{Program, with_forced_guesses};
use lexgen_tests::generate;
use lexgen_tests::steps::{COUNTER, instrument};

/// Pairs of rules and a text. On repetitions of the text, a naive scanner takes quadratic time
/// because it reads the same bytes again and again.
const SHAPES: [(&str, &str); 28] = [
    (r#"A = "a", B = r"a*b""#, "a"),
    (r#"A = r"[ab]", X = r"(ab)*c", Y = r"(ba)*d""#, "ab"),
    (r#"B = r"a*b""#, "a"),
    (r#"_ = " ", _ = r"(?s)/\*.*?\*/", Op = r"[/*]""#, "/* "),
    (r#"A = "é", B = r"(ééé)*x", C = r"é(éé)+y""#, "é"),
    (r#"A = "a", Last = r"a+!?$" / "\n""#, "a"),
    (r#"Word = r"\p{L}", Long = r"\p{L}+;""#, "語a"),
    // The next entries have lookaheads that read far. Some hold and some fail, and they start
    // either inside a long token or after a short one.
    (r#"Call = "x" / r"[x ]*\z", X = "x""#, "x"),
    (r#"Call = "x" / r"[x ]*\(", X = "x""#, "x"),
    (
        r#"Call = r"x+" / r"[x ]*\(", X = r"x+", _ = " ""#,
        "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx ",
    ),
    (r#"Call = r"x+" / r"x*\(""#, "x"),
    (r#"A = "xxx" / r"(xx)*\(", B = "xxxxx" / r"x*\)", X = "x""#, "x"),
    (r#"Last = r"é(?!\p{L}*!)", Other = r"\p{L}""#, "é語"),
    (r#"Tag = r"<.*?>|<" - "<a>""#, "<"),
    // In these, a lookahead stands inside the regex, or in each round of a repeat.
    (r#"Text = r"(?:(?!x*%>).)+!", X = "x""#, "x"),
    (r#"Pair = r"x(?=[xy]*\z)y", Other = r"[xy]""#, "xy"),
    (r#"Piece = first(r"\s*\n|\s+(?!\s*\z)|\s")"#, " "),
    // The remaining entries cover `counted(...)` lookahead, which adds to a match's length but is
    // scanned again, as well as empty rules, `..` rules that keep their text for the next token,
    // one long token, `take`, and `merge_errors`, also with an error rule that changes modes.
    (r#"Call = "x" / counted(r"x*\z"), X = "xx""#, "x"),
    (r#"Call = r"x+" / counted(r"x*\("), X = "x""#, "x"),
    (r#"_ = "" / counted(r"x+\z") -> goto(Main), X = "x""#, "x"),
    (r#"B = r"a*b", _ = "" -> push(In), mode In { C = r"a*c", A = "a" -> pop }"#, "a"),
    (r#".. = "a", B = r"a*b""#, "a"),
    (r#".. = "é" => |_| (), End = eof"#, "é"),
    (r#"Long = r"a+", _ = " ""#, "a"),
    (r#"Data = "a" => |lx| lx.take(2), B = r"a*b""#, "a"),
    (r#".. = "a" => |lx| lx.take(1), B = r"a*b", End = eof"#, "a"),
    (r#"A = "a", B = r"[a?]*b""#, "?a"),
    (r#"! = "a" -> goto(Main) -> push(Main) -> pop(Main), B = r"[a?]*b""#, "?a"),
];

const MAIN: &str = r#"
struct Trickle<'a>(&'a [u8]);
impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> { self.0.read(&mut buffer[..1]) }
}

macro_rules! measure {
    ($scanner:ident, $text:expr) => {
        let engines: [fn(&str); 6] = [
            |text| _ = $scanner::Token::lexer(text).count(),
            |text| _ = $scanner::Token::reader(Trickle(text.as_bytes())).count(),
            |text| {
                let mut feeder = $scanner::Token::feeder();
                for byte in text.bytes() {
                    feeder.push(&[byte]);
                    feeder.by_ref().for_each(drop);
                }
                feeder.finish();
                feeder.for_each(drop);
            },
            |text| {
                let mut lexer = $scanner::Token::lexer(text);
                while lexer.peek().is_some() {
                    lexer.unpeek();
                    lexer.next();
                }
                // That was two scans of each token.
                STEPS.store(STEPS.load(Relaxed) / 2, Relaxed);
            },
            |text| $scanner::Token::tokenize(text, &mut Vec::new()).unwrap(),
            // The most that threads can do. How much of it real ones get to is left to chance.
            |text| if $scanner::with_all_guesses(text.as_bytes()).is_none() {
                $scanner::Token::tokenize_parallel(text, 2, &mut Vec::new()).unwrap()
            },
        ];
        for (engine, length) in engines.into_iter().zip([3000, 3000, 3000, 3000, 40_000, 400_000]) {
            for text in [1, 2].map(|times| $text.repeat(times * length / $text.len())) {
                engine(&text);
                print!("{} ", STEPS.swap(0, Relaxed) as f64 / text.len() as f64);
            }
            println!();
        }
    };
}
"#;

/// The interpreter behind `lexgen scan` is not measured separately, because it runs the same code
/// as `Token::reader`, without the generated `match` code.
#[test]
fn steps_for_each_byte_do_not_grow_with_the_input() {
    let (mut files, mut modules, mut calls) = (Vec::new(), String::new(), String::new());
    for (index, (rules, text)) in SHAPES.iter().enumerate() {
        let merges = if text.contains('?') { ", merge_errors" } else { "" };
        let code = generate(&format!(
            "#[lex(batch, stream, feed, seek, take{merges})] pub enum Token {{ {rules} }}"
        ));
        files.push((format!("shape{index}.rs"), instrument(with_forced_guesses(code))));
        modules += &format!("mod shape{index};");
        calls += &format!("measure!(shape{index}, {text:?});");
    }
    files.push(("main.rs".into(), format!("{modules}{COUNTER}{MAIN}fn main() {{ {calls} }}")));
    let output = Program::compile(&files, &["-Copt-level=1", "-Cdebug-assertions"]).run();
    assert_eq!(output.lines().count(), 6 * SHAPES.len());
    for (index, line) in output.lines().enumerate() {
        let steps: Vec<f64> = line.split_whitespace().map(|steps| steps.parse().unwrap()).collect();
        assert!(
            steps[0] >= 1.0 && steps[1] < 60.0 && steps[1] < steps[0] * 1.5,
            "{:?}, engine {}: {line}",
            SHAPES[index / 6],
            index % 6
        );
    }
}

/// Pairs of rules whose scans read far ahead, mostly to fail, and a text to repeat. The test adds a
/// name of 41 letters to each text, to rewind by 40. Only a step back of over 32 bytes
/// (`LONG_OVERRUN`) makes the scanner move back its record of where earlier scans failed.
const FAR_FAILURES: [(&str, &str); 6] = [
    (r#"Comment = r"(?s)/\*.*?\*/", Mark = r"[/*]""#, "/* "),
    (r#"Comment = r"(?s)/\*.*?\*/", Block = r"\{[^}]*\}", Mark = r"[/*{]""#, "/* { é語 "),
    (r#"Even = r"<(..)*>", Mark = "<""#, "<< "),
    (r#"Call = "f(" / r"[^)]*\)", Mark = r"[f(]""#, "f( "),
    (r#"Call = "f(" / r"[^)]*\z", Mark = r"[f(]""#, "f( "),
    (r#"Line = r"<.*\b" / "!!", Far = r"\[.*" / r" *;;", Mark = r"[<\[]""#, "< [ ! ; "),
];

const WAYS_TO_GO_BACK: &str = r#"
macro_rules! measure {
    ($scanner:ident, $text:expr) => {{
        use $scanner::{Token, TokenMode};
        let ways: [(&str, fn(&str)); 13] = [
            ("a cursor that tries each token thrice", |text| {
                let mut cursor = Token::cursor(text);
                while cursor.peek().is_some() {
                    let checkpoint = cursor.checkpoint();
                    for distance in [20, 1, 3] {
                        (0..distance).for_each(|_| _ = cursor.bump());
                        cursor.restore(&checkpoint);
                    }
                    (0..5).for_each(|_| _ = cursor.bump());
                }
            }),
            ("a cursor that sets the mode after peeking", |text| {
                let (mut cursor, mut modes) = (Token::cursor(text), [TokenMode::Other, TokenMode::Main].into_iter().cycle());
                while cursor.bump().is_some() {
                    cursor.peek_nth(2);
                    cursor.set_mode(modes.next().unwrap());
                }
            }),
            ("an index that is filled", |text| _ = $scanner::TokenIndex::new().lexer(text, text.len()).count()),
            ("seek back by a token", |text| {
                let mut lexer = Token::lexer(text);
                while let Some(first) = lexer.next() {
                    lexer.seek(lexer.span().start);
                    assert_eq!(lexer.next().map(|it| it.is_ok()), Some(first.is_ok()));
                }
            }),
            ("seek back by twenty tokens", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    let end = lexer.span().end;
                    lexer.nth(19);
                    lexer.seek(end);
                    lexer.nth(9);
                }
            }),
            ("short steps back inside a long one", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() && lexer.span().end < text.len() * 9 / 10 {}
                lexer.seek(0);
                while lexer.next().is_some() {
                    lexer.seek(lexer.span().start);
                    lexer.next();
                }
            }),
            ("seek to where it is", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    lexer.seek(lexer.span().end);
                }
            }),
            ("rewind", |text| {
                let mut lexer = Token::lexer(text);
                while let Some(item) = lexer.next() {
                    if matches!(item, Ok(Token::Name)) && lexer.span().len() > 40 {
                        lexer.rewind(40);
                    }
                }
            }),
            ("unpeek", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.peek().is_some() {
                    lexer.unpeek();
                    lexer.next();
                }
            }),
            ("set_mode after an error", |text| {
                let mut lexer = Token::lexer(text);
                while let Some(item) = lexer.next() {
                    lexer.set_mode(if item.is_err() { TokenMode::Other } else { TokenMode::Main });
                }
            }),
            ("set_mode after an error in a stream", |text| {
                let mut reader = Token::reader(text.as_bytes());
                while let Some(item) = reader.next() {
                    reader.set_mode(if item.is_err() { TokenMode::Other } else { TokenMode::Main });
                }
            }),
            ("line_col on a clone that looks ahead", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    let mut clone = lexer.clone();
                    clone.next();
                    _ = clone.line_col();
                }
            }),
            ("line_col after going back", |text| {
                let mut lexer = Token::lexer(text);
                while lexer.next().is_some() {
                    let end = lexer.span().end;
                    lexer.nth(3);
                    _ = lexer.line_col();
                    lexer.seek(end);
                }
            }),
        ];
        for (name, way) in ways {
            let [short, long] = [20_000, 40_000].map(|length| {
                let text = $text.repeat(length / $text.len());
                way(&text);
                STEPS.swap(0, Relaxed) as f64 / text.len() as f64
            });
            assert!(short >= 0.5 && long < short * 1.2, "{name} on {:?}: {short}, {long}", $text);
        }
    }};
}
"#;

#[test]
fn going_back_costs_what_is_given_back() {
    let (mut files, mut modules, mut calls) = (Vec::new(), String::new(), String::new());
    for (index, (rules, text)) in FAR_FAILURES.iter().enumerate() {
        let code = generate(&format!(
            r#"#[derive(Clone)] #[lex(seek, stream, parser, resume, merge_errors)]
            pub enum Token {{ mode Main | Other {{ _ = " ", Name = "a" | r"a{{40,}}", {rules} }} }}"#
        ));
        files.push((format!("shape{index}.rs"), instrument(code)));
        modules += &format!("mod shape{index};");
        calls += &format!("measure!(shape{index}, {:?});", format!("{text}?{} ", "a".repeat(41)));
    }
    let main = format!("{modules}{COUNTER}{WAYS_TO_GO_BACK}fn main() {{ {calls} }}");
    files.push(("main.rs".into(), main));
    Program::compile(&files, &["-Copt-level=1", "-Cdebug-assertions"]).run();
}
