//! Seeded random enums in logos's syntax, and inputs for them.

use fastrand::Rng;

/// The letters of random words. Three pairs share the first byte of their UTF-8, so a scan can fail
/// inside a character: `é` and `è`, `ſ` and `š`, and the Kelvin sign and `€`.
const LETTERS: [&str; 22] = [
    "a", "a", "a", "b", "b", "s", "s", "k", "A", "S", "0", "-", " ", " ", "\n", "é", "è", "λ", "ſ",
    "š", "\u{212A}", "€",
];
const CLASSES: [&str; 12] = [
    "[ab]",
    "[a-z]",
    "[^a]",
    r"[^\n-]",
    ".",
    "(?s:.)",
    r"\s",
    "[a-sé]",
    "[è-λ]",
    "[[:upper:]0]",
    "(?i:s)",
    "(?&sub)",
];
const ANCHORS: [&str; 5] = ["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)", "(?m:\n^)"];
const REPEATS: [&str; 9] = ["*", "+", "+", "?", "*?", "+?", "??", "{2}", "{1,3}"];
/// Loops, each with a text that cannot go on with it.
const LOOPS: [(&str, &str); 6] = [
    ("[ab]", "-"),
    ("[a-z]", "0"),
    ("[^a]", "a"),
    (r"[^\n-]", "--"),
    ("(?:ab)", "k"),
    ("[è-λ]", " "),
];
const NAMES: [&str; 4] = ["[a-z]+", "[a-zA-Z][a-zA-Z0]*", "(?i)[a-zé]+", "[a-zA-Z]{2,}"];
const CALLBACKS: [&str; 4] = [
    "|_| Skip",
    "|lexer| lexer.span().len() % 2 == 0",
    "|lexer| if lexer.span().start % 2 == 0 { Filter::Emit(()) } else { Filter::Skip }",
    "|lexer| if lexer.source().is_boundary(lexer.span().end + 2) { lexer.bump(2) }",
];

pub struct Sample {
    /// The source of `enum Token`, without its `#[derive]`.
    pub item: String,
    pub is_bytes: bool,
    /// Whether the enum is in the syntax of logos 0.13 to 0.15.
    is_old: bool,
    /// The words generated so far, including those in the rules. Inputs reuse them to hit the
    /// rules.
    words: Vec<String>,
    rng: Rng,
}

impl Sample {
    pub fn new(seed: u64) -> Self {
        Self::in_syntax(seed, false)
    }

    /// Returns an enum without the options, the anchors and the lazy repeats that logos 0.16 added.
    pub fn before_0_16(seed: u64) -> Self {
        Self::in_syntax(seed, true)
    }

