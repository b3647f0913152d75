//! Finds the rules of a `lex!` in a Rust source file, so that the commands can read them in place.

use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::Files;
use lexgen_files::{Error, Report, Source};
use lexgen_frontend::pipeline;

/// The rules in a file.
pub(crate) struct Rules {
    pub(crate) tokens: TokenStream,
    /// The file in whose folder the paths of the rules' `include`s start.
    pub(crate) includes_from: PathBuf,
    /// The error to report in place of all others, since the file seems to be Rust without `lex!`.
    /// It is not certain, so a file that works as rules is never refused for it.
    pub(crate) suspicion: Option<Error>,
}

/// One use of `lex!`.
struct Call {
    body: TokenStream,
    /// The span of the word `lex`.
    span: Span,
    /// The names of the modules and functions that enclose it, each followed by `::`.
    scope: String,
}

/// Returns the rules among `tokens`, which are those of `source`. That is all of them, unless the
/// file's name ends in `.rs` and it uses `lex!`. Then it is the body of the only use, or of the one
/// that declares the enum which the source names.
pub(crate) fn rules_in(source: &Source, tokens: TokenStream) -> Result<Rules, Error> {
    let is_rust = source.path().extension().is_some_and(|it| it.eq_ignore_ascii_case("rs"));
    let calls = if is_rust { calls(tokens.clone()) } else { Vec::new() };
    if calls.is_empty() {
        let seems_rust = is_rust && tokens.clone().into_iter().any(|it| begins_a_rust_item(&it));
        let suspicion = seems_rust
            .then(|| Error::new(format!("`{}` has no `lex!` to read rules from", source.name())));
        return Ok(Rules { tokens, includes_from: source.path().into(), suspicion });
    }
    let includes_from =
        if source.may_include() { manifest_of(source.path()) } else { PathBuf::new() };
    let tokens = match (&calls[..], source.enum_name()) {
        ([only], None) => only.body.clone(),
        _ => choose(&calls, source, &includes_from)?.body.clone(),
    };
    Ok(Rules { tokens, includes_from, suspicion: None })
}

/// Returns whether `token` begins an item that Rust has and a rule file has not.
fn begins_a_rust_item(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(word) if ["fn", "mod", "struct", "impl"].iter().any(|it| word == it))
}

/// Returns each use of `lex!` in `tokens`, at any depth, in the order of the text.
fn calls(tokens: TokenStream) -> Vec<Call> {
    let (mut calls, mut pending) = (Vec::new(), vec![(tokens, String::new())]);
    while let Some((tokens, scope)) = pending.pop() {
        let tokens: Vec<_> = tokens.into_iter().collect();
        // This is the module or function whose body is the next pair of braces.
        let mut item = None;
        for end in 1..=tokens.len() {
            match &tokens[..end] {
                [.., TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(body)]
                    if name == "lex" && bang.as_char() == '!' =>
                {
                    calls.push(Call {
                        body: body.stream(),
                        span: name.span(),
                        scope: scope.clone(),
                    });
                }
                [.., TokenTree::Group(group)] => {
                    let item = item.take_if(|_| group.delimiter() == Delimiter::Brace);
                    let inner = item.map_or(scope.clone(), |name| format!("{scope}{name}::"));
                    pending.push((group.stream(), inner));
                }
                [.., TokenTree::Ident(word), TokenTree::Ident(name)]
                    if word == "mod" || word == "fn" =>
                {
                    item = Some(name);
                }
                [.., TokenTree::Punct(punct)] if punct.as_char() == ';' => item = None,
                _ => {}
            }
        }
    }
    calls.sort_by_key(|call| call.span.byte_range().start);
    calls
}

/// Returns the one of `calls` that declares the enum which `source` names. The name may begin with
/// the modules and functions around the enum, as in `sql::Token`.
fn choose<'c>(calls: &'c [Call], source: &Source, includes_from: &Path) -> Result<&'c Call, Error> {
    let path_of = |call: &Call| {
        // The enum may be in an included file. Faults in such files are reported later, and only
        // for the call that is chosen.
        let mut files = Files::default();
        let name =
            pipeline::enum_name(call.body.clone(), &mut files.includes_for(source, includes_from));
        format!("{}{}", call.scope, name.unwrap_or_else(|| "?".into()))
    };
    let paths: Vec<_> = calls.iter().map(path_of).collect();
    let wanted = source.enum_name().map(|name| name.trim_start_matches("crate::"));
    let fitting = |fits: &dyn Fn(&str) -> bool| -> Vec<_> {
        (0..calls.len()).filter(|&it| fits(&paths[it])).collect()
    };
    let mut found = fitting(&|path| wanted.is_none_or(|name| path == name));
    if let (Some(name), []) = (wanted, &found[..]) {
        found = fitting(&|path| path.ends_with(&format!("::{name}")));
    }
    let message = match (&found[..], wanted) {
        (&[only], _) => return Ok(&calls[only]),
        (_, None) => format!("this file has {} uses of `lex!`", calls.len()),
        ([], Some(name)) => format!("no `lex!` here declares `{name}`"),
        (_, Some(name)) => format!("{} uses of `lex!` declare `{name}`", found.len()),
    };
    let choices: Vec<_> = paths.iter().map(|path| format!("`--name {path}`")).collect();
    let place = calls[found.first().copied().unwrap_or(0)].span.byte_range();
    Err(source.error(vec![
        Report::new(place, message).help(format!("choose with {}", choices.join(" or "))),
    ]))
}

/// Returns the Cargo.toml of the crate that holds the file at `path`, since the paths in a `lex!`
/// start there. A file outside any crate stands in for its own manifest.
fn manifest_of(path: &Path) -> PathBuf {
    // A relative path is tried first, so that messages name included files as briefly as it does.
    let absolute = std::fs::canonicalize(path).unwrap_or_default();
    let is_plain = !path.components().any(|it| it == std::path::Component::ParentDir);
    let folders = path.ancestors().skip(1).filter(|_| is_plain).chain(absolute.ancestors().skip(1));
    let mut manifests = folders.map(|folder| folder.join("Cargo.toml"));
    manifests.find(|manifest| manifest.is_file()).unwrap_or_else(|| path.into())
}
