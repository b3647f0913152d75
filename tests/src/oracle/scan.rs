//! The oracle's scan loop, which splits a text into tokens and errors as the manual defines them.

use std::ops::Range;

use super::rule::{Callback, Change, MADE, Rule};

/// The limit of the oracle's mode stack. The random rule sets give lexgen the same `max_depth`.
pub const MAX_DEPTH: usize = 3;

/// The `#[lex(...)]` options that affect which items a text yields.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    /// Whether the input is scanned as bytes and not as UTF-8 characters.
    pub bytes: bool,
    /// Whether a byte order mark at the start of the input is skipped.
    pub bom: bool,
    /// Whether adjacent `Unexpected` errors become one error.
    pub merge_errors: bool,
}

const UNEXPECTED: &str = "!";
/// An `Unexpected` error that is merged with no other, since its rule has a callback or is `eof`.
const UNEXPECTED_ALONE: &str = "! alone";

/// Scans `input` by `rules`, and writes the items as [`interpret`](crate::interpret) does.
pub fn tokens(rules: &[Rule], input: &[u8], settings: Settings) -> String {
    let text = input.strip_prefix("\u{FEFF}".as_bytes()).filter(|_| settings.bom).unwrap_or(input);
    let mut items = items(rules, text, settings.bytes);
    items.dedup_by(|next, last| {
        let merges = settings.merge_errors
            && [last.0, next.0] == [UNEXPECTED; 2]
            && last.1.end == next.1.start;
        last.1.end = if merges { next.1.end } else { last.1.end };
        merges
    });
    let shift = input.len() - text.len();
    let spell = |(name, span): &(&str, Range<usize>)| {
        let name = if *name == UNEXPECTED_ALONE { UNEXPECTED } else { name };
        format!("{name}@{}..{}", span.start + shift, span.end + shift)
    };
    items.iter().map(spell).collect::<Vec<_>>().join(" ")
}

fn items<'r>(rules: &'r [Rule], text: &[u8], bytes: bool) -> Vec<(&'r str, Range<usize>)> {
    let (mut items, mut modes) = (Vec::new(), Modes::default());
    // The next item begins at `item_start`, and the next match at `start`. The text between them
    // was kept by `..` rules.
    let (mut item_start, mut start) = (0, 0);
    let mut fired = Vec::new();
    loop {
        let shrinks = |rule: &Rule| {
            modes.after(&rule.changes, 0..0).is_some_and(|it| it.stack.len() < modes.stack.len())
        };
        let winner = (rules.iter().enumerate().rev())
            .filter(|(_, rule)| rule.modes.contains(&modes.current))
            .filter(|(index, rule)| !fired.contains(&(*index, start)) || shrinks(rule))
            .filter_map(|(index, rule)| Some((rule.longest(text, start)?, index, rule)))
            .max_by_key(|((reach, _), ..)| *reach);
        let (mut name, mut end) = match winner {
            Some(((_, end), index, rule)) => {
                fired.extend(rule.is_empty().then_some((index, start)));
                let changed = modes.after(&rule.changes, item_start..end);
                let name = if changed.is_some() { &*rule.name } else { "!TooDeep" };
                modes = changed.unwrap_or(modes);
                (name, end)
            }
            None if start == text.len() => {
                let opener = modes
                    .stack
                    .iter()
                    .rfind(|push| push.entered != 0)
                    .map(|push| push.span.clone());
                let span = Some(item_start..start).filter(|kept| !kept.is_empty()).or(opener);
                items.extend(span.map(|span| ("!UnexpectedEnd", span)));
                return items;
            }
            None => (UNEXPECTED, start + symbol_length(&text[start..], bytes)),
        };
        let callback = winner.and_then(|(.., rule)| rule.callback).filter(|_| name != "!TooDeep");
        let is_at_eof = winner.is_some_and(|(.., rule)| rule.pattern.is_none());
        if name == UNEXPECTED && (callback.is_some() || is_at_eof) {
            name = UNEXPECTED_ALONE;
        }
        match callback {
            None | Some(Callback::Nothing) => {}
            Some(Callback::Skip) => name = "_",
            Some(Callback::FailIfOdd) if (end - item_start) % 2 == 0 => {}
            Some(Callback::FailIfOdd) => name = "!InvalidValue",
            Some(Callback::Replace) => name = MADE,
            Some(Callback::Emit) => items.push((MADE, item_start..item_start)),
            Some(Callback::ReturnToMain) => modes.current = 0,
            Some(Callback::TakeThree) if name == UNEXPECTED_ALONE => {}
            Some(Callback::TakeThree) if end + 3 > text.len() => {
                (name, end) = ("!UnexpectedEnd", text.len())
            }
            Some(Callback::TakeThree) => {
                end += 3;
                while !bytes && str::from_utf8(&text[..end]).is_err() {
                    (name, end) = ("!InvalidValue", end + 1);
                }
            }
            Some(Callback::KeepFirst) => {
                end = end.min(start + symbol_length(&text[start..], bytes))
            }
        }
        items.extend((name != "_" && name != "..").then_some((name, item_start..end)));
        if is_at_eof {
            return items;
        }
        (item_start, start) = (if name == ".." { item_start } else { end }, end);
    }
}

/// Returns the length in bytes of the first symbol of `text`, which is a byte if `bytes` is set and
/// a character otherwise.
fn symbol_length(text: &[u8], bytes: bool) -> usize {
    if bytes { 1 } else { str::from_utf8(text).unwrap().chars().next().map_or(0, char::len_utf8) }
}

#[derive(Clone, Default)]
struct Modes {
    current: usize,
    stack: Vec<Push>,
}

#[derive(Clone)]
struct Push {
    left: usize,
    entered: usize,
    span: Range<usize>,
}

impl Modes {
    /// Returns the modes after `changes`, which the token at `span` makes. Returns `None` if one of
    /// them pushes onto a full stack.
    fn after(&self, changes: &[Change], span: Range<usize>) -> Option<Self> {
        let Self { mut current, mut stack } = self.clone();
        for &change in changes {
            current = match change {
                Change::Push(_) if stack.len() == MAX_DEPTH => return None,
                Change::Push(entered) => {
                    stack.push(Push { left: current, entered, span: span.clone() });
                    entered
                }
                Change::Pop => stack.pop().map_or(current, |push| push.left),
                Change::PopTo(modes) => stack
                    .pop_if(|push| modes.contains(&push.left))
                    .map_or(current, |push| push.left),
                Change::Goto(entered) => entered,
            };
        }
        Some(Self { current, stack })
    }
}
