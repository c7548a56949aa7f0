//! Tells the gaps between a table's columns from those in a sentence or behind a label.

use super::line::{Line, Part};
use super::measure::{Gap, Seam};
use crate::base::pattern;
use crate::document::{heading, label};

/// The narrowest gap between two cells.
const NARROWEST: f32 = 2.6;
/// A gap that parts cells even if no other line has it.
const LONE: f32 = 6.0;
/// A line with more gaps is spaced-out text.
const MOST_CELLS: usize = 40;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub part: Part,
    pub left: f32,
    pub right: f32,
}

/// A line's cells. Running text is one cell.
pub(super) struct Cells {
    pub cells: Vec<Cell>,
    /// Dots led to the last one, and are left out.
    pub has_leaders: bool,
}

pub(super) fn find(lines: &[Line], seams: &[Seam]) -> Vec<Cells> {
    let candidates: Vec<Vec<Cell>> = lines.iter().map(at_wide_gaps).collect();
    let table = Table { lines, seams, candidates: &candidates };
    let cells = |(index, line): (usize, &Line)| {
        let entry = at_leaders(line);
        Cells { has_leaders: entry.is_some(), cells: entry.unwrap_or_else(|| table.cells(index)) }
    };
    lines.iter().enumerate().map(cells).collect()
}

pub(super) fn is_page_number(text: &str) -> bool {
    text.len() < 8 && pattern!(r"^(?:[0-9]{1,3}|[ivx]{1,5}|[A-Z]{1,3}-[0-9]{1,3})$").is_match(text)
}

pub(super) fn starts_with_bullet(text: &str) -> bool {
    let mut signs = text.chars();
    match signs.next() {
        Some('•' | '●' | '▪' | '■' | '◦' | '·' | '☐' | '☒' | '\u{f000}'..='\u{f0ff}') => {
            true
        }
        first => {
            matches!(first, Some('*' | '-' | '–')) && signs.next().is_none_or(|next| next == ' ')
        }
    }
}

/// `Closing . . . . 4`
fn at_leaders(line: &Line) -> Option<Vec<Cell>> {
    let is_dot = |sign: char| matches!(sign, '.' | '…' | '·');
    let (before, page) = line.text.rsplit_once(|sign| is_dot(sign) || sign == ' ')?;
    let title = before.trim_end_matches(|sign| is_dot(sign) || sign == ' ');
    let leaders = &line.text[title.len()..line.text.len() - page.len()];
    let dots = leaders.matches(is_dot).count() + leaders.matches('…').count();
    let cell = |part: Part| Cell {
        left: line.column_at(part.start),
        right: line.column_at(part.end),
        part,
    };
    (dots >= 3 && is_page_number(page))
        .then(|| vec![cell(0..title.len()), cell(line.text.len() - page.len()..line.text.len())])
}

fn at_wide_gaps(line: &Line) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for (part, piece) in &line.pieces {
        match cells.last_mut() {
            Some(last)
                if piece.left - last.right < NARROWEST * line.size.max(1.0)
                    || is_label(
                        &line.text[last.part.clone()],
                        last.part.start == 0,
                        &line.text[part.start..],
                    )
                    || matches!(&line.text[last.part.clone()], "$" | "€" | "£") =>
            {
                (last.part.end, last.right) = (part.end, piece.right);
            }
            _ => cells.push(Cell { part: part.clone(), left: piece.left, right: piece.right }),
        }
        if cells.len() > MOST_CELLS {
            return vec![Cell { part: 0..line.text.len(), left: line.left(), right: line.right() }];
        }
    }
    cells
}

/// Whether a line's first cell holds only labels, as in `4.1 (a)`, and words follow.
fn is_label(mut cell: &str, is_first: bool, behind: &str) -> bool {
    if !is_first || cell.len() > 30 {
        return false;
    }
    while let Some(label) = label::read(cell) {
        cell = label.rest;
    }
    let is_bare = cell.is_empty() || starts_with_bullet(cell) && cell.chars().count() == 1;
    is_bare && behind.contains(char::is_alphabetic)
}

struct Table<'a> {
    lines: &'a [Line],
    seams: &'a [Seam],
    candidates: &'a [Vec<Cell>],
}

impl Table<'_> {
    fn cells(&self, index: usize) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::new();
        for (at, cell) in self.candidates[index].iter().enumerate() {
            match cells.last_mut() {
                Some(last) if !self.parts_cells(index, &self.candidates[index][at - 1], cell) => {
                    (last.part.end, last.right) = (cell.part.end, cell.right);
                }
                _ => cells.push(cell.clone()),
            }
        }
        cells
    }

    fn parts_cells(&self, index: usize, before: &Cell, behind: &Cell) -> bool {
        let text = &self.lines[index].text;
        let (first, second) = (&text[before.part.clone()], &text[behind.part.clone()]);
        let is_aligned = || {
            let near = index.saturating_sub(3)..self.lines.len().min(index + 4);
            let mut pairs = near
                .filter(|other| *other != index)
                .flat_map(|other| self.candidates[other].windows(2));
            pairs.any(|pair| {
                pair[0].right < behind.left
                    && pair[1].left > before.right
                    && ((pair[1].left - behind.left).abs() < 2.0
                        || second.contains(char::is_numeric)
                            && (pair[1].right - behind.right).abs() < 2.0)
            })
        };
        let is_lone = behind.left - before.right >= LONE;
        if behind.part.end == text.len() && is_page_number(second) && (is_lone || is_aligned()) {
            return true;
        }
        let is_run_in =
            first.ends_with(['.', ':']) && before.part.start == 0 && label::read(first).is_some();
        if is_run_in || self.is_in_prose(index, before.right, behind.left) {
            return false;
        }
        let is_sentence = second.starts_with(char::is_lowercase)
            || second.starts_with([',', '(', '.', ';'])
            || first.ends_with([',', '.']) && first.len() > 30;
        let is_long = |cell: &str| cell.split(' ').count() > 8;
        if is_sentence
            && (is_long(first) || before.part.start > 30)
            && !second.contains(char::is_numeric)
        {
            return false;
        }
        is_aligned()
            || is_lone
                && !is_sentence
                && heading::annex(first).is_none()
                && !(is_long(first) && second.contains(' ') && second.len() > 20)
    }

    /// Whether the line is wrapped from or into one that has words where it has the gap.
    fn is_in_prose(&self, index: usize, from: f32, to: f32) -> bool {
        let covers = |other: usize| {
            self.candidates[other]
                .iter()
                .any(|cell| cell.left < from && cell.right > to.min(from + 12.0))
        };
        let is_wrapped = |upper: usize| {
            self.seams.get(upper).is_some_and(|seam| seam.gap == Gap::Tight && seam.is_full)
        };
        let returns = || {
            let next = &self.lines[index + 1];
            next.left() < from && next.starts_small() && self.candidates[index + 1].len() == 1
        };
        index > 0 && is_wrapped(index - 1) && covers(index - 1)
            || is_wrapped(index)
                && (covers(index + 1)
                    && self.candidates[index + 1].len() == 1
                    && self.lines[index + 1].width() > 30.0
                    || returns())
    }
}
