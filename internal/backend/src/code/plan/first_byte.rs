//! Decides how the code deals with the first byte of a token, in each mode.
//!
//! The mode often follows from the last token, so a branch on it is hard to predict. But most modes
//! of a real lexer differ in only a few rules. So a first byte meets these steps in turn, and the
//! first that can deal with it does:
//!
//! 1. The mode's [blanks](super::blanks) are passed over.
//! 2. A [one-byte token](super::one_byte_tokens) is looked up.
//! 3. Modes that mostly agree form a *family*, which has one `match` for the bytes on which they do.
//! 4. Only now does the code branch on the mode, and on the character before the token. The start
//!    state that this leads to has a `match` for the bytes that are left.

use std::collections::{BTreeMap, HashSet};

use super::blanks::blanks;
use super::graph::{Edges, Graph, Targets};
use super::one_byte_tokens::OneByteTokens;
use super::runs::Run;
use crate::code::byte_set::ByteSet;
use crate::rules::Actions;
use lexgen_automata::DfaStateId;

/// Modes whose start states have most of their edges in common.
pub(super) struct Family {
    /// The modes, each with its distinct start states.
    pub(super) members: Vec<(u16, Vec<DfaStateId>)>,
    /// The edges on which all members agree. There are none if the family has only one start state,
    /// whose own node then serves.
    pub(super) edges: Edges,
}

impl Family {
    /// The start state of all members, if they have only one.
    pub(super) fn only_start(&self) -> Option<DfaStateId> {
        let first = self.members[0].1[0];
        self.members.iter().all(|member| member.1 == [first]).then_some(first)
    }
}

/// The steps that deal with the first byte of a token.
pub(super) struct FirstByte {
    pub(super) blanks: Vec<Option<Run>>,
    /// A table for each mode, or none at all if that would not pay.
    pub(super) one_byte_tokens: Vec<OneByteTokens>,
    pub(super) families: Vec<Family>,
    /// Each start state, with those of its edges that no earlier step takes.
    pub(super) starts: BTreeMap<DfaStateId, Edges>,
}

impl FirstByte {
    pub(super) fn plan(graph: &Graph<'_>, actions: &Actions) -> Self {
        let distinct = |starts: &[DfaStateId]| {
            let mut seen = HashSet::new();
            starts.iter().copied().filter(|&start| seen.insert(start)).collect::<Vec<_>>()
        };
        let modes: Vec<_> = graph.machine.starts.iter().map(|starts| distinct(starts)).collect();
        let targets: BTreeMap<_, _> =
            distinct(&modes.concat()).into_iter().map(|it| (it, graph.targets(it))).collect();
        let targets_of =
            |mode: usize| modes[mode].iter().map(|it| &targets[it]).collect::<Vec<_>>();

        let blanks: Vec<_> = modes.iter().map(|it| blanks(graph, it, actions.skip)).collect();
        let table = |mode| OneByteTokens::of(graph, &targets_of(mode), actions.all.len());
        let mut one_byte_tokens: Vec<_> = (0..modes.len()).map(table).collect();
        if !one_byte_tokens.iter().any(OneByteTokens::is_worthwhile) {
            one_byte_tokens.clear();
        }
        let settled: Vec<ByteSet> = (blanks.iter().enumerate())
            .map(|(mode, run)| {
                let looked_up = one_byte_tokens.get(mode).map(OneByteTokens::bytes);
                looked_up
                    .unwrap_or_default()
                    .union(run.as_ref().map_or_else(ByteSet::default, |it| it.bytes))
            })
            .collect();

        let agreements = (0..modes.len()).map(|it| Agreement::of(&targets_of(it), settled[it]));
        let (mut families, mut left) = (Vec::new(), BTreeMap::<_, ByteSet>::new());
        for (members, agreement) in gather(agreements) {
            let members = members.into_iter().map(|it| (it as u16, modes[it].clone())).collect();
            let mut family = Family { members, edges: Edges::new() };
            if family.only_start().is_none() {
                family.edges = agreement.edges();
            }
            let unshared = family.edges.iter().map(|it| it.0).fold(ByteSet::ALL, ByteSet::without);
            for (mode, starts) in &family.members {
                for &start in starts {
                    let bytes = left.entry(start).or_default();
                    *bytes = bytes.union(unshared.without(settled[usize::from(*mode)]));
                }
            }
            families.push(family);
        }
        Self { blanks, one_byte_tokens, families, starts: edges_on(graph, left) }
    }
}

