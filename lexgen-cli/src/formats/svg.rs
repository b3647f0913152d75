//! Draws a diagram as SVG. The crate layout-rs places the states and routes the arrows, and this
//! module draws them.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use unicode_width::UnicodeWidthStr;

use super::Diagram;
use super::diagram::State;
use crate::outcome::Failure;

/// The most states that a picture may have. Nobody could read a larger picture.
const MOST_STATES: usize = 200;
/// The most bends that a picture's arrows may have in all. The layout puts the states in columns,
/// and an arrow has a bend for each column that it passes.
const MOST_BENDS: usize = 3000;

/// The most bends in arrows for which the layout is optimized, which takes time cubic in their
/// number.
const MOST_BENDS_TO_UNTANGLE: usize = 300;

/// The width of a character of the monospaced font, in pixels.
const CHARACTER_WIDTH: f64 = 8.4;
const LINE_HEIGHT: f64 = 15.0;

pub fn draw(diagram: &Diagram) -> Result<String, Failure> {
    let bends = count_bends(diagram);
    if diagram.states.len() > MOST_STATES || bends > MOST_BENDS {
        return Err(Failure::with_help(
            format!(
                "this automaton is past the limit of a picture: {MOST_STATES} states, and {MOST_BENDS} bends in its arrows"
            ),
            "`--format dot` has no limit; for a rule file, `--alphabet chars` has fewer states",
        ));
    }
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let node = |state: &State| {
        let text = state
            .rule
            .as_ref()
            .map_or_else(|| state.name.clone(), |rule| format!("{}\n{rule}", state.name));
        let size = Point::splat((width_of(&text) + 24.0).max(if state.rule.is_some() {
            58.0
        } else {
            40.0
        }));
        graph.add_node(Element::create(
            ShapeKind::Circle(text),
            StyleAttr::simple(),
            Orientation::TopToBottom,
            size,
        ))
    };
    let nodes: Vec<_> = diagram.states.iter().map(node).collect();
    // Self-loops and start arrows are kept from layout-rs and drawn by `decorate`. They fit in the
    // padding around a state, and look better that way.
    let mut loops = vec![Vec::new(); nodes.len()];
    for arrow in &diagram.arrows {
        match arrow.from == arrow.to {
            true => loops[arrow.from].push(arrow.label.as_str()),
            false => {
                graph.add_edge(Arrow::simple(&arrow.label), nodes[arrow.from], nodes[arrow.to])
            }
        }
    }

    let mut canvas = Canvas { shapes: String::new(), labels: String::new(), corners: None };
    if !nodes.is_empty() {
        graph.do_it(false, bends > MOST_BENDS_TO_UNTANGLE, false, &mut canvas);
    }
    for ((state, node), loops) in diagram.states.iter().zip(nodes).zip(loops) {
        canvas.decorate(
            state,
            graph.pos(node).center(),
            graph.pos(node).size(false).x / 2.0,
            &loops,
        );
    }
    Ok(canvas.finish())
}

/// Estimates the number of bends in the arrows, one for each column that an arrow passes. The
/// states are placed in columns as if every arrow pointed from the lower-numbered state to the
/// higher.
fn count_bends(diagram: &Diagram) -> usize {
    let mut ends: Vec<_> =
        diagram.arrows.iter().map(|it| (it.from.min(it.to), it.from.max(it.to))).collect();
    ends.sort_unstable();
    let mut columns = vec![0; diagram.states.len()];
    for &(low, high) in ends.iter().filter(|(low, high)| low != high) {
        // An arrow spans at least two columns, because its label has a column of its own.
        columns[high] = columns[high].max(columns[low] + 2);
    }
    ends.iter().map(|&(low, high)| columns[high] - columns[low]).sum()
}

fn width_of(text: &str) -> f64 {
    text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0) as f64 * CHARACTER_WIDTH
}

fn escape(text: &str) -> String {
    let entities = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("\u{FFFE}", "\\u{fffe}"),
        ("\u{FFFF}", "\\u{ffff}"),
    ];
    entities.iter().fold(text.into(), |text, (raw, entity)| text.replace(raw, entity))
}

struct Canvas {
    shapes: String,
    /// The SVG elements of the labels, which are kept apart so that they are drawn over the shapes.
    labels: String,
    /// The top left and bottom right corners of the box around everything drawn so far.
    corners: Option<(Point, Point)>,
}

