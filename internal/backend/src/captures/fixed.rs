//! Finds the boundaries (starts and ends) of capture groups that lie at the same distance, in every
//! match, from the start of the token, from its end, or from another boundary.

use lexgen_automata::regex::context::marker;
use lexgen_automata::{Alphabet, Nfa, NfaStateId, SymbolSet};

/// Where a boundary (the start or the end) of a capture group lies in its token, in bytes.
#[derive(Clone, Copy)]
pub enum Offset {
    /// This far after the start of the token.
    AfterStart(usize),
    /// This far before the end of the token.
    BeforeEnd(usize),
    /// The index of a register in which the pass over the token stores an offset, and how far after
    /// that offset the boundary is.
    Register(usize, usize),
}

/// The length in bytes that all paths to a state, or all paths from it, have in common.
#[derive(Clone, Copy, PartialEq)]
enum Length {
    NoPath,
    Bytes(usize),
    Varies,
}

impl Length {
    /// Combines the lengths of two alternative paths.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::NoPath, only) | (only, Self::NoPath) => only,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }

    /// Adds the lengths of two consecutive paths.
    fn then(self, other: Self) -> Self {
        match (self, other) {
            (Self::Bytes(first), Self::Bytes(second)) => Self::Bytes(first + second),
            _ => Self::Varies,
        }
    }
}

/// An edge of the NFA, reduced to the length that it reads and the start or end of a capture group
/// that it marks, if any.
#[derive(Clone, Copy)]
struct Edge {
    target: NfaStateId,
    length: Length,
    boundary: Option<usize>,
}

/// The distance of each state of an NFA from the start and from the end of a match.
pub(super) struct Distances<'a> {
    nfa: &'a Nfa,
    edges: Vec<Vec<Edge>>,
    reversed: Vec<Vec<Edge>>,
    from_start: Vec<Length>,
    to_end: Vec<Length>,
}

impl<'a> Distances<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let edges_of = |state| {
            let edge = |(set, target): (&SymbolSet, _)| Edge {
                target,
                length: length_of(set, &nfa.alphabet),
                boundary: marker::as_boundary(set.ranges[0].0),
            };
            let epsilon = |&target| Edge { target, length: Length::Bytes(0), boundary: None };
            nfa.edges(state).map(edge).chain(nfa.epsilons(state).iter().map(epsilon)).collect()
        };
        let edges: Vec<Vec<Edge>> = nfa.states().map(edges_of).collect();
        let mut reversed = vec![Vec::new(); edges.len()];
        for (source, edges) in nfa.states().zip(&edges) {
            edges
                .iter()
                .for_each(|it| reversed[it.target.index()].push(Edge { target: source, ..*it }));
        }
        let finals = nfa.states().filter(|&state| nfa.tag(state).is_some()).collect();
        let (from_start, to_end) =
            (spread(&edges, nfa.initial.clone(), None), spread(&reversed, finals, None));
        Self { nfa, edges, reversed, from_start, to_end }
    }

    /// Returns whether some match does not pass `boundary`, the start or the end of a capture
    /// group, or `None` if no match passes it.
    pub(super) fn can_avoid(&self, boundary: usize) -> Option<bool> {
        self.places(boundary).next()?;
        let lengths = spread(&self.edges, self.nfa.initial.clone(), Some(boundary));
        let mut finals = self.nfa.states().filter(|&state| self.nfa.tag(state).is_some());
        Some(finals.any(|state| lengths[state.index()] != Length::NoPath))
    }

    /// Returns the offset of `boundary`, the start or the end of a capture group, if it lies at a
    /// fixed distance from an end of the token.
    pub(super) fn offset(&self, boundary: usize) -> Option<Offset> {
        let join = |all: [Length; 2], one: [Length; 2]| [all[0].or(one[0]), all[1].or(one[1])];
        match self.places(boundary).fold([Length::NoPath; 2], join) {
            [Length::Bytes(count), _] => Some(Offset::AfterStart(count)),
            [_, Length::Bytes(count)] => Some(Offset::BeforeEnd(count)),
            _ => None,
        }
    }

    /// Returns the earliest boundary (start or end of a capture group) that `boundary` always
    /// follows at a fixed distance, and that distance. If there is no such earlier boundary, the
    /// result is `(boundary, 0)`.
    pub(super) fn leader(&self, boundary: usize) -> (usize, usize) {
        let only_source = |boundary| {
            let mut edges =
                self.reversed.iter().flatten().filter(|it| it.boundary == Some(boundary));
            edges.next().filter(|_| edges.next().is_none()).map(|edge| edge.target)
        };
        let (mut leader, mut distance, mut state) = ((boundary, 0), 0, only_source(boundary));
        // Go backward through the NFA for as long as each state has one edge in and one edge out.
        while let Some(here) = state.filter(|it| !self.nfa.initial.contains(it)) {
            let ([_], [edge]) = (&self.edges[here.index()][..], &self.reversed[here.index()][..])
            else {
                break;
            };
            let Length::Bytes(length) = edge.length else { break };
            distance += length;
            let earlier = edge.boundary.filter(|&it| only_source(it).is_some());
            (leader, state) = (earlier.map_or(leader, |it| (it, distance)), Some(edge.target));
        }
        leader
    }

    /// Returns the distances from the token's start and from its end of each edge that marks
    /// `boundary`, the start or the end of a capture group. Edges on no path to a match are left
    /// out.
    fn places(&self, boundary: usize) -> impl Iterator<Item = [Length; 2]> {
        let distances =
            self.edges.iter().zip(&self.from_start).flat_map(move |(edges, &before)| {
                let marked = edges.iter().filter(move |edge| edge.boundary == Some(boundary));
                marked.map(move |edge| [before, self.to_end[edge.target.index()]])
            });
        distances.filter(|distances| !distances.contains(&Length::NoPath))
    }
}

/// Returns the length in bytes of the symbols in `set`. A symbol that is not text, such as that of
/// an anchor, has the length 0.
fn length_of(set: &SymbolSet, alphabet: &Alphabet) -> Length {
    let of = |symbol: u32| match char::from_u32(symbol) {
        None => Length::Bytes(0),
        Some(_) if *alphabet == Alphabet::BYTES => Length::Bytes(1),
        Some(character) => Length::Bytes(character.len_utf8()),
    };
    of(set.ranges[0].0).or(of(set.ranges[set.ranges.len() - 1].1))
}

/// Returns, for each state, the length of the paths to it from `sources`. Paths through `avoided`,
/// the start or the end of a capture group, are left out.
fn spread(
    edges: &[Vec<Edge>],
    mut sources: Vec<NfaStateId>,
    avoided: Option<usize>,
) -> Vec<Length> {
    let mut lengths = vec![Length::NoPath; edges.len()];
    sources.iter().for_each(|state| lengths[state.index()] = Length::Bytes(0));
    while let Some(state) = sources.pop() {
        for edge in
            edges[state.index()].iter().filter(|it| avoided.is_none() || it.boundary != avoided)
        {
            let joined = lengths[edge.target.index()].or(lengths[state.index()].then(edge.length));
            if std::mem::replace(&mut lengths[edge.target.index()], joined) != joined {
                sources.push(edge.target);
            }
        }
    }
    lengths
}
