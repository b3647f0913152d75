//! The syntax tree of a flex pattern, whose leaves match bytes.

use std::rc::Rc;

use lexgen_automata::{Symbol, SymbolSet};
use lexgen_base::id;

id! {
    /// The index of a definition, in the order of the file.
    pub(super) DefinitionId
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Regex(Rc<Node>);

#[derive(PartialEq, Eq)]
pub(super) struct Node {
    pub(super) kind: Kind,
    /// The height of the tree, with each `{name}` expanded to its definition.
    pub(super) depth: usize,
    /// The number of nodes in the tree, with each `{name}` expanded to its definition.
    pub(super) size: usize,
    /// The length of the shortest match, in bytes.
    pub(super) shortest: usize,
    /// The length of the longest match in bytes, or `usize::MAX` if there is no bound.
    pub(super) longest: usize,
    /// Whether the regex treats the two cases of each letter alike.
    pub(super) ignores_case: bool,
}

#[derive(PartialEq, Eq)]
pub(super) enum Kind {
    /// A single byte. `any_case` makes it match in both cases, and is set only for a letter.
    Byte {
        byte: u8,
        any_case: bool,
    },
    Class(Class),
    /// A concatenation. It never has exactly one item, and no item is itself a `Sequence`.
    Sequence(Vec<Regex>),
    /// An alternation. It never has exactly one branch, and no branch is itself a `Choice`.
    Choice(Vec<Regex>),
    Repeat {
        item: Regex,
        min: u32,
        max: Option<u32>,
    },
    Named(DefinitionId, Regex),
}

#[derive(PartialEq, Eq)]
pub(super) struct Class {
    pub(super) set: SymbolSet,
    /// The class as its author listed it, which reads better than `set`. Unlike `set`, the listing
    /// is never case-folded.
    pub(super) listing: Option<Listing>,
}

#[derive(PartialEq, Eq)]
pub(super) struct Listing {
    pub(super) is_negated: bool,
    pub(super) items: Vec<ClassItem>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ClassItem {
    Range(u8, u8),
    Posix { name: &'static str, is_negated: bool },
}

type Membership = fn(&u8) -> bool;

pub(super) const POSIX_CLASSES: [(&str, Membership); 12] = [
    ("alnum", u8::is_ascii_alphanumeric),
    ("alpha", u8::is_ascii_alphabetic),
    ("blank", |byte| b" \t".contains(byte)),
    ("cntrl", u8::is_ascii_control),
    ("digit", u8::is_ascii_digit),
    ("graph", u8::is_ascii_graphic),
    ("lower", u8::is_ascii_lowercase),
    ("print", |byte| (b' '..=b'~').contains(byte)),
    ("punct", u8::is_ascii_punctuation),
    ("space", |byte| b" \t\n\x0B\x0C\r".contains(byte)),
    ("upper", u8::is_ascii_uppercase),
    ("xdigit", u8::is_ascii_hexdigit),
];

impl ClassItem {
    pub(super) fn set(self) -> SymbolSet {
        match self {
            Self::Range(first, last) => (first..=last).collect(),
            Self::Posix { name, is_negated } => {
                let has = |byte: &u8| POSIX_CLASSES.iter().any(|it| it.0 == name && it.1(byte));
                (0..=u8::MAX).filter(|byte| has(byte) != is_negated).collect()
            }
        }
    }
}

pub(super) fn complement(set: &SymbolSet) -> SymbolSet {
    SymbolSet::range(0, 0xFF).without(set)
}

pub(super) fn other_case(byte: u8) -> u8 {
    if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte }
}

/// Returns `set` with the other case of each of its letters added.
pub(super) fn folded(set: &SymbolSet) -> SymbolSet {
    set.union(&set.symbols().map(|Symbol(byte)| other_case(byte as u8)).collect())
}

impl std::ops::Deref for Regex {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Regex {
    pub(super) fn new(kind: Kind) -> Self {
        let parts = match &kind {
            Kind::Byte { .. } | Kind::Class(_) => &[],
            Kind::Sequence(parts) | Kind::Choice(parts) => &parts[..],
            Kind::Repeat { item, .. } | Kind::Named(_, item) => std::slice::from_ref(item),
        };
        let each = |value: fn(&Regex) -> usize| parts.iter().map(value);
        let sum = |value| each(value).fold(0, usize::saturating_add);
        let (shortest, longest) = match &kind {
            Kind::Byte { .. } | Kind::Class(_) => (1, 1),
            Kind::Sequence(_) | Kind::Named(..) => (sum(|it| it.shortest), sum(|it| it.longest)),
            Kind::Choice(_) => (
                each(|it| it.shortest).min().unwrap_or(0),
                each(|it| it.longest).max().unwrap_or(0),
            ),
            Kind::Repeat { item, min, max } => (
                item.shortest.saturating_mul(*min as usize),
                item.longest.saturating_mul(max.map_or(usize::MAX, |max| max as usize)),
            ),
        };
        let ignores_case = match &kind {
            Kind::Byte { byte, any_case } => *any_case || !byte.is_ascii_alphabetic(),
            Kind::Class(class) => folded(&class.set) == class.set,
            _ => parts.iter().all(|part| part.ignores_case),
        };
        let depth = 1 + each(|it| it.depth).max().unwrap_or(0);
        let size = sum(|it| it.size).saturating_add(1);
        Self(Rc::new(Node { kind, depth, size, shortest, longest, ignores_case }))
    }

    pub(super) fn byte(byte: u8, ignores_case: bool) -> Self {
        Self::new(Kind::Byte { byte, any_case: ignores_case && byte.is_ascii_alphabetic() })
    }

    pub(super) fn sequence(items: impl IntoIterator<Item = Self>) -> Self {
        Self::list(items.into_iter().flat_map(|item| item.items().to_vec()), Kind::Sequence)
    }

    pub(super) fn choice(branches: impl IntoIterator<Item = Self>) -> Self {
        Self::list(branches.into_iter().flat_map(|it| it.branches().to_vec()), Kind::Choice)
    }

    fn list(parts: impl Iterator<Item = Self>, kind: fn(Vec<Self>) -> Kind) -> Self {
        match <[Self; 1]>::try_from(parts.collect::<Vec<_>>()) {
            Ok([only]) => only,
            Err(parts) => Self::new(kind(parts)),
        }
    }

    pub(super) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        match (min, max) {
            (0, Some(0)) => Self::sequence([]),
            (1, Some(1)) => self,
            _ => Self::new(Kind::Repeat { item: self, min, max }),
        }
    }

    /// Returns the items of a sequence. Any other regex is its own only item.
    pub(super) fn items(&self) -> &[Self] {
        if let Kind::Sequence(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }

    pub(super) fn branches(&self) -> &[Self] {
        if let Kind::Choice(branches) = &self.kind { branches } else { std::slice::from_ref(self) }
    }

    /// Returns the bytes of the regex if it is a literal string.
    pub(super) fn text(&self) -> Option<Vec<u8>> {
        let byte =
            |it: &Self| if let Kind::Byte { byte, .. } = it.kind { Some(byte) } else { None };
        self.items().iter().map(byte).collect()
    }

    /// Returns the regex with each name replaced by the regex that the name stands for.
    pub(super) fn expanded(&self) -> Self {
        match &self.kind {
            Kind::Byte { .. } | Kind::Class(_) => self.clone(),
            Kind::Sequence(items) => Self::sequence(items.iter().map(Self::expanded)),
            Kind::Choice(branches) => Self::choice(branches.iter().map(Self::expanded)),
            Kind::Repeat { item, min, max } => item.expanded().repeat(*min, *max),
            Kind::Named(_, body) => body.expanded(),
        }
    }

    /// Splits the regex into one for the first `length` bytes of a match and one for the rest.
    /// Returns `None` unless the shape of the tree shows that the two, in sequence, match the same.
    pub(super) fn split_at(&self, length: usize) -> Option<(Self, Self)> {
        if (self.shortest, self.longest) == (length, length) {
            return Some((self.clone(), Self::sequence([])));
        }
        match &self.kind {
            _ if length == 0 => Some((Self::sequence([]), self.clone())),
            Kind::Named(_, body) => body.split_at(length),
            Kind::Sequence(items) => {
                let (mut left, mut whole) = (length, 0);
                while let Some(item) = items.get(whole).filter(|item| item.longest < left) {
                    left -= (item.shortest == item.longest).then_some(item.longest)?;
                    whole += 1;
                }
                let (head, tail) = items.get(whole)?.split_at(left)?;
                Some((
                    Self::sequence(items[..whole].iter().cloned().chain([head])),
                    Self::sequence([tail].into_iter().chain(items[whole + 1..].iter().cloned())),
                ))
            }
            &Kind::Repeat { ref item, min, max } if (item.shortest, item.longest) == (1, 1) => {
                let count = u32::try_from(length).ok().filter(|&count| count <= min)?;
                let rest = item.clone().repeat(min - count, max.map(|max| max - count));
                Some((item.clone().repeat(count, Some(count)), rest))
            }
            _ => None,
        }
    }
}