    fn in_syntax(seed: u64, is_old: bool) -> Self {
        let (rng, is_bytes) = (Rng::with_seed(seed), seed % 4 == 3);
        let mut sample = Self { item: String::new(), is_bytes, is_old, words: Vec::new(), rng };
        let mut settings = Vec::from_iter((!is_old).then(|| format!("utf8 = {}", !is_bytes)));
        settings.push(format!("subpattern sub = {:?}", sample.word(&LETTERS) + "|0"));
        match sample.rng.u8(..4) {
            0 | 1 if is_old => {
                settings.push(format!(r#"skip "[ \n]{}""#, sample.pick(&["+", "*"])))
            }
            0 => settings.push(r#"skip(r"[ \n]+", priority = 1)"#.into()),
            1 => settings.push(format!("skip({})", sample.regex_rule())),
            _ => {}
        }
        let mut rules: Vec<String> = (0..sample.rng.usize(1..5)).map(|_| sample.rule()).collect();
        if seed % 3 == 1 {
            rules.extend(sample.keywords());
        }
        if is_old && is_bytes {
            rules.push(r#"#[token(b"=")]"#.into());
        }
        sample.rng.shuffle(&mut rules);
        let variants: String = rules
            .iter()
            .enumerate()
            .map(|(index, rule)| format!("    {rule} V{index},\n"))
            .collect();
        sample.item =
            format!("#[logos({})]\npub enum Token {{\n{variants}}}\n", settings.join(", "));
        sample
    }

    /// Returns a random input. Some inputs have long repeats, on which a scan reads far before it
    /// fails. Under `utf8 = false`, some inputs are not valid UTF-8.
    pub fn input(&mut self) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..self.rng.usize(1..9) {
            let mut piece = match self.rng.u8(..8) {
                0..3 => self.rng.choice(&self.words).unwrap().clone(),
                3 => self.word(&LETTERS).repeat(self.rng.usize(10..40)),
                _ => self.word(&LETTERS),
            };
            match self.rng.u8(..12) {
                0 => piece = piece.to_uppercase(),
                1 | 2 => piece = piece.replacen('s', "ſ", 1).replacen('k', "\u{212A}", 1),
                _ => {}
            }
            if self.rng.u8(..4) == 0 {
                piece.pop();
            }
            input.extend(piece.bytes());
            match self.rng.u8(..8) {
                0 if self.is_bytes => _ = input.pop(),
                1 if self.is_bytes => input.push(0xFF),
                _ => {}
            }
        }
        input
    }

    /// Returns `input` as an expression of the type that the enum scans.
    pub fn literal_of_input(&self, input: &[u8]) -> String {
        match self.is_bytes {
            true => format!("&b\"{}\"[..]", input.escape_ascii()),
            false => format!("{:?}", std::str::from_utf8(input).unwrap()),
        }
    }

    /// Returns the attribute of a random rule.
    pub fn rule(&mut self) -> String {
        match self.rng.u8(..3) {
            0 => {
                // The older versions misread the bytes beyond ASCII in a token that ignores case.
                let word = self.word(
                    &LETTERS[..if self.is_old && self.is_bytes { 15 } else { LETTERS.len() }],
                );
                format!("#[token({}{})]", self.literal(&word), self.options())
            }
            _ => format!("#[regex({})]", self.regex_rule()),
        }
    }

    /// Returns the attributes for up to six keywords and a rule for names, so that lexgen can move
    /// the keywords into a hash table.
    fn keywords(&mut self) -> Vec<String> {
        let case = self.pick(&["", ", ignore(case)"]);
        let mut words: Vec<_> =
            (0..6).map(|_| self.word(&["s", "k", "a"]) + self.pick(&["s", "k", "b"])).collect();
        words.sort();
        words.dedup();
        self.words.extend(words.iter().cloned());
        let keywords = words.iter().map(|word| format!("#[token({word:?}{case})]"));
        keywords.chain([format!("#[regex({:?}, priority = 3)]", self.pick(&NAMES))]).collect()
    }

    fn regex_rule(&mut self) -> String {
        let regex =
            if self.is_old { self.regex_with_one_loop() } else { self.regex(2) + &self.regex(1) };
        let greedy = if self.is_old { "" } else { ", allow_greedy = true" };
        format!("{}{greedy}{}", self.literal(&regex), self.options())
    }

    /// Returns a regex whose loop, if it has one, is never left by a character that could also go on
    /// with it. Otherwise the derives of logos before 0.16 often overflow the stack.
    fn regex_with_one_loop(&mut self) -> String {
        let (head, (body, closer)) = (self.regex(2), LOOPS[self.rng.usize(..LOOPS.len())]);
        let repeat = self.pick(&["*", "+"]);
        match self.rng.u8(..6) {
            0 => format!("{body}{repeat}"),
            1 => format!("{}{body}{repeat}", self.word(&LETTERS)),
            2 => format!("{}{body}{repeat}{closer}", self.word(&LETTERS)),
            _ => head,
        }
    }

    fn options(&mut self) -> String {
        let mut options = String::new();
        if self.rng.u8(..3) == 0 {
            options += &format!(", priority = {}", self.rng.u8(..12));
        }
        match self.rng.u8(..6) {
            0 => options + ", ignore(case)",
            1 if self.is_old => options + ", ignore(ascii_case)",
            _ => options,
        }
    }

    /// Returns the source of the enum with a random callback added to some of its rules.
    pub fn with_callbacks(&mut self) -> String {
        let line = |line: &str| match line.find("\",").or(line.find("\")")) {
            Some(end) if line.starts_with("    #") && self.rng.u8(..5) == 0 => {
                format!(
                    "{}, {}{}\n",
                    &line[..=end],
                    self.rng.choice(CALLBACKS).unwrap(),
                    &line[end + 1..]
                )
            }
            _ => format!("{line}\n"),
        };
        self.item.lines().map(line).collect()
    }

    fn literal(&mut self, text: &str) -> String {
        match self.is_bytes && self.rng.bool() {
            true => format!("b\"{}\"", text.as_bytes().escape_ascii()),
            false => format!("{text:?}"),
        }
    }

    fn regex(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 5 } else { 12 }) {
            0..3 => self.word(&LETTERS),
            3..5 => self.pick(&CLASSES).into(),
            5..8 if self.is_old => {
                format!("({}){}", self.regex(0), self.pick(&["?", "{2}", "{1,3}"]))
            }
            9 if self.is_old => self.regex(depth - 1),
            5..8 => format!("({}){}", self.regex(depth - 1), self.pick(&REPEATS)),
            8 => format!("(?:{}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            9 => self.regex(depth - 1) + self.pick(&ANCHORS),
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
