//! Lints for mode changes and mode names that are accepted, but are probably mistakes.

use std::collections::{BTreeSet, HashMap, HashSet};

use lexgen_base::wording::edit_distance;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lint::Lint;
use crate::syntax::ast::{Header, ModeBlock, ModeChange, Rule, Use};

/// Runs two lints. One finds a mode change that stands where it is read as a callback or a variant.
/// The other finds a mode that no rule enters and whose name looks like a typo.
pub(super) fn check(
    header: &Header,
    (mode_blocks, rules): (&[ModeBlock], &[Rule]),
    uses: &[Use],
    diagnostics: &mut Diagnostics,
) {
    let mentions = mode_blocks.iter().flat_map(|block| &block.modes);
    let mut blocks = HashMap::from([("Main".to_owned(), 1)]);
    mentions.clone().for_each(|mode| *blocks.entry(mode.unraw().to_string()).or_default() += 1);
    let mut imported = HashSet::new();
    uses.iter().for_each(|item| gather_names(item.tokens.clone(), &mut imported));
    let has_pattern: HashSet<_> =
        rules.iter().filter(|it| it.body.is_some()).map(Rule::name).collect();

    // Whether `tokens` would be a mode change, such as `pop` or `push(Mode)`, after a rule's `->`.
    let is_change = |tokens: TokenStream| match &tokens.into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(word)] => word == "pop" && blocks.len() > 1 && !imported.contains("pop"),
        [TokenTree::Ident(word), TokenTree::Group(mode)] => {
            (word == "push" || word == "goto")
                && mode.delimiter() == Delimiter::Parenthesis
                && blocks.contains_key(&mode.stream().to_string())
        }
        _ => false,
    };
    for rule in rules {
        let finding = match &rule.body {
            Some(body) => {
                body.callback.as_ref().filter(|it| is_change(it.tokens.clone())).map(|it| {
                    Diagnostic::new(
                        it.place.clone(),
                        "after `=>`, this is a callback and changes no mode",
                    )
                    .help("a mode change follows `->`")
                })
            }
            None if has_pattern.contains(&rule.name()) || rule.discriminant.is_some() => None,
            None => is_change(as_written(rule)).then(|| {
                let message =
                    format!("this declares a variant named `{}`, and changes no mode", rule.name());
                Diagnostic::new(rule.place.clone(), message).help(
                    "each mode change follows a `->` of its own, as in `-> pop -> push(Mode)`",
                )
            }),
        };
        let lints = rule.options.lints.within(header.settings.lints);
        finding.into_iter().for_each(|it| diagnostics.lint(Lint::StrayModeChange, lints, it));
    }

    let entered = entered_modes((mode_blocks, rules), &blocks);
    for mode in mentions {
        let name = mode.unraw().to_string();
        // A name that heads two `mode` blocks is unlikely to be a typo.
        if blocks[&name] > 1 || entered.contains(&name) {
            continue;
        }
        if let Some(meant) = entered.iter().find(|other| is_typo_of(&name, other)) {
            let finding = Diagnostic::new(mode.span(), format!("no rule enters the mode `{name}`"))
                .help(format!("did you mean `{meant}`?"));
            diagnostics.lint(Lint::ModeTypo, header.settings.lints, finding);
        }
    }
}

/// Rebuilds the tokens of a variant that is declared without a pattern, leaving out the names of
/// its fields. A misplaced `push(Mode)` is parsed as a variant of this kind.
fn as_written(rule: &Rule) -> TokenStream {
    let (name, types) = (rule.variant(), rule.fields.iter().map(|field| &field.ty));
    if rule.fields.is_empty() { name.to_token_stream() } else { quote::quote!(#name(#(#types),*)) }
}

/// Returns the names of the modes that the lexer may enter: `Main`, and each mode that a mode
/// change or a callback mentions.
fn entered_modes(
    (blocks, rules): (&[ModeBlock], &[Rule]),
    modes: &HashMap<String, usize>,
) -> BTreeSet<String> {
    let mut names = HashSet::from(["Main".to_owned()]);
    let bodies = rules.iter().filter_map(|rule| rule.body.as_ref());
    let of_blocks = blocks.iter().flat_map(|block| &block.changes);
    for change in bodies.clone().flat_map(|body| &body.changes).chain(of_blocks) {
        if let ModeChange::Push(mode) | ModeChange::Goto(mode) = change {
            names.insert(mode.unraw().to_string());
        }
    }
    for callback in bodies.filter_map(|body| body.callback.as_ref()) {
        gather_names(callback.tokens.clone(), &mut names);
    }
    names.into_iter().filter(|name| modes.contains_key(name)).collect()
}

/// Adds every identifier in `tokens` to `names`, at any depth.
fn gather_names(tokens: TokenStream, names: &mut HashSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Ident(name) => _ = names.insert(name.unraw().to_string()),
            TokenTree::Group(group) => gather_names(group.stream(), names),
            _ => {}
        }
    }
}

/// Whether `name` looks like a misspelling of `other`: it differs only in case, or by one lowercase
/// letter that is added, dropped, swapped or changed.
///
/// Names that differ on purpose tend to differ in a digit or a capital, as `Str2` and `SqString`
/// do, or are too short to be words. Those do not count as typos.
fn is_typo_of(name: &str, other: &str) -> bool {
    if name.len().abs_diff(other.len()) > 1 {
        return false;
    }
    let marks = |text: &str| text.replace(char::is_lowercase, "");
    let shortest_word = if name.len() == other.len() && !is_anagram(name, other) { 5 } else { 3 };
    name.eq_ignore_ascii_case(other)
        || (name.len().min(other.len()) >= shortest_word
            && marks(name) == marks(other)
            && edit_distance(name, other) == 1)
}

fn is_anagram(name: &str, other: &str) -> bool {
    name.chars().all(|letter| name.matches(letter).count() == other.matches(letter).count())
}
