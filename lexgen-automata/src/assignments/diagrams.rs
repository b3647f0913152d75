//! Reduced, ordered decision diagrams with numbers at their leaves. Equal functions are represented
//! by the same node.

use foldhash::HashMap;

use crate::{Error, Limit, Options};
use lexgen_base::id;

/// The most Boolean variables that a diagram may have. The limit bounds the depth of the stack,
/// since the operations on diagrams recurse once for each variable.
pub(crate) const MOST_VARIABLES: usize = 1024;

id! {
    /// The number of a node, which also stands for the diagram that has the node as its root.
    pub(crate) NodeId
}

id! {
    /// The number of a Boolean variable. A diagram tests variables with lower numbers first.
    pub(crate) VariableId
}

/// A binary Boolean operator.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    And,
    Or,
}

/// A test of one variable, or a leaf.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) variable: VariableId,
    /// The nodes to go to if the variable is false and if it is true. A leaf stores its value here.
    pub(super) children: [NodeId; 2],
}

impl Node {
    /// The `variable` of a leaf. It is greater than every real variable, so leaves come last in the
    /// order.
    const LEAF: VariableId = VariableId(u32::MAX);

    pub(super) fn leaf(value: u32) -> Self {
        Self { variable: Self::LEAF, children: [NodeId(value); 2] }
    }

    /// Returns the value of a leaf, or `None` for a node that tests a variable.
    pub(super) fn value(self) -> Option<u32> {
        (self.variable == Self::LEAF).then_some(self.children[0].0)
    }
}

/// Decision diagrams that share their nodes. No node is ever freed, so it is the limit on steps of
/// work, `Limit::Formulas`, that bounds the memory.
pub(crate) struct Diagrams<'o> {
    nodes: Vec<Node>,
    /// The unique table, which makes sure that equal nodes are stored once.
    ids: HashMap<Node, NodeId>,
    /// The results of earlier calls of `choose`.
    choices: HashMap<[NodeId; 3], NodeId>,
    steps: usize,
    options: &'o Options,
}

impl<'o> Diagrams<'o> {
    pub(crate) const FALSE: NodeId = NodeId(0);
    pub(crate) const TRUE: NodeId = NodeId(1);

    pub(crate) fn new(options: &'o Options) -> Self {
        let (ids, choices) = Default::default();
        let mut diagrams = Self { nodes: Vec::new(), ids, choices, steps: 0, options };
        [0, 1].into_iter().for_each(|value| _ = diagrams.leaf(value));
        diagrams
    }

    pub(super) fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    /// Counts one step of work, and fails if the steps pass `Limit::Formulas`.
    pub(super) fn step(&mut self) -> Result<(), Error> {
        self.steps += 1;
        self.options.check(Limit::Formulas, self.steps)
    }

    pub(super) fn leaf(&mut self, value: u32) -> NodeId {
        self.intern(Node::leaf(value))
    }

    /// Returns the node that tests `variable`, or the child itself if both children are the same.
    /// `variable` must come before every variable that the children test.
    pub(super) fn branch(&mut self, variable: VariableId, children: [NodeId; 2]) -> NodeId {
        if children[0] == children[1] {
            return children[0];
        }
        self.intern(Node { variable, children })
    }

    fn intern(&mut self, node: Node) -> NodeId {
        *self.ids.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            NodeId::new(self.nodes.len() - 1)
        })
    }

    /// Returns the Boolean diagram of `variable`, or of its negation.
    pub(crate) fn literal(&mut self, variable: VariableId, negated: bool) -> NodeId {
        let children = if negated { [Self::TRUE, Self::FALSE] } else { [Self::FALSE, Self::TRUE] };
        self.branch(variable, children)
    }

    /// Returns the first variable that any of `ids` tests, and the diagrams that `ids` become when
    /// that variable is false and when it is true.
    pub(super) fn cofactors<const N: usize>(
        &self,
        ids: [NodeId; N],
    ) -> (VariableId, [[NodeId; N]; 2]) {
        let first = ids.iter().map(|&id| self.node(id).variable).fold(Node::LEAF, Ord::min);
        let follow = |id: NodeId, value: usize| match self.node(id) {
            node if node.variable == first => node.children[value],
            _ => id,
        };
        (first, [0, 1].map(|value| ids.map(|id| follow(id, value))))
    }

    /// Computes if-then-else. `question` is `[condition, then, otherwise]`, and the result equals
    /// `then` where the Boolean `condition` holds, and `otherwise` elsewhere.
    pub(super) fn choose(&mut self, question: [NodeId; 3]) -> Result<NodeId, Error> {
        match question {
            [Self::TRUE, then, _] => return Ok(then),
            [Self::FALSE, _, otherwise] => return Ok(otherwise),
            [condition, Self::TRUE, Self::FALSE] => return Ok(condition),
            [_, then, otherwise] if then == otherwise => return Ok(then),
            _ => {}
        }
        if let Some(&known) = self.choices.get(&question) {
            return Ok(known);
        }
        self.step()?;
        let (variable, [low, high]) = self.cofactors(question);
        let children = [self.choose(low)?, self.choose(high)?];
        let answer = self.branch(variable, children);
        self.choices.insert(question, answer);
        Ok(answer)
    }

    /// Combines Boolean diagrams with `operator`. The operands whose first variable is latest are
    /// combined first, so that a chain of literals takes one step for each literal, in whatever
    /// order it was written.
    pub(crate) fn join(
        &mut self,
        operator: Operator,
        mut operands: Vec<NodeId>,
    ) -> Result<NodeId, Error> {
        operands.sort_by_key(|&id| self.node(id).variable);
        let unit = if operator == Operator::And { Self::TRUE } else { Self::FALSE };
        operands.into_iter().try_rfold(unit, |rest, operand| match operator {
            Operator::And => self.choose([operand, rest, Self::FALSE]),
            Operator::Or => self.choose([operand, Self::TRUE, rest]),
        })
    }
}
