//! A finished partition of the assignments of Boolean variables into cells, each of which is one
//! symbol. See the note on cells, in [the parent module](super).

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use super::diagrams::{Diagrams, MOST_VARIABLES, Node, NodeId, VariableId};
use crate::rows::Rows;
use crate::{Error, Options, Symbol, SymbolSet};

/// A value for each variable. Assignments are ordered as binary numbers in which the first variable
/// is the highest bit.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Assignment(pub(super) Vec<bool>);

/// A partition of all assignments of Boolean variables into sets called cells, stored as a decision
/// diagram with a leaf for each cell.
///
/// Nodes are numbered depth first, false before true. So equal partitions are equal values, and
/// cells are in the order of their least assignments.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cells {
    /// The names of the variables, indexed by `VariableId`.
    pub(crate) variables: Vec<String>,
    /// The nodes of the diagram, of which the first is the root.
    pub(super) nodes: Vec<Node>,
    /// The parents of each node. A node's first parent lies on the least path from the root to the
    /// node, where a false branch counts as less than a true one.
    parents: Rows<NodeId>,
    /// The leaf of each cell, indexed by the cell's symbol.
    leaves: Vec<NodeId>,
}

impl Cells {
    pub(super) const ROOT: NodeId = NodeId(0);

    /// Copies the diagram at `root`, and makes a cell of each of its leaves. The returned map gives
    /// the symbol for each leaf of the original diagram.
    pub(super) fn extract(
        diagrams: &Diagrams<'_>,
        root: NodeId,
        variables: Vec<String>,
    ) -> (Self, HashMap<NodeId, Symbol>) {
        let (mut nodes, mut leaves, mut links) = (Vec::<Node>::new(), Vec::new(), Vec::new());
        let (mut copies, mut symbol_of) = (HashMap::default(), HashMap::default());
        let mut pending: Vec<(NodeId, Option<(NodeId, usize)>)> = vec![(root, None)];
        while let Some((original, link)) = pending.pop() {
            let copy = *copies.entry(original).or_insert_with(|| {
                let (node, copy) = (diagrams.node(original), NodeId::new(nodes.len()));
                if node.value().is_some() {
                    symbol_of.insert(original, Symbol::new(leaves.len()));
                    nodes.push(Node::leaf(leaves.len() as u32));
                    leaves.push(copy);
                } else {
                    nodes.push(node);
                    pending.extend([1, 0].map(|side| (node.children[side], Some((copy, side)))));
                }
                copy
            });
            if let Some((parent, side)) = link {
                nodes[parent.index()].children[side] = copy;
                links.push((copy.0, parent));
            }
        }
        let parents = Rows::group(nodes.len(), &links);
        (Self { variables, nodes, parents, leaves }, symbol_of)
    }

    /// Returns the number of cells.
    pub(crate) fn len(&self) -> usize {
        self.leaves.len()
    }

    /// Returns the symbol of the cell that holds the assignment in which each variable `v` is
    /// `value(v)`.
    pub(crate) fn of(&self, value: impl Fn(VariableId) -> bool) -> Symbol {
        let mut node = self.nodes[Self::ROOT.index()];
        loop {
            match node.value() {
                Some(cell) => return Symbol(cell),
                None => node = self.nodes[node.children[usize::from(value(node.variable))].index()],
            }
        }
    }

    /// Returns the least assignment in `cell`, or `None` if there is no such cell.
    pub(crate) fn least(&self, cell: Symbol) -> Option<Assignment> {
        let mut child = *self.leaves.get(cell.index())?;
        let mut values = vec![false; self.variables.len()];
        while let Some(&parent) = self.parents.row(child.index()).first() {
            let node = self.nodes[parent.index()];
            values[node.variable.index()] = node.children[0] != child;
            child = parent;
        }
        Some(Assignment(values))
    }

