//! Boxes joined by labelled arrows, and how they are written as SVG and as a Mermaid flowchart.

use super::layout::{self, Frame, Link, Route, Size};
use super::svg::{self, LINE_HEIGHT, Picture, Weight};
use super::{mermaid, reach};

const TEXT_WIDTH: f64 = 290.0;
const PADDING: f64 = 6.0;
/// How far the later lines of a wrapped entry are set in.
const INDENT: f64 = 12.0;

#[derive(Debug)]
pub(crate) struct Graph {
    pub title: String,
    pub description: String,
    /// UML underlines the name of an object.
    pub underlines_headings: bool,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Debug)]
pub(crate) struct Node {
    /// What another box calls it, in place of an arrow that is too long.
    pub id: String,
    pub heading: String,
    pub entries: Vec<String>,
    pub is_accented: bool,
}

impl Node {
    /// What stands in a picture that would be empty.
    pub fn remark(text: &str) -> Self {
        Self { id: String::new(), heading: text.into(), entries: Vec::new(), is_accented: false }
    }
}

/// An arrow between two different nodes.
#[derive(Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub is_dashed: bool,
    /// Whether `to` belongs to the left of `from`.
    pub points_left: bool,
}

/// A node's text, broken into lines.
struct Card {
    heading: Vec<String>,
    /// Each line with its indent.
    body: Vec<(f64, String)>,
}

impl Card {
    fn new(node: &Node) -> Self {
        let mut card = Self { heading: heading_lines(&node.heading), body: Vec::new() };
        node.entries.iter().for_each(|entry| card.add(entry));
        card
    }

    fn add(&mut self, entry: &str) {
        let lines = svg::wrap(entry, TEXT_WIDTH, Weight::Regular).into_iter().enumerate();
        self.body.extend(lines.map(|(index, line)| (if index == 0 { 0.0 } else { INDENT }, line)));
    }

    fn size(&self) -> Size {
        let body =
            self.body.iter().map(|(indent, line)| indent + svg::width(line, Weight::Regular));
        let width = body.fold(svg::widest(&self.heading, Weight::Bold), f64::max);
        Size {
            width: (width + 2.0 * PADDING).ceil(),
            height: compartment(self.heading.len()) + compartment(self.body.len()),
        }
    }
}

/// A long `name:Type` breaks before its colon.
fn heading_lines(heading: &str) -> Vec<String> {
    let wrap = |text: &str| svg::wrap(text, TEXT_WIDTH + INDENT, Weight::Bold);
    let whole = wrap(heading);
    match heading.rfind(':').filter(|_| whole.len() > 1) {
        Some(colon) => [wrap(&heading[..colon]), wrap(&heading[colon..])].concat(),
        None => whole,
    }
}

fn compartment(lines: usize) -> f64 {
    if lines == 0 { 0.0 } else { lines as f64 * LINE_HEIGHT + PADDING }
}

fn rectangle(frame: Frame, classes: &str) -> String {
    let Frame { x, y, size: Size { width, height } } = frame;
    format!(
        "<rect class=\"{classes}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"/>\n"
    )
}

impl Edge {
    fn link(&self) -> Link {
        let ends = if self.points_left { (self.to, self.from) } else { (self.from, self.to) };
        let width = svg::width(&self.label, Weight::Regular).ceil();
        Link { ends, label: Size { width, height: LINE_HEIGHT } }
    }

    fn svg(&self, route: &Route) -> String {
        let mut points = route.points.clone();
        if self.points_left {
            points.reverse();
        }
        let mut path = format!("M{:.1} {:.1}", points[0].0, points[0].1);
        for (&(x0, y0), &(x, y)) in points.iter().zip(&points[1..]) {
            let middle = (x0 + x) / 2.0;
            path += &if y0 == y {
                format!("H{x:.1}")
            } else {
                format!("C{middle:.1} {y0:.1} {middle:.1} {y:.1} {x:.1} {y:.1}")
            };
        }
        format!(
            "<g class=\"edge\">\n<path class=\"line{}\" d=\"{path}\"/>\n{}{}{}</g>\n",
            if self.is_dashed { " dashed" } else { "" },
            svg::arrowhead(points[points.len() - 2], points[points.len() - 1], "line"),
            rectangle(route.label, "paper"),
            svg::text(route.label.centre().0, route.label.y, "middle muted", &self.label)
        )
    }
}

