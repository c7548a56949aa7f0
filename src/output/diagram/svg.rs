//! What every SVG picture shares: escaping, measuring and wrapping text, the frame and the styles.

use unicode_normalization::UnicodeNormalization;

use crate::base::words;

/// The size of all text, in pixels.
pub(crate) const FONT_SIZE: f64 = 13.0;
pub(crate) const LINE_HEIGHT: f64 = 18.0;

/// The styles of all pictures. A page that has pictures inline includes them once.
pub(crate) const CSS: &str = include_str!("diagram.css");

/// Where a picture is going.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    /// A file of its own, with its styles.
    Standalone,
    /// A page that has [`CSS`].
    Inline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    Regular,
    /// Text of the class `bold`.
    Bold,
}

/// A drawing without its frame. It uses classes only, and no `id`, so a page can hold many.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub title: String,
    /// What a screen reader says in its place.
    pub description: String,
    pub width: f64,
    pub height: f64,
    /// SVG elements.
    pub body: String,
}

impl Picture {
    pub fn framed(&self, placement: Placement) -> String {
        let (width, height) = (self.width.ceil(), self.height.ceil());
        let (namespace, style) = match placement {
            Placement::Standalone => {
                (r#" xmlns="http://www.w3.org/2000/svg""#, format!("<style>\n{CSS}</style>\n"))
            }
            Placement::Inline => ("", String::new()),
        };
        format!(
            "<svg{namespace} class=\"diagram\" role=\"img\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n<title>{}</title>\n<desc>{}</desc>\n{style}\
             <rect class=\"paper\" width=\"{width}\" height=\"{height}\"/>\n{}</svg>\n",
            escape(&self.title),
            escape(&self.description),
            self.body
        )
    }
}

/// The text on one line, as the content of an element or the value of an attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in words::printable(text).chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\'' => safe.push_str("&#39;"),
            // XML has no way to write these.
            '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}

/// One line of text, whose box of [`LINE_HEIGHT`] starts at `top`.
///
/// The classes `middle` and `end` say which part of it is at `x`.
pub(crate) fn text(x: f64, top: f64, classes: &str, line: &str) -> String {
    let class = if classes.is_empty() { String::new() } else { format!(" class=\"{classes}\"") };
    format!("<text x=\"{x:.1}\" y=\"{:.1}\"{class}>{}</text>\n", top + FONT_SIZE, escape(line))
}

/// An arrowhead at `tip`, for a line that comes from `from`. A marker would need an `id`.
pub(crate) fn arrowhead(from: (f64, f64), tip: (f64, f64), classes: &str) -> String {
    let angle = (from.1 - tip.1).atan2(from.0 - tip.0);
    let barb = |turn: f64| {
        let (sine, cosine) = (angle + turn).sin_cos();
        format!("{:.1} {:.1}", tip.0 + 9.0 * cosine, tip.1 + 9.0 * sine)
    };
    let (left, right) = (barb(-0.42), barb(0.42));
    format!("<path class=\"{classes}\" d=\"M{left}L{:.1} {:.1}L{right}\"/>\n", tip.0, tip.1)
}

/// The most pixels that the line takes, in any common sans-serif font.
pub(crate) fn width(line: &str, weight: Weight) -> f64 {
    words::printable(line).chars().map(|character| advance(character, weight)).sum()
}

/// The width of the widest line.
pub(crate) fn widest(lines: &[String], weight: Weight) -> f64 {
    lines.iter().map(|line| width(line, weight)).fold(0.0, f64::max)
}

fn advance(character: char, weight: Weight) -> f64 {
    FONT_SIZE * ems(character) * if weight == Weight::Bold { 1.17 } else { 1.0 }
}

/// Upper bounds for Arial and for DejaVu Sans, the widest of the usual fallbacks.
fn ems(character: char) -> f64 {
    match character {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | '\'' | ':' | ';' | '/' | '|' => 0.35,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' | '!' => 0.43,
        'm' | 'M' | 'W' | '@' | '%' => 1.02,
        'w' | '#' | '&' | '+' | '<' | '=' | '>' | '^' | '~' | '−' | '×' => 0.85,
        'A'..='Z' => 0.79,
        ' '..='~' | 'ß' | '§' | '€' | '“' | '”' | '„' | '‘' | '’' | '–' | '·' => {
            0.64
        }
        '\u{c0}'..='\u{17f}' => match character.nfd().next() {
            Some(base) if base.is_ascii() => ems(base).max(0.5),
            _ => 1.1,
        },
        // Whole words and long rules that are one character.
        '\u{fdf0}'..='\u{fdfd}' | '\u{2e3a}' | '\u{2e3b}' | '\u{12000}'..='\u{1254f}' => 11.0,
        '\u{80}'..='\u{45f}' | '\u{2e80}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}' | '…' => 1.15,
        _ => 2.0,
    }
}

/// Lines no wider than `most`, unless one character is. A longer word is split, and none is lost.
pub(crate) fn wrap(text: &str, most: f64, weight: Weight) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0.0);
    for word in words::printable(text).split(' ').filter(|word| !word.is_empty()) {
        if !line.is_empty() {
            used += advance(' ', weight);
            if used + width(word, weight) > most {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            } else {
                line.push(' ');
            }
        }
        for character in word.chars() {
            if !line.is_empty() && used + advance(character, weight) > most + 1e-6 {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            line.push(character);
            used += advance(character, weight);
        }
    }
    lines.push(line);
    lines
}

/// Writes lines below one another, and returns where they end.
pub(super) fn paragraph(
    out: &mut String,
    x: f64,
    top: f64,
    classes: &str,
    lines: &[String],
) -> f64 {
    lines.iter().fold(top, |top, line| {
        out.push_str(&text(x, top, classes, line));
        top + LINE_HEIGHT
    })
}
