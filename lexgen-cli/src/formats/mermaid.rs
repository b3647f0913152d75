//! Writes a diagram as a Mermaid flowchart.

use std::io::{self, Write};

use super::Diagram;

pub fn write(out: &mut impl Write, diagram: &Diagram) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (index, state) in diagram.states.iter().enumerate() {
        let rule =
            state.rule.as_ref().map_or(String::new(), |rule| format!("<br>{}", escape(rule)));
        let (open, close) = if state.is_final { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, "  s{index}{open}\"{}{rule}\"{close}", escape(&state.name))?;
        if state.is_initial {
            writeln!(
                out,
                "  start{index}[\" \"] --> s{index}\n  style start{index} fill:none,stroke:none"
            )?;
        }
    }
    diagram.arrows.iter().try_for_each(|it| {
        writeln!(out, "  s{} -->|\"{}\"| s{}", it.from, escape(&it.label), it.to)
    })
}

/// Escapes `text` for a label. Mermaid passes labels through Markdown and HTML, so only the
/// characters that are harmless in both stay as they are.
fn escape(text: &str) -> String {
    let inside_class = text.starts_with('[');
    let is_plain =
        |c: char| !c.is_ascii_punctuation() || "[]^,=".contains(c) || (c == '-' && inside_class);
    let escaped: String = text
        .chars()
        .map(|c| if is_plain(c) { c.into() } else { format!("#{};", u32::from(c)) })
        .collect();
    if escaped.is_empty() { " ".into() } else { escaped }
}
