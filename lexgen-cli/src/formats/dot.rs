//! Writes a diagram in Graphviz's DOT language.

use std::io::{self, Write};

use super::Diagram;

pub fn write(out: &mut impl Write, diagram: &Diagram) -> io::Result<()> {
    writeln!(out, "digraph automaton {{\n  rankdir=LR;\n  node [shape=circle];")?;
    for (index, state) in diagram.states.iter().enumerate() {
        let rule = state.rule.as_ref().map_or(String::new(), |rule| format!("\\n{}", escape(rule)));
        let shape = if state.is_final { ", shape=doublecircle" } else { "" };
        writeln!(out, "  s{index} [label=\"{}{rule}\"{shape}];", escape(&state.name))?;
        if state.is_initial {
            writeln!(out, "  start{index} [shape=point];\n  start{index} -> s{index};")?;
        }
    }
    for arrow in &diagram.arrows {
        writeln!(out, "  s{} -> s{} [label=\"{}\"];", arrow.from, arrow.to, escape(&arrow.label))?;
    }
    writeln!(out, "}}")
}

/// Escapes `text` for a quoted label. `&` needs escaping too, because Graphviz reads entities such
/// as `&lt;` even in a plain label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