    /// Returns the nodes from which the leaf of one of `cells` can be reached, those leaves
    /// included.
    pub(super) fn ancestors(&self, cells: impl Iterator<Item = Symbol>) -> HashSet<NodeId> {
        let mut pending: Vec<_> = cells.filter_map(|cell| self.leaves.get(cell.index())).collect();
        let mut found = HashSet::default();
        while let Some(&node) = pending.pop() {
            if found.insert(node) {
                pending.extend(self.parents.row(node.index()));
            }
        }
        found
    }

    /// Builds the Boolean diagram that is true for exactly the assignments in `cells`.
    pub(super) fn union_of(
        &self,
        cells: &SymbolSet,
        diagrams: &mut Diagrams<'_>,
    ) -> Result<NodeId, Error> {
        let nodes = self.ancestors(cells.symbols()).into_iter().collect();
        self.rebuild(nodes, diagrams, |diagrams, node, children| match node.value() {
            Some(_) => Ok(Diagrams::TRUE),
            None => diagrams.step().map(|()| diagrams.branch(node.variable, children)),
        })
    }

    /// Rebuilds `nodes` in `diagrams` from the leaves up, and returns the new root. `make` builds
    /// each node from its new children, and a child outside `nodes` counts as false.
    fn rebuild<'o>(
        &self,
        mut nodes: Vec<NodeId>,
        diagrams: &mut Diagrams<'o>,
        make: impl Fn(&mut Diagrams<'o>, Node, [NodeId; 2]) -> Result<NodeId, Error>,
    ) -> Result<NodeId, Error> {
        nodes.sort_unstable_by_key(|&id| (Reverse(self.nodes[id.index()].variable), id));
        let mut made = HashMap::default();
        let get = |made: &HashMap<_, _>, id| made.get(&id).copied().unwrap_or(Diagrams::FALSE);
        for id in nodes {
            let node = self.nodes[id.index()];
            made.insert(id, make(diagrams, node, node.children.map(|child| get(&made, child)))?);
        }
        Ok(get(&made, Self::ROOT))
    }

    /// Returns the coarsest partition that refines both partitions, over the variables of both.
    pub(crate) fn join(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let mut variables = self.variables.clone();
        variables.extend(other.variables.iter().filter(|it| !self.variables.contains(it)).cloned());
        if variables.len() > MOST_VARIABLES {
            let reason = format!("together they are past the limit of {MOST_VARIABLES} variables");
            return Err(Error::Invalid(reason));
        }
        let mut diagrams = Diagrams::new(options);
        let mut import = |cells: &Self| {
            let places = cells.places_in(&variables);
            let all = (0..cells.nodes.len()).map(NodeId::new).collect();
            cells.rebuild(all, &mut diagrams, |diagrams, node, [low, high]| match node.value() {
                Some(cell) => Ok(diagrams.leaf(cell)),
                None => {
                    let condition = diagrams.literal(places[node.variable.index()], false);
                    diagrams.choose([condition, high, low])
                }
            })
        };
        let both = [import(self)?, import(other)?];
        let root = diagrams.overlay_all(&both)?;
        Ok(Self::extract(&diagrams, root, variables).0)
    }

    /// Returns rows in which row `c` lists the cells of `finer` that make up the cell `c` of
    /// `self`. `finer` must be the result of a [`join`](Self::join) with `self`.
    pub(crate) fn parts_in(&self, finer: &Self) -> Rows<Symbol> {
        let places = self.places_in(&finer.variables);
        let entry = |part: Symbol| {
            let Assignment(values) = finer.least(part)?;
            Some((self.of(|variable| values[places[variable.index()].index()]).0, part))
        };
        let entries: Vec<_> = (0..finer.len()).map(Symbol::new).filter_map(entry).collect();
        Rows::group(self.len(), &entries)
    }

    /// Returns the position of each of this partition's variables in `variables`, which must hold
    /// them all.
    fn places_in(&self, variables: &[String]) -> Vec<VariableId> {
        let place = |name| variables.iter().position(|it| it == name).map(VariableId::new);
        self.variables.iter().filter_map(place).collect()
    }
}
