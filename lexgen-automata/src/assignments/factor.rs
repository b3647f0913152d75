//! Writing a set of cells as a formula.
//!
//! The diagram of `(a | b) & (c | d) & ...` is small and has exponentially many paths, so the paths
//! are not listed. Where all that reach true pass one node, the formula is the part above that node
//! `&` the part below; where all that reach false do, it is their `|`.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::cells::Cells;
use super::diagrams::{Diagrams, NodeId, Operator};
use crate::{Error, Options, SymbolSet};

impl Cells {
    /// A formula for each set, in the syntax of `.mata`, with these `names` for the variables.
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

    /// As a formula for people.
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
    /// Writes `root` as an operand of `outer`.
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

    /// Two simpler functions that make `root`, which is neither constant nor a literal.
    fn operands(&mut self, root: NodeId) -> Result<(Operator, [NodeId; 2]), Error> {
        let key = |diagrams: &Diagrams<'_>, id| (diagrams.node(id).variable, id);
        // A cut that moves down through the diagram, and the nodes above it.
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
        let node = self.diagrams.node(root);
        let halves = [[node.children[0], Diagrams::FALSE], [Diagrams::FALSE, node.children[1]]];
        Ok((Operator::Or, halves.map(|children| self.diagrams.branch(node.variable, children))))
    }
}
