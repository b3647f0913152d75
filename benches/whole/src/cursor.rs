//! The cursor of the option `parser`, beside the iterator of the same rules without that option.

use std::hint::black_box;

use crate::lexers::iterators;
use crate::race::{self, Column, Side, Span};
use crate::{javascript, modes, python};

const COLUMNS: [Column; 2] = [("cursor", 1, 0), ("with a checkpoint at every tenth token", 2, 0)];

/// Makes the sides for [`COLUMNS`]. The cursor peeks at each token, and then takes it.
macro_rules! sides {
    ($plain:ident, $with_cursor:ident $(, $use_token:expr)?) => {{
        fn scan<const MARKS: bool>(text: &str, out: &mut Vec<Span>) {
            let mut cursor = crate::lexers::$with_cursor::Token::cursor(text);
            while let Some(kind) = cursor.peek() {
                if MARKS && out.len().is_multiple_of(10) {
                    black_box(cursor.checkpoint());
                }
                let Some((_token, span)) = cursor.bump() else { return };
                $($use_token(&_token);)?
                out.push(Span::new(kind as u32, span));
            }
        }
        [iterators::$plain(), Side::listing(scan::<false>), Side::listing(scan::<true>)]
    }};
}

pub fn run() {
    let mut sides = sides!(javascript_values, javascript_cursor, black_box);
    race::run("iterator", &javascript::projects(), &mut sides, &COLUMNS);
    race::run("iterator", &python::projects(), &mut sides!(python, python_cursor), &COLUMNS);
    race::run("iterator", &[modes::zlib()], &mut sides!(c_in_one_mode, c_cursor), &COLUMNS);
}
