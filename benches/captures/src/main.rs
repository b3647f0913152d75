//! Times a rule with captures against the same rule with a callback that cuts the text by hand.

use std::hint::black_box;

use common::{Dice, median, seconds};

const TOKENS: usize = 200_000;
const TURNS: usize = 31;

/// Times a rule that captures with `$regex` against one that cuts up its match with `$callback`,
/// and prints a row of the results. `$token` makes up each token of the input.
macro_rules! compare {
    ($name:literal, ($($field:ty),+) = $regex:literal, $plain:literal => $callback:expr, $token:expr) => {{
        lexgen_macro::lex! {
            #[derive(Debug)]
            enum Captured<'s> { _ = " ", Item($($field),+) = $regex, Other(&'s str) = "?" }
        }
        lexgen_macro::lex! {
            #[derive(Debug)]
            enum Cut<'s> { _ = " ", Item($($field),+) = $plain => $callback, Other(&'s str) = "?" }
        }
        let mut dice = Dice(1);
        let text: String = (0..TOKENS).map(|_| $token(&mut dice) + " ").collect();
        let found = Captured::lexer(&text).map(|item| format!("{:?}", item.unwrap()));
        assert!(found.eq(Cut::lexer(&text).map(|item| format!("{:?}", item.unwrap()))));
        report(
            $name,
            || Captured::lexer(black_box(&text)).for_each(|item| _ = black_box(item)),
            || Cut::lexer(black_box(&text)).for_each(|item| _ = black_box(item)),
        );
    }};
}

fn report(name: &str, captures: impl Fn(), callback: impl Fn()) {
    let turns = [(); TURNS].map(|()| (seconds(&captures), seconds(&callback)));
    let nanoseconds = median(turns.map(|turn| turn.1)) * 1e9 / TOKENS as f64;
    println!("| {name} | {nanoseconds:.1} | {:.2} |", median(turns.map(|turn| turn.0 / turn.1)));
}

fn letters(dice: &mut Dice, most: usize) -> String {
    (0..=dice.below(most)).map(|_| char::from(b'a' + dice.below(26) as u8)).collect()
}

fn main() {
    println!("| Rule | callback, ns a token | captures / callback |\n|---|---|---|");
    compare!(
        "the inside of a string (fixed)",
        (&'s str) = r#""(?<0>[^"]*)""#,
        r#""[^"]*""# => |lx| &lx.slice()[1..lx.slice().len() - 1],
        |dice: &mut Dice| format!("\"{}\"", letters(dice, 30))
    );
    compare!(
        "`9:05` (fixed)",
        (u8, u8) = r"(?<0>[0-9]{1,2}):(?<1>[0-9]{2})",
        r"[0-9]{1,2}:[0-9]{2}" => |lx| {
            let (text, colon) = (lx.slice(), lx.slice().len() - 3);
            Some((text[..colon].parse::<u8>().ok()?, text[colon + 1..].parse::<u8>().ok()?))
        },
        |dice: &mut Dice| format!("{}:{:02}", dice.below(24), dice.below(60))
    );
    compare!(
        "`1.5em`",
        (f64, Option<&'s str>) = r"(?<0>[0-9.]+)(?<1>px|em)?",
        r"[0-9.]+(px|em)?" => |lx| {
            let text = lx.slice();
            let has_unit = text.ends_with(['x', 'm']);
            let (value, unit) = text.split_at(text.len() - 2 * usize::from(has_unit));
            Some((value.parse::<f64>().ok()?, has_unit.then_some(unit)))
        },
        |dice: &mut Dice| format!("{}.{}{}", dice.below(300), dice.below(10), ["", "px", "em"][dice.below(3)])
    );
    compare!(
        "`1.20.3`",
        (u32, u32, u32) = r"(?<0>[0-9]+)\.(?<1>[0-9]+)\.(?<2>[0-9]+)",
        r"[0-9]+\.[0-9]+\.[0-9]+" => |lx| {
            let mut parts = lx.slice().split(['.']).map(|part| part.parse::<u32>().ok());
            Some((parts.next()??, parts.next()??, parts.next()??))
        },
        |dice: &mut Dice| format!("{}.{}.{}", dice.below(12), dice.below(120), dice.below(30))
    );
    compare!(
        "`key=value`",
        (&'s str, &'s str) = r"(?<0>[a-z]+)=(?<1>[a-z]+)",
        r"[a-z]+=[a-z]+" => |lx| {
            let text = lx.slice();
            text.bytes().position(|byte| byte == b'=').map(|at| (&text[..at], &text[at + 1..]))
        },
        |dice: &mut Dice| format!("{}={}", letters(dice, 12), letters(dice, 30))
    );
    compare!(
        "the same, with keys of up to 200 bytes",
        (&'s str, &'s str) = r"(?<0>[a-z]+)=(?<1>[a-z]+)",
        r"[a-z]+=[a-z]+" => |lx| lx.slice().split_once('='),
        |dice: &mut Dice| format!("{}={}", letters(dice, 200), letters(dice, 30))
    );
    compare!(
        "`a/long/path/name`, split at the last `/`",
        (&'s str, &'s str) = r"(?<0>[a-z/]+)/(?<1>[a-z]+)",
        r"[a-z/]+/[a-z]+" => |lx| lx.slice().rsplit_once('/'),
        |dice: &mut Dice| (0..2 + dice.below(4)).map(|_| letters(dice, 10)).collect::<Vec<_>>().join("/")
    );
}
