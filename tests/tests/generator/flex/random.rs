//! Generates random flex files. Their patterns favour text that means one thing to flex and another
//! in a lexgen rule file, since the importer must respell it.

use std::fmt::Write;

use fastrand::Rng;

#[rustfmt::skip]
const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "B", "0", "-", "&", "~", "#", ":", "]", "_", "é", r"\n", r"\r",
    r"\ ", r"\<", r"\b", r"\d", r"\.", r"\{", r#"\""#, r"\\", r"\x41", r"\142", r"\0", r"\xe9", r"\X4",
    "a^", "a<", "$b", "a>",
];

#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    "a", "b", "c", "A", "a-c", "A-b", "0-9", "@-B", "&&", "~~", r"\-\-", ".", " ", "\"", "{a}", "[", "a^",
    ":", "#", r"\n", r"\]", r"\d", r"\b", r"\x80-\xff", "[:alpha:]", "[:upper:]", "[:^digit:]",
    "[:space:]", "[:^lower:]", "[:PUNCT:]",
];

const QUOTED: &[&str] =
    &["", "a", "ab", "Ab", "a b", "[a-c]+", r##"\"#"##, r"a\n", "{D0}", "é", "a|b"];

const REPEATS: &[&str] = &["*", "+", "+", "?", "+?", "*?", "{2}", "{1,2}", "{0,2}", "{2,}", "{2}?"];

const INPUT: &[u8] = b"aaaaabbbbbccAAB0- \n\n\r\t\"&~#:]_<>^$.{d\\X\x08\0\xC3\xA9\xE9";

pub struct Generator {
    pub rng: Rng,
    definitions: usize,
    /// Whether patterns may use flag groups such as `(?i:a)`. They are left out under
    /// `posix-compat` and `lex-compat`.
    has_flags: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), definitions: 0, has_flags: true }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn several(
        &mut self,
        most: usize,
        glue: &str,
        mut one: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.rng.usize(1..=most)).map(|_| one(self)).collect::<Vec<_>>().join(glue)
    }

    fn class(&mut self) -> String {
        let [start, end] =
            [["", "", "", "^", "^", "]", "^]", "-"], ["", "", "", "", "", "", "", "-"]];
        let members = self.several(3, "", |it| it.pick(MEMBERS).into());
        format!("[{}{members}{}]", self.pick(&start), self.pick(&end))
    }

    fn atom(&mut self, depth: usize) -> String {
        match self.rng.usize(..if depth == 0 { 13 } else { 16 }) {
            0..5 => self.pick(CHARACTERS).into(),
            5 => ".".into(),
            6 | 7 => self.class(),
            8 => format!("{}{}{}", self.class(), self.pick(&["{-}", "{-}", "{+}"]), self.class()),
            9 | 10 => format!("\"{}\"", self.pick(QUOTED)),
            11 | 12 if self.definitions > 0 => {
                format!("{{D{}}}", self.rng.usize(..self.definitions))
            }
            11 | 12 => "a".into(),
            13 if self.has_flags => {
                let flags = self.pick(&[
                    "i:",
                    "s:",
                    "-i:",
                    "is:",
                    "i-s:",
                    "x: /* c */ ",
                    "x:\n  ",
                    "x:(?# c)",
                ]);
                format!("(?{flags}{})", self.regex(depth - 1))
            }
            _ => format!("({})", self.regex(depth - 1)),
        }
    }

    fn regex(&mut self, depth: usize) -> String {
        let item = |it: &mut Self| {
            it.atom(depth) + if it.rng.u8(..3) == 0 { it.pick(REPEATS) } else { "" }
        };
        let branches = if self.rng.u8(..3) == 0 { 3 } else { 1 };
        self.several(branches, "|", |it| it.several(2, "", item))
    }

    fn pattern(&mut self) -> String {
        let (start, token) = (self.pick(&["", "", "", "", "", "^"]), self.regex(2));
        match self.rng.u8(..10) {
            0 => format!("{start}{token}$"),
            1 | 2 => format!("{start}{token}/{}", self.regex(1)),
            _ => format!("{start}{token}"),
        }
    }

    fn declarations(&mut self) -> String {
        let option = self.pick(&[
            "8bit",
            "8bit",
            "8bit",
            "8bit",
            "caseless",
            "caseless",
            "posix-compat",
            "lex-compat",
        ]);
        self.has_flags = !option.ends_with("compat");
        let mut text = format!("%option stack {option}\n%s Shared\n%x Own type\n");
        for index in 0..self.rng.usize(..4) {
            let regex = self.regex(1).replace('\n', " ");
            writeln!(text, "D{index} {regex}{}", self.pick(&["", "", "", "", r"\$"])).unwrap();
            self.definitions += 1;
        }
        text
    }

    fn conditions(&mut self) -> &'static str {
        self.pick(&["", "", "", "<*>", "<Own>", "<INITIAL>", "<Shared,type>", "<Own,INITIAL>"])
    }

    /// Returns a random flex file in which the actions of all patterns do nothing.
    pub fn file(&mut self) -> String {
        let mut text = self.declarations() + "%%\n";
        let mut open = 0;
        for _ in 0..self.rng.usize(2..9) {
            if self.rng.u8(..8) == 0 {
                writeln!(text, "{}{{", self.pick(&["<Own>", "<type>", "<Shared,INITIAL>"]))
                    .unwrap();
                open += 1;
            }
            let action =
                self.pick(&[" ;", "\t{ /* } */ }", "", " {\n\"}\"; '}';\n}", " %{ ; %}", " |"]);
            // Avoid a `%{` action once a rule has had the action `|`. In that combination flex
            // fails to record whether the next token starts a line.
            let action = if action.contains("%{") && text.contains(" |\n") { " ;" } else { action };
            writeln!(text, "{}{}{}{action}", "  ".repeat(open), self.conditions(), self.pattern())
                .unwrap();
            if open > 0 && self.rng.bool() {
                (text, open) = (text + "}\n", open - 1);
            }
        }
        text + &"}\n".repeat(open) + "<*>z ;\n<<EOF>> return 0;\n"
    }

    /// Returns a random flex file whose actions the importer can all translate. Rule `n` may return
    /// the token `Tn`. No scan can loop for ever, or pop an empty stack of start conditions.
    pub fn file_with_actions(&mut self) -> String {
        let mut text = self
            .declarations()
            .replace("lex-compat", "")
            .replace("%x Own type", "%x Own Inner Last");
        text += "%{\nenum { T1 = 1, T2, T3, T4, T5, T6, T7, T8, T9 };\n%}\n%%\n";
        let keeps_text = self.rng.u8(..3) == 0;
        for number in 1..8 {
            let (first, rest) = (self.pick(&["a", "b", "[abc]", "[^a]", "(a|bb)"]), self.regex(0));
            let pattern = format!("{first}({rest}){}", self.pick(&["?", "?", "*", "?/[ab]"]));
            let (conditions, change) = match self.rng.u8(..8) {
                0 => ("<INITIAL>", "BEGIN(Own);"),
                1 => ("<Own,Shared>", "BEGIN Shared; BEGIN(0);"),
                2 => ("", "yy_push_state(Inner);"),
                3 => ("<Own>", "BEGIN(Shared); yy_push_state(Own); BEGIN(Inner);"),
                4 | 5 => ("<Inner>", "yy_pop_state();"),
                _ => ("<*>", ""),
            };
            let end = match self.rng.u8(..8) {
                0 => String::new(),
                1 | 2 if keeps_text => "yymore();".into(),
                // After a `yyless`, flex does not check again whether the token ends a line. That
                // would affect patterns with the anchor `^`, so no rule in this file has one.
                3 => format!("yyless(1); return T{number};"),
                4 if conditions == "<INITIAL>" && !keeps_text => "yyless(0);".into(),
                _ => format!("return T{number};"),
            };
            let end = if keeps_text && end.contains("yyless") { "return T1;" } else { &end };
            writeln!(text, "{conditions}{pattern} {{ {change} {end} }}").unwrap();
        }
        text + "<*>.|\\n return T8;\n"
            + if keeps_text { "" } else { "<Own><<EOF>> { BEGIN(Last); }\n" }
    }

    pub fn inputs(&mut self, count: usize) -> Vec<Vec<u8>> {
        let mut input =
            |_| (0..self.rng.usize(..40)).map(|_| INPUT[self.rng.usize(..INPUT.len())]).collect();
        (0..count).map(&mut input).collect()
    }
}
