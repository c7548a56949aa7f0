//! The terms of deals as text, as JSON and as one CSV table.

use std::fmt::Write;

use anstyle::Style;
use serde_json::{Map, json};
use textwrap::core::display_width;

use super::report;
use crate::base::words::{self, printable};
use crate::document::Passage;
use crate::reading::deal::terms::{TERMS, Term, TermValue};
use crate::reading::{Agreement, deal};

const BOLD: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const WIDTH: usize = 120;
/// A wider value or clause pushes its line on, and does not widen the column.
const WIDEST_CELL: usize = 34;
const LEAST_QUOTED: usize = 40;

/// The terms of one agreement.
pub(crate) struct Sheet {
    pub file: String,
    /// The reading file that was used.
    pub reading: Option<String>,
    pub terms: Vec<Term>,
    /// What of the reading file was left out, in sentences.
    pub gaps: Vec<String>,
}

impl Sheet {
    pub fn of(agreement: &Agreement) -> Self {
        let (file, reading) = (agreement.name.clone(), agreement.reading_name.clone());
        let read = deal::read(agreement);
        let gaps = read.gaps.iter().map(|gap| gap.message.clone()).collect();
        Self { file, reading, terms: deal::terms::of(agreement, read), gaps }
    }
}

/// A line for each term: its value, its clause and its words. `columns` is the terminal's width.
pub(crate) fn text(Sheet { file, reading, terms, .. }: &Sheet, columns: Option<usize>) -> String {
    let mut out = format!("{BOLD}{}{BOLD:#}\n", printable(file));
    let cells = |term: &Term| {
        let clause = term.passages.first().map(|it| it.clause.as_str()).unwrap_or_default();
        [term.label, &term.in_english(), clause].map(|cell| printable(cell).into_owned())
    };
    let rows: Vec<[String; 3]> = terms.iter().map(cells).collect();
    let widths = [0, 1, 2].map(|column| {
        let widths = rows.iter().map(|row| display_width(&row[column]));
        widths.filter(|width| *width <= WIDEST_CELL).max().unwrap_or(0)
    });
    for (term, row) in terms.iter().zip(&rows) {
        let padded = row.iter().zip(widths).map(|(cell, width)| {
            format!("  {cell}{}", " ".repeat(width.saturating_sub(display_width(cell))))
        });
        let line: String = padded.collect();
        let room = columns.unwrap_or(WIDTH).saturating_sub(display_width(&line) + 3);
        let quoted = term.passages.first().map(|it| quotation(it, room.max(LEAST_QUOTED)));
        let _ = writeln!(out, "{line}  {}", quoted.unwrap_or_default());
    }
    let is_missing = |(name, _): &&(&str, &str)| terms.iter().all(|term| term.name != *name);
    let missing: Vec<String> =
        TERMS.iter().filter(is_missing).map(|(_, label)| label.to_lowercase()).collect();
    if !missing.is_empty() {
        let sentence = format!("Not found: {}.", words::list(&missing, "and"));
        let options = textwrap::Options::new(columns.unwrap_or(WIDTH).max(LEAST_QUOTED));
        let _ = writeln!(out, "{}", textwrap::fill(&sentence, options));
    }
    if let Some(reading) = reading {
        let _ = writeln!(out, "{}", printable(&report::coverage::reading_used(reading)));
    }
    out
}

/// The words themselves, with as many whole words around them as there is room for.
fn quotation(passage: &Passage, room: usize) -> String {
    let exact = words::shortened(&passage.exact, room - 2);
    let mut room = (room - 2).saturating_sub(display_width(&exact));
    let prefix = passage.prefix.rsplit_once('\n').map_or_else(
        || passage.prefix.split_once(' ').map_or("", |(_, whole)| whole),
        |(_, own)| own,
    );
    let suffix = passage.suffix.split_once('\n').map_or_else(
        || passage.suffix.rsplit_once(' ').map_or("", |(whole, _)| whole),
        |(own, _)| own,
    );
    let mut starts = std::iter::once(0).chain(prefix.match_indices(' ').map(|(at, _)| at + 1));
    let before = starts.find(|at| display_width(&prefix[*at..]) <= room * 2 / 3);
    let before = before.map_or("", |at| &prefix[at..]);
    room -= display_width(before);
    let ends = suffix.match_indices(' ').map(|(at, _)| at).chain([suffix.len()]);
    let behind = ends.rev().map(|at| &suffix[..at]).find(|it| display_width(it) <= room);
    let [before, exact, behind] = [before, &exact, behind.unwrap_or_default()].map(printable);
    format!("{FAINT}…{before}{FAINT:#}{exact}{FAINT}{behind}…{FAINT:#}")
}

/// One object, on one line.
pub(crate) fn json(Sheet { file, reading, terms, .. }: &Sheet) -> String {
    let terms: Map<_, _> = terms.iter().map(|term| (term.name.to_owned(), json!(term))).collect();
    let mut object = json!({"format": 1, "file": file, "terms": terms});
    if let Some(reading) = reading {
        object["reading_file"] = json!(reading);
    }
    report::json::line(&object)
}

/// With a byte order mark, without which Excel misreads umlauts.
pub(crate) fn csv_head() -> String {
    format!("\u{feff}file,{}\r\n", TERMS.map(|(name, _)| name).join(","))
}

pub(crate) fn csv_row(Sheet { file, terms, .. }: &Sheet) -> String {
    let cells = TERMS.map(|(name, _)| match terms.iter().find(|term| term.name == name) {
        Some(Term { value: TermValue::Number(decimal), .. }) => decimal.clone(),
        Some(term) => text_cell(&term.value.to_string()),
        None => String::new(),
    });
    format!("{},{}\r\n", text_cell(file), cells.join(","))
}

/// A spreadsheet runs what starts like a formula, even in quotation marks. One that divides cells
/// at `;` may not heed those marks, so the same goes for what follows that sign.
fn text_cell(text: &str) -> String {
    let disarmed = |part: &str| {
        let is_a_formula = part
            .trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{}", if is_a_formula { "'" } else { "" }, part.replace('"', "\"\""))
    };
    format!("\"{}\"", printable(text).split(';').map(disarmed).collect::<Vec<_>>().join(";"))
}