/// Returns the edges of each start state on the bytes that are `left` for it. A start state that
/// can also be reached inside a token keeps all its edges.
fn edges_on(
    graph: &Graph<'_>,
    mut left: BTreeMap<DfaStateId, ByteSet>,
) -> BTreeMap<DfaStateId, Edges> {
    for edge in &graph.machine.dfa.transitions.items {
        if let Some(bytes) = left.get_mut(&edge.target) {
            *bytes = ByteSet::ALL;
        }
    }
    let edges = |(start, left): (DfaStateId, ByteSet)| {
        let edges =
            graph.edges(start).into_iter().map(|(bytes, to)| (bytes.intersection(left), to));
        (start, edges.filter(|edge| !edge.0.is_empty()).collect())
    };
    left.into_iter().map(edges).collect()
}

/// Sorts modes into families. Each mode joins the first family with which it mostly agrees.
fn gather(modes: impl Iterator<Item = Agreement>) -> Vec<(Vec<usize>, Agreement)> {
    let mut families: Vec<(Vec<usize>, Agreement)> = Vec::new();
    'modes: for (mode, own) in modes.enumerate() {
        for (members, agreement) in &mut families {
            if agreement.mostly_holds_for(&own) {
                members.push(mode);
                agreement.add(&own);
                continue 'modes;
            }
        }
        families.push((vec![mode], own));
    }
    families
}

/// What some start states do with each byte.
struct Agreement([Way; 256]);

/// What some start states do with one byte.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// The byte never gets this far, since it is a blank or a one-byte token.
    Settled,
    /// The byte leads to this state from all of them, or to none.
    Agreed(Option<DfaStateId>),
    Disputed,
}

impl Way {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Settled, way) | (way, Self::Settled) => way,
            _ if self == other => self,
            _ => Self::Disputed,
        }
    }
}

impl Agreement {
    /// Compares the start states of one mode, in which the bytes `settled` never reach them.
    fn of(starts: &[&Targets], settled: ByteSet) -> Self {
        let mut ways = [Way::Settled; 256];
        for byte in ByteSet::ALL.without(settled).bytes().map(usize::from) {
            ways[byte] = starts.iter().fold(Way::Settled, |way, it| way.and(Way::Agreed(it[byte])));
        }
        Self(ways)
    }

    fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(way, other)| *way = way.and(other));
    }

    /// Whether the two have at least three edges on ASCII in common for each that they dispute. A
    /// disputed byte costs one branch more than it would outside a family.
    fn mostly_holds_for(&self, other: &Self) -> bool {
        let (mut common, mut disputed) = (0, 0);
        for (&own, &theirs) in self.0.iter().zip(&other.0).take(0x80) {
            match own.and(theirs) {
                Way::Agreed(Some(_)) => common += usize::from(own == theirs),
                Way::Disputed => disputed += usize::from(own != theirs),
                _ => {}
            }
        }
        common >= 3 * disputed
    }

    fn edges(&self) -> Edges {
        let mut by_target = Edges::new();
        for (byte, way) in (0..=0xFF).zip(self.0) {
            let Way::Agreed(Some(target)) = way else { continue };
            match by_target.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0.with(byte),
                None => by_target.push((ByteSet::default().with(byte), target)),
            }
        }
        by_target
    }
}
