//! A finished picture, laid out by layout-rs.

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Diagram;
use crate::outcome::Failure;

pub fn draw(diagram: &Diagram) -> Result<String, Failure> {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let mut nodes = Vec::new();
    for state in &diagram.states {
        let shape = if state.is_final {
            ShapeKind::new_double_circle(&state.name)
        } else {
            ShapeKind::new_circle(&state.name)
        };
        nodes.push(graph.add_node(Element::create(
            shape,
            StyleAttr::simple(),
            Orientation::TopToBottom,
            Point::new(40., 40.),
        )));
    }
    for arrow in &diagram.arrows {
        graph.add_edge(Arrow::simple(&arrow.label), nodes[arrow.from], nodes[arrow.to]);
    }
    let mut svg = SVGWriter::new();
    graph.do_it(false, false, false, &mut svg);
    Ok(svg.finalize())
}
