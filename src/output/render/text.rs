//! Plain text, wrapped, with the numbers in the margin.

use textwrap::core::display_width;
use textwrap::{Options, WordSplitter};

use super::{Kind, Line};
use crate::output::prose::{Document, plain};

const WIDTH: usize = 80;

pub(crate) fn render(document: &Document) -> String {
    let lines = super::lines(document);
    let hanging = lines.iter().filter(|line| line.label_hangs()).filter_map(|line| line.label);
    let step = hanging.map(display_width).max().unwrap_or(0) + 2;
    let paragraphs: Vec<String> = lines.iter().map(|line| paragraph(line, step)).collect();
    paragraphs.join("\n")
}

fn paragraph(line: &Line, step: usize) -> String {
    let steps = match line.kind {
        Kind::Body(steps) => steps,
        _ => usize::from(line.label_hangs()),
    };
    let margin = " ".repeat(steps * step);
    let first = match line.label {
        Some(label) => {
            let gap = if line.label_hangs() { step - display_width(label) } else { 2 };
            [&margin[margin.len().min(step)..], label, &" ".repeat(gap)].concat()
        }
        None => margin.clone(),
    };
    let options = Options::new(WIDTH)
        .initial_indent(&first)
        .subsequent_indent(&margin)
        .word_splitter(WordSplitter::NoHyphenation)
        .break_words(false);
    let text = textwrap::fill(&plain(line.runs), options);
    let text = text.trim_end();
    let rule = match line.kind {
        Kind::Title => "=",
        Kind::Heading(1) => "-",
        _ => return format!("{text}\n"),
    };
    let width = text.lines().map(display_width).max().unwrap_or(0);
    format!("{text}\n{}\n", rule.repeat(width))
}
