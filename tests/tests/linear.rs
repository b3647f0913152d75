//! Every engine takes linear time, counted in the bytes that it looks at.

use lexgen_tests::compiled::{Program, with_forced_guesses};
use lexgen_tests::generate;
use lexgen_tests::steps::{COUNTER, instrument};

/// Rules, and a text whose repetition makes a scanner that backs up quadratic.
const SHAPES: [(&str, &str); 22] = [
    (r#"A = "a", B = r"a*b""#, "a"),
    (r#"A = r"[ab]", X = r"(ab)*c", Y = r"(ba)*d""#, "ab"),
    (r#"B = r"a*b""#, "a"),
    (r#"_ = " ", _ = r"(?s)/\*.*?\*/", Op = r"[/*]""#, "/* "),
    (r#"A = "é", B = r"(ééé)*x", C = r"é(éé)+y""#, "é"),
    (r#"A = "a", Last = r"a+!?$" / "\n""#, "a"),
    (r#"Word = r"\p{L}", Long = r"\p{L}+;""#, "語a"),
    // Lookaheads that hold and that fail, from inside a long token, and from beyond a short one.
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
    // Contexts that count, and are given back; empty rules; and what is kept or merged.
    (r#"Call = "x" / counted(r"x*\z"), X = "xx""#, "x"),
    (r#"Call = r"x+" / counted(r"x*\("), X = "x""#, "x"),
    (r#"_ = "" / counted(r"x+\z") -> goto(Main), X = "x""#, "x"),
    (r#"B = r"a*b", _ = "" -> push(In), mode In { C = r"a*c", A = "a" -> pop }"#, "a"),
    (r#".. = "a", B = r"a*b""#, "a"),
    (r#".. = "é" => |_| (), End = eof"#, "é"),
    (r#"Long = r"a+", _ = " ""#, "a"),
    (r#"A = "a", B = r"[a?]*b""#, "?a"),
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

/// The interpreter behind `lexgen scan` is the stream engine without the generated code.
#[test]
fn steps_for_each_byte_do_not_grow_with_the_input() {
    let (mut files, mut modules, mut calls) = (Vec::new(), String::new(), String::new());
    for (index, (rules, text)) in SHAPES.iter().enumerate() {
        let merges = if text.contains('?') { ", merge_errors" } else { "" };
        let code = generate(&format!(
            "#[lex(batch, stream, feed, seek{merges})] pub enum Token {{ {rules} }}"
        ));
        files.push((format!("shape{index}.rs"), instrument(with_forced_guesses(code))));
        modules += &format!("mod shape{index};");
        calls += &format!("measure!(shape{index}, {text:?});");
    }
    files.push(("main.rs".into(), format!("{modules}{COUNTER}{MAIN}fn main() {{ {calls} }}")));
    let output = Program::compile(&files, &["-Copt-level=1"]).run();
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
