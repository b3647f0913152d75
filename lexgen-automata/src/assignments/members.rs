//! Picking single assignments of Boolean variables out of cells, the sets of assignments that
//! symbols stand for.

use foldhash::HashSet;

use super::cells::{Assignment, Cells};
use super::diagrams::NodeId;
use crate::Symbol;

impl Cells {
    /// Returns the cell that holds `assignment`.
    pub(crate) fn cell(&self, assignment: &Assignment) -> Symbol {
        self.of(|variable| assignment.0[variable.index()])
    }

    /// Returns the least assignment in any of `cells` that is greater than `after`, if `after` is
    /// given.
    pub(crate) fn next_member(
        &self,
        cells: impl Iterator<Item = Symbol>,
        after: Option<&Assignment>,
    ) -> Option<Assignment> {
        let viable = self.ancestors(cells);
        let Some(Assignment(values)) = after else {
            return self.complete(Vec::new(), Self::ROOT, &viable, || false);
        };
        // The next assignment is found as in binary counting: the last false variable that can
        // become true does so, and the variables after it take their least possible values.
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

    /// Returns an assignment in one of `cells`. Each variable takes the value that `wish` proposes,
    /// unless that value would lead out of the cells.
    pub(crate) fn member(
        &self,
        cells: impl Iterator<Item = Symbol>,
        wish: impl FnMut() -> bool,
    ) -> Option<Assignment> {
        self.complete(Vec::new(), Self::ROOT, &self.ancestors(cells), wish)
    }

    /// Extends the partial assignment `values`, which leads to `node`, to all variables. Each
    /// variable takes the value from `wish` if that leads to a `viable` node, and else the other
    /// value.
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

    /// Returns the node that `id` leads to when `variable` has `value`. That is `id` itself if the
    /// node does not test the variable.
    fn follow(&self, id: NodeId, variable: usize, value: bool) -> NodeId {
        let node = self.nodes[id.index()];
        if node.variable.index() == variable { node.children[usize::from(value)] } else { id }
    }
}
