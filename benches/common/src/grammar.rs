//! Translates a grammar for each of the other lexer generators, so that all run the same rules.

use std::fmt::Write;

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// The grammars in `grammars/`.
pub const NAMES: [&str; 4] = ["c", "rust", "json", "sql"];

/// A lexgen rule file with one rule on each line, and no modes or callbacks.
pub struct Grammar {
    /// The grammar's name: one of [`NAMES`], or the name of a published lexer.
    pub name: &'static str,
    /// The text of the rule file.
    pub text: String,
    variants: Vec<String>,
    rules: Vec<Rule>,
}

struct Rule {
    /// The index of the rule's variant in `variants`, or `None` if the rule skips its match.
    kind: Option<usize>,
    pattern: Pattern,
}

pub(crate) enum Pattern {
    Literal(String),
    NoCase(String),
    NoCaseAscii(String),
    Regex(String),
}

impl Grammar {
    /// Builds a grammar from each rule's variant (`None` to skip) and pattern. The earlier rule
    /// wins a tie.
    pub(crate) fn new(name: &'static str, rules: Vec<(Option<String>, Pattern)>) -> Self {
        let text = "#[derive(Debug, Clone, Copy)]\npub enum Token {\n".into();
        let mut grammar = Self { name, text, variants: Vec::new(), rules: Vec::new() };
        for (variant, pattern) in rules {
            let left = variant.as_deref().unwrap_or("_");
            grammar.text += &format!("    {left} = {},\n", pattern.to_lex());
            grammar.add(left, pattern);
        }
        grammar.text += "}\n";
        grammar
    }

    fn add(&mut self, variant: &str, pattern: Pattern) {
        if variant != "_" && !self.variants.iter().any(|known| known == variant) {
            self.variants.push(variant.into());
        }
        self.rules.push(Rule { kind: self.variants.iter().position(|it| it == variant), pattern });
    }

    /// Reads `grammars/{name}.lex`.
    pub fn read(name: &'static str) -> Self {
        let text = std::fs::read_to_string(crate::root().join(format!("grammars/{name}.lex")))
            .expect("the grammar exists");
        let mut grammar =
            Self { name, text: text.clone(), variants: Vec::new(), rules: Vec::new() };
        let mut definitions = Vec::new();
        for (left, right) in text.lines().filter_map(|line| line.trim().split_once(" = ")) {
            let right = &right[..right.len() - 1];
            let value =
                |literal| syn::parse_str::<syn::LitStr>(literal).expect("one literal").value();
            let pattern = match right.strip_prefix("nocase(") {
                Some(inner) => Pattern::NoCase(value(&inner[..inner.len() - 1])),
                None if !right.starts_with('r') => Pattern::Literal(value(right)),
                None => Pattern::Regex(
                    definitions
                        .iter()
                        .fold(value(right), |regex, (name, body): &(String, String)| {
                            regex.replace(name, body)
                        }),
                ),
            };
            if let (Some(name), Pattern::Regex(regex)) = (left.strip_prefix("let "), &pattern) {
                definitions.push((format!("{{{name}}}"), format!("(?:{regex})")));
                continue;
            }
            grammar.add(left, pattern);
        }
        grammar
    }

    /// Returns the rule file with `#[lex(options)]` on its enum.
    pub fn with_options(&self, options: &str) -> String {
        self.text.replace("pub enum", &format!("#[lex({options})]\npub enum"))
    }

    /// Returns the pattern of each rule as a regex.
    pub fn regexes(&self) -> Vec<String> {
        self.rules.iter().map(|rule| rule.pattern.regex()).collect()
    }

    /// Returns the index of each rule's variant, or `None` for a rule that skips.
    pub fn kinds(&self) -> Vec<Option<usize>> {
        self.rules.iter().map(|rule| rule.kind).collect()
    }

    /// Writes the grammar as an enum for logos, or for another `library` with the same interface.
    /// The priorities make the earlier rule win a tie.
    pub fn to_logos(&self, library: &str) -> String {
        let attribute = |(index, rule): (usize, &Rule)| {
            let priority = self.rules.len() - index;
            match (&rule.pattern, rule.kind) {
                (pattern, None) => format!(
                    "#[logos(skip({:?}, priority = {priority}, allow_greedy = true))]\n",
                    pattern.regex()
                ),
                (Pattern::Literal(text), _) => {
                    format!("#[token({text:?}, priority = {priority})]\n")
                }
                (Pattern::NoCase(text), _) => {
                    format!("#[token({text:?}, priority = {priority}, ignore(case))]\n")
                }
                // The literal is written as a byte string, so that only ASCII case is ignored.
                (Pattern::NoCaseAscii(text), _) => {
                    format!("#[token(b{text:?}, priority = {priority}, ignore(case))]\n")
                }
                (Pattern::Regex(regex), Some(_)) => {
                    format!("#[regex({regex:?}, priority = {priority}, allow_greedy = true)]\n")
                }
            }
        };
        let attributes = |kind| {
            self.rules
                .iter()
                .enumerate()
                .filter(|rule| rule.1.kind == kind)
                .map(attribute)
                .collect::<String>()
        };
        let variants: String = self
            .variants
            .iter()
            .enumerate()
            .map(|(kind, name)| format!("{}{name},\n", attributes(Some(kind))))
            .collect();
        format!(
            "#[derive({library}::Logos, Debug, Clone, Copy, PartialEq, Eq)]\n\
             #[logos(crate = {library})]\n{}pub enum Token {{\n{variants}}}\n",
            attributes(None)
        )
    }

