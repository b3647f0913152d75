//! The texts to tokenize.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use common::Dice;
use common::published::{Published, read_files};
use serde_json::Value;

use crate::suites::Suite;

/// The size of the largest Rust file in the corpus. Larger files are mostly generated tables.
const LARGEST_RUST_FILE: usize = 150_000;

pub struct Corpus {
    pub name: String,
    pub grammar: &'static str,
    /// The texts, each of which is tokenized by a call of its own.
    pub pieces: Vec<String>,
    /// Whether the texts have errors. Each error is one character long, so that logos and lexgen
    /// agree on its span.
    pub has_errors: bool,
}

impl Corpus {
    /// Creates a corpus without the pieces that hold an error, since the other lexers recover from
    /// errors in different ways.
    fn new(name: &str, grammar: &'static str, mut pieces: Vec<String>) -> Self {
        pieces.retain(|piece| !piece.contains('\0') && errors(grammar, piece).is_empty());
        assert!(!pieces.is_empty(), "{name} has errors under {grammar}.lex");
        Self { name: name.into(), grammar, pieces, has_errors: false }
    }

    /// Reads a corpus from a file, whose extension selects the grammar. Characters that no rule
    /// matches are replaced by spaces.
    pub fn from_file(path: &Path) -> Self {
        let grammar = match path.extension().and_then(|ending| ending.to_str()) {
            Some("c" | "h") => "c",
            Some("rs") => "rust",
            Some("json") => "json",
            Some("sql") => "sql",
            _ => panic!("{} is not .c, .h, .rs, .json or .sql", path.display()),
        };
        let text =
            fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, grammar, vec![blank_errors(grammar, text, |_| true)])
    }

    /// Creates the corpus of a published lexer. Without the lexer's callbacks, the inside of
    /// strings and comments can have errors, which are replaced by spaces.
    pub fn published(lexer: &Published) -> Self {
        Self::new(
            lexer.name,
            lexer.name,
            vec![blank_errors(lexer.name, lexer.files().concat(), |_| true)],
        )
    }

    pub fn built_in() -> Vec<Self> {
        let (ours, benches) =
            (metadata(&common::root()), metadata(&common::root().join("benches")));
        let sqlite = packages(&benches)
            .find(|package| package.0 == "libsqlite3-sys")
            .expect("it is a dependency")
            .1;

        let mut files = Vec::new();
        for (_, folder) in packages(&ours)
            .filter(|it| !it.0.ends_with("-sys") && !it.0.starts_with("win") && it.0 != "libc")
        {
            read_files(&folder.join("src"), ".rs", &mut files);
        }
        files.retain(|text| text.len() <= LARGEST_RUST_FILE && text.ends_with('\n'));
        let sqlite = sqlite.join("sqlite3/sqlite3.c");
        let mut corpora = Vec::new();
        if Suite::is_built("c") {
            corpora.push(Self::from_file(&sqlite));
        }
        if Suite::is_built("rust") {
            let files =
                Self::new("Rust, file by file", "rust", files.into_iter().step_by(3).collect());
            let lines = files.pieces.iter().flat_map(|file| file.lines()).step_by(4);
            let lines = Self::new("Rust, line by line", "rust", lines.map(String::from).collect());
            corpora.extend([
                Self::new("Rust crates", "rust", vec![files.pieces.concat()]),
                files,
                lines,
            ]);
            corpora.push(Self::new("non-ASCII names (made up)", "rust", vec![foreign_names()]));
        }
        if Suite::is_built("json") {
            let value = serde_json::from_str::<Value>(&ours).expect("it is JSON");
            let pretty = serde_json::to_string_pretty(&value).expect("it is JSON");
            corpora.push(Self::new("cargo metadata", "json", vec![ours.repeat(4)]));
            corpora.push(Self::new("cargo metadata, indented", "json", vec![pretty.repeat(2)]));
            let mut text =
                fs::read_to_string(&sqlite).expect("it was read before").replace('"', "'");
            text.truncate(text.floor_char_boundary(3 << 20));
            let pieces = vec![blank_errors("json", text, |error| error.chars().count() > 1)];
            let name = "mostly errors (C as JSON)".into();
            corpora.push(Self { name, grammar: "json", pieces, has_errors: true });
        }
        if Suite::is_built("sql") {
            corpora.push(Self::new("SQL (made up)", "sql", vec![queries()]));
        }
        corpora
    }

    /// Cuts the texts between tokens, into pieces of about `size` bytes.
    pub fn in_pieces_of(mut self, size: usize) -> Self {
        let (whole, mut tokens) = (std::mem::take(&mut self.pieces), Vec::new());
        for text in whole {
            (Suite::of(self.grammar).logos)(&text, &mut tokens);
            let mut start = 0;
            for token in tokens.drain(..).map(|token| token.start as usize) {
                if token - start >= size {
                    self.pieces.push(text[start..token].into());
                    start = token;
                }
            }
            self.pieces.push(text[start..].into());
        }
        self
    }

    pub fn bytes(&self) -> usize {
        self.pieces.iter().map(String::len).sum()
    }
}

