//! Links flex's and lexgen's scanners for a file into one program, which times them in turns.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Outcome, judge};

/// The C code that goes before flex's scanner. It makes each match append its rule, start and end
/// to `out`.
const BEFORE: &str = r#"
#define YY_DECL static int scan(char *text, unsigned *out, unsigned **last)
#define YY_BREAK { \
    if (yyleng == 0) YY_FATAL_ERROR("an empty match would come again and again"); \
    out[0] = yy_act == YY_NUM_RULES ? 0 : yy_act; \
    out[1] = yy_bp - text; out[2] = yy_cp - text; \
    *last = out += 3; break; }
"#;

const AFTER: &str = r#"
size_t flex_scan(char *text, size_t length, unsigned *out) {
    unsigned *last = out;
    yy_scan_buffer(text, length + 2);
    scan(text, out, &last);
    yylex_destroy();
    return (last - out) / 3;
}
"#;

/// Times the scanners, and returns three cells of a table: flex's speed, and lexgen's speed
/// relative to that with the iterator and with `tokenize`. `rules.lex` in `scratch` must be what
/// `lexgen import --numbered` makes of `file`.
pub fn run(file: &[u8], text: &[u8], lexgen: &Path, scratch: &Path) -> Outcome<String> {
    let generate = |flags: &[&str]| {
        judge::generate(file, &[flags, &["--noyymore", "--batch"]].concat(), scratch)
    };
    // flex refuses full tables under `lex-compat`, and for trailing context of varying length.
    let (code, remark) = match generate(&["-Cfa", "--noreject"])? {
        Some((code, _)) => (code, ""),
        None => (generate(&["-Ca"])?.ok_or("flex refuses it")?.0, " (`-Ca`)"),
    };
    let code = [BEFORE, &judge::without_user_code(&code), AFTER].concat();
    judge::compile(&code, &["-O2", "-c"], scratch)?;

    let rules = fs::read_to_string(scratch.join("rules.lex"))?;
    fs::write(scratch.join("batch.lex"), rules.replacen("#[lex(bytes", "#[lex(batch, bytes", 1))?;
    fs::write(scratch.join("main.rs"), include_str!("race.rs.in"))?;
    fs::write(scratch.join("text"), text)?;
    let step = |program: &Path, arguments: &[&str]| {
        common::run(Command::new(program).args(arguments).current_dir(scratch))
    };
    step(lexgen, &["batch.lex", "-o", "batch.rs"]);
    step("rustc".as_ref(), &["--edition=2024", "-Copt-level=3", "-Clink-arg=judge", "main.rs"]);
    Ok(step(&scratch.join("main"), &[]).replacen(" |", &format!("{remark} |"), 1))
}
