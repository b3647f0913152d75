//! Seeded random rule sets and inputs.

mod languages;

use fastrand::Rng;

use crate::oracle::{Callback, Change, MADE, MAX_DEPTH, MODES, Pattern, Rule, Settings};

const LETTERS: [&str; 13] = ["a", "a", "a", "b", "b", "c", "A", " ", "\n", "\r", "é", "É", "語"];
/// The pieces of input for keyword rules. They include `ſ` and the Kelvin sign, which Unicode folds
/// to `s` and `k`. They also include pairs that are not letters but differ only in the ASCII case
/// bit: `_` and 0x7F, and `0` and 0x10.
const KEYWORD_LETTERS: [&str; 20] = [
    "s", "s", "s", "k", "k", "a", "S", "K", "A", "ſ", "\u{212A}", "_", "\u{7F}", "0", "\u{10}",
    " ", " ", " ", "é", STEM,
];
/// A keyword prefix of 15 bytes. An entry of the keyword table holds 16 bytes of a keyword, so
/// words with this prefix either just fill an entry or are just too long for one.
const STEM: &str = "askaskaskaskask";

/// A random rule set that lexgen accepts.
pub struct Sample {
    /// The rules for the oracle, the reference scanner. They include the rules that lexgen refused
    /// as unable to win, which `text` leaves out. If one of those can win after all, the two scans
    /// will differ.
    pub rules: Vec<Rule>,
    /// The rule set as source text for lexgen.
    pub text: String,
    /// The options in `text` that the oracle must apply too.
    pub settings: Settings,
    letters: &'static [&'static str],
    rng: Rng,
}

impl Sample {
    /// Makes a rule set from `seed`. Even seeds use only plain patterns. Odd seeds add anchors,
    /// lookahead, lazy quantifiers, `first`, `&` and `-`, and every second odd seed adds modes too.
    pub fn new(seed: u64) -> Self {
        Self::build(seed, Maker::rules, &LETTERS, Settings::default())
    }

    /// Makes a rule set of keywords in various cases and spellings, with one or two rules for names
    /// that may match all, some or none of the keywords.
    pub fn with_keywords(seed: u64) -> Self {
        Self::build(seed, Maker::keyword_rules, &KEYWORD_LETTERS, Settings::default())
    }

    /// Makes a rule set as [`new`](Self::new) does, which may also use empty rules (`""`), rules
    /// that keep their text for the next token (`..`), error rules (`!`), `counted(...)` lookahead,
    /// several mode changes in one rule, and the options `bom` and `merge_errors`.
    pub fn with_extras(seed: u64) -> Self {
        let settings = Settings { bom: seed % 7 < 3, merge_errors: seed % 11 < 6, bytes: false };
        Self::build(seed, Maker::rules_with_extras, &LETTERS, settings)
    }

    /// Makes rules as [`with_extras`](Self::with_extras) does, and gives some of them callbacks.
    /// Compiled scanners run the callbacks, but the interpreter does not.
    pub fn with_callbacks(seed: u64) -> Self {
        let settings = Settings { merge_errors: seed % 11 < 4, ..Settings::default() };
        Self::build(seed, Maker::rules_with_callbacks, &LETTERS, settings)
    }

    /// Makes a rule set with the usual kinds of token in a programming language: names, keywords,
    /// numbers, operators, strings and comments, each in one of several forms.
    pub fn like_a_language(seed: u64) -> Self {
        Self::build(seed, Maker::language_rules, &languages::PIECES, Settings::default())
    }

