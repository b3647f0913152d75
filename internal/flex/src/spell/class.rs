//! Writes bytes and classes in the syntax of the `regex` crate.

use std::fmt::Write;

use crate::regex::{Class, ClassItem, Listing, complement, folded};
use lexgen_automata::SymbolSet;

/// Appends `class` to `text`, as its author listed it if that listing means the same in a rule
/// file. `folds_all` says that the rule file adds the other case of each letter.
pub(super) fn write(class: &Class, folds_all: bool, text: &mut String) {
    let others = complement(&class.set);
    match &class.listing {
        Some(listing) if meaning(listing, folds_all) == class.set => write_listing(listing, text),
        _ if others.only() == Some(b'\n'.into()) => text.push('.'),
        _ if others.is_empty() => text.push_str("(?s:.)"),
        _ => {
            let is_negated = class.set.is_empty() || others.ranges.len() < class.set.ranges.len();
            let ranges = &if is_negated { &others } else { &class.set }.ranges;
            let items = ranges.iter().map(|it| ClassItem::Range(it.0 as u8, it.1 as u8)).collect();
            write_listing(&Listing { is_negated, items }, text);
        }
    }
}

/// Returns the bytes that `listing` matches in a rule file, which folds case before it applies each
/// negation.
fn meaning(listing: &Listing, folds: bool) -> SymbolSet {
    let finish = |set: SymbolSet, is_negated: bool| {
        let set = if folds { folded(&set) } else { set };
        if is_negated { complement(&set) } else { set }
    };
    let set = |&item: &ClassItem| match item {
        ClassItem::Posix { name, is_negated } => {
            finish(ClassItem::Posix { name, is_negated: false }.set(), is_negated)
        }
        ClassItem::Range(..) => item.set(),
    };
    let sets: Vec<_> = listing.items.iter().map(set).collect();
    finish(SymbolSet::union_of(&sets), listing.is_negated)
}

fn write_listing(listing: &Listing, text: &mut String) {
    text.push_str(if listing.is_negated { "[^" } else { "[" });
    let start = text.len();
    for (index, &item) in listing.items.iter().enumerate() {
        match item {
            ClassItem::Posix { name, is_negated } => {
                text.extend([if is_negated { "[:^" } else { "[:" }, name, ":]"]);
            }
            // A `-` at the end of a class needs no escape, because it cannot form a range or an
            // operator there.
            ClassItem::Range(b'-', b'-')
                if index + 1 == listing.items.len() && !text.ends_with('-') =>
            {
                text.push('-');
            }
            ClassItem::Range(first, last) => {
                write_member(first, start, text);
                if last > first {
                    text.extend((last > first + 1).then_some('-'));
                    write_member(last, start, text);
                }
            }
        }
    }
    text.push(']');
}

/// Appends one byte of a class, escaped if necessary. The members that are already written begin at
/// the offset `start` of `text`.
fn write_member(byte: u8, start: usize, text: &mut String) {
    let before = &text[start..];
    let special = match byte {
        b'^' if before.is_empty() => "^",
        // lexgen would report a class like `[:digit:]` as a mistyped `[[:digit:]]`.
        b':' if before.starts_with(':') => ":",
        // `&&` and `~~` are operators, and `{name}` would look like a definition.
        b'&' | b'~' if before.ends_with(char::from(byte)) => "&~",
        b'}' if before.contains('{') && !before.ends_with('{') => "}",
        _ => r"\[]-",
    };
    write_byte(byte, special, text);
}

/// Appends `byte`, as an escape sequence if it is not printable or is one of the `special`
/// characters.
pub(super) fn write_byte(byte: u8, special: &str, text: &mut String) {
    match byte {
        b'\n' | b'\r' | b'\t' => text.extend(byte.escape_ascii().map(char::from)),
        0x0B => text.push_str(r"\v"),
        0x0C => text.push_str(r"\f"),
        b' '..=b'~' => {
            text.extend(special.contains(char::from(byte)).then_some('\\'));
            text.push(byte.into());
        }
        _ => _ = write!(text, "\\x{byte:02X}"),
    }
}