impl Canvas {
    /// Draws what layout-rs leaves out of a state: the inner circle of a final state, the arrow
    /// into an initial state, and the self-loops.
    fn decorate(&mut self, state: &State, centre: Point, radius: f64, loops: &[&str]) {
        let look = StyleAttr::simple();
        let at = |x: f64, y: f64| centre.add(Point::new(x, y));
        if state.is_final {
            self.draw_circle(centre, Point::splat(2.0 * radius - 8.0), &look, None);
        }
        if state.is_initial {
            let (from, to) = (at(-radius - 28.0, 0.0), at(-radius, 0.0));
            self.draw_arrow(&[(from, from), (from, to)], false, (false, true), &look, None, "");
        }
        if !loops.is_empty() {
            let (foot, top) = (-(radius * radius - 64.0).sqrt(), -radius - 28.0);
            let path = [(at(-8.0, foot), at(-24.0, top)), (at(24.0, top), at(8.0, foot))];
            self.draw_arrow(&path, false, (false, true), &look, None, "");
            self.draw_text(at(0.0, top - 3.0), &loops.join(", "), &look);
        }
    }

    /// Grows `corners` to include a box of this `centre` and `size`.
    fn cover(&mut self, centre: Point, size: Point) {
        let (low, high) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        let (least, most) = self.corners.unwrap_or((low, high));
        self.corners = Some((
            Point::new(least.x.min(low.x), least.y.min(low.y)),
            Point::new(most.x.max(high.x), most.y.max(high.y)),
        ));
    }

    fn finish(self) -> String {
        const MARGIN: f64 = 12.0;
        let (least, most) = self.corners.unwrap_or((Point::zero(), Point::zero()));
        let (x, y, width, height) = (
            least.x - MARGIN,
            least.y - MARGIN,
            most.x - least.x + 2.0 * MARGIN,
            most.y - least.y + 2.0 * MARGIN,
        );
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\">\n\
             <marker id=\"head\" viewBox=\"0 0 10 8\" refX=\"10\" refY=\"4\" markerWidth=\"8\" markerHeight=\"6.4\" orient=\"auto-start-reverse\">\
             <path d=\"M0 0L10 4L0 8z\" fill=\"#333\"/></marker>\n\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"white\"/>\n\
             <g fill=\"none\" stroke=\"#333\" stroke-width=\"1.3\">\n{}</g>\n\
             <g font-family=\"monospace\" font-size=\"14\" text-anchor=\"middle\" xml:space=\"preserve\">\n{}</g>\n</svg>\n",
            self.shapes, self.labels
        )
    }
}

impl RenderBackend for Canvas {
    fn draw_circle(&mut self, centre: Point, size: Point, _: &StyleAttr, _: Option<String>) {
        self.cover(centre, size);
        self.shapes += &format!(
            "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{:.1}\"/>\n",
            centre.x,
            centre.y,
            size.x / 2.0
        );
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        let height = text.lines().count() as f64 * LINE_HEIGHT;
        self.cover(centre, Point::new(width_of(text), height));
        for (index, line) in text.lines().enumerate() {
            let baseline = centre.y - height / 2.0 + (index as f64 + 0.8) * LINE_HEIGHT;
            self.labels += &format!(
                "<text x=\"{:.1}\" y=\"{baseline:.1}\">{}</text>\n",
                centre.x,
                escape(line)
            );
        }
    }

    /// Draws an arrow as a Bézier curve. The first pair of `path` is the start and its control
    /// point. Each later pair is a control point and the end of a segment.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let mut data = String::new();
        for (index, &(a, b)) in path.iter().enumerate() {
            [a, b].into_iter().for_each(|point| self.cover(point, Point::zero()));
            let (before, between) = [("M", "C"), (" ", " "), ("S", " ")][index.min(2)];
            data += &format!("{before}{:.1} {:.1}{between}{:.1} {:.1}", a.x, a.y, b.x, b.y);
        }
        self.shapes += &format!(
            "<path d=\"{data}\" marker-{}=\"url(#head)\"/>\n",
            if heads.0 { "start" } else { "end" }
        );
    }

    // The remaining methods do nothing, because a diagram has only circles, text and arrows.
    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
