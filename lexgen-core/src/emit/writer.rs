//! Indented text.

const INDENT: &str = "    ";
const WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub(super) fn finish(self) -> String {
        self.text
    }

    pub(super) fn line(&mut self, line: impl AsRef<str>) {
        if !line.as_ref().is_empty() {
            (0..self.depth).for_each(|_| self.text.push_str(INDENT));
        }
        self.text.push_str(line.as_ref());
        self.text.push('\n');
    }

    pub(super) fn blank(&mut self) {
        self.line("");
    }

    pub(super) fn open(&mut self, line: impl AsRef<str>) {
        self.line(line);
        self.depth += 1;
    }

    pub(super) fn close(&mut self, line: &str) {
        self.text.truncate(self.text.trim_end_matches('\n').len() + 1);
        self.depth -= 1;
        self.line(line);
    }

    pub(super) fn block(&mut self, head: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.open(format!("{} {{", head.as_ref()));
        body(self);
        self.close("}");
    }

    fn room(&self) -> usize {
        WIDTH.saturating_sub(self.depth * INDENT.len()).max(WIDTH / 2)
    }

    /// On one line if that fits, and otherwise on as few as do.
    pub(super) fn list(
        &mut self,
        open: &str,
        items: impl IntoIterator<Item = impl ToString>,
        close: &str,
    ) {
        let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
        if open.len() + items.iter().map(|item| item.len() + 2).sum::<usize>() + close.len()
            <= self.room()
        {
            return self.line(format!("{open}{}{close}", items.join(", ")));
        }
        self.open(open);
        let mut line = String::new();
        for item in items {
            if !line.is_empty() && line.len() + item.len() >= self.room() {
                self.line(std::mem::take(&mut line).trim_end());
            }
            line.extend([&item, ", "]);
        }
        self.line(line.trim_end());
        self.close(close);
    }

    /// Writes as many lines of a `match` arm's patterns as must be, and returns the last with its `=>`.
    pub(super) fn arm(&mut self, patterns: &[String]) -> String {
        let mut line = patterns[0].clone();
        for pattern in &patterns[1..] {
            if line.len() + pattern.len() + 8 > self.room() {
                self.line(std::mem::take(&mut line));
            }
            line.extend([if line.is_empty() { "| " } else { " | " }, pattern]);
        }
        line + " =>"
    }

    /// A static array as a byte string, which compiles far faster than a list of numbers.
    pub(super) fn bytes(&mut self, name: &str, bytes: &[u8]) {
        // No letters, so that a search of the source never finds a word in a table.
        let spell = |byte: u8| match byte {
            0 => "\\0".into(),
            b'#'..=b'@' | b']'..=b'`' | b'{'..=b'~' | b'!' | b'[' => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        let spellings: Vec<String> = (0..=0xFF).map(spell).collect();
        let spellings = &spellings[..];
        self.open(format!("static {name}: [u8; {}] = *b\"\\", bytes.len()));
        let (room, mut line) = (self.room() - 4, String::new());
        for &byte in bytes {
            if line.len() >= room {
                line.push('\\');
                self.line(&line);
                line.clear();
            }
            line.push_str(&spellings[byte as usize]);
        }
        self.line(line + "\";");
        self.depth -= 1;
    }
}
