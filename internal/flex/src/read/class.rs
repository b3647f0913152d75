//! Character classes, and `{-}` and `{+}` between them.

use super::faults::{Parsed, fault};
use super::input::Input;
use crate::regex::{Class, ClassItem, Listing, POSIX_CLASSES, complement, folded, other_case};
use lexgen_automata::SymbolSet;

/// A class as flex keeps it.
pub(super) struct Bracket {
    /// What is listed, whether or not it is negated.
    listed: SymbolSet,
    pub(super) is_negated: bool,
    /// `None` after an operator.
    items: Option<Vec<ClassItem>>,
}

impl Bracket {
    /// At a `[`.
    pub(super) fn read(input: &mut Input<'_>, ignores_case: bool) -> Parsed<Self> {
        let opening = input.here();
        input.next();
        let (is_negated, mut items) = (input.eat("^"), Vec::new());
        while items.is_empty() || !input.eat("]") {
            if !items.is_empty() && sees_range_dash(input) {
                let help = "for the character, write `\\-`";
                return fault(input.here(), "this `-` follows no single character", help);
            }
            let Some(item) = item(input)? else {
                return fault(opening, "this `[` is not closed", "add `]` on the same line");
            };
            items.push(item);
        }
        let set = |&item: &ClassItem| if ignores_case { in_any_case(item) } else { item.set() };
        let listed = SymbolSet::union_of(&items.iter().map(set).collect::<Vec<_>>());
        Ok(Self { listed, is_negated, items: Some(items) })
    }

    fn set(&self) -> SymbolSet {
        if self.is_negated { complement(&self.listed) } else { self.listed.clone() }
    }

    pub(super) fn without(&self, other: &Self) -> Self {
        Self { listed: self.set().without(&other.set()), is_negated: false, items: None }
    }

    /// flex passes over a `^` on either side.
    pub(super) fn union(&self, other: &Self) -> Self {
        Self { listed: self.listed.union(&other.listed), is_negated: false, items: None }
    }

    pub(super) fn into_class(self) -> Class {
        let (set, is_negated) = (self.set(), self.is_negated);
        Class { set, listing: self.items.map(|items| Listing { is_negated, items }) }
    }
}

fn sees_range_dash(input: &Input<'_>) -> bool {
    input.peek(0) == Some(b'-') && !matches!(input.peek(1), None | Some(b']' | b'\n'))
}

/// `None` at the end of the line.
fn item(input: &mut Input<'_>) -> Parsed<Option<ClassItem>> {
    if let Some(class) = posix(input)? {
        return Ok(Some(class));
    }
    let start = input.here();
    let Some(first) = input.character() else { return Ok(None) };
    if !sees_range_dash(input) {
        return Ok(Some(ClassItem::Range(first, first)));
    }
    input.next();
    if posix(input)?.is_some() {
        return fault(start, "this range ends in a class", "for the character `-`, write `\\-`");
    }
    match input.character() {
        Some(last) if last < first => {
            fault(start, "this range runs backwards", "swap its ends; or, for a `-`, write `\\-`")
        }
        last => Ok(last.map(|last| ClassItem::Range(first, last))),
    }
}

fn posix(input: &mut Input<'_>) -> Parsed<Option<ClassItem>> {
    if [input.peek(0), input.peek(1)] != [Some(b'['), Some(b':')] {
        return Ok(None);
    }
    let is_negated = input.peek(2) == Some(b'^');
    let word = input.word_at(2 + usize::from(is_negated), |byte| byte.is_ascii_alphabetic());
    let end = 2 + usize::from(is_negated) + word.len();
    if word.is_empty() || [input.peek(end), input.peek(end + 1)] != [Some(b':'), Some(b']')] {
        return Ok(None);
    }
    let names = POSIX_CLASSES.map(|class| class.0);
    let Some(name) = names.into_iter().find(|name| name.eq_ignore_ascii_case(&word)) else {
        let help = format!("the classes are {}", names.join(", "));
        return fault(input.here(), format!("unknown class `{word}`"), &help);
    };
    input.skip(end + 2);
    Ok(Some(ClassItem::Posix { name, is_negated }))
}

/// flex folds a range only by its two ends, so `[@-Z]` has no small letters.
fn in_any_case(item: ClassItem) -> SymbolSet {
    match item {
        ClassItem::Range(first, last) if [first, last].iter().all(u8::is_ascii_alphabetic) => {
            item.set().union(&(other_case(first)..=other_case(last)).collect())
        }
        ClassItem::Range(..) => item.set(),
        ClassItem::Posix { name: "lower" | "upper", is_negated: true } => SymbolSet::default(),
        ClassItem::Posix { .. } => folded(&item.set()),
    }
}
