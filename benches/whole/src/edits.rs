//! What an edit costs with the index of the option `resume`, in one large file of JavaScript.

use common::{median, seconds};

use crate::javascript;
use crate::lexers::javascript_editor::{Token, TokenIndex};

const TURNS: usize = 41;
const SIZE: usize = 5_000_000;

pub fn run() {
    let files = javascript::scripts(javascript::TYPESCRIPT);
    let mut text = files.into_iter().max_by_key(String::len).expect("the package has scripts");
    text.truncate(text.floor_char_boundary(SIZE));
    let full = median((0..TURNS).map(|_| seconds(|| Token::lexer(&text).count())));
    println!("\n| In 5 MB of typescript.js | µs | a full scan's time / this |\n|---|---|---|");
    let row =
        |name: &str, time: f64| println!("| {name} | {:.0} | {:.1} |", time * 1e6, full / time);
    row("a full scan", full);
    let fill = |_| seconds(|| token_at(&mut TokenIndex::new(), &text, text.len()));
    row("the last token, from a new index", median((0..TURNS).map(fill)));

    // Each edit is inside a name, at another place in the middle half of the text.
    let places = (0..TURNS).map(|turn| {
        let from = text.ceil_char_boundary(SIZE / 4 + turn * SIZE / 2 / TURNS);
        from + text[from..].find("\n  function ").expect("more functions follow") + 13
    });
    let places: Vec<_> = places.collect();
    let mut index = TokenIndex::new();
    for (name, insertion, distance) in [
        ("a letter in a name, and the token there", "x", 0),
        ("the same, and the last token", "x", SIZE),
        ("a `(` that never closes, and the token 100 KB on", "(", 100_000),
    ] {
        let time = |&at: &usize| {
            token_at(&mut index, &text, text.len());
            text.insert_str(at, insertion);
            let time = seconds(|| {
                index.edit(at..at, insertion.len());
                token_at(&mut index, &text, (at + distance).min(text.len() - 1))
            });
            text.replace_range(at..at + insertion.len(), "");
            index.edit(at..at + insertion.len(), 0);
            time
        };
        row(name, median(places.iter().map(time)));
    }
}

/// Scans to the first item that ends after `offset`, and tells whether there is one.
fn token_at(index: &mut TokenIndex, text: &str, offset: usize) -> bool {
    index.lexer(text, offset).spanned().any(|(_, span)| span.end > offset)
}
