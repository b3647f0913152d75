//! Tests on random regexes that a token's capture groups are those that the `regex` crate finds
//! when it must match the whole token.

use fastrand::Rng;
use lexgen_tests::compiled::Program;
use lexgen_tests::{effort, generate, scanner};
use regex::Regex;

struct Sample {
    regex: String,
    groups: usize,
    rng: Rng,
}

impl Sample {
    fn new(seed: u64) -> Self {
        let mut sample = Self { regex: String::new(), groups: 0, rng: Rng::with_seed(seed) };
        while sample.groups == 0 {
            sample.regex = sample.part(4, seed.is_multiple_of(4));
        }
        sample
    }

    fn part(&mut self, depth: u8, has_anchors: bool) -> String {
        let inner = |it: &mut Self| it.part(depth - 1, has_anchors);
        match self.rng.u8(..if depth == 0 { 2 } else { 12 }) {
            0 if has_anchors => {
                self.rng.choice([r"\b", r"\B", "(?m:^)", "(?m:$)", "a", r"\n"]).unwrap().into()
            }
            0 | 1 => self
                .rng
                .choice(["a", "a", "b", "é", "[ab]", "[aé]", ".", " ", "[語é]", ""])
                .unwrap()
                .into(),
            2..=4 => inner(self) + &inner(self),
            5 => format!("(?:{}|{})", inner(self), inner(self)),
            6..=8 => {
                let number = self.groups;
                self.groups += 1;
                format!("(?<g{number}>{})", inner(self))
            }
            _ => {
                let quantifier =
                    self.rng.choice(["*", "+", "?", "{2}", "{1,3}", "{2,}", "*?", "+?", "??"]);
                format!("(?:{}){}", inner(self), quantifier.unwrap())
            }
        }
    }

    fn rules(&self) -> String {
        let fields: String =
            (0..self.groups).map(|it| format!("g{it}: Option<&'a str>,")).collect();
        let options = "#[derive(Debug)] #[lex(allow(idle_lazy))]";
        format!("{options} pub enum T<'a> {{ M {{ {fields} }} = r\"{}\" }}", self.regex)
    }

    fn text(&mut self) -> String {
        (0..self.rng.usize(1..24))
            .map(|_| self.rng.choice(['a', 'a', 'a', 'b', 'b', 'é', ' ', '語', '\n']).unwrap())
            .collect()
    }
}

/// Returns the groups that the `regex` crate finds when the sample's regex must match exactly
/// `text[start..end]`. The text around that span is matched literally, so that anchors see it.
fn peer_groups<'t>(
    sample: &Sample,
    text: &'t str,
    (start, end): (usize, usize),
) -> Vec<Option<&'t str>> {
    let [before, after] = [&text[..start], &text[end..]].map(regex::escape);
    let peer = Regex::new(&format!(r"\A{before}(?:{}){after}\z", sample.regex)).unwrap();
    let groups = peer.captures(text).unwrap();
    (0..sample.groups).map(|it| groups.name(&format!("g{it}")).map(|it| it.as_str())).collect()
}

/// Returns the samples that lexgen accepts, each with its interpreter. Panics if a sample is
/// refused for any reason but the four expected ones.
fn accepted(seeds: std::ops::Range<u64>) -> impl Iterator<Item = (Sample, lexgen_core::Scanner)> {
    seeds.map(Sample::new).filter_map(|sample| match scanner(&sample.rules()) {
        Ok(scanner) => Some((sample, scanner)),
        Err(error) => {
            let reasons =
                ["empty string", "matches nothing", "depend on the text around", "no part of any"];
            assert!(reasons.iter().any(|it| error.to_string().contains(it)), "{error}");
            None
        }
    })
}

#[test]
fn the_interpreter_agrees_with_the_regex_crate() {
    let mut tokens = 0;
    for (mut sample, scanner) in accepted(0..500 * effort()) {
        for text in [(); 4].map(|()| sample.text()) {
            let mut lexemes = scanner.scan(text.as_bytes());
            while let Some(lexeme) = lexemes.next().map(Result::unwrap) {
                if lexeme.kind.is_err() {
                    assert!(lexemes.captures().is_empty());
                    continue;
                }
                // Compare groups by offset and length, so that equal texts at different places
                // differ.
                let offset = |group: &[u8], base: &[u8]| {
                    (group.as_ptr().addr() - base.as_ptr().addr(), group.len())
                };
                let found = lexemes
                    .captures()
                    .into_iter()
                    .map(|it| it.1.map(|it| offset(it, lexemes.text())));
                let expected = peer_groups(&sample, &text, (lexeme.span.start, lexeme.span.end));
                let token = &text.as_bytes()[lexeme.span.clone()];
                let expected: Vec<_> =
                    expected.iter().map(|it| it.map(|it| offset(it.as_bytes(), token))).collect();
                assert_eq!(
                    found.collect::<Vec<_>>(),
                    expected,
                    "{} on {text:?} at {:?}",
                    sample.regex,
                    lexeme.span
                );
                tokens += 1;
            }
        }
    }
    assert!(tokens > 500, "{tokens}");
}

#[test]
fn so_do_compiled_scanners() {
    let (mut files, mut main, mut expected) = (Vec::new(), String::new(), String::new());
    let has_choices = |it: &(Sample, _)| it.0.groups > 1;
    for (index, (mut sample, scanner)) in
        accepted(10_000..11_000).filter(has_choices).take(12).enumerate()
    {
        let text = [(); 8].map(|()| sample.text()).concat();
        for lexeme in scanner.scan(text.as_bytes()).map(Result::unwrap).filter(|it| it.kind.is_ok())
        {
            let groups = peer_groups(&sample, &text, (lexeme.span.start, lexeme.span.end));
            let fields: Vec<_> =
                groups.iter().enumerate().map(|(at, it)| format!("g{at}: {it:?}")).collect();
            expected += &format!("M {{ {} }}\n", fields.join(", "));
        }
        files.push((format!("s{index}.rs"), generate(&sample.rules())));
        main += &format!("#[path = \"s{index}.rs\"] mod s{index};");
        main += &format!(
            "s{index}::T::lexer({text:?}).flatten().for_each(|it| println!(\"{{it:?}}\"));"
        );
    }
    files.push(("main.rs".into(), format!("fn main() {{ {main} }}")));
    assert!(expected.lines().count() > 30);
    assert_eq!(Program::compile(&files, &[]).run(), expected);
}
