//! `lexgen scan` tokenizes a file by interpreting the rules, without compiling a scanner.

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;

use lexgen_core::{Lexeme, Lexemes, ScanError, Scanner};

use crate::files::name_of;
use crate::formats::highlight::Highlighter;
use crate::formats::json_string;
use crate::outcome::{Answer, Failure, Outcome};
use crate::session::Session;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lexgen scan rules.lex input.txt\n  echo '1 + 2' | lexgen scan rules.lex --format tsv"
)]
pub struct Args {
    /// The rule file, or a .rs file with `lex!`
    rules: PathBuf,

    /// The text to tokenize
    #[arg(default_value = "-")]
    file: PathBuf,

    /// How to show each token
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// The mode to start in
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,

    /// Examine at most this many bytes for one token, which bounds the memory
    #[arg(long, value_name = "BYTES", default_value_t = 64 << 20)]
    max_token: usize,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Line, column, variant and text
    Text,
    /// Start, end and variant (`!` for an error), separated by tabs
    Tsv,
    /// An array of objects with `start`, `end`, `kind`, `text` and any `captures`
    Json,
    /// The whole text, with a colour for each variant and errors on red
    Color,
}

pub fn run(args: &Args, session: &Session) -> Outcome {
    let source = session.source(&args.rules)?;
    let scanner = session.working("building", || Scanner::new(&source, &session.options))?;
    session.warn(scanner.warnings())?;
    if scanner.has_callbacks() {
        session.remark(
            "note",
            "`scan` runs no callbacks, so the compiled lexer may give other tokens",
        );
    }

    let Some(lexemes) = scanner.scan_in(&args.mode, session.open(&args.file)?) else {
        let modes: Vec<_> = scanner.modes().map(|mode| format!("`{mode}`")).collect();
        let message = format!("`{}` has no mode `{}`", source.name(), args.mode);
        return Err(Failure::with_help(message, format!("it has {}", modes.join(", "))));
    };
    let mut lexemes = lexemes.with_limit(args.max_token);
    if args.format == Format::Color {
        lexemes = lexemes.with_skipped();
    }
    let mut highlighter = Highlighter::default();
    let (mut count, mut errors, mut first_error) = (0u64, 0u64, None);
    let stop = loop {
        let lexeme = match lexemes.next() {
            Some(Ok(lexeme)) => lexeme,
            other => break other.and_then(Result::err),
        };
        if let Err(kind) = lexeme.kind {
            errors += 1;
            first_error.get_or_insert_with(|| {
                (kind, lexemes.line_col(), lexemes.text() == "\u{FEFF}".as_bytes())
            });
        }
        write(&mut *session.out(), (args.format, &mut highlighter), &lexeme, &lexemes, count == 0)?;
        count += 1;
    };
    if args.format == Format::Json {
        writeln!(session.out(), "{}", if count == 0 { "[]" } else { "\n]" })?;
    }
    highlighter.finish(&mut *session.out())?;
    session.out().flush()?;
    if args.format == Format::Color && io::stdout().is_terminal() {
        let _ = writeln!(io::stderr(), "\n{}", highlighter.legend());
    }

    let name = name_of(&args.file);
    if let Some(error) = stop {
        let message = format!("{name}: {error}");
        return Err(match error {
            ScanError::InvalidUtf8(_) => Failure::with_help(
                message,
                "save the text as UTF-8; or, to scan raw bytes, put `#[lex(bytes)]` on the enum",
            ),
            ScanError::TooLarge(_) => {
                Failure::with_help(message, "`--max-token BYTES` raises the limit")
            }
            _ => Failure::new(message),
        });
    }
    let Some((kind, (line, column), is_mark)) = first_error else { return Ok(Answer::Yes) };
    let what = match kind {
        "UnexpectedEnd" => "the input ends inside what opens here",
        "TooDeep" => "modes nest past the limit of `max_depth`",
        "Custom" => "an error rule matches",
        _ if is_mark => {
            "no rule matches the byte-order mark; `#[lex(bom)]` on the enum would skip it"
        }
        _ if lexemes.has_unexpected_rules() => "no rule matches, or an error rule does",
        _ => "no rule matches",
    };
    let more = if errors > 1 { format!(" (the first of {errors} errors)") } else { String::new() };
    session.remark("error", &format!("{name}:{line}:{column}: {what}{more}"));
    Ok(Answer::No)
}

fn write<'s, R: Read>(
    out: &mut impl Write,
    (format, highlighter): (Format, &mut Highlighter<'s>),
    lexeme: &Lexeme<'s>,
    lexemes: &Lexemes<'_, R>,
    first: bool,
) -> io::Result<()> {
    let (start, end) = (lexeme.span.start, lexeme.span.end);
    match format {
        Format::Color => highlighter.write(out, lexeme.kind, lexemes.text()),
        Format::Tsv => writeln!(out, "{start}\t{end}\t{}", lexeme.kind.unwrap_or("!")),
        Format::Text => {
            let (line, column) = lexemes.line_col();
            let kind = lexeme.kind.map_or_else(|error| format!("!{error}"), String::from);
            write!(out, "{:<9} {kind:<15} \"", format!("{line}:{column}"))?;
            for chunk in lexemes.text().utf8_chunks() {
                let escaped = format!("{:?}", chunk.valid());
                write!(
                    out,
                    "{}{}",
                    &escaped[1..escaped.len() - 1],
                    chunk.invalid().escape_ascii()
                )?;
            }
            writeln!(out, "\"")
        }
        Format::Json => {
            write!(
                out,
                "{}\n  {{\"start\": {start}, \"end\": {end}, ",
                if first { "[" } else { "," }
            )?;
            match lexeme.kind {
                Ok(kind) => write!(out, "\"kind\": {}, ", json_string(kind))?,
                Err(error) => write!(out, "\"kind\": null, \"error\": \"{error}\", ")?,
            }
            let key = if std::str::from_utf8(lexemes.text()).is_ok() { "text" } else { "bytes" };
            write!(out, "\"{key}\": {}", json_text(lexemes.text()))?;
            let member = |(name, text): (&str, Option<&[u8]>)| {
                format!("{}: {}", json_string(name), text.map_or("null".into(), json_text))
            };
            let captures: Vec<_> = lexemes.captures().into_iter().map(member).collect();
            if !captures.is_empty() {
                write!(out, ", \"captures\": {{{}}}", captures.join(", "))?;
            }
            write!(out, "}}")
        }
    }
}

/// Returns `text` as a JSON string, or as an array of bytes if it is not UTF-8.
fn json_text(text: &[u8]) -> String {
    std::str::from_utf8(text).map_or_else(|_| format!("{text:?}"), json_string)
}
