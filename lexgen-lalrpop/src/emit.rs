//! Writes a parser file again, with a generated lexer in place of the built-in one.

use lexgen_backend::code::{ActionNames, Engine, IN_A_FILE, Uses, Writer};

use crate::parser_file::{LAST_LINE, Lexer, SIGNATURE};
use crate::rules::Scanner;

/// The version of this crate, which a replaced lexer records.
pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Returns `text`, the file that `lexer` was read from, with `scanner` as its lexer.
pub(crate) fn file(text: &str, lexer: &Lexer<'_>, scanner: &Scanner) -> String {
    let prefix = lexer.prefix;
    let field = |path| format!("builder: {path}::{prefix}intern_token::MatcherBuilder,");
    let fields = lexer.fields.iter().map(|&(line, path)| (line.span(), field(path)));
    let (mut edited, mut copied) = (String::new(), 0);
    for (span, replacement) in fields.chain([(lexer.module.clone(), module(lexer, scanner))]) {
        edited.extend([&text[copied..span.start], &replacement]);
        copied = span.end;
    }
    edited + &text[copied..]
}

/// Returns the module that takes the place of LALRPOP's.
fn module(lexer: &Lexer<'_>, Scanner { set, compiled, empty_token }: &Scanner) -> String {
    // The scanner uses no vector instructions, since the user's crate may forbid `unsafe`.
    let (uses, names) = (Uses { vectors: false, ..Uses::default() }, ActionNames::NUMBERS);
    let engine = Engine::new(set, compiled, uses, &names);
    let mut out = Writer::for_any_edition();
    out.line(format!("{SIGNATURE}{VERSION}:"));
    lexer.entries.iter().for_each(|entry| out.line(format!("// {}", entry.line.text)));
    out.lines(&IN_A_FILE.allow().replacen('#', "#!", 1));
    out.lines(include_str!("matcher.rs.in"));
    out.line(format!("const EMPTY_TOKEN: Option<usize> = {empty_token:?};"));
    out.blank();
    engine.write_scanner(&mut out);
    engine.write_runtime(&mut out);
    format!("{}\n{}{LAST_LINE}", lexer.head.text, out.finish())
}
