//! `examples/python-lexer` against the lexer of ruff, on Python's standard library.

use std::path::Path;
use std::process::Command;

use common::published::read_files;
use ruff_python_ast::token::TokenKind;
use ruff_python_parser::{Mode, lexer};

use crate::lexers::python::TokenKind as OurKind;
use crate::lexers::{iterators, tokenize};
use crate::race::{self, Project, Side, Span};

const PACKAGES: [&str; 5] = ["asyncio", "email", "idlelib", "unittest", "xml"];

pub fn projects() -> [Project; 5] {
    const SCRIPT: &str = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let library = common::run(Command::new("python3").args(["-c", SCRIPT]));
    let ours = iterators::python();
    PACKAGES.map(|name| {
        let mut files = Vec::new();
        read_files(&Path::new(library.trim()).join(name), ".py", &mut files);
        files.retain(|file| ours.accepts(file));
        let files = files.iter().map(|file| without_f_strings(file, &ours)).collect();
        Project { name: name.into(), files }
    })
}

pub fn run() {
    let (projects, theirs, ours) = (projects(), Side::listing(ruff), iterators::python());
    // ruff's lexer does not show its spans, so only the numbers of tokens can be compared.
    for file in projects.iter().flat_map(|it| &it.files) {
        assert_eq!(theirs.tokens(file).len(), ours.tokens(file).len(), "ruff disagrees");
    }
    let columns = [("iterator", 1, 0), ("tokenize / iterator", 2, 1)];
    race::run("ruff", &projects, &mut [theirs, ours, tokenize!(python)], &columns);
}

fn ruff(text: &str, out: &mut Vec<Span>) {
    let mut lexer = lexer::lex(text, Mode::Module);
    loop {
        match lexer.next_token() {
            TokenKind::EndOfFile => return,
            kind => out.push(Span::new(kind as u32, 0..0)),
        }
    }
}

/// Turns each f-string into a byte string. ruff lexes the inside of an f-string and the example
/// does not, so the two would do different work.
fn without_f_strings(text: &str, lexer: &Side) -> String {
    let mut plain = text.as_bytes().to_vec();
    for token in lexer.tokens(text).iter().filter(|it| it.kind == OurKind::String as u32) {
        let prefix = plain[token.range()].iter_mut().take_while(|it| it.is_ascii_alphabetic());
        prefix.filter(|it| it.eq_ignore_ascii_case(&b'f')).for_each(|it| *it = b'b');
    }
    String::from_utf8(plain).expect("only letters were replaced")
}
