//! Builds flex's own scanner for a file, as a program that prints its tokens. The benchmark of
//! imported scanners uses this too.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

/// Parts of the names of the `%option`s that bear on matching. `generate` drops all other options,
/// since they would only change how the scanner is called.
const MATCHING: [&str; 4] = ["case", "lex-compat", "posix-compat", "stack"];

/// Runs flex on `file` in `folder`. Returns the C code and the warnings that flex writes, or `None`
/// if flex refuses the file.
pub fn generate(
    file: &[u8],
    flags: &[&str],
    folder: &Path,
) -> io::Result<Option<(String, String)>> {
    let line = |line: &[u8]| match line.strip_prefix(b"%option") {
        None => line.to_vec(),
        Some(words) => {
            let words = String::from_utf8_lossy(words);
            let kept = words.split_whitespace().filter(|word| {
                !word.contains('"') && MATCHING.iter().any(|name| word.contains(name))
            });
            format!("%option noyywrap {}\n", kept.collect::<Vec<_>>().join(" ")).into_bytes()
        }
    };
    let lines = file.split_inclusive(|&byte| byte == b'\n').map(line);
    fs::write(folder.join("in.l"), lines.collect::<Vec<_>>().concat())?;
    let mut flex = Command::new("flex");
    flex.args(["-8", "--noyywrap", "-o", "out.c"]).args(flags).arg("in.l");
    let output =
        flex.env("LC_ALL", "C").env_remove("POSIXLY_CORRECT").current_dir(folder).output()?;
    if !output.status.success() {
        return Ok(None);
    }
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ok(Some((text(&fs::read(folder.join("out.c"))?), text(&output.stderr))))
}

/// Removes from flex's output all the code that flex copied from the input file, which the `#line`
/// directives identify. That removes `<<EOF>>` actions too, so the end of the input is made to end
/// the scan in every start condition.
pub fn without_user_code(code: &str) -> String {
    let (mut kept, mut is_copied) = (String::new(), false);
    // Skip to flex's own first definition, because a `%top` block comes before it and has no
    // `#line` directive.
    for line in code.lines().skip_while(|line| !line.contains(" YY_INT_ALIGNED ")) {
        if line.starts_with("#line ") {
            is_copied = line.ends_with("\"in.l\"");
            continue;
        }
        let label = line.strip_prefix("case ").and_then(|it| it.strip_suffix(':'));
        let is_end = label.is_some_and(|it| it.starts_with("YY_STATE_EOF("));
        let is_rule = label.is_some_and(|it| it.parse::<u32>().is_ok());
        is_copied &= !is_end && !is_rule && line != "\tYY_BREAK";
        if !is_copied {
            // A rule with the action `|` may fall through to an end-of-file label, so the added
            // `return` first checks that the input has really ended.
            kept.extend([
                line,
                if is_end { " if (yy_act > YY_END_OF_BUFFER) return 0;\n" } else { "\n" },
            ]);
        }
    }
    kept
}

/// Returns the name of the flex start condition that `lexgen import --numbered` turned into `mode`.
pub fn condition(mode: &str) -> &str {
    if mode == "Main" { "INITIAL" } else { mode.trim_end_matches('_') }
}

/// Compiles `code` to the program `judge` in `folder`.
pub fn compile(code: &str, flags: &[&str], folder: &Path) -> io::Result<()> {
    fs::write(folder.join("judge.c"), code)?;
    let mut compiler = Command::new("cc");
    let output =
        compiler.args(["-w", "judge.c", "-o", "judge"]).args(flags).current_dir(folder).output()?;
    match output.status.success() {
        true => Ok(()),
        false => Err(io::Error::other(String::from_utf8_lossy(&output.stderr))),
    }
}

/// C code to put before flex's output, so that each rule prints its number and span. A token of
/// length zero would repeat for ever, so it prints `...` and ends the scan of that input.
pub const NUMBERING: &str = r#"
#define YY_BREAK { \
    if (yyleng == 0) { printf("... "); return 0; } \
    if (yy_act == YY_NUM_RULES) printf("!"); else printf("R%d", yy_act); \
    print_span(); break; }
static void print_span(void);
"#;

/// Compiles the scanner `code`, and runs it on each input from each of the start `conditions`.
/// Returns one line for each scan, such as `R1@0..3 !@3..4`. A token that an action returns is
/// written as `T` and its number.
pub fn run(
    code: &str,
    conditions: &[&str],
    inputs: &[Vec<u8>],
    folder: &Path,
) -> io::Result<Vec<String>> {
    let main = r#"
static char *base;
static long tokens_left;
static void print_span(void) {
    if (tokens_left-- == 0) YY_FATAL_ERROR("the scan makes no progress");
    int end = yy_c_buf_p - base;
    printf("@%d..%d ", end - (int)yyleng, end);
}
int main(void) {
    static char text[1 << 22];
    alarm(60);
    for (unsigned index = 0; index < sizeof conditions / sizeof *conditions; index++) {
        FILE *inputs = fopen("inputs", "rb");
        for (int length; fread(&length, sizeof length, 1, inputs) == 1; yylex_destroy()) {
            fread(text, 1, length, inputs);
            base = yy_scan_bytes(text, length)->yy_ch_buf;
            tokens_left = 4L * length + 16;
            BEGIN(conditions[index]);
            for (int token; (token = yylex()); print_span()) printf("T%d", token);
            printf("\n");
        }
    }
}"#;
    compile(
        &format!("{code}\nint conditions[] = {{ {} }};{main}", conditions.join(", ")),
        &[],
        folder,
    )?;
    let framed = |input: &Vec<u8>| [&(input.len() as i32).to_ne_bytes()[..], input].concat();
    fs::write(folder.join("inputs"), inputs.iter().flat_map(framed).collect::<Vec<_>>())?;
    let output = Command::new(folder.join("judge")).current_dir(folder).output()?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(|it| it.trim_end().into())
            .collect()),
        false => Err(io::Error::other(format!(
            "{}: {}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        ))),
    }
}
