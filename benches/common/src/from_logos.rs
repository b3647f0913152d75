//! Reads an enum that was written for any version of logos as a [`Grammar`].
//!
//! Callbacks are dropped, except those that only skip, and the rules are put in the order of their
//! priorities.

use std::cmp::Reverse;

use proc_macro2::{TokenStream, TokenTree};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::grammar::{Grammar, Pattern};

/// A rule's priority, its variant (`None` if the rule skips its match), and its pattern.
type Ranked = (usize, Option<String>, Pattern);

pub(crate) fn read(name: &'static str, source: &str, enum_name: &str) -> Grammar {
    let items = syn::parse_file(source).expect("it is Rust").items;
    let mut enums = items.into_iter().filter_map(|item| match item {
        syn::Item::Enum(item) if item.ident == enum_name => Some(item),
        _ => None,
    });
    let item = enums.next().expect("the file has that enum");

    let (mut subpatterns, mut rules) = (Vec::new(), Vec::new());
    let settings: Vec<_> = lists(&item.attrs, "logos").flatten().collect();
    for setting in &settings {
        if let [keyword, name, _, text] = &setting[..]
            && keyword.to_string() == "subpattern"
        {
            let group = format!("(?:{})", expand(text, &subpatterns));
            subpatterns.push((format!("(?&{name})"), group));
        }
    }
    for setting in settings.iter().filter(|it| it[0].to_string() == "skip") {
        let arguments = match &setting[1] {
            TokenTree::Group(group) => split(group.stream()),
            text => vec![vec![text.clone()]],
        };
        rules.push(rule(None, true, &arguments, &subpatterns));
    }
    for (variant, kind) in item.variants.iter().flat_map(|it| [(it, "token"), (it, "regex")]) {
        let name = || Some(variant.ident.to_string());
        let own = lists(&variant.attrs, kind);
        rules.extend(own.map(|arguments| rule(name(), kind == "regex", &arguments, &subpatterns)));
    }
    // On equal priority a literal comes before a regex, because older versions of logos gave a
    // class less priority than a character.
    rules.sort_by_key(|rule| (Reverse(rule.0), matches!(rule.2, Pattern::Regex(_))));
    Grammar::new(name, rules.into_iter().map(|rule| (rule.1, rule.2)).collect())
}

fn rule(
    variant: Option<String>,
    is_regex: bool,
    arguments: &[Vec<TokenTree>],
    subpatterns: &[(String, String)],
) -> Ranked {
    let squeeze =
        |it: &Vec<TokenTree>| TokenStream::from_iter(it.clone()).to_string().replace(' ', "");
    let options: Vec<String> = arguments[1..].iter().map(squeeze).collect();
    let has = |option: &str| options.iter().any(|it| it.replace("logos::", "") == option);
    let (ignores_case, is_ascii) = (has("ignore(case)"), has("ignore(ascii_case)"));
    let (default_priority, pattern) = if is_regex {
        let mut parser = ParserBuilder::new();
        parser.case_insensitive(ignores_case || is_ascii).unicode(!is_ascii);
        let hir = parser.build().parse(&expand(&arguments[0][0], subpatterns));
        let hir = greedy(hir.expect("the regex is valid"));
        (2 * fewest_characters(&hir), Pattern::Regex(hir.to_string()))
    } else {
        let text = expand(&arguments[0][0], &[]);
        let pattern = match (ignores_case, is_ascii) {
            (true, _) => Pattern::NoCase,
            (_, true) => Pattern::NoCaseAscii,
            _ => Pattern::Literal,
        };
        (2 * text.len(), pattern(text))
    };
    let priority = options.iter().find_map(|it| it.strip_prefix("priority=")?.parse().ok());
    let skips = has("skip") || has("|_|Skip");
    (priority.unwrap_or(default_priority), variant.filter(|_| !skips), pattern)
}

/// Returns the arguments of each attribute that is called `name`.
fn lists(attributes: &[syn::Attribute], name: &str) -> impl Iterator<Item = Vec<Vec<TokenTree>>> {
    let named = attributes.iter().filter(move |it| it.path().is_ident(name));
    named.map(|it| split(it.meta.require_list().expect("it has arguments").tokens.clone()))
}

fn split(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let parts = tokens.split(|token| matches!(token, TokenTree::Punct(it) if it.as_char() == ','));
    parts.filter(|part| !part.is_empty()).map(<[_]>::to_vec).collect()
}

fn expand(literal: &TokenTree, subpatterns: &[(String, String)]) -> String {
    let text = syn::parse2::<syn::LitStr>(literal.clone().into()).expect("it is a string").value();
    subpatterns.iter().fold(text, |text, (name, group)| text.replace(name, group))
}

/// Makes every repetition in `hir` greedy. logos treats the lazy and the greedy form alike.
fn greedy(hir: Hir) -> Hir {
    match hir.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Literal(literal) => Hir::literal(literal.0),
        HirKind::Class(class) => Hir::class(class),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Capture(group) => greedy(*group.sub),
        HirKind::Repetition(it) => {
            Hir::repetition(Repetition { greedy: true, sub: Box::new(greedy(*it.sub)), ..it })
        }
        HirKind::Concat(parts) => Hir::concat(parts.into_iter().map(greedy).collect()),
        HirKind::Alternation(parts) => Hir::alternation(parts.into_iter().map(greedy).collect()),
    }
}

fn fewest_characters(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 1,
        HirKind::Repetition(it) => it.min as usize * fewest_characters(&it.sub),
        HirKind::Alternation(parts) => parts.iter().map(fewest_characters).min().unwrap_or(0),
        other => other.subs().iter().map(fewest_characters).sum(),
    }
}
