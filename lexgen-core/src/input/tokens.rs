//! Splits the text of a rule file into Rust tokens, and explains the failure if that is impossible.

use proc_macro2::TokenStream;

use lexgen_base::lookalike;
use lexgen_files::Report;

/// Returns the Rust tokens of `text`, or a report on a place where it cannot be tokenized.
pub(crate) fn tokenize(text: &str) -> Result<TokenStream, Report> {
    // proc-macro2 accepts spaces such as U+00A0 between tokens, but rustc does not. To find those
    // outside strings and comments, a copy of the text is tokenized first. In the copy, each is
    // replaced by a character that starts no token and has the same length in UTF-8.
    let is_odd_space = |c: char| c.is_whitespace() && lookalike::name(c).is_some();
    if text.contains(is_odd_space) {
        let spoil = |c: char| {
            if !is_odd_space(c) {
                c
            } else if c.len_utf8() == 2 {
                '¤'
            } else {
                '€'
            }
        };
        parse(&text.chars().map(spoil).collect::<String>(), text)?;
    }
    parse(text, text)
}

/// Tokenizes `text`. A failure is explained from `original`, which has the same byte offsets.
fn parse(text: &str, original: &str) -> Result<TokenStream, Report> {
    text.parse()
        .map_err(|error: proc_macro2::LexError| explain(original, error.span().byte_range().start))
}

/// Works out why tokenizing stopped at `offset`, from the characters there.
fn explain(text: &str, offset: usize) -> Report {
    let rest = text.get(offset..).unwrap_or_default();
    let Some(first) = rest.chars().next() else {
        return Report::new(offset..offset, "the file ends too early");
    };
    let here = |message: String| Report::new(offset..offset + first.len_utf8(), message);
    if let Some(name) = lookalike::name(first) {
        let plain = if name.contains("quote") {
            "a straight quote: \" or '"
        } else {
            "an ordinary space, or remove it"
        };
        return here(format!("found {name}")).help(format!("replace it with {plain}"));
    }
    let unprefixed = rest.strip_prefix('b').unwrap_or(rest);
    match unprefixed.chars().next().unwrap_or(first) {
        '"' => explain_string(text, text.len() - unprefixed.len()),
        '\'' => here("this is not one character".into()).help("put text in double quotes, and a regex in r\"...\""),
        'r' => here("this raw string does not end".into()).help("r\"...\" ends at the next `\"`, and r#\"...\"# at `\"#`"),
        '(' | '[' | '{' => here(format!("this `{first}` is not closed")).help("add its partner"),
        ')' | ']' | '}' => here(format!("this `{first}` closes nothing that is open"))
            .help("look for a missing bracket or quote before it; to put `\"` in a regex, write r#\"...\"#"),
        '/' => here("this comment does not end".into()).help("close it with `*/`"),
        '\\' => here("found `\\` outside a string".into()).help("a regex goes in r\"...\"; if it holds `\"`, in r#\"...\"#"),
        _ => here(format!("found `{}`, which starts no token", first.escape_debug())).help("put text in double quotes"),
    }
}

/// Explains why the string whose opening quote is at `start` is not a token: it has a bad escape or
/// character, or it does not end.
fn explain_string(text: &str, start: usize) -> Report {
    let mut characters = text[start + 1..].char_indices().map(|(at, c)| (start + 1 + at, c));
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => {
                match characters.next() {
                    Some((_, 'n' | 'r' | 't' | '0' | 'x' | 'u' | '\\' | '"' | '\'' | '\n'))
                    | None => {}
                    Some((_, escaped)) => {
                        return Report::new(at..at + 1 + escaped.len_utf8(), format!("`\\{escaped}` is no escape in a plain string"))
                        .help("a plain string is literal text; write a regex as a raw string: r\"...\"");
                    }
                }
            }
            '"' => {
                return Report::new(start..at + 1, "this string has a malformed escape, or a character that it cannot hold")
                    .help("write a character as `\\u{E9}`, bytes as b\"\\xE9\", and a regex as a raw string: r\"...\"");
            }
            _ => {}
        }
    }
    let (offset, help) = match lookalike::find(&text[start..]) {
        Some((at, _, name)) if name.contains("quote") => {
            (start + at, format!("this is {name}; replace it with a straight one"))
        }
        _ => (start, "close it with `\"`; to put `\"` in a regex, write r#\"...\"#".into()),
    };
    Report::new(
        offset..offset + text[offset..].chars().next().map_or(0, char::len_utf8),
        "a string does not end",
    )
    .help(help)
}

/// Returns a report that points to `lexgen import` if `text` looks like a flex file, that is, if a
/// line starts with `%%`. Call this only for a file that has failed as a rule file.
pub(crate) fn as_flex(text: &str) -> Option<Report> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        if line.starts_with("%%") {
            return Some(
                Report::new(
                    offset..offset + 2,
                    "this is a flex file, and lexgen has a rule language of its own",
                )
                .help("`lexgen import FILE.l -o rules.lex` translates it"),
            );
        }
        offset += line.len();
    }
    None
}
