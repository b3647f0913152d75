//! `examples/rust-lexer` against the lexer of rustc.

use common::published::read_files;
use common::registry;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};

use crate::lexers::{iterators, tokenize};
use crate::race::{self, Project, Side, Span};

const CRATES: [&str; 4] =
    ["regex-automata@0.4.13", "serde_json@1.0.145", "syn@2.0.106", "tokio@1.47.1"];

pub fn run() {
    let (projects, theirs, ours) = (projects(), Side::listing(rustc), iterators::rust());
    let spans = |side: &Side, text| side.tokens(text).into_iter().map(Span::range);
    for file in projects.iter().flat_map(|it| &it.files) {
        assert!(spans(&theirs, file).eq(spans(&ours, file)), "rustc disagrees");
    }
    let columns = [("iterator", 1, 0), ("tokenize / iterator", 2, 1)];
    race::run("rustc", &projects, &mut [theirs, ours, tokenize!(rust)], &columns);
}

pub fn projects() -> Vec<Project> {
    let project = |package: &str| {
        let mut files = Vec::new();
        read_files(&registry::source(package).join("src"), ".rs", &mut files);
        Project { name: package.replace('@', " "), files }
    };
    CRATES.map(project).into()
}

/// Lists the tokens that rustc's lexer finds, without white space and comments.
fn rustc(text: &str, out: &mut Vec<Span>) {
    let mut end = 0;
    for token in ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No) {
        let start = end;
        end += token.len as usize;
        match token.kind {
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => {}
            kind => out.push(Span::new(u32::from(kind == TokenKind::Ident), start..end)),
        }
    }
}