    fn build(
        seed: u64,
        make_rules: fn(&mut Maker) -> Vec<Rule>,
        letters: &'static [&'static str],
        settings: Settings,
    ) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut maker = Maker {
            fancy: seed % 2 == 1,
            modes: if seed % 4 == 3 { 3 } else { 1 },
            bytes: seed % 5 == 4,
            merges_errors: settings.merge_errors,
            rng: rng.fork(),
        };
        let mut rules = make_rules(&mut maker);
        let settings = Settings { bytes: maker.bytes, ..settings };
        let flags = [
            (", bytes", settings.bytes),
            (", safe", seed.is_multiple_of(3)),
            (", queue", rules.iter().any(|rule| rule.callback == Some(Callback::Emit))),
            (", take", rules.iter().any(|rule| rule.callback == Some(Callback::TakeThree))),
            (", bom", settings.bom),
            (", merge_errors", settings.merge_errors),
        ];
        let flags: String = flags.into_iter().filter(|flag| flag.1).map(|flag| flag.0).collect();
        let options = format!("allow(hidden), max_depth = {MAX_DEPTH}{flags}");
        let declared = if rules.iter().any(|rule| rule.callback.is_some()) { MADE } else { "" };
        let mut hidden = vec![false; rules.len()];
        loop {
            let lines: String = rules
                .iter()
                .zip(&hidden)
                .map(|(rule, hidden)| if *hidden { "\n".into() } else { format!("{rule}\n") })
                .collect();
            let text = format!(
                "#[lex({options})] pub enum Token {{ mode {} {{}}\n{lines}{declared}}}",
                MODES[..maker.modes].join(" | ")
            );
            let Err(error) = crate::scanner(&text).map(drop) else {
                return Self { rules, text, settings, letters, rng };
            };

            let error = error.to_string();
            let line: usize = error
                .split("rules.lex:")
                .nth(1)
                .and_then(|rest| rest.split(':').next()?.parse().ok())
                .unwrap();
            let title = error.lines().next().unwrap();
            if title.contains("can match the empty string") {
                rules.remove(line - 2);
                hidden.remove(line - 2);
            } else {
                assert!(title.contains("can never win"), "{error}");
                // When one rule hides several, by winning all their matches, the error points at
                // that rule. The last line that the error shows is a hidden rule, so leave that one
                // out.
                let line = if title.contains("they are") { last_marked_line(&error) } else { line };
                hidden[line - 2] = true;
            }
        }
    }

    /// Returns a random input of about `length` letters, in which runs and repeats are common.
    pub fn input(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        while self.settings.bom && self.rng.bool() {
            text.extend("\u{FEFF}".bytes());
        }
        let mut left = length;
        while left > 0 {
            let piece: Vec<_> = (0..self.rng.usize(1..=left.min(3)))
                .map(|_| self.letters[self.rng.usize(..self.letters.len())])
                .collect();
            let times = if self.rng.u8(..12) == 0 {
                self.rng.usize(1..=(left / piece.len()).min(60))
            } else {
                1
            };
            text.extend(piece.concat().repeat(times).bytes());
            text.extend((self.settings.bytes && self.rng.u8(..10) == 0).then_some(0xFF));
            left -= piece.len() * times;
        }
        text
    }
}

/// Returns the number of the last source line that is quoted in the first message of `errors`.
fn last_marked_line(errors: &str) -> usize {
    let first = errors.split("\n\n").next().unwrap();
    first.lines().rev().find_map(|line| line.split('|').next()?.trim().parse().ok()).unwrap()
}

struct Maker {
    fancy: bool,
    modes: usize,
    bytes: bool,
    merges_errors: bool,
    rng: Rng,
}

impl Maker {
    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn rules(&mut self) -> Vec<Rule> {
        let mut patterns = Vec::new();
        // Half of the rule sets start with keywords and then a rule for names, because that
        // arrangement lets lexgen move the keywords into a hash table.
        if self.one_in(2) {
            let nocase = self.one_in(3);
            patterns.extend((0..7).map(|_| Some(self.literal(&["a", "b", "c"], nocase))));
            let name = self.pick(&["[a-c]+", "[a-cA-C]+", r"\w+", "[^ \\n]+"]);
            patterns.push(Some(Pattern::leaf(format!("r\"{name}\""), name, self.bytes)));
        }
        let plain = patterns.len();
        // In half of the rule sets the modes have most rules in common, as those of a real language
        // do. Such modes share their code.
        let are_alike = self.one_in(2);
        for _ in 0..self.rng.usize(2..4 + 2 * self.modes) {
            patterns.push((!self.fancy || !self.one_in(12)).then(|| self.pattern(2)));
        }
        let rule = |(index, pattern): (usize, Option<Pattern>)| {
            let modes = self.modes;
            let is_in = |_: &usize| match are_alike {
                true => !self.one_in(10),
                false => index >= plain && self.one_in(2),
            };
            let mut modes: Vec<_> = (0..modes).filter(is_in).collect();
            modes.extend(modes.is_empty().then_some(0));
            let looks_ahead = self.fancy && index >= plain && pattern.is_some() && self.one_in(3);
            let mode = self.rng.usize(..self.modes);
            let changes = [Change::Push(mode), Change::Push(mode), Change::Pop, Change::Goto(mode)];
            Rule {
                name: if self.one_in(6) {
                    "_".into()
                } else {
                    format!("T{}", self.rng.usize(..20))
                },
                modes,
                pattern,
                ahead: looks_ahead.then(|| (self.rng.bool(), self.pattern(1))),
                is_counted: false,
                callback: None,
                changes: Vec::from_iter(
                    changes.get(self.rng.usize(..7)).copied().filter(|_| self.modes > 1),
                ),
            }
        };
        patterns.into_iter().enumerate().map(rule).collect()
    }

