//! Regexes under construction, simplified as they are put together.

use std::collections::HashMap;

use super::class_text;
use crate::{Alphabet, SymbolSet};
use lexgen_base::id;

id! {
    /// The number of a term in [`Terms`]. Equal terms have equal numbers.
    pub(super) TermId
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Set(SymbolSet),
    /// A concatenation. No part is itself a sequence, and there is never exactly one part. A
    /// sequence without parts is the empty string.
    Sequence(Vec<TermId>),
    /// An alternation. No branch is itself a choice or the empty string.
    Choice(Vec<TermId>),
    Optional(TermId),
    Star(TermId),
    Plus(TermId),
}

struct Entry {
    term: Term,
    size: usize,
    depth: usize,
}

/// The store of all terms, in which each distinct term is kept once.
pub(super) struct Terms {
    entries: Vec<Entry>,
    ids: HashMap<Term, TermId>,
    /// The work done so far, counted as the operands of the terms that were built or compared.
    pub(super) work: usize,
}

impl Terms {
    /// The term for the empty string.
    pub(super) const EMPTY: TermId = TermId(0);

    pub(super) fn new() -> Self {
        let mut terms = Self { entries: Vec::new(), ids: HashMap::new(), work: 0 };
        terms.add(Term::Sequence(Vec::new()));
        terms
    }

    /// Returns the number of symbol ranges in the term when it is written out, as a measure of its
    /// length.
    pub(super) fn size(&self, id: TermId) -> usize {
        self.entries[id.index()].size
    }

    pub(super) fn depth(&self, id: TermId) -> usize {
        self.entries[id.index()].depth
    }

    fn get(&self, id: TermId) -> &Term {
        &self.entries[id.index()].term
    }

    fn add(&mut self, term: Term) -> TermId {
        let (children, own_size) = match &term {
            Term::Set(set) => (&[][..], set.ranges.len()),
            Term::Sequence(parts) | Term::Choice(parts) => (&parts[..], 0),
            Term::Optional(body) | Term::Star(body) | Term::Plus(body) => {
                (std::slice::from_ref(body), 0)
            }
        };
        self.work += children.len() + 1;
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let size = children.iter().fold(own_size, |size, &c| size.saturating_add(self.size(c)));
        let depth = 1 + children.iter().map(|&child| self.depth(child)).max().unwrap_or(0);
        let id = TermId::new(self.entries.len());
        self.ids.insert(term.clone(), id);
        self.entries.push(Entry { term, size, depth });
        id
    }

    pub(super) fn set(&mut self, set: SymbolSet) -> TermId {
        self.add(Term::Set(set))
    }

