//! The segment scanner, which finds most tokens of a batch without a branch that depends on the text.
//!
//! The generated code spends much of its time on branches that the processor fails to predict. But
//! in most languages, most tokens can be told apart by the kinds of their bytes. So this scanner
//! takes 64 bytes from the start of a token, and does three things:
//!
//! 1. `masks.rs` sorts the bytes into sets: those of words, digits, blanks, operators and so on.
//! 2. `segments.rs` cuts them into *segments*, each a word, a number, an operator or a string.
//! 3. `segment_tables.rs` looks each segment up: by its first eight bytes among the keywords and
//!    operators, or else by its first byte.
//!
//! A segment is only a proposal. Its verdict comes from the automaton, and holds unless the next byte
//! is one with which the token could go on. Then, or if the token needs a callback or the mode
//! stack, the scanner stops, and leaves that token to the generated code. So how well the sets fit
//! the rules decides only the speed.

use super::ahead::Ahead;
use super::driver::Place;
use super::host::Spans;
use super::masks::{AnyProcessor, Processor};
use super::pace::Costs;
use super::segment_tables::{STRETCH, SegmentGrammar, SegmentTables};
use super::segments::Segments;
use crate::base::environment::Span;

/// The `SegmentScanner` that needs no vector instructions.
#[inline(never)]
pub fn by_any_processor<G: SegmentGrammar>(
    text: &[u8],
    place: Place,
    _: &mut Ahead,
    out: &mut Spans,
) -> (Place, Costs) {
    (
        take_segments(G::TABLES, AnyProcessor, text, place, out),
        Costs::one_by_one(G::TABLES.list.has_keywords, false),
    )
}

/// Appends the tokens of `text` from a place to `out`. Returns the place of the first token that the
/// tables cannot tell, or that lies near the end.
#[inline(always)]
pub fn take_segments(
    tables: &SegmentTables<'_>,
    processor: impl Processor,
    text: &[u8],
    (mut base, mode): Place,
    out: &mut Spans,
) -> Place {
    let modes = tables.list.modes;
    let Some(mut column) = modes.iter().position(|&it| it == mode) else {
        return (base, mode);
    };
    while let Some(stretch) = text[base..].first_chunk::<STRETCH>() {
        let Some(bytes) = stretch.first_chunk() else { break };
        let Segments { mut starts, mut ends, has_special } =
            Segments::of(processor.masks(&tables.sets, bytes), tables.list.drops_blanks);
        while ends != 0 {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let verdict = tables.verdict(stretch, (start, end), column);
            if tables.follow_classes[stretch[end] as usize] & verdict.follow_class != 0 {
                return (base + start, modes[column]);
            }
            let (start, end) = ((base + start) as u32, (base + end) as u32);
            out.push(Span { start, end, kind: verdict.kind as u32 });
            column = if modes.len() == 1 { 0 } else { verdict.next_column as usize };
            (starts, ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
        }
        // The next stretch begins with the segment that has no end in this one. That is no use if
        // the segment has filled this stretch, or is a string with a special byte.
        base += starts.trailing_zeros() as usize;
        if starts & 1 == 1 || has_special {
            break;
        }
    }
    (base, modes[column])
}
