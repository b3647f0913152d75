//! Random rule sets that look like programming languages. The segment scanner of `tokenize` looks for
//! the shapes of such tokens, and finds few in rules that are wholly random.

use super::Maker;
use crate::oracle::{Change, Pattern, Rule};

/// The pieces of input. They are near misses of each other, and of the rules below.
#[rustfmt::skip]
pub(super) const PIECES: [&str; 56] = [
    "a", "x", "r", "e", "Z", "_", "if", "IF", "in", "int", "set", "ſet", "_end", "_END", "abstract",
    "abstracted", "0", "1", "9", "0x", ".", " ", " ", " ", " ", " ", "\t", "\n", "\n", "\r\n", "(",
    ")", ",", ";", "=", "=", "<", ">", "-", "+", ":", "/", "*", "#", "$", "@", "`", "\"", "\"a b\"",
    "\"\"", "\\", "'", "'c'", "é", "\0", "\u{7F}",
];

/// Each group is the forms of one kind of token. A rule set has at most one of each.
const FORMS: [&[&str]; 10] = [
    &[
        "[a-zA-Z_][a-zA-Z0-9_]*",
        r"[a-zA-Z_](?u:\w)*",
        "[a-z]+",
        "[a-zA-Z_][-a-zA-Z0-9_@`]*'?",
        "[a-zA-Z0-9_]+",
    ],
    &["[A-Z][a-zA-Z]*", "[a-z]+:", "[a-z]+(-[a-z]+)+"],
    &["[0-9]+", "0|[1-9][0-9]*", "[0-9]+[a-z]*", "0x[0-9a-f]+|[0-9]+", "-?[0-9]+"],
    &[r"[0-9]+\.[0-9]+", r"[0-9]*\.[0-9]+(e[0-9]+)?", r"[0-9]+\."],
    &[r#""([^"\\\n]|\\.)*""#, r#""[^"]*""#, r#"r?"[^"]*"[a-z]?"#, r#"("[^"]*")+"#, r#""[a-z ]+""#],
    &["'[^']*'", "'[^']'", "'[a-z]+"],
    &[r"\$[a-zA-Z_0-9]+", "[@$][a-z]*", ":[a-zA-Z_]+"],
    &["//.*", "#.*", r"/\*([^*]|\*+[^*/])*\*+/", "--.*\n"],
    &["\r?\n", "[\r\n]+", "\n[ \t]*"],
    &["[-+<>=]+", r"\([ \t]*", r"\\\n"],
];

const BLANKS: [&str; 6] =
    ["[ \t\r\n]+", "[ \t]+", " ", "[ \t\r\n,]+", r"([ \t]|\\\n)+", r"(?u:\s)+"];
const KEYWORDS: [&str; 9] =
    ["if", "in", "int", "set", "_end", "abstract", "abstracted", ":set", "r"];
const OPERATORS: [&str; 20] = [
    "(", ")", ",", ";", "=", "==", "=>", "<", "<=", "<<=", ">", "-", "->", "+", "++", ":", "::",
    ".", "...", "/",
];

impl Maker {
    pub(super) fn language_rules(&mut self) -> Vec<Rule> {
        let case = self.pick(&["", "", "(?i)", "(?i-u)"]);
        let mut regexes = Vec::new();
        for keyword in KEYWORDS {
            let case = if self.one_in(8) { "" } else { case };
            regexes.extend((!self.one_in(5)).then(|| format!("{case}{keyword}")));
        }
        regexes.extend(OPERATORS.into_iter().filter(|_| !self.one_in(6)).map(regex_syntax::escape));
        for (index, forms) in FORMS.into_iter().enumerate() {
            let is_common = [0, 2, 4].contains(&index);
            if self.one_in(2) || is_common {
                regexes.push(self.pick(forms).into());
            }
        }
        let mut rules: Vec<_> =
            regexes.iter().enumerate().map(|it| self.language_rule(it)).collect();
        let blanks = self.pick(&BLANKS);
        let name = if self.one_in(4) { "Blanks" } else { "_" }.into();
        rules.push(Rule { name, changes: Vec::new(), ..self.language_rule((0, &blanks.into())) });
        rules
    }

    fn language_rule(&mut self, (index, regex): (usize, &String)) -> Rule {
        let leaf = |regex: &str, bytes| {
            let written = regex.replace('\n', r"\n").replace('\r', r"\r");
            Pattern::verbatim(format!("r#\"{written}\"#"), regex, bytes)
        };
        let anchor = if self.fancy && self.one_in(25) { "(?mR:^)" } else { "" };
        let ahead = leaf(self.pick(&["[0-9]", r"\(", " *=", "[a-z]"]), self.bytes);
        let mode = self.rng.usize(..self.modes);
        let changes = [Change::Goto(mode), Change::Goto(mode), Change::Push(mode), Change::Pop];
        Rule {
            name: if self.one_in(15) { "_".into() } else { format!("T{index}") },
            modes: if self.one_in(10) { vec![mode] } else { (0..self.modes).collect() },
            pattern: Some(leaf(&format!("{anchor}(?:{regex})"), self.bytes)),
            ahead: (self.fancy && self.one_in(15)).then(|| (self.rng.bool(), ahead)),
            is_counted: false,
            callback: None,
            changes: Vec::from_iter(
                changes.get(self.rng.usize(..10)).copied().filter(|_| self.modes > 1),
            ),
        }
    }
}
