//! Reads character classes, and the operators `{-}` (difference) and `{+}` (union) between them.

use super::faults::{Parsed, fault};
use super::input::Input;
use crate::regex::{Class, ClassItem, Listing, POSIX_CLASSES, complement, folded, other_case};
use lexgen_automata::SymbolSet;

/// A character class as flex stores it: the listed bytes, and a separate flag for negation.
pub(super) struct Bracket {
    /// The bytes that the class lists, before any negation is applied.
    listed: SymbolSet,
    pub(super) is_negated: bool,
    /// The characters, ranges and POSIX classes as the file lists them, or `None` if the class is
    /// the result of `{-}` or `{+}`.
    items: Option<Vec<ClassItem>>,
}

impl Bracket {
    /// Reads a class. The input must be at the opening `[`.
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

    /// Returns the union of the listed bytes. Like flex's `{+}`, it ignores a `^` in either class.
    pub(super) fn union(&self, other: &Self) -> Self {
        Self { listed: self.listed.union(&other.listed), is_negated: false, items: None }
    }

    pub(super) fn into_class(self) -> Class {
        let (set, is_negated) = (self.set(), self.is_negated);
        Class { set, listing: self.items.map(|items| Listing { is_negated, items }) }
    }
}

/// Returns whether the next byte is a `-` that forms a range. Before `]` or the end of the line, a
/// `-` is an ordinary character.
fn sees_range_dash(input: &Input<'_>) -> bool {
    input.peek(0) == Some(b'-') && !matches!(input.peek(1), None | Some(b']' | b'\n'))
}

/// Reads one character, range or POSIX class. Returns `None` at the end of the line.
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

/// Reads a POSIX class such as `[:alpha:]`, if one comes next.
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

/// Returns the bytes that `item` matches when case is ignored. flex folds the case of a range only
/// if both ends are letters, so `[@-Z]` matches no lowercase letter.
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
