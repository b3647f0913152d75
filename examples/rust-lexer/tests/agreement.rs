//! The token boundaries agree with proc-macro2's on the sources of this workspace's dependencies.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use proc_macro2::{TokenStream, TokenTree};
use rust_lexer::Token;

/// The size of the largest file that is compared. Larger files are generated tables, which add time
/// and nothing else.
const LARGEST: u64 = 100_000;

fn ours(text: &str) -> Vec<Range<usize>> {
    Token::lexer(text).spanned().map(|(token, span)| token.map(|_| span).unwrap()).collect()
}

fn theirs(text: &str) -> Option<Vec<Range<usize>>> {
    fn flatten(tokens: TokenStream, text: &str, spans: &mut Vec<Range<usize>>) {
        for token in tokens {
            let span = token.span().byte_range();
            match token {
                // proc-macro2 turns a doc comment into an attribute, whereas our lexer skips it.
                _ if text[span.clone()].starts_with("//")
                    || text[span.clone()].starts_with("/*") => {}
                TokenTree::Group(group) => {
                    spans.push(group.span_open().byte_range());
                    flatten(group.stream(), text, spans);
                    spans.push(group.span_close().byte_range());
                }
                // proc-macro2 splits a lifetime into a quote and a name, which are joined here.
                TokenTree::Ident(_)
                    if spans.last().is_some_and(|last| &text[last.clone()] == "'") =>
                {
                    spans.last_mut().unwrap().end = span.end;
                }
                _ => spans.push(span),
            }
        }
    }
    let mut spans = Vec::new();
    flatten(text.parse().ok()?, text, &mut spans);
    proc_macro2::extra::invalidate_current_thread_spans();
    Some(spans)
}

fn rust_files(folder: &Path, into: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.path().is_dir() {
            rust_files(&entry.path(), into);
        } else if entry.path().extension().is_some_and(|it| it == "rs")
            && entry.metadata().unwrap().len() <= LARGEST
        {
            into.push(entry.path());
        }
    }
}

#[test]
fn hard_cases() {
    use Token::*;
    let kinds = |text| Token::lexer(text).map(Result::unwrap).collect::<Vec<_>>();
    assert_eq!(
        kinds("1..2 1.max(2) 1. 1.5e-3f32 0x1e+2"),
        [
            Int, Punct, Punct, Int, Int, Punct, Ident, Punct, Int, Punct, Float, Float, Int, Punct,
            Int
        ]
    );
    assert_eq!(kinds("'a 'a' b'\\'' 'static r#type"), [Lifetime, Char, Char, Lifetime, Ident]);
    assert_eq!(kinds("a /* b /* c */ d **/ e"), [Ident, Ident]);
    assert_eq!(ours("br###\"a\"## b\"###tail c"), [0..20, 21..22]);
    assert_eq!(kinds("#!/bin/run\nx"), [Ident]);
    assert_eq!(Token::lexer("x /* /* */").last().unwrap().unwrap_err().span(), 2..4);
}

#[test]
fn boundaries_agree_on_real_code() {
    let arguments = ["metadata", "--format-version=1", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut files = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        rust_files(
            &Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src"),
            &mut files,
        );
    }

    let threads = thread::available_parallelism().map_or(1, usize::from);
    let compared: usize = thread::scope(|scope| {
        let share = |first| files.iter().skip(first).step_by(threads);
        let workers: Vec<_> = (0..threads)
            .map(share)
            .map(|share| scope.spawn(|| share.filter(|path| compare(path)).count()))
            .collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    });
    println!("the tokens agree in {compared} of {} files", files.len());
    assert!(compared > 500 && compared + 5 > files.len());
}

/// Asserts that both lexers cut the file alike. Returns `false` if proc-macro2 cannot read it.
fn compare(path: &Path) -> bool {
    let text = std::fs::read_to_string(path).unwrap();
    let Some(expected) = theirs(&text) else { return false };
    let found = ours(&text);
    let difference = found.iter().zip(&expected).find(|pair| pair.0 != pair.1);
    assert!(found == expected, "{}: {difference:?}", path.display());
    true
}
