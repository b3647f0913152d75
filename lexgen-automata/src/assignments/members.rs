//! Picking single assignments out of cells.

use foldhash::HashSet;

use super::cells::{Assignment, Cells};
use super::diagrams::NodeId;
use crate::Symbol;

impl Cells {
    pub(crate) fn cell(&self, assignment: &Assignment) -> Symbol {
        self.of(|variable| assignment.0[variable.index()])
    }

    /// The first assignment in any of `cells` that comes `after` a given one.
    pub(crate) fn next_member(
        &self,
        cells: impl Iterator<Item = Symbol>,
        after: Option<&Assignment>,
    ) -> Option<Assignment> {
        let viable = self.ancestors(cells);
        let Some(Assignment(values)) = after else {
            return self.complete(Vec::new(), Self::ROOT, &viable, || false);
        };
        // As in counting: the last false that can become true does, and the rest starts anew.
        let (mut node, mut last) = (Self::ROOT, None);
        for (variable, &value) in values.iter().enumerate() {
            let raised = self.follow(node, variable, true);
            if !value && viable.contains(&raised) {
                last = Some((variable, raised));
            }
            node = self.follow(node, variable, value);
        }
        let (variable, node) = last?;
        self.complete([&values[..variable], &[true]].concat(), node, &viable, || false)
    }

    /// An assignment in one of `cells`, which takes each value from `wish` where it can.
    pub(crate) fn member(
        &self,
        cells: impl Iterator<Item = Symbol>,
        wish: impl FnMut() -> bool,
    ) -> Option<Assignment> {
        self.complete(Vec::new(), Self::ROOT, &self.ancestors(cells), wish)
    }

    /// Extends `values`, which lead to `node`, along the `viable` nodes.
    fn complete(
        &self,
        mut values: Vec<bool>,
        mut node: NodeId,
        viable: &HashSet<NodeId>,
        mut wish: impl FnMut() -> bool,
    ) -> Option<Assignment> {
        for variable in values.len()..self.variables.len() {
            let wished = wish();
            let value = wished == viable.contains(&self.follow(node, variable, wished));
            node = self.follow(node, variable, value);
            values.push(value);
        }
        viable.contains(&node).then_some(Assignment(values))
    }

    fn follow(&self, id: NodeId, variable: usize, value: bool) -> NodeId {
        let node = self.nodes[id.index()];
        if node.variable.index() == variable { node.children[usize::from(value)] } else { id }
    }
}
