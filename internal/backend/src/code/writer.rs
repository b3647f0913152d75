//! A writer of indented Rust source text.

const INDENT: &str = "    ";
const WIDTH: usize = 100;
/// How many bytes each line of a byte string has. The number is fixed, so that changing one byte
/// changes only one line.
const BYTES_IN_A_LINE: usize = 32;

/// Builds Rust text line by line, and keeps track of its indentation.
#[derive(Default)]
pub struct Writer {
    text: String,
    depth: usize,
    /// How much deeper the text will be indented later.
    outer_depth: usize,
    /// Whether paths into `core` must do without a leading `::`.
    has_relative_core: bool,
}

impl Writer {
    /// Creates a writer for text that will later be indented by `outer_depth` more levels. Its
    /// lines are wrapped earlier to leave room for that.
    pub fn indented_by(outer_depth: usize) -> Self {
        Self { outer_depth, ..Self::default() }
    }

    /// Creates a writer for code that must also compile in Rust 2015, where `::core` would name an
    /// item at the crate's root.
    pub fn for_any_edition() -> Self {
        Self { has_relative_core: true, ..Self::default() }
    }

    /// The path by which the code names the crate `core`.
    pub(super) fn core(&self) -> &'static str {
        if self.has_relative_core { "core" } else { "::core" }
    }

    /// Returns the text that has been written.
    pub fn finish(self) -> String {
        self.text
    }

    /// Appends one line.
    pub fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            (0..self.depth).for_each(|_| self.text.push_str(INDENT));
        }
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    /// Appends each line of `text`.
    pub fn lines(&mut self, text: &str) {
        text.lines().for_each(|line| self.line(line));
    }

    /// Appends an empty line, unless the last line is empty or opens a block.
    pub fn blank(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("{\n") {
            self.line("");
        }
    }

    /// Appends `line`, and indents the lines after it by one more level.
    pub(super) fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    /// Ends a level of indentation with `line`, and removes any empty lines before it.
    pub(super) fn close(&mut self, line: &str) {
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.depth -= 1;
        self.line(line);
    }

    /// Writes `head`, and then `body` in braces.
    pub fn block(&mut self, head: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.open(format!("{} {{", head.as_ref()));
        body(self);
        self.close("}");
    }

    /// Writes a method that is always inlined. `head` is what follows `fn`.
    pub(super) fn method_with(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        self.blank();
        self.line("#[inline(always)]");
        self.block(format!("fn {head}"), body);
    }

    /// Writes a method that is always inlined, with the text `body`. `head` is what follows `fn`.
    pub(super) fn method(&mut self, head: &str, body: impl AsRef<str>) {
        self.method_with(head, |out| out.lines(body.as_ref()));
    }

    /// Writes a list with commas: on one line if that fits, and otherwise with a line for each
    /// item, so that adding an item changes no other line.
    pub fn column(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = impl ToString>,
        close: &str,
    ) {
        self.list_within(0, open, &spell_all(items), close);
    }

    /// Opens a labelled block for each of `labels`, and indents once for all. They stand for the
    /// labels of a `goto`, and are laid out as those would be.
    pub(super) fn open_labels(&mut self, labels: impl Iterator<Item = String>) {
        let labels: Vec<_> = labels.map(|label| label + ": {").collect();
        labels.chunks(6).for_each(|labels| self.line(labels.join(" ")));
        self.depth += usize::from(!labels.is_empty());
    }

    /// Closes the innermost block of [`open_labels`](Self::open_labels), and puts `comment` after
    /// the brace. The indentation that the blocks share ends only if this block `is_last`.
    pub(super) fn close_label(&mut self, is_last: bool, comment: &str) {
        self.close(&format!("}}{comment}"));
        self.depth += usize::from(!is_last);
    }

    /// Writes `body` one level further out, if `is_wanted`.
    pub(super) fn outdented(&mut self, is_wanted: bool, body: impl FnOnce(&mut Self)) {
        self.depth -= usize::from(is_wanted);
        body(self);
        self.depth += usize::from(is_wanted);
    }

    /// Returns how many columns a line may take after its indentation.
    fn room(&self) -> usize {
        WIDTH.saturating_sub((self.depth + self.outer_depth) * INDENT.len()).max(WIDTH / 2)
    }

    /// Writes a list with commas: on one line if that fits, and otherwise on as few lines as
    /// possible.
    pub fn list(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = impl ToString>,
        close: &str,
    ) {
        self.list_within(self.room(), open, &spell_all(items), close);
    }

    /// Writes a list on one line if that fits, and otherwise on lines that are filled up to
    /// `width`.
    fn list_within(&mut self, width: usize, open: &str, items: &[String], close: &str) {
        if open.len() + items.iter().map(|item| item.len() + 2).sum::<usize>() + close.len()
            <= self.room()
        {
            return self.line(format!("{open}{}{close}", items.join(", ")));
        }
        self.open(open);
        let mut line = String::new();
        for item in items {
            if !line.is_empty() && line.len() + item.len() >= width {
                self.line(std::mem::take(&mut line).trim_end());
            }
            line.extend([item, ", "]);
        }
        self.line(line.trim_end());
        self.close(close);
    }

    /// Wraps the `patterns` of a `match` arm into lines, between `open` and `close`. Writes all
    /// lines but the last, and returns the last with its `=>`, for the caller to complete.
    pub(super) fn arm(&mut self, open: &str, patterns: &[String], close: &str) -> String {
        self.wrapped(open, patterns) + close + " =>"
    }

    /// Wraps alternative `patterns` into lines, after `open`. Writes all lines but the last, and returns
    /// that.
    pub(super) fn wrapped(&mut self, open: &str, patterns: &[String]) -> String {
        let mut line = format!("{open}{}", patterns[0]);
        for pattern in &patterns[1..] {
            if line.len() + pattern.len() + 8 > self.room() {
                self.line(std::mem::take(&mut line));
            }
            line.extend([if line.is_empty() { "| " } else { " | " }, pattern]);
        }
        line
    }

    /// Declares a static array of `bytes` as a byte string, with one record of `size` bytes on each
    /// line. Text in the records stays readable.
    pub fn records(&mut self, name: &str, bytes: &[u8], size: usize) {
        let spell = |byte: u8| match byte {
            0 => "\\0".into(),
            b'\t' | b'\n' | b'\r' | b' ' => format!("\\x{byte:02X}"),
            _ => byte.escape_ascii().to_string(),
        };
        let spellings: Vec<String> = (0..=0xFF).map(spell).collect();
        self.open(format!("static {name}: [u8; {}] = *b\"\\", bytes.len()));
        for record in bytes.chunks(size) {
            let mut line = String::new();
            for &byte in record {
                line.push_str(&spellings[byte as usize]);
            }
            self.line(line + "\\");
        }
        self.close("\";");
    }

    /// Declares a static array of `bytes` as a byte string, which compiles far faster than a list
    /// of numbers.
    pub(super) fn bytes(&mut self, name: &str, bytes: &[u8]) {
        let spell = |byte: u8| match byte {
            0 => "\\0".into(),
            b'#'..=b'@' | b']'..=b'`' | b'{'..=b'~' | b'!' | b'[' => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        let spellings: Vec<String> = (0..=0xFF).map(spell).collect();
        let spellings = &spellings[..];
        self.open(format!("static {name}: [u8; {}] = *b\"\\", bytes.len()));
        let mut line = String::new();
        for (index, &byte) in bytes.iter().enumerate() {
            if index > 0 && index % BYTES_IN_A_LINE == 0 {
                line.push('\\');
                self.line(&line);
                line.clear();
            }
            // A letter after another letter is escaped, so that a search of the source never finds
            // a word in a table.
            let follows_letter = matches!(line.as_bytes(), [.., b'A'..=b'Z' | b'a'..=b'z']);
            match byte {
                b'A'..=b'Z' | b'a'..=b'z' if !follows_letter => line.push(byte as char),
                _ => line.push_str(&spellings[byte as usize]),
            }
        }
        self.line(line + "\";");
        self.depth -= 1;
    }
}

/// Turns the items of a list into text, so that the code which lays them out is compiled only once.
fn spell_all(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
