//! Compares the speed of `examples/text-splitter` with that of fancy-regex on the same regexes.

#[path = "../../../examples/text-splitter/tests/agreement/encodings.rs"]
mod encodings;

use std::fs;

use common::{median, registry, seconds};
use fancy_regex::Regex;

const TURNS: usize = 15;

/// Returns the texts with their names. Prose is the thousand test sentences of a language in the
/// crates of the language detector lingua, and code is the parser of regex-syntax.
fn texts() -> Vec<(&'static str, String)> {
    let read = |package: &str, path| {
        fs::read_to_string(registry::source(package).join(path)).expect("it is there")
    };
    let prose = |language: &'static str| {
        let package = format!("lingua-{}-language-model@1.2.0", language.to_lowercase());
        (language, read(&package, "testdata/sentences.txt"))
    };
    let mut texts = Vec::from(["English", "Russian", "Arabic", "Hindi", "Chinese"].map(prose));
    texts.insert(1, ("Rust code", read("regex-syntax@0.8.5", "src/ast/parse.rs")));
    texts
}

fn main() {
    let texts = texts();
    println!(
        "| Text | KB | Regex | fancy-regex MB/s | ours | times as fast |\n|{}",
        "---|".repeat(6)
    );
    for encoding in encodings::ALL {
        let regex = Regex::new(encoding.regex).expect("it is valid");
        let (mut theirs, mut ours) = (vec![Vec::new(); texts.len()], vec![Vec::new(); texts.len()]);
        // Each side goes through all the texts in a turn, so that no branch predictor learns one.
        let turn = |_| {
            let by_regex = texts.iter().zip(&mut theirs).map(|((_, text), pieces)| {
                pieces.clear();
                let matches = regex.find_iter(text.as_str());
                seconds(|| {
                    pieces.extend(matches.map(|it| it.expect("it is within the limits").as_str()))
                })
            });
            let by_regex: Vec<_> = by_regex.collect();
            let by_scanner = texts.iter().zip(&mut ours).map(|((_, text), pieces)| {
                pieces.clear();
                seconds(|| (encoding.split)(text, pieces))
            });
            by_regex.into_iter().zip(by_scanner).collect::<Vec<_>>()
        };
        let turns: Vec<_> = (0..TURNS).map(turn).collect();
        assert!(ours == theirs, "the pieces for {} differ", encoding.name);
        for (index, (name, text)) in texts.iter().enumerate() {
            let of = |figure: &dyn Fn(f64, f64) -> f64| {
                median(turns.iter().map(|it| figure(it[index].0, it[index].1)))
            };
            let megabytes = text.len() as f64 / 1e6;
            println!(
                "| {name} | {:.0} | {} | {:.0} | {:.0} | {:.1} |",
                megabytes * 1e3,
                encoding.name,
                of(&|theirs, _| megabytes / theirs),
                of(&|_, ours| megabytes / ours),
                of(&|theirs, ours| theirs / ours),
            );
        }
    }
}
