//! Shows a text on a terminal with a colour for each kind of token.

use std::collections::HashMap;
use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use lexgen_files::is_control;

/// The colours of the kinds. Red is kept for errors, and black and white would be lost on some
/// backgrounds.
const COLORS: [AnsiColor; 10] = [
    AnsiColor::Blue,
    AnsiColor::Green,
    AnsiColor::Magenta,
    AnsiColor::Cyan,
    AnsiColor::Yellow,
    AnsiColor::BrightBlue,
    AnsiColor::BrightGreen,
    AnsiColor::BrightMagenta,
    AnsiColor::BrightCyan,
    AnsiColor::BrightYellow,
];

/// Gives each kind a style when it first occurs, so that a short text has no two kinds alike.
#[derive(Default)]
pub struct Highlighter<'s> {
    /// The position of each kind in the order of occurrence.
    numbers: HashMap<&'s str, usize>,
    /// Whether the last text that was written leaves a line open.
    is_in_a_line: bool,
}

impl<'s> Highlighter<'s> {
    /// Writes `text` in the style of `kind`, which is `_` for skipped text.
    pub fn write(
        &mut self,
        out: &mut impl Write,
        kind: Result<&'s str, &str>,
        text: &[u8],
    ) -> io::Result<()> {
        let style = match kind {
            Ok("_") => Style::new().dimmed(),
            Ok(kind) => {
                let count = self.numbers.len();
                style_of(*self.numbers.entry(kind).or_insert(count))
            }
            Err(_) => AnsiColor::BrightWhite.on(AnsiColor::Red).bold(),
        };
        // Each line has its style anew, since a pager may show it without those before.
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let body =
                line.strip_suffix(b"\n").map_or(line, |it| it.strip_suffix(b"\r").unwrap_or(it));
            let shown =
                if body.is_empty() && kind.is_err() { r"\n".into() } else { harmless(body) };
            if !shown.is_empty() {
                write!(out, "{style}{shown}{style:#}")?;
            }
            out.write_all(&line[body.len()..])?;
            self.is_in_a_line = !line.ends_with(b"\n");
        }
        Ok(())
    }

    /// Ends the last line, if the text has not.
    pub fn finish(&self, out: &mut impl Write) -> io::Result<()> {
        if self.is_in_a_line { writeln!(out) } else { Ok(()) }
    }

    /// The names of the kinds that have occurred, each in its style.
    pub fn legend(&self) -> String {
        let mut kinds: Vec<_> = self.numbers.iter().map(|(kind, &number)| (number, kind)).collect();
        kinds.sort_unstable();
        let styled = |(number, kind)| format!("{0}{kind}{0:#}", style_of(number));
        kinds.into_iter().map(styled).collect::<Vec<_>>().join(" ")
    }
}

fn style_of(number: usize) -> Style {
    let plain = COLORS[number % COLORS.len()].on_default();
    [plain, plain.bold(), plain.underline(), plain.italic()][number / COLORS.len() % 4]
}

/// Returns `text` with escapes for all that is not UTF-8 or could steer a terminal, but for tabs.
fn harmless(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match is_control(character) && character != '\t' {
                true => shown.extend(character.escape_default()),
                false => shown.push(character),
            }
        }
        shown.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    shown
}
