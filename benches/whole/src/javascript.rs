//! `examples/javascript-lexer` against the lexer of oxc.

use std::cell::RefCell;
use std::fs;
use std::hint::black_box;
use std::process::Command;

use common::published::read_files;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer, Token, parse_float, parse_int};
use oxc_span::SourceType;

use crate::lexers::javascript_kinds::TokenKind;
use crate::lexers::{iterators, tokenize};
use crate::race::{self, Project, Side, Span};

/// Packages on npm, each with the folder of it that is read.
const PACKAGES: [(&str, &str); 5] = [
    ("lodash@4.17.21", ""),
    ("react-dom@19.1.1", "cjs"),
    ("svelte@5.38.6", "src"),
    ("three@0.180.0", "src"),
    TYPESCRIPT,
];
pub const TYPESCRIPT: (&str, &str) = ("typescript@5.9.3", "lib");

pub fn projects() -> [Project; 5] {
    PACKAGES.map(project)
}

pub fn run() {
    let projects = projects();
    let (theirs, ours) = (Side::listing(oxc::<false>), iterators::javascript_kinds());
    for file in projects.iter().flat_map(|it| &it.files) {
        assert!(boundaries(&theirs, file) == boundaries(&ours, file), "oxc disagrees");
    }
    let mut sides = [theirs, ours, iterators::javascript_callbacks(), tokenize!(javascript_kinds)];
    let columns =
        [("iterator", 1, 0), ("pushes in callbacks", 2, 0), ("tokenize / iterator", 3, 1)];
    race::run("oxc", &projects, &mut sides, &columns);

    let mut sides =
        [Side::listing(oxc::<true>), iterators::javascript_values(), tokenize!(javascript_values)];
    let columns = [("with values", 1, 0), ("tokenize / iterator", 2, 1)];
    race::run("oxc", &projects, &mut sides, &columns);
}

/// Lists the tokens that oxc's lexer finds. With `VALUES`, this also gets the value of each name,
/// string and number, as oxc's parser does. The lexer itself cooks any text that has an escape.
fn oxc<const VALUES: bool>(text: &str, out: &mut Vec<Span>) {
    thread_local!(static ARENA: RefCell<Allocator> = RefCell::default());
    ARENA.with_borrow_mut(|arena| {
        arena.reset();
        let mut lexer =
            Lexer::new_for_benchmarks(arena, text, SourceType::mjs(), NoTokensLexerConfig);
        let mut token = lexer.first_token();
        while token.kind() != Kind::Eof {
            if VALUES {
                get_value(text, token);
            }
            out.push(Span { kind: token.kind() as u32, start: token.start(), end: token.end() });
            token = lexer.next_token_for_benchmarks();
        }
    });
}

#[inline]
fn get_value(text: &str, token: Token) {
    let text = || &text[token.start() as usize..token.end() as usize];
    match token.kind() {
        Kind::Ident | Kind::PrivateIdentifier | Kind::Str => _ = black_box(text()),
        kind @ (Kind::Decimal | Kind::Binary | Kind::Octal | Kind::Hex) => {
            _ = black_box(parse_int(text(), kind, token.has_separator()));
        }
        Kind::Float | Kind::PositiveExponential | Kind::NegativeExponential => {
            _ = black_box(parse_float(text(), token.has_separator()));
        }
        _ => {}
    }
}

/// Returns the spans of the tokens in `text`, but for the operators with a `>` or a `=` in front.
/// oxc's lexer leaves it to the parser to join a `>` with what follows.
fn boundaries(side: &Side, text: &str) -> Vec<(u32, u32)> {
    let tokens = side.tokens(text).into_iter();
    let compared = tokens.filter(|token| !text[token.range()].starts_with(['>', '=']));
    compared.map(|token| (token.start, token.end)).collect()
}

/// Reads the scripts of a package, after downloading it if necessary.
pub fn scripts((package, folder): (&str, &str)) -> Vec<String> {
    let home = common::root().join("benches/target/npm").join(package);
    if !home.join("package").exists() {
        fs::create_dir_all(&home).expect("the target folder is writable");
        let run = |command: &mut Command| common::run(command.current_dir(&home));
        let archive = run(Command::new("npm").args(["pack", "--silent", package]));
        run(Command::new("tar").args(["xzf", archive.trim()]));
    }
    let mut files = Vec::new();
    read_files(&home.join("package").join(folder), ".js", &mut files);
    files
}

fn project((package, folder): (&str, &str)) -> Project {
    let (mut files, lexer) = (scripts((package, folder)), iterators::javascript_kinds());
    files.retain(|file| lexer.accepts(file));
    let files = files.iter().map(|file| without_regexes_or_templates(file, &lexer)).collect();
    Project { name: package.replace('@', " "), files }
}

/// Turns each regex and each template into a string of the same length, since oxc's lexer cannot
/// scan those without its parser.
fn without_regexes_or_templates(text: &str, lexer: &Side) -> String {
    let mut plain = text.as_bytes().to_vec();
    // Each entry is the offset of an open backquote or brace, and whether it is a backquote.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for token in lexer.tokens(text) {
        let (is, span) = (|kind: TokenKind| token.kind == kind as u32, token.range());
        let mut start = is(TokenKind::Regex).then_some(span.start);
        if is(TokenKind::Backquote) && open.last().is_some_and(|it| it.1) {
            start = open.pop().map(|it| it.0);
        } else if is(TokenKind::Backquote) || is(TokenKind::DollarBrace) || is(TokenKind::LeftBrace)
        {
            open.push((span.start, is(TokenKind::Backquote)));
        } else if is(TokenKind::RightBrace) {
            open.pop();
        }
        if let Some(start) = start {
            plain[start..span.end].fill(b'x');
            (plain[start], plain[span.end - 1]) = (b'"', b'"');
        }
    }
    String::from_utf8(plain).expect("whole tokens were replaced")
}