    /// Returns the parts of a sequence, or any other term as its own only part.
    fn parts<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        match self.get(*id) {
            Term::Sequence(parts) => parts,
            _ => std::slice::from_ref(id),
        }
    }

    /// Returns the concatenation of `terms`, simplified.
    pub(super) fn sequence(&mut self, terms: &[TermId]) -> TermId {
        let flat: Vec<TermId> = terms.iter().flat_map(|term| self.parts(term)).copied().collect();
        let mut parts = Vec::new();
        let mut rest = &flat[..];
        while let Some((&part, after)) = rest.split_first() {
            rest = after;
            // `x (y x)* y` is `(x y)+`, where either of `x` and `y` may be empty.
            let Term::Star(body) = *self.get(part) else {
                parts.push(part);
                continue;
            };
            let body = self.parts(&body).to_vec();
            let mut halves = (0..=body.len()).map(|cut| body.split_at(cut));
            let Some((y, x)) = halves.find(|(y, x)| parts.ends_with(x) && rest.starts_with(y))
            else {
                parts.push(part);
                continue;
            };
            parts.truncate(parts.len() - x.len());
            rest = &rest[y.len()..];
            let turned = self.join([x, y].concat());
            parts.push(self.add(Term::Plus(turned)));
        }
        self.join(parts)
    }

    /// Returns the sequence of `parts` without simplifying it, or the part itself if there is only
    /// one.
    fn join(&mut self, parts: Vec<TermId>) -> TermId {
        if let [only] = parts[..] { only } else { self.add(Term::Sequence(parts)) }
    }

    pub(super) fn star(&mut self, id: TermId) -> TermId {
        match *self.get(id) {
            _ if id == Self::EMPTY => id,
            Term::Optional(body) | Term::Star(body) | Term::Plus(body) => self.star(body),
            _ => self.add(Term::Star(id)),
        }
    }

    /// Returns the alternation of `a` and `b`, with the common beginnings and ends of branches
    /// factored out.
    pub(super) fn choice(&mut self, a: TermId, b: TermId) -> TermId {
        let (mut branches, optional) = self.branches(a);
        let (more, more_optional) = self.branches(b);
        for branch in more {
            self.work += branches.len();
            let mut places = 0..branches.len();
            match places.find_map(|i| Some((i, self.factor(branches[i], branch)?))) {
                Some((place, joined)) => branches[place] = joined,
                None => branches.push(branch),
            }
        }
        let whole = match branches[..] {
            [] => return Self::EMPTY,
            [only] => only,
            _ => self.add(Term::Choice(branches)),
        };
        match *self.get(whole) {
            _ if !optional && !more_optional => whole,
            Term::Star(body) | Term::Plus(body) => self.star(body),
            _ => self.add(Term::Optional(whole)),
        }
    }

    /// Returns the branches of a term other than the empty string, and whether the empty string is
    /// a branch too.
    fn branches(&self, id: TermId) -> (Vec<TermId>, bool) {
        match self.get(id) {
            _ if id == Self::EMPTY => (Vec::new(), true),
            Term::Optional(body) => (self.branches(*body).0, true),
            Term::Choice(branches) => (branches.clone(), false),
            _ => (vec![id], false),
        }
    }

    /// Merges two branches into one term, if both are sets or if they begin or end alike.
    fn factor(&mut self, a: TermId, b: TermId) -> Option<TermId> {
        if let (Term::Set(a), Term::Set(b)) = (self.get(a), self.get(b)) {
            return Some(self.set(SymbolSet::union_of([a, b])));
        }
        let (a, b) = (self.parts(&a), self.parts(&b));
        let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let tails = a[head..].iter().rev().zip(b[head..].iter().rev());
        let tail = tails.take_while(|(a, b)| a == b).count();
        if head + tail == 0 {
            return None;
        }
        let (mut parts, b) = (a.to_vec(), b.to_vec());
        let differing = head..parts.len() - tail;
        let (a, b) =
            (self.sequence(&parts[differing.clone()]), self.sequence(&b[head..b.len() - tail]));
        parts.splice(differing, [self.choice(a, b)]);
        Some(self.sequence(&parts))
    }

    pub(super) fn write(&self, id: TermId, alphabet: &Alphabet, text: &mut String) {
        match self.get(id) {
            Term::Set(set) => text.push_str(&class_text::regex(set, alphabet)),
            Term::Sequence(parts) if parts.is_empty() => text.push_str("()"),
            Term::Sequence(parts) => {
                for run in parts.chunk_by(|a, b| a == b) {
                    self.write_run(run[0], run.len(), alphabet, text);
                }
            }
            Term::Choice(branches) => {
                for (index, &branch) in branches.iter().enumerate() {
                    text.push_str(if index == 0 { "" } else { "|" });
                    self.write(branch, alphabet, text);
                }
            }
            Term::Optional(body) => text.extend([&self.atom(*body, alphabet), "?"]),
            Term::Star(body) => text.extend([&self.atom(*body, alphabet), "*"]),
            Term::Plus(body) => text.extend([&self.atom(*body, alphabet), "+"]),
        }
    }

    /// Writes a run of `count` consecutive equal terms. A set or a choice is written with `{count}`
    /// if that is shorter.
    fn write_run(&self, id: TermId, count: usize, alphabet: &Alphabet, text: &mut String) {
        match self.get(id) {
            Term::Set(_) | Term::Choice(_) => {
                let atom = self.atom(id, alphabet);
                let counted = format!("{atom}{{{count}}}");
                text.push_str(&if counted.len() < atom.len() * count {
                    counted
                } else {
                    atom.repeat(count)
                });
            }
            _ => (0..count).for_each(|_| self.write(id, alphabet, text)),
        }
    }

    /// Returns the text of a term in a form that a quantifier may follow: in parentheses unless it
    /// is a set.
    fn atom(&self, id: TermId, alphabet: &Alphabet) -> String {
        let mut text = String::new();
        self.write(id, alphabet, &mut text);
        if matches!(self.get(id), Term::Set(_)) { text } else { format!("({text})") }
    }
}
