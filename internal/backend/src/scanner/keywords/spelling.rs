//! Reads a regex as a list of words, however the regex is written. For example, `nocase("if")`,
//! `(?i-u)if` and `[Ii][Ff]` all give the word `if` in any case.

use lexgen_automata::regex::expr::{Expr, ExprKind};
use lexgen_automata::regex::flags::Case;

/// Returns the character beyond ASCII that Unicode folds to the lower-case `letter`. There are only
/// two of these wide variants: the Kelvin sign for `k`, and `ſ` for `s`.
pub(crate) fn wide_variant(letter: u8) -> Option<char> {
    match letter {
        b'k' => Some('\u{212A}'),
        b's' => Some('\u{17F}'),
        _ => None,
    }
}

/// The text of a keyword, and how its case is matched.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word {
    /// The bytes of the word. They are in lower case, unless the word matches only in its exact
    /// case.
    pub text: Vec<u8>,
    /// How case is matched. This is `Case::Unicode` only if some letter has a [`wide_variant`].
    pub(crate) case: Case,
}

/// A byte of a word, and the case in which it matches.
type Unit = (u8, Case);

/// Returns the words that `expr` matches. Returns `None` if `expr` is not a list of at most `limit`
/// words, or if a word is too long or mixes ways of matching case.
pub(super) fn words(expr: &Expr, limit: usize) -> Option<Vec<Word>> {
    const LONGEST: usize = 64;
    if expr.size > limit * LONGEST {
        return None;
    }
    let word = |units: Vec<Unit>| {
        let case = units.iter().map(|unit| unit.1).max().filter(|_| units.len() <= LONGEST)?;
        let agrees = |&(byte, own): &Unit| match case {
            Case::Exact => true,
            _ if !byte.is_ascii_alphabetic() => true,
            _ if wide_variant(byte).is_some() => own == case,
            _ => own == Case::Ascii,
        };
        units
            .iter()
            .all(agrees)
            .then(|| Word { text: units.iter().map(|unit| unit.0).collect(), case })
    };
    strings(expr, limit)?.into_iter().map(word).collect()
}

/// Lists the strings of `expr`, unless there are more than `limit` or it is not a plain list.
fn strings(expr: &Expr, limit: usize) -> Option<Vec<Vec<Unit>>> {
    let mut all = vec![Vec::new()];
    match &expr.kind {
        ExprKind::Alternation(branches) if branches.len() <= limit => {
            all.clear();
            for branch in branches {
                all.extend(strings(branch, limit - all.len())?);
            }
        }
        ExprKind::Repeat { body, min: 0, max: Some(1), .. } => all.extend(strings(body, limit)?),
        ExprKind::Group { body, .. } => return strings(body, limit),
        ExprKind::Concat(parts) => {
            for part in parts {
                if let [only] = &mut all[..] {
                    if append(part, only) {
                        continue;
                    }
                }
                let endings = strings(part, limit / all.len().max(1))?;
                all = all
                    .iter()
                    .flat_map(|start| endings.iter().map(|end| [&start[..], end].concat()))
                    .collect();
            }
        }
        _ => append(expr, &mut all[0]).then_some(())?,
    }
    (all.len() <= limit).then_some(all)
}

/// Appends `expr` to `units` if it is literal text or one letter in both cases, and returns whether
/// it did.
fn append(expr: &Expr, units: &mut Vec<Unit>) -> bool {
    let ranges = match &expr.kind {
        ExprKind::Literal(bytes) => {
            units.extend(bytes.iter().map(|&byte| (byte, Case::Exact)));
            return true;
        }
        ExprKind::Chars(set) | ExprKind::Bytes(set) => &set.ranges[..],
        _ => return false,
    };
    let unit = match *ranges {
        [(only @ ..0x80, last)] if only == last => (only as u8, Case::Exact),
        [upper, (letter @ 0x61..=0x7A, last), ref rest @ ..]
            if letter == last && upper == (letter - 0x20, letter - 0x20) =>
        {
            match (rest, wide_variant(letter as u8).map(u32::from)) {
                ([], _) => (letter as u8, Case::Ascii),
                (&[range], Some(wide)) if range == (wide, wide) => (letter as u8, Case::Unicode),
                _ => return false,
            }
        }
        _ => return false,
    };
    units.push(unit);
    true
}