fn errors(grammar: &str, text: &str) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    (Suite::of(grammar).logos)(text, &mut tokens);
    tokens
        .iter()
        .filter(|token| token.kind == peers::ERROR)
        .map(|token| token.start as usize..token.end as usize)
        .collect()
}

/// Replaces each error that is `unwanted` by spaces, until none is left.
fn blank_errors(grammar: &str, mut text: String, unwanted: impl Fn(&str) -> bool) -> String {
    loop {
        let mut errors = errors(grammar, &text);
        errors.retain(|error| unwanted(&text[error.clone()]));
        if errors.is_empty() {
            return text;
        }
        errors.into_iter().for_each(|it| text.replace_range(it.clone(), &" ".repeat(it.len())));
    }
}

fn metadata(workspace: &Path) -> String {
    let cargo = env::var_os("CARGO").unwrap_or("cargo".into());
    let output = Command::new(cargo)
        .args(["metadata", "--format-version=1"])
        .current_dir(workspace)
        .output()
        .expect("cargo runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("it is UTF-8")
}

/// Returns the name and the folder of each package in `metadata` that comes from a registry.
fn packages(metadata: &str) -> impl Iterator<Item = (String, PathBuf)> + use<> {
    let Value::Array(packages) =
        serde_json::from_str::<Value>(metadata).expect("it is JSON")["packages"].take()
    else {
        panic!("the metadata lists no packages");
    };
    packages.into_iter().filter(|package| package["source"].is_string()).filter_map(|package| {
        Some((
            package["name"].as_str()?.into(),
            Path::new(package["manifest_path"].as_str()?).parent()?.into(),
        ))
    })
}

/// Makes 4 MiB of text from randomly chosen `lines`, with each `$` replaced by one of `names`.
fn fill(lines: &[&str], names: &[String], dice: &mut Dice) -> String {
    let mut text = String::new();
    while text.len() < 4 << 20 {
        for character in lines[dice.below(lines.len())].chars() {
            match character {
                '$' => text.push_str(&names[dice.below(names.len())]),
                _ => text.push(character),
            }
        }
    }
    text
}

/// Makes up Rust code whose names are Cyrillic, Greek, Chinese, Japanese and Korean.
fn foreign_names() -> String {
    let mut dice = Dice(7);
    let scripts = [('а', 32, 9), ('α', 17, 9), ('一', 3000, 3), ('ぁ', 80, 5), ('가', 2000, 3)];
    let name = |index: usize| {
        let (first, count, spread) = scripts[index % scripts.len()];
        (0..2 + dice.below(spread))
            .filter_map(|_| char::from_u32(first as u32 + dice.below(count) as u32))
            .collect()
    };
    let names: Vec<String> = (0..2000).map(name).collect();
    fill(
        &[
            "let $ = $($, $);\n",
            "    $.$($_$)?;\n",
            "fn $($: $) -> $ {\n",
            "    if $ < $ { $ } else { $ }\n",
            "}\n",
        ],
        &names,
        &mut dice,
    )
}

fn queries() -> String {
    let mut dice = Dice(9);
    let words = common::words(200_000).0;
    let names: Vec<String> = (0..500).map(|_| words[dice.below(words.len())].clone()).collect();
    let lines = [
        "SELECT $, $.$, count(*) AS $_$\n",
        "  FROM $ LEFT JOIN $ ON $.id = $.$_id\n",
        "  WHERE $ >= 10 AND ($ IS NOT NULL OR $ LIKE '%$%')\n",
        "  group by $ having sum($) > 2.5 order by $ desc limit 20;\n",
        "INSERT INTO $ ($, $) VALUES (?, '$ $');\n",
        "update $ set $ = $ + 1 where $ in (select $ from $);\n",
        "-- $ $ $ $\n",
    ];
    fill(&lines, &names, &mut dice)
}