impl Graph {
    pub fn picture(&self) -> Picture {
        let mut cards: Vec<Card> = self.nodes.iter().map(Card::new).collect();
        let links: Vec<Link> = self.edges.iter().map(Edge::link).collect();
        let mut arrows = Vec::new();
        for (edge, is_drawn) in self.edges.iter().zip(reach::drawable(cards.len(), &links)) {
            if is_drawn {
                arrows.push(edge);
            } else {
                cards[edge.from].add(&format!("{} → {}", edge.label, self.nodes[edge.to].id));
            }
        }
        let sizes: Vec<Size> = cards.iter().map(Card::size).collect();
        let links: Vec<Link> = arrows.iter().map(|edge| edge.link()).collect();
        let layout = layout::arrange(&sizes, &links);
        let edges = arrows.iter().zip(&layout.routes).map(|(edge, route)| edge.svg(route));
        let nodes = (self.nodes.iter().zip(&cards).zip(&layout.frames))
            .map(|((node, card), frame)| self.node_svg(node, card, *frame));
        Picture {
            title: self.title.clone(),
            description: self.description.clone(),
            width: layout.size.width,
            height: layout.size.height,
            body: edges.chain(nodes).collect(),
        }
    }

    fn node_svg(&self, node: &Node, card: &Card, frame: Frame) -> String {
        let mut drawn = rectangle(frame, if node.is_accented { "box accent" } else { "box" });
        let top = |start: f64, index: usize| start + PADDING / 2.0 + index as f64 * LINE_HEIGHT;
        let classes =
            if self.underlines_headings { "middle bold underlined" } else { "middle bold" };
        for (index, line) in card.heading.iter().enumerate() {
            drawn += &svg::text(frame.centre().0, top(frame.y, index), classes, line);
        }
        let rule = frame.y + compartment(card.heading.len());
        if !card.body.is_empty() {
            let (x, width) = (frame.x, frame.size.width);
            drawn += &format!("<path class=\"line faint\" d=\"M{x:.1} {rule:.1}h{width}\"/>\n");
        }
        for (index, (indent, line)) in card.body.iter().enumerate() {
            drawn += &svg::text(frame.x + PADDING + indent, top(rule, index), "", line);
        }
        format!("<g class=\"node\">\n{drawn}</g>\n")
    }

    pub fn mermaid(&self) -> String {
        let mut source = String::from("flowchart LR\n");
        let tag = if self.underlines_headings { "u" } else { "b" };
        for (index, node) in self.nodes.iter().enumerate() {
            let mut lines = vec![format!("<{tag}>{}</{tag}>", mermaid::escape(&node.heading))];
            lines.extend(node.entries.iter().map(|entry| mermaid::escape(entry)));
            source += &format!("    n{index}[\"{}\"]\n", lines.join("<br/>"));
            if node.is_accented {
                source += &format!("    style n{index} stroke-width:3px\n");
            }
        }
        for Edge { from, to, label, is_dashed, points_left } in &self.edges {
            // Mermaid cannot point an arrow backwards. A longer one gives its box a column of its
            // own, out of the way of the other arrows' labels.
            let arrow = match (is_dashed, points_left) {
                (false, false) => "-->",
                (false, true) => "--->",
                (true, false) => "-.->",
                (true, true) => "-..->",
            };
            source += &format!("    n{from} {arrow}|\"{}\"| n{to}\n", mermaid::escape(label));
        }
        source
    }
}
