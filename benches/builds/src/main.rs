//! Measures how long a crate with a scanner takes to build, against the same crate with logos.
//!
//! `--quick` leaves out logos.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use common::grammar::{Grammar, NAMES};
use common::{median, seconds};

/// The `main` function of the measured crate. It uses the scanner, so that the whole scanner is
/// compiled.
const MAIN: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let sum: usize = Token::lexer(&text).map(|token| token.map_or(0, |token| token as usize)).sum();
    println!("{sum}");
}
"#;

/// A crate with one dependency and a target folder of its own.
struct Project(PathBuf);

impl Project {
    fn new(name: &str, dependency: &str) -> Self {
        let folder = common::root().join("benches/target/builds").join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("src")).expect("the target folder is writable");
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).expect("the target folder is writable");
        fs::write(folder.join("src/main.rs"), MAIN).expect("the target folder is writable");
        let project = Self(folder);
        project.cargo(&["fetch"]);
        project
    }

    fn cargo(&self, arguments: &[&str]) {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo
            .args(arguments)
            .current_dir(&self.0)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", "target");
        let output = cargo.output().expect("cargo runs");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    fn build(&self, scanner: &str, profile: &str) -> f64 {
        fs::write(self.0.join("src/main.rs"), format!("{scanner}{MAIN}"))
            .expect("the target folder is writable");
        seconds(|| self.cargo(&["build", "--profile", profile]))
    }

    /// Returns the median seconds of five builds, or the seconds of the first build if that takes
    /// five seconds or more.
    fn rebuild(&self, scanner: &str, profile: &str) -> f64 {
        let first = self.build(scanner, profile);
        median(
            (0..if first < 5.0 { 4 } else { 0 })
                .map(|_| self.build(scanner, profile))
                .chain([first]),
        )
    }
}

fn main() {
    let quick = env::args().any(|argument| argument == "--quick");
    let ours = Project::new(
        "lexgen",
        &format!("lexgen-macro = {{ path = {:?} }}", common::root().join("lexgen-macro")),
    );
    let peer = (!quick).then(|| Project::new("logos", "logos = \"0.16\""));
    let derive = Project::new(
        "derive",
        &format!(
            "logos = {{ package = \"lexgen-logos\", path = {:?} }}",
            common::root().join("lexgen-logos")
        ),
    );
    let lex = |rules: &str| format!("lexgen_macro::lex! {{\n{rules}\n}}");
    let with_logos =
        |grammar: &Grammar| format!("use logos::Logos;\n{}", grammar.to_logos("logos"));
    let row = |name: &str, ours: [f64; 2], peer: Option<[f64; 2]>| {
        let cell = |index: usize| match peer {
            Some(peer) => format!(
                "{:.2} | {:.2} | {:.1}",
                ours[index],
                peer[index],
                peer[index] / ours[index]
            ),
            None => format!("{:.2} | - | -", ours[index]),
        };
        println!("| {name} | {} | {} |", cell(0), cell(1));
    };
    let profiles = ["dev", "release"];

    println!(
        "Seconds to build a crate that uses a scanner. Cold builds include the dependencies.\n"
    );
    println!(
        "| Rules | debug | logos | its time / ours | release | logos | its time / ours |\n|{}",
        "---|".repeat(7)
    );
    let json = Grammar::read("json");
    let cold =
        peer.as_ref().map(|peer| profiles.map(|profile| peer.build(&with_logos(&json), profile)));
    row("`json.lex`, cold", profiles.map(|profile| ours.build(&lex(&json.text), profile)), cold);
    let derived = profiles.map(|profile| derive.build(&with_logos(&json), profile));
    row("the same, by `lexgen-logos`", derived, cold);
    for grammar in NAMES.map(Grammar::read) {
        let peer = peer
            .as_ref()
            .map(|peer| profiles.map(|profile| peer.rebuild(&with_logos(&grammar), profile)));
        row(
            &format!("`{}.lex`", grammar.name),
            profiles.map(|profile| ours.rebuild(&lex(&grammar.text), profile)),
            peer,
        );
        let derived = profiles.map(|profile| derive.rebuild(&with_logos(&grammar), profile));
        row("the same, by `lexgen-logos`", derived, peer);
    }
    for (name, rules) in large_rule_sets() {
        let rules = lex(&format!("pub enum Token {{ _ = \" \", {rules} }}"));
        row(name, profiles.map(|profile| ours.rebuild(&rules, profile)), None);
    }
}

fn large_rule_sets() -> Vec<(&'static str, String)> {
    let words = common::words(200_000).0;
    let keywords = |count: usize, name: &str| {
        let keywords = words.iter().step_by(words.len() / count).enumerate();
        keywords.map(|(index, word)| format!("K{index} = nocase({word:?}),\n")).collect::<String>()
            + &format!("Name = r\"{name}\"")
    };
    let half: Vec<String> = words.iter().step_by(2).map(|word| format!("{word:?}")).collect();
    vec![
        ("500 keywords in any case", keywords(500, "[a-zA-Z_]+")),
        ("5,000 keywords in any case", keywords(5000, "[a-zA-Z_]+")),
        ("the same, with Unicode names", keywords(5000, r"\p{XID_Start}\p{XID_Continue}*")),
        ("100,000 words in one rule", format!("Word = {}", half.join(" | "))),
        (r"`\p{Alphabetic}{1,12}`", r#"Word = r"\p{Alphabetic}{1,12}""#.into()),
    ]
}
