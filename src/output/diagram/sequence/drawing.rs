//! A sequence diagram as SVG.

use std::fmt::Write;

use super::{Kind, SPREAD, Sequence, Step};
use crate::contract::ObjectId;
use crate::output::diagram::svg::{self, LINE_HEIGHT, Picture, Placement, Weight, paragraph};

const MARGIN: f64 = 12.0;
const PADDING: f64 = 8.0;
const NAME_WIDTH: f64 = 150.0;
const DAY_WIDTH: f64 = 140.0;
const NARROWEST_GAP: f64 = 250.0;
/// How far a message to oneself, or a note, reaches beyond a lifeline.
const OVERHANG: f64 = 24.0;

/// The diagram as a file of its own.
pub(crate) fn svg(sequence: &Sequence) -> String {
    picture(sequence).framed(Placement::Standalone)
}

/// Each step has a row of its own and its label stays between two lifelines, so nothing overlaps.
pub(crate) fn picture(sequence: &Sequence) -> Picture {
    let Sequence { title, parties, steps } = sequence;
    let title = format!("{title}, as a sequence diagram");
    if steps.is_empty() {
        let description = "No claim arises.".to_owned();
        let body = svg::text(MARGIN, MARGIN, "", &description);
        let width = svg::width(&description, Weight::Regular) + 2.0 * MARGIN;
        return Picture { title, description, width, height: LINE_HEIGHT + 2.0 * MARGIN, body };
    }
    let day_width = |step: &Step| svg::width(&step.when, Weight::Bold).min(DAY_WIDTH);
    let first = 2.0 * MARGIN + steps.iter().map(day_width).fold(0.0, f64::max) + OVERHANG;
    let first = first.max(MARGIN + NAME_WIDTH / 2.0 + PADDING);
    let last = parties.len() - 1;
    // A step of the last party alone is written to the right of its lifeline.
    let overhangs = steps.iter().any(|step| step.from.min(step.to) == last);
    let gap = (SPREAD / (last + usize::from(overhangs)) as f64).max(NARROWEST_GAP);
    let mut sheet = Sheet { first, gap, top: MARGIN, body: String::new() };

    sheet.heads(parties);
    let start = sheet.top;
    for day in steps.chunk_by(|a, b| a.when == b.when) {
        sheet.day(day);
    }
    let mut body = String::new();
    for party in 0..=last {
        let (x, end) = (sheet.x(party), sheet.top + PADDING);
        let _ = writeln!(body, r#"<path class="line faint dashed" d="M{x:.1} {start}V{end}"/>"#);
    }
    let beyond = if overhangs { gap + OVERHANG } else { NAME_WIDTH / 2.0 + PADDING };
    let told: Vec<String> =
        steps.iter().map(|step| format!("{}: {}.", step.when, step.label)).collect();
    Picture {
        title,
        description: told.join(" "),
        width: sheet.x(last) + beyond + MARGIN,
        height: sheet.top + PADDING + MARGIN,
        body: body + &sheet.body,
    }
}

/// A diagram that is drawn from the top down.
struct Sheet {
    first: f64,
    gap: f64,
    top: f64,
    body: String,
}

impl Sheet {
    fn x(&self, party: usize) -> f64 {
        self.first + self.gap * party as f64
    }

    /// A box from the current height down, and its own height.
    fn frame(&mut self, left: f64, width: f64, lines: usize, classes: &str) -> f64 {
        let (top, height) = (self.top, lines as f64 * LINE_HEIGHT + PADDING);
        let _ = writeln!(
            self.body,
            r#"<rect class="{classes}" x="{left:.1}" y="{top}" width="{width:.1}" height="{height}" rx="3"/>"#
        );
        height
    }

    fn heads(&mut self, parties: &[(Option<ObjectId>, String)]) {
        let names: Vec<_> =
            parties.iter().map(|(_, name)| svg::wrap(name, NAME_WIDTH, Weight::Bold)).collect();
        let most = names.iter().map(Vec::len).max().unwrap_or(1);
        let mut height = 0.0;
        for (party, name) in names.iter().enumerate() {
            let (x, width) =
                (self.x(party), svg::widest(name, Weight::Bold).max(80.0) + 2.0 * PADDING);
            height = self.frame(x - width / 2.0, width, most, "box accent");
            let top = self.top + (height - name.len() as f64 * LINE_HEIGHT) / 2.0;
            paragraph(&mut self.body, x, top, "bold middle", name);
        }
        self.top += height;
    }

    fn day(&mut self, steps: &[Step]) {
        self.top += PADDING;
        let when = svg::wrap(&steps[0].when, DAY_WIDTH, Weight::Bold);
        let end = paragraph(&mut self.body, MARGIN, self.top + 1.5 * PADDING, "bold", &when);
        for step in steps {
            self.top += PADDING;
            match step.kind {
                Kind::Note | Kind::Clash => self.note(step),
                _ => self.message(step),
            }
        }
        self.top = self.top.max(end);
    }

    fn note(&mut self, step: &Step) {
        let (left, right) = (self.x(step.from.min(step.to)), self.x(step.from.max(step.to)));
        let width = (right - left).max(self.gap - 2.0 * OVERHANG) + OVERHANG;
        let (weight, frame, text) = match step.kind {
            Kind::Clash => (Weight::Bold, "box bad", "middle bold bad"),
            _ => (Weight::Regular, "box", "middle"),
        };
        let lines = svg::wrap(&step.label, width - 2.0 * PADDING, weight);
        let left = left - OVERHANG / 2.0;
        let height = self.frame(left, width, lines.len(), frame);
        paragraph(&mut self.body, left + width / 2.0, self.top + PADDING / 2.0, text, &lines);
        self.top += height;
    }

    fn message(&mut self, step: &Step) {
        let (from, to) = (self.x(step.from), self.x(step.to));
        let side = if step.to < step.from { -1.0 } else { 1.0 };
        let (tone, dashes) = match step.kind {
            Kind::Act => ("", ""),
            Kind::Failure => (" bad", " dashed"),
            _ => (" bad", ""),
        };
        let lines = svg::wrap(&step.label, self.gap - 2.0 * PADDING, Weight::Regular);
        let (middle, classes) = (from + side * self.gap / 2.0, format!("middle{tone}"));
        let mut y =
            paragraph(&mut self.body, middle, self.top + PADDING / 2.0, &classes, &lines) + 5.0;
        let mut path = format!("M{from:.1} {y}");
        // The side of the receiver's lifeline that the arrow comes from.
        let mut back = -side;
        if step.from == step.to {
            let _ = write!(path, "h{}v12", 2.0 * OVERHANG);
            (y, back) = (y + 12.0, 1.0);
        }
        let tip = if step.kind == Kind::Failure { to + back * OVERHANG } else { to };
        let _ = writeln!(self.body, r#"<path class="line{tone}{dashes}" d="{path}H{tip:.1}"/>"#);
        self.body += &match step.kind {
            Kind::Failure => format!(
                "<path class=\"line bad\" d=\"M{:.1} {}l10 10m0 -10l-10 10\"/>\n",
                tip - 5.0,
                y - 5.0
            ),
            Kind::Act => svg::arrowhead((tip + back, y), (tip, y), "head"),
            _ => svg::arrowhead((tip + back, y), (tip, y), "line bad"),
        };
        self.top = y + 6.0;
    }
}
