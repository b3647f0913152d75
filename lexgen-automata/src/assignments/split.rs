//! Splitting the assignments of Boolean variables into cells: the largest sets within which none of
//! the given formulas changes its value.

use foldhash::{HashMap, HashSet};

use super::cells::Cells;
use super::diagrams::{Diagrams, NodeId};
use crate::{Error, SymbolSet};

/// The progress of overlaying two decision diagrams, which makes one diagram with a leaf for each
/// pair of their leaves that some assignment reaches.
#[derive(Default)]
struct Overlay {
    /// The result for each pair of nodes that has been overlaid.
    known: HashMap<[NodeId; 2], NodeId>,
    /// The number of pairs of leaves met so far, which is the value of the next new leaf.
    leaves: u32,
}

impl Diagrams<'_> {
    /// Returns the cells, the largest sets of assignments that none of `formulas` tells apart, and
    /// for each formula the set of cells in which it holds.
    pub(crate) fn split(
        mut self,
        variables: Vec<String>,
        formulas: &[NodeId],
    ) -> Result<(Cells, Vec<SymbolSet>), Error> {
        let mut distinct = formulas.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let root = self.overlay_all(&distinct)?;
        let (cells, symbol_of) = Cells::extract(&self, root, variables);
        let mut sets = HashMap::default();
        for formula in distinct {
            let leaves = self.leaves_within(formula, root)?;
            sets.insert(formula, leaves.iter().map(|leaf| symbol_of[leaf]).collect::<SymbolSet>());
        }
        Ok((cells, formulas.iter().map(|formula| sets[formula].clone()).collect()))
    }

    /// Returns a diagram with one leaf for each combination of leaves of `diagrams` that some
    /// assignment reaches. Overlaying the two halves of the list separately keeps the operands
    /// small for as long as possible.
    pub(super) fn overlay_all(&mut self, diagrams: &[NodeId]) -> Result<NodeId, Error> {
        let [_, _, ..] = diagrams else {
            return Ok(diagrams.first().copied().unwrap_or(Self::FALSE));
        };
        let (left, right) = diagrams.split_at(diagrams.len() / 2);
        let pair = [self.overlay_all(left)?, self.overlay_all(right)?];
        self.overlay(pair, &mut Overlay::default())
    }

    /// Returns a diagram with one leaf for each pair of leaves that some assignment reaches in
    /// `pair`.
    fn overlay(&mut self, pair: [NodeId; 2], done: &mut Overlay) -> Result<NodeId, Error> {
        if let Some(&known) = done.known.get(&pair) {
            return Ok(known);
        }
        self.step()?;
        let answer = if pair.iter().all(|&id| self.node(id).value().is_some()) {
            done.leaves += 1;
            self.leaf(done.leaves - 1)
        } else {
            let (variable, [low, high]) = self.cofactors(pair);
            let children = [self.overlay(low, done)?, self.overlay(high, done)?];
            self.branch(variable, children)
        };
        done.known.insert(pair, answer);
        Ok(answer)
    }

    /// Returns the leaves of `root` that are reached by the assignments that satisfy `formula`.
    fn leaves_within(&mut self, formula: NodeId, root: NodeId) -> Result<Vec<NodeId>, Error> {
        let (mut leaves, mut seen) = (Vec::new(), HashSet::default());
        let mut pending = vec![[formula, root]];
        while let Some(pair @ [formula, node]) = pending.pop() {
            if formula == Self::FALSE || !seen.insert(pair) {
                continue;
            }
            self.step()?;
            match self.node(node).value() {
                Some(_) => leaves.push(node),
                None => pending.extend(self.cofactors(pair).1),
            }
        }
        Ok(leaves)
    }
}
