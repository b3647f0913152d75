//! Writes the functions that pass over a run of bytes from one set, and the code that uses them to
//! skip blanks, such as the spaces before a token.

use crate::code::byte_set::literal;
use crate::code::plan::Run;
use crate::code::writer::Writer;

/// The distinct runs (sets of bytes to pass over in a loop) that the code written so far uses. The
/// `n`th gets the function `run_n`.
#[derive(Default)]
pub(super) struct Runs<'a>(Vec<&'a Run>);

impl<'a> Runs<'a> {
    /// Returns an expression for the end of the run that starts at `pos`, and records that `run`
    /// needs a function.
    pub(super) fn call(&mut self, run: &'a Run, pos: &str) -> String {
        let index = self.0.iter().position(|known| *known == run).unwrap_or(self.0.len());
        self.0.extend((index == self.0.len()).then_some(run));
        format!("run_{index}(bytes, {pos})")
    }

    /// Writes the body of `skip_blanks`. `blanks` has, for each mode, the bytes that are skipped
    /// before a token, if there are any.
    pub(super) fn write_blanks(&mut self, out: &mut Writer, blanks: &'a [Option<Run>]) {
        out.line("let Some(byte) = byte_at(bytes, pos) else { return pos };");
        let mut modes_by_run: Vec<(&Run, Vec<String>)> = Vec::new();
        for (mode, run) in blanks.iter().enumerate().filter_map(|it| Some((it.0, it.1.as_ref()?))) {
            match modes_by_run.iter_mut().find(|it| it.0 == run) {
                Some((_, modes)) => modes.push(mode.to_string()),
                None => modes_by_run.push((run, vec![mode.to_string()])),
            }
        }
        for (run, modes) in modes_by_run {
            // Modes that skip alike share one test, so that a change between them is no surprise.
            let in_mode = match modes.len() == blanks.len() {
                true => String::new(),
                false => format!("{}::matches!(mode, {}) && ", out.core(), modes.join(" | ")),
            };
            if run.bytes.bytes().last() == Some(b' ') {
                // A lone space is tested for first. That branch is well predicted, and the next
                // token then need not wait for the result of a vector comparison.
                out.block(format!("if {in_mode}byte <= b' '"), |out| {
                    let next =
                        format!("{}::matches!(byte_at(bytes, pos + 1), Some(b'!'..))", out.core());
                    out.line(format!("let is_alone = byte == b' ' && {next};"));
                    let rest = self.call(run, "pos");
                    out.line(format!("return if is_alone {{ pos + 1 }} else {{ {rest} }};"));
                });
            } else {
                let patterns = run.bytes.patterns().join(" | ");
                out.block(
                    format!("if {in_mode}{}::matches!(byte, {patterns})", out.core()),
                    |out| {
                        out.line(format!("return {};", self.call(run, "pos + 1")));
                    },
                );
            }
        }
        out.line("pos");
    }

    /// Writes the function of each run that [`call`](Self::call) has recorded.
    pub(super) fn write_functions(&self, out: &mut Writer, has_vectors: bool) {
        let test = if has_vectors { "Native" } else { "Portable" };
        let pair = |(first, last): (u8, u8)| format!("({}, {})", literal(first), literal(last));
        for (index, run) in self.0.iter().enumerate() {
            let letters = run.letters.map_or("None".into(), |it| format!("Some({})", pair(it)));
            out.line("#[inline(always)]");
            out.block(format!("fn run_{index}(bytes: &[u8], mut pos: usize) -> usize"), |out| {
                out.block("if !IS_OPTIMIZED", |out| {
                    let head = &format!(
                        "while pos < bytes.len() && {}::matches!(bytes[pos], ",
                        out.core()
                    );
                    let last = out.wrapped(head, &run.bytes.patterns());
                    out.line(last + ") { pos += 1 }");
                    out.line("return pos;");
                });
                let (count, high, negated) = (run.ranges.len(), run.high, run.negated);
                let ranges: Vec<_> = run.ranges.iter().copied().map(pair).collect();
                let fields = [
                    format!("ranges: [{}]", ranges.join(", ")),
                    format!("letters: {letters}, high: {high}, negated: {negated}"),
                ];
                out.list(&format!("const RUN: Run<{count}> = Run {{"), fields, "};");
                // A run of white space is often empty. Testing its first byte spares the next token
                // the wait for a vector comparison.
                if run.bytes.bytes().all(|byte| byte <= b' ') {
                    out.line("let Some(..=b' ') = byte_at(bytes, pos) else { return pos };");
                }
                let long = format!("|bytes, pos| RUN.skip_long::<{test}>(bytes, pos)");
                out.line(format!("RUN.skip::<{test}>(bytes, pos, {long})"));
            });
            out.blank();
        }
    }
}
