//! Seeded random LALRPOP grammars, whose parsers record each token that they get.
//!
//! LALRPOP refuses two regexes of the same precedence if they overlap. So each regex has a level of the
//! `match` block to itself, and a grammar without such a block has only one.

use std::collections::BTreeSet;

use fastrand::Rng;

const LETTERS: [&str; 16] =
    ["a", "a", "a", "b", "b", "k", "s", "A", "0", "-", "=", " ", "é", "è", "λ", "€"];
const CLASSES: [&str; 10] =
    ["[ab]", "[a-z]", "[^a]", r"[^\n-]", ".", r"\s", r"\w", "[è-λ]", "(?i:s)", r"\p{Lu}"];
const REPEATS: [&str; 7] = ["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"];
/// Rules that real grammars have. The last two read far before they fail.
const COMMON: [&str; 5] =
    ["[a-z]+", r"\p{XID_Start}\p{XID_Continue}*", r"0+(-0+)?", "-=[^λ]*λ", "(ab)+€"];

pub struct Grammar {
    /// The content of the `.lalrpop` file.
    pub text: String,
    /// The words in its terminals, from which inputs are made.
    pub words: Vec<String>,
    rng: Rng,
}

impl Grammar {
    pub fn new(seed: u64) -> Self {
        let mut grammar =
            Self { text: String::new(), words: Vec::new(), rng: Rng::with_seed(seed) };
        let terminals = grammar.terminals(seed % 2 == 0);
        let (block, names) = match seed % 4 {
            3 => {
                let mut has_regex = false;
                let is_kept =
                    |it: &String| !it.starts_with('r') || !std::mem::replace(&mut has_regex, true);
                (String::new(), terminals.into_iter().filter(is_kept).collect())
            }
            _ => grammar.match_block(terminals),
        };
        // Only the second parser takes the last terminal, so the first reports that token in an error.
        let (last, others) = names.split_last().expect("there is a terminal");
        let record =
            |(number, name)| format!("<l:@L> <t:{name}> <r:@R> =>? note(seen, {number}, l, t, r),");
        let alternatives: String = others.iter().enumerate().map(record).collect();
        let algorithm = if seed % 7 == 6 { "#[recursive_ascent]" } else { "" };
        // A name with two underscores makes LALRPOP choose a longer prefix for its own.
        let other = if seed % 3 == 0 { "Is__Last" } else { "IsLast" };
        grammar.text = format!(
            "use crate::agreement::note;\n{algorithm} grammar(seen: &mut Vec<String>);\n{block}\n\
             pub Tokens: () = {{ => (), Tokens Token => () }};\n\
             Token: () = {{ {alternatives} }};\n\
             pub Last: () = {{ {other} }};\n{other}: () = {{ {last} => () }};\n"
        );
        grammar
    }

    /// Returns distinct literals and regexes, as LALRPOP spells them. With `keywords`, there are
    /// enough words under a rule for names that lexgen hashes them.
    fn terminals(&mut self, keywords: bool) -> Vec<String> {
        let mut terminals = BTreeSet::from(["\"=\"".to_owned(), "\"-\"".to_owned()]);
        for _ in 0..self.rng.usize(1..6) {
            terminals.insert(match self.rng.u8(..5) {
                0 => format!("\"{}\"", self.word(&LETTERS)),
                1 => format!("r\"{}\"", self.pick(&COMMON)),
                _ => format!("r\"{}\"", self.regex(2)),
            });
        }
        if keywords {
            terminals.insert(format!("r\"{}\"", self.pick(&COMMON[..2])));
            terminals.extend((0..7).map(|_| format!("\"{}\"", self.word(&["a", "b", "k", "s"]))));
        }
        let mut terminals = Vec::from_iter(terminals);
        self.rng.shuffle(&mut terminals);
        terminals
    }

    /// Puts `terminals` into a `match` block, in which some are skipped and some renamed. Returns
    /// the block, and the name of each terminal that is not skipped.
    fn match_block(&mut self, terminals: Vec<String>) -> (String, Vec<String>) {
        let (mut block, mut names) = ("match {".to_owned(), Vec::new());
        for (index, terminal) in terminals.into_iter().enumerate() {
            if index > 0 && terminal.starts_with('r') {
                block += " } else {";
            }
            match self.rng.u8(..6) {
                0 if names.len() > 1 => block += &format!(" {terminal} => {{ }},"),
                1 | 2 => {
                    block += &format!(" {terminal} => T{index},");
                    names.push(format!("T{index}"));
                }
                _ => {
                    block += &format!(" {terminal},");
                    names.push(terminal);
                }
            }
        }
        let blanks =
            self.pick(&["", r#" else { r"\s*" => { } }"#, r#" else { r"[ \n]+" => { } }"#]);
        (format!("{block} }}{blanks}"), names)
    }

    fn regex(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 12 }) {
            0..3 => self.word(&LETTERS),
            3..5 => self.pick(&CLASSES).into(),
            5..8 => format!("({}){}", self.regex(depth - 1), self.pick(&REPEATS)),
            8 => format!("(?:{}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            _ => self.regex(depth - 1) + &self.regex(depth - 1),
        }
    }

    fn word(&mut self, letters: &[&'static str]) -> String {
        let word: String = (0..self.rng.usize(1..4)).map(|_| self.pick(letters)).collect();
        self.words.push(word.clone());
        word
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }
}
