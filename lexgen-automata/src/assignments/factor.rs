//! Writing a set of cells (sets of assignments of Boolean variables) as a formula.
//!
//! The diagram of `(a | b) & (c | d) & ...` is small but has exponentially many paths, so the
//! formula cannot list the paths. If all paths to true pass through one node, the formula is the
//! `&` of the part above that node and the part below. If all paths to false pass through one node,
//! the formula is the `|` of the two parts.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::cells::Cells;
use super::diagrams::{Diagrams, NodeId, Operator};
use crate::{Error, Options, SymbolSet};

impl Cells {
    /// Returns a formula for each set of cells, which holds for exactly the assignments in those
    /// cells. It is in the syntax of `.mata`, with `names` for the variables.
    pub(crate) fn formulas<'s>(
        &self,
        sets: impl IntoIterator<Item = &'s SymbolSet>,
        names: &[impl AsRef<str>],
        options: &Options,
    ) -> Result<Vec<String>, Error> {
        let names = names.iter().map(AsRef::as_ref).collect();
        let mut writer = Writer { diagrams: Diagrams::new(options), names, text: String::new() };
        let write = |set| {
            let root = self.union_of(set, &mut writer.diagrams)?;
            writer.write(root, Operator::Or)?;
            Ok(std::mem::take(&mut writer.text))
        };
        sets.into_iter().map(write).collect()
    }

    /// Returns a formula for `set` to show to people, or a placeholder if the formula is too long.
    pub(crate) fn describe(&self, set: &SymbolSet) -> String {
        let formulas = self.formulas([set], &self.spelled_variables(), &Options::new());
        formulas.map_or_else(|_| "(a formula too long to write)".into(), |it| it.concat())
    }
}

struct Writer<'a> {
    diagrams: Diagrams<'a>,
    names: Vec<&'a str>,
    text: String,
}

impl Writer<'_> {
    /// Writes the formula of `root` as an operand of `outer`, in parentheses if it needs them.
    fn write(&mut self, root: NodeId, outer: Operator) -> Result<(), Error> {
        self.diagrams.step()?;
        let node = self.diagrams.node(root);
        match (node.value(), node.children) {
            (Some(0), _) => self.text.push_str(r"\false"),
            (Some(_), _) => self.text.push_str(r"\true"),
            (_, [Diagrams::FALSE, Diagrams::TRUE]) => {
                self.text += self.names[node.variable.index()]
            }
            (_, [Diagrams::TRUE, Diagrams::FALSE]) => {
                // The Mata library refuses a quote that does not start a word.
                let name = self.names[node.variable.index()];
                self.text.extend([if name.starts_with('"') { "! " } else { "!" }, name]);
            }
            _ => {
                let (operator, [left, right]) = self.operands(root)?;
                let needs_parentheses = operator == Operator::Or && outer == Operator::And;
                self.text.extend(needs_parentheses.then_some('('));
                self.write(left, operator)?;
                self.text.push_str(if operator == Operator::And { " & " } else { " | " });
                self.write(right, operator)?;
                self.text.extend(needs_parentheses.then_some(')'));
            }
        }
        Ok(())
    }

    /// Splits `root` into an operator and two simpler functions as its operands. `root` must be
    /// neither a constant nor a literal.
    fn operands(&mut self, root: NodeId) -> Result<(Operator, [NodeId; 2]), Error> {
        let key = |diagrams: &Diagrams<'_>, id| (diagrams.node(id).variable, id);
        // `cut` moves down through the diagram, and every path from the root passes through one of
        // its nodes. `above` collects the nodes that the cut has left behind.
        let (mut cut, mut above) = (BTreeSet::from([key(&self.diagrams, root)]), Vec::new());
        let is_inner = |id: NodeId| id != Diagrams::FALSE && id != Diagrams::TRUE;
        while let Some((_, id)) = cut.pop_first().filter(|first| is_inner(first.1)) {
            self.diagrams.step()?;
            above.push(id);
            cut.extend(self.diagrams.node(id).children.map(|child| key(&self.diagrams, child)));
            let (Some(&(_, node)), Some(&(_, leaf))) = (cut.first(), cut.last()) else { break };
            if cut.len() == 2 && is_inner(node) && !is_inner(leaf) {
                let (operator, unit) = match leaf {
                    Diagrams::FALSE => (Operator::And, Diagrams::TRUE),
                    _ => (Operator::Or, Diagrams::FALSE),
                };
                let mut made = HashMap::from_iter([(node, unit), (leaf, leaf)]);
                for &id in above.iter().rev() {
                    let node = self.diagrams.node(id);
                    let children = node.children.map(|child| made[&child]);
                    made.insert(id, self.diagrams.branch(node.variable, children));
                }
                return Ok((operator, [made[&root], node]));
            }
        }
        // No single node divides the diagram, so it is split on its first variable (Shannon
        // expansion).
        let node = self.diagrams.node(root);
        let halves = [[node.children[0], Diagrams::FALSE], [Diagrams::FALSE, node.children[1]]];
        Ok((Operator::Or, halves.map(|children| self.diagrams.branch(node.variable, children))))
    }
}