    fn rules_with_extras(&mut self) -> Vec<Rule> {
        self.modes = if self.rng.bool() { 3 } else { self.modes };
        let mut rules = self.rules();
        for _ in 0..self.rng.usize(..2 * self.modes) {
            let mode = self.rng.usize(..self.modes);
            let rule = Rule {
                name: self.pick(&["_", "_", "E0", "E1"]).into(),
                modes: (0..self.modes).filter(|&it| it == mode || self.one_in(3)).collect(),
                pattern: Some(Pattern::leaf("\"\"".into(), "", self.bytes)),
                ahead: self.one_in(3).then(|| (self.rng.bool(), self.pattern(1))),
                is_counted: false,
                callback: None,
                changes: {
                    let target = self.rng.usize(..self.modes);
                    Vec::from_iter(self.rng.choice([
                        Change::Push(target),
                        Change::Pop,
                        Change::Pop,
                        Change::Goto(target),
                    ]))
                },
            };
            rules.insert(self.rng.usize(..=rules.len()), rule);
        }
        let (counts, keeps) = (self.rng.bool(), self.rng.bool());
        for rule in rules.iter_mut().filter(|rule| rule.pattern.is_some()) {
            if counts && self.one_in(4) {
                (rule.ahead, rule.is_counted) = (Some((true, self.pattern(1))), true);
            }
            if keeps && self.one_in(3) {
                rule.name = "..".into();
            }
        }
        if self.rng.bool() {
            rules.iter_mut().filter(|_| self.one_in(4)).for_each(|rule| rule.name = "!".into());
        }
        if self.rng.bool() {
            rules.iter_mut().for_each(|rule| self.add_changes(rule));
        }
        rules
    }

    /// Gives `rule` any number of further mode changes, among them pops that name their modes.
    fn add_changes(&mut self, rule: &mut Rule) {
        while self.one_in(2) && rule.changes.len() < 4 {
            let [one, other] = [(); 2].map(|()| self.rng.usize(..self.modes));
            let pop_to = Change::PopTo([one, other]);
            let changes = [Change::Push(one), Change::Pop, Change::Goto(one), pop_to, pop_to];
            let place = self.rng.usize(..=rule.changes.len());
            rule.changes.insert(place, changes[self.rng.usize(..changes.len())]);
        }
    }

    fn rules_with_callbacks(&mut self) -> Vec<Rule> {
        use Callback::*;
        let mut rules = self.rules_with_extras();
        let mut choices = vec![Nothing, Skip, FailIfOdd, Replace, Emit, ReturnToMain, TakeThree];
        // `KeepFirst` is left out if a `..` rule keeps text for the next token. The callback's
        // slice would then begin with that text, so it could not tell where its own match starts.
        choices.extend(rules.iter().all(|rule| rule.name != "..").then_some(KeepFirst));
        for rule in &mut rules {
            rule.callback = match rule.name == ".." || rule.is_empty() {
                false => self.rng.choice(choices.clone()).filter(|_| self.rng.bool()),
                // The oracle merges errors across the matches of `..` rules and empty rules, but
                // lexgen does not merge two errors if a callback runs between them.
                true => (!self.merges_errors && self.rng.bool()).then_some(TakeThree),
            };
        }
        rules
    }

    fn keyword_rules(&mut self) -> Vec<Rule> {
        const NAMES: [&str; 7] = [
            "[a-zA-Z0-9_]+",
            "[a-zA-Z0-9_]+",
            "[^ ]+",
            r"(?u:\w)+",
            "[a-z_0]+",
            "[A-Z][a-zA-Z0-9_]*",
            "[a-zA-Z_0]{1,17}",
        ];
        let mut patterns: Vec<_> = (0..self.rng.usize(6..14)).map(|_| self.keyword()).collect();
        for _ in 0..self.rng.usize(1..=2) {
            let name = self.pick(&NAMES);
            let place = patterns.len() - if self.one_in(8) { 2 } else { 0 };
            patterns.insert(place, Pattern::leaf(format!("r\"{name}\""), name, self.bytes));
        }
        patterns.push(Pattern::leaf("\" \"".into(), " ", self.bytes));
        let rule = |(index, pattern)| Rule {
            name: if self.one_in(8) { "_".into() } else { format!("T{index}") },
            modes: if self.one_in(4) {
                vec![self.rng.usize(..self.modes)]
            } else {
                (0..self.modes).collect()
            },
            pattern: Some(pattern),
            ahead: None,
            is_counted: false,
            callback: None,
            changes: Vec::from_iter(
                (self.modes > 1 && self.one_in(3))
                    .then(|| Change::Goto(self.rng.usize(..self.modes))),
            ),
        };
        patterns.into_iter().enumerate().map(rule).collect()
    }