    /// Writes the grammar as a re2c file. Its C function fills an array with (kind, start, end) and
    /// returns the number of tokens. The text must end at its only NUL, so that the scanner never
    /// checks a length.
    pub fn to_re2c(&self) -> String {
        let rules: String = self
            .rules
            .iter()
            .map(|rule| {
                format!(
                    "{} {{ {} continue; }}\n",
                    rule.pattern.spell(),
                    rule.push("start - text", "YYCURSOR - text")
                )
            })
            .collect();
        format!(
            "#include <stddef.h>\n\
             size_t re2c_{name}(const unsigned char *text, size_t length, unsigned *out) {{\n\
             const unsigned char *YYCURSOR = text, *YYMARKER, *start;\n\
             unsigned *first = out;\n\
             for (;;) {{ start = YYCURSOR;\n\
             /*!re2c\nre2c:define:YYCTYPE = \"unsigned char\";\nre2c:yyfill:enable = 0;\n\
             {rules}* {{ return 0; }}\n[\\x00] {{ return (out - first) / 3; }}\n*/\n}}\n}}\n",
            name = self.name
        )
    }

    /// Writes the grammar as a flex file. Its C function has the same signature as that of
    /// [`to_re2c`](Self::to_re2c), but the text must end in two NULs and is scanned in place.
    pub fn to_flex(&self) -> String {
        let rules: String = self
            .rules
            .iter()
            .map(|rule| {
                format!(
                    "{} {{ {} }}\n",
                    rule.pattern.spell(),
                    rule.push("yytext - text", "yytext - text + yyleng")
                )
            })
            .collect();
        format!(
            "%option noyywrap nounput noinput never-interactive 8bit prefix=\"yy{name}\"\n\
             %{{\n#define YY_DECL static unsigned *scan(char *text, unsigned *out)\n#define yyterminate() return out\n%}}\n\
             %%\n{rules}.|\\n {{ return out; }}\n%%\n\
             size_t flex_{name}(char *text, size_t length, unsigned *out) {{\n\
             YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);\n\
             size_t count = (scan(text, out) - out) / 3;\nyy_delete_buffer(buffer);\nreturn count;\n}}\n",
            name = self.name
        )
    }
}

impl Rule {
    /// Returns the C code that appends the rule's token to `out`, which is empty if the rule skips.
    fn push(&self, start: &str, end: &str) -> String {
        self.kind.map_or(String::new(), |kind| {
            format!("out[0] = {kind}; out[1] = {start}; out[2] = {end}; out += 3;")
        })
    }
}

impl Pattern {
    fn to_lex(&self) -> String {
        match self {
            Self::Literal(text) => format!("{text:?}"),
            Self::NoCase(text) => format!("nocase({text:?})"),
            Self::NoCaseAscii(text) => format!("nocase_ascii({text:?})"),
            // The regex was printed by regex-syntax, which leaves control characters unescaped.
            Self::Regex(regex) => {
                let escape = |c: char| match c.is_ascii_graphic() {
                    true => c.to_string(),
                    false => format!("\\x{{{:X}}}", u32::from(c)),
                };
                format!("r###\"(?-R){}\"###", regex.chars().map(escape).collect::<String>())
            }
        }
    }

    fn regex(&self) -> String {
        match self {
            Self::Literal(text) => regex_syntax::escape(text),
            Self::NoCase(text) => format!("(?i){}", regex_syntax::escape(text)),
            Self::NoCaseAscii(text) => format!("(?i-u){}", regex_syntax::escape(text)),
            Self::Regex(regex) => regex.clone(),
        }
    }

    /// Writes the pattern over bytes, in the syntax that flex and re2c have in common.
    fn spell(&self) -> String {
        spell(&regex_syntax::parse(&self.regex()).expect("the regex is valid"))
    }
}

fn spell(hir: &Hir) -> String {
    let range = |first: u8, last: u8| format!("\\x{first:02x}-\\x{last:02x}");
    match hir.kind() {
        HirKind::Empty => "\"\"".into(),
        HirKind::Literal(literal) => {
            literal.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let mut ascii = String::new();
            let mut choices = Vec::new();
            // A class that contains every non-ASCII character does not validate their UTF-8,
            // because lexgen's scanners do not either.
            let takes_all = class
                .ranges()
                .last()
                .is_some_and(|it| it.start() <= '\u{80}' && it.end() == char::MAX);
            for sequence in class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end())) {
                match sequence.as_slice() {
                    [only] => write!(ascii, "{}", range(only.start.max(1), only.end))
                        .expect("strings take all"),
                    _ if takes_all => {}
                    bytes => choices.push(
                        bytes.iter().map(|it| format!("[{}]", range(it.start, it.end))).collect(),
                    ),
                }
            }
            choices.extend(takes_all.then(|| "[\\xc2-\\xf4][\\x80-\\xbf]+".into()));
            choices.extend((!ascii.is_empty()).then(|| format!("[{ascii}]")));
            format!("({})", choices.join("|"))
        }
        HirKind::Repetition(it) => match (it.min, it.max) {
            (0, None) => format!("({})*", spell(&it.sub)),
            (0, Some(1)) => format!("({})?", spell(&it.sub)),
            (1, None) => format!("({})+", spell(&it.sub)),
            (min, max) => format!(
                "(({}){{{min},{}}})",
                spell(&it.sub),
                max.map_or(String::new(), |max| max.to_string())
            ),
        },
        HirKind::Capture(group) => spell(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(spell).collect(),
        HirKind::Alternation(parts) => {
            format!("({})", parts.iter().map(spell).collect::<Vec<_>>().join("|"))
        }
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => {
            unreachable!("no measured grammar has these")
        }
    }
}
