//! The tokens of a chunk, on the guess that one starts there.

use super::driver::{Batch, BatchGrammar};
use super::host::Spans;
use crate::base::text::Text;
use crate::layout::ids::Kind;
use crate::scan::cursor::Cursor;

/// How many bytes must scan without an error for an offset to pass as the start of a token.
const SAMPLE: usize = 256;

/// The tokens that a thread found in one chunk of the input, by guessing where a token starts.
pub(super) struct Guess {
    pub(super) tokens: Spans,
    /// Where the guess stopped, which is at the first token that the next chunk could change.
    next: usize,
}

impl Guess {
    /// Scans `chunk` into the empty list `tokens`. A guess sees no text past its chunk, so that all
    /// guesses together take linear time.
    pub(super) fn new<G: BatchGrammar>(
        grammar: G,
        (bytes, chunk): (&[u8], ::core::ops::Range<usize>),
        mut tokens: Spans,
    ) -> Self {
        let end = if chunk.end == bytes.len() { chunk.end } else { boundary(bytes, chunk.end) };
        let mut cursor =
            Cursor::new(likely_start(grammar, &bytes[..end], chunk.start, &mut tokens));
        Batch::new(grammar, Text::prefix(&bytes[..end]), &mut cursor).run(usize::MAX, &mut tokens);
        Self { tokens, next: cursor.next }
    }

    /// Runs `true_scan`, which began at the start of the input, until it finds a token that this
    /// guess has too. From there the two agree, and the guess's other tokens are copied.
    pub(super) fn join<G: BatchGrammar>(
        &self,
        true_scan: &mut Batch<'_, G, &mut Cursor<G>>,
        out: &mut Spans,
    ) {
        let passed = self.tokens.partition_point(|it| (it.start as usize) < true_scan.cursor.next);
        let (tokens, mut index) = (&self.tokens[passed..], 0);
        while let Some(token) = tokens.get(index) {
            let before = out.len();
            true_scan.run(token.end as usize, out);
            if out.len() > before && out.last() == Some(token) {
                out.extend_from_slice(&tokens[index + 1..]);
                true_scan.cursor.next = self.next;
                return;
            }
            // The tokens that are tried lie ever further apart, so that a wrong guess costs no more than having none.
            index += 1 + index / 2;
        }
    }
}

/// The next offset that is not inside a character.
fn boundary(bytes: &[u8], offset: usize) -> usize {
    offset + bytes[offset..][..4].iter().position(|&byte| byte as i8 >= -0x40).unwrap_or(0)
}

/// An offset near `from` at which a token probably starts. A scan that starts inside a string takes
/// strings for code and code for strings, and may never recover. That seldom happens at the start
/// of a line, and mostly shows in errors.
fn likely_start<G: BatchGrammar>(
    grammar: G,
    bytes: &[u8],
    from: usize,
    tokens: &mut Spans,
) -> usize {
    let line =
        bytes[from..][..4 * SAMPLE].iter().position(|&byte| byte == b'\n').map(|at| from + at + 1);
    let mut candidates =
        line.into_iter().chain((0..16).map(|index| boundary(bytes, from + 37 * index)));
    let sound = candidates.find(|&start| {
        let sample = Text::prefix(&bytes[..boundary(bytes, start + SAMPLE)]);
        Batch::new(grammar, sample, &mut Cursor::new(start)).run(usize::MAX, tokens);
        tokens.drain(..).all(|token| token.kind != Kind::ERROR.0)
    });
    sound.or(line).unwrap_or_else(|| boundary(bytes, from))
}
