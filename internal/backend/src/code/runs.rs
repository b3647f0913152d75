//! The functions that pass over a run of bytes, and the skipping of blanks with them.

use crate::code::byte_set::literal;
use crate::code::plan::Run;
use crate::code::writer::Writer;

/// The runs that the code so far calls.
#[derive(Default)]
pub(super) struct Runs<'a>(Vec<&'a Run>);

impl<'a> Runs<'a> {
    /// An expression for the end of the run from `pos`.
    pub(super) fn call(&mut self, run: &'a Run, pos: &str) -> String {
        let index = self.0.iter().position(|known| *known == run).unwrap_or(self.0.len());
        self.0.extend((index == self.0.len()).then_some(run));
        format!("run_{index}(bytes, {pos})")
    }

    /// The body of `skip_blanks`, given the blanks of each mode.
    pub(super) fn write_blanks(&mut self, out: &mut Writer, blanks: &'a [Option<Run>]) {
        out.line("let Some(byte) = byte_at(bytes, pos) else { return pos };");
        for (mode, run) in blanks.iter().enumerate() {
            let Some(run) = run else { continue };
            let in_mode =
                if blanks.len() == 1 { String::new() } else { format!("mode == {mode} && ") };
            if run.bytes.bytes().last() == Some(b' ') {
                // A branch predicts a lone space well, and the next token need not wait for a vector.
                out.block(format!("if {in_mode}byte <= b' '"), |out| {
                    let next = "::core::matches!(byte_at(bytes, pos + 1), Some(b'!'..))";
                    out.line(format!("let is_alone = byte == b' ' && {next};"));
                    let rest = self.call(run, "pos");
                    out.line(format!("return if is_alone {{ pos + 1 }} else {{ {rest} }};"));
                });
            } else {
                let patterns = run.bytes.patterns().join(" | ");
                out.block(format!("if {in_mode}::core::matches!(byte, {patterns})"), |out| {
                    out.line(format!("return {};", self.call(run, "pos + 1")));
                });
            }
        }
        out.line("pos");
    }

    pub(super) fn write_functions(&self, out: &mut Writer, has_vectors: bool) {
        let test = if has_vectors { "Native" } else { "Portable" };
        let pair = |(first, last): (u8, u8)| format!("({}, {})", literal(first), literal(last));
        for (index, run) in self.0.iter().enumerate() {
            let letters = run.letters.map_or("None".into(), |it| format!("Some({})", pair(it)));
            out.line(format!("// {}", run.bytes.patterns().join(" | ")));
            out.line("#[inline(always)]");
            out.block(format!("fn run_{index}(bytes: &[u8], pos: usize) -> usize"), |out| {
                let (count, high, negated) = (run.ranges.len(), run.high, run.negated);
                let ranges: Vec<_> = run.ranges.iter().copied().map(pair).collect();
                let fields = [
                    format!("ranges: [{}]", ranges.join(", ")),
                    format!("letters: {letters}, high: {high}, negated: {negated}"),
                ];
                out.list(&format!("const RUN: Run<{count}> = Run {{"), fields, "};");
                // A run of white space is often empty, and then the next token need not wait for a vector.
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
