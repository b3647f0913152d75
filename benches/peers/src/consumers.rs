//! The code that consumes the tokens in a benchmark, which is the same for every scanner.

use std::hint::black_box;
use std::ops::Range;

use crate::Span;

/// Appends each token of a lexer to a `Vec<Span>`.
#[macro_export]
macro_rules! drain {
    ($tokens:expr, $out:expr) => {{
        let mut lexer = $tokens;
        while let Some(item) = lexer.next() {
            let (kind, span) = (item.map_or($crate::ERROR, |token| token as u32), lexer.span());
            $out.push($crate::Span { kind, start: span.start as u32, end: span.end as u32 });
        }
    }};
}

/// Gives each token of a lexer to [`parse_all`].
#[macro_export]
macro_rules! parse {
    ($tokens:expr, $out:expr) => {{
        let kind = |item: Result<_, _>| item.map_or($crate::ERROR, |token| token as u32);
        $crate::parse_all($tokens.spanned().map(|(item, span)| (kind(item), span)), $out)
    }};
}

/// Branches on each token's kind, as a parser does, and appends a checksum of the tokens.
#[inline(always)]
pub fn parse_all(tokens: impl Iterator<Item = (u32, Range<usize>)>, out: &mut Vec<Span>) {
    let (mut sum, mut count) = (0u32, 0);
    for (kind, span) in tokens {
        let (start, end) = (span.start as u32, span.end as u32);
        // `black_box` keeps the compiler from merging these arms or turning them into a table.
        macro_rules! arms {
            ($($number:literal)*) => {
                match kind % 16 {
                    $($number => black_box(sum.rotate_left($number + 1) ^ start).wrapping_add(end << $number),)*
                    _ => black_box(sum ^ end),
                }
            };
        }
        (sum, count) = (arms!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14), count + 1);
    }
    out.push(Span { kind: sum, start: count, end: 0 });
}