    fn keyword(&mut self) -> Pattern {
        let mut word = String::from(if self.one_in(4) { STEM } else { "" });
        word.extend((0..self.rng.usize(1..4)).map(|_| self.pick(&["s", "s", "k", "a", "_", "0"])));
        let by_letter: String =
            word.chars().map(|c| format!("[{}{c}]", c.to_ascii_uppercase())).collect();
        let as_regex = |regex: String| (format!("r\"{regex}\""), regex);
        let (written, regex) = match self.rng.u8(..8) {
            0 => (format!("{word:?}"), word),
            1 => as_regex(word.to_uppercase()),
            2 | 3 => (format!("nocase({word:?})"), format!("(?i){word}")),
            4 => (format!("nocase_ascii({word:?})"), by_letter),
            5 => as_regex(format!("(?i-u){word}(?:a|k)?")),
            6 => as_regex(format!("(?iu){word}")),
            _ => as_regex(by_letter),
        };
        Pattern::leaf(written, &regex, self.bytes)
    }

    fn literal(&mut self, letters: &[&'static str], nocase: bool) -> Pattern {
        let text: String = (0..self.rng.usize(1..4)).map(|_| self.pick(letters)).collect();
        match nocase {
            true if self.rng.bool() => {
                let fold = |c: char| if c.is_ascii() { format!("(?i-u:{c})") } else { c.into() };
                let regex: String = text.chars().map(fold).collect();
                Pattern::leaf(format!("nocase_ascii({text:?})"), &regex, self.bytes)
            }
            true => Pattern::leaf(format!("nocase({text:?})"), &format!("(?i){text}"), self.bytes),
            false => Pattern::leaf(format!("{text:?}"), &text, self.bytes),
        }
    }

    fn pattern(&mut self, depth: u8) -> Pattern {
        if depth > 0 && self.one_in(4) {
            let operator = if self.fancy { ['|', '&', '-', '-'][self.rng.usize(..4)] } else { '|' };
            return Pattern::Pair(
                Box::new(self.pattern(depth - 1)),
                operator,
                Box::new(self.pattern(depth - 1)),
            );
        }
        if self.one_in(5) {
            let nocase = self.one_in(3);
            return self.literal(&LETTERS, nocase);
        }
        let regex =
            if self.fancy && self.one_in(3) { self.with_lookaheads() } else { self.regex(3) };
        if self.fancy && self.one_in(6) {
            return Pattern::first(&regex, self.bytes);
        }
        match self.one_in(8) {
            true => {
                Pattern::leaf(format!("nocase(r\"{regex}\")"), &format!("(?i){regex}"), self.bytes)
            }
            false => Pattern::leaf(format!("r\"{regex}\""), &regex, self.bytes),
        }
    }

    /// Returns a random regex whose alternatives have a lookahead at the end, inside, or in each
    /// round of a repeat.
    fn with_lookaheads(&mut self) -> String {
        let mut alternatives = Vec::new();
        for _ in 0..self.rng.usize(1..=2) {
            let body = if self.one_in(8) { self.with_lookaheads() } else { self.regex(2) };
            let ahead = format!("(?{}{body})", self.pick(&["=", "!"]));
            alternatives.push(match self.rng.u8(..8) {
                0 => self.regex(3),
                1..=3 => format!("{}{ahead}", self.regex(3)),
                4 => format!("{}{ahead}{}", self.regex(2), self.regex(2)),
                5 => format!("{ahead}{}", self.regex(2)),
                _ => format!(
                    "(?:{ahead}{}){}{}",
                    self.regex(1),
                    self.pick(&["+", "+", "+?", "{1,3}"]),
                    self.regex(0)
                ),
            });
        }
        alternatives.join("|")
    }

    fn regex(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 3 } else { 12 }) {
            0 => self.pick(&["a", "b", "c", " ", r"\n", "é"]).into(),
            1 => self
                .pick(&["a", "b", "[ab]", "[a-c]", r"[ \n]", "[^a]", ".", "(?s:.)", "[^ b]"])
                .into(),
            2 if self.fancy && self.one_in(2) => {
                let anchor = self.pick(&[
                    "^",
                    "$",
                    r"\A",
                    r"\z",
                    r"\b",
                    r"\B",
                    r"(?-u:\b)",
                    r"\b{start}",
                    r"\b{end-half}",
                ]);
                let atom = self.regex(0);
                if self.rng.bool() {
                    format!("{anchor}(?:{atom})")
                } else {
                    format!("{atom}{anchor}")
                }
            }
            2 if self.bytes => self.pick(&[r"\xFF", r"[\x80-\xFF]", r"\w", "(?u:[é語])"]).into(),
            2 => self.pick(&["[aé]", "[é語]", r"\s", r"\p{Han}"]).into(),
            3..=6 => format!("{}{}", self.regex(depth - 1), self.regex(depth - 1)),
            7 => format!("(?:{}|{})", self.regex(depth - 1), self.regex(depth - 1)),
            _ => {
                let (body, quantifier) = (
                    self.regex(depth - 1),
                    self.pick(&["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]),
                );
                format!(
                    "(?:{body}){quantifier}{}",
                    if self.fancy && self.one_in(3) { "?" } else { "" }
                )
            }
        }
    }
}
