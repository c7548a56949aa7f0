//! Gathers lines into paragraphs, rows and contents entries.

use std::ops::Range;

use super::cells::{self, Cell, Cells, is_page_number};
use super::joining::Joint;
use super::line::{Line, Part};
use super::measure::{self, Gap, Medium, Seam};
use crate::document::content::Role;
use crate::document::{heading, label};

/// A paragraph that is not yet written.
pub(super) struct Draft {
    pub lines: Range<usize>,
    pub role: Role,
    /// Running text has one.
    pub columns: Vec<Column>,
}

pub(super) struct Column {
    /// Parts of lines, from the top.
    pub parts: Vec<(usize, Part)>,
    left: f32,
    right: f32,
}

impl Column {
    fn new(line: usize, cell: &Cell) -> Self {
        Self { parts: vec![(line, cell.part.clone())], left: cell.left, right: cell.right }
    }

    fn push(&mut self, line: usize, cell: &Cell) {
        self.parts.push((line, cell.part.clone()));
        self.right = self.right.max(cell.right);
    }

    fn last_text<'a>(&self, lines: &'a [Line]) -> &'a str {
        self.parts.last().map_or("", |(line, part)| &lines[*line].text[part.clone()])
    }
}

pub(super) fn find(lines: &[Line], medium: Medium) -> Vec<Draft> {
    let seams = measure::seams(lines, medium);
    let mut drafts: Vec<Draft> = Vec::new();
    for (index, Cells { cells, has_leaders }) in cells::find(lines, &seams).iter().enumerate() {
        let role = match cells.len() {
            _ if *has_leaders => Role::Entry,
            1 => Role::Body,
            _ => Role::Row,
        };
        let is_taken = !lines[index].starts_with_mark
            && drafts.last_mut().is_some_and(|last| match (last.role, role) {
                (Role::Body, Role::Body) => last.take_line(lines, seams[index - 1], &cells[0]),
                (Role::Body, _) => last.take_end_of_entry(lines, seams[index - 1], cells, role),
                (Role::Row, Role::Body | Role::Row) => {
                    last.take_cells(lines, seams[index - 1], cells)
                }
                _ => false,
            });
        match drafts.last_mut() {
            Some(last) if is_taken => last.lines.end += 1,
            _ => {
                let columns = cells.iter().map(|cell| Column::new(index, cell)).collect();
                drafts.push(Draft { lines: index..index + 1, role, columns });
            }
        }
    }
    drafts
}

fn opens_an_item(text: &str) -> bool {
    label::read(text).is_some() || heading::annex(text).is_some() || cells::starts_with_bullet(text)
}

impl Draft {
    fn take_line(&mut self, lines: &[Line], seam: Seam, cell: &Cell) -> bool {
        let goes_on = Joint::new(lines, self.lines.clone(), seam).goes_on();
        if goes_on {
            self.columns[0].push(self.lines.end, cell);
        }
        goes_on
    }

    /// Takes the last line of a wrapped contents entry, which has the page number.
    fn take_end_of_entry(
        &mut self,
        lines: &[Line],
        seam: Seam,
        cells: &[Cell],
        role: Role,
    ) -> bool {
        let (index, first) = (self.lines.end, &lines[self.lines.start]);
        let (line, [title, page]) = (&lines[index], cells) else { return false };
        let is_long = lines[index - 1].right() + line.first_word().len() as f32 > page.left * 0.75;
        let is_it = seam.gap == Gap::Tight
            && self.lines.len() <= 3
            && is_page_number(&line.text[page.part.clone()])
            && !opens_an_item(&line.text)
            && (opens_an_item(&first.text)
                || is_long && lines[index - 1].width() > 40.0
                || title.part.is_empty());
        if is_it {
            self.role = role;
            self.columns[0].push(index, title);
            self.columns.push(Column::new(index, page));
        }
        is_it
    }

    /// Takes a line whose cells go on with those of this row.
    fn take_cells(&mut self, lines: &[Line], seam: Seam, cells: &[Cell]) -> bool {
        let (index, line) = (self.lines.end, &lines[self.lines.end]);
        let Some(places) = self.places(cells) else { return false };
        let is_open = |place: usize| !heading::is_finished(self.columns[place].last_text(lines));
        let is_small = |cell: &Cell| line.text[cell.part.clone()].starts_with(char::is_lowercase);
        let goes_on =
            cells.iter().zip(&places).any(|(cell, place)| is_small(cell) && is_open(*place));
        let term = self.columns[0].last_text(lines);
        let is_in_quotes = term.len() < 200
            && term.starts_with(['“', '"', '„'])
            && term.matches(['“', '"', '„', '”']).count() == 1;
        let is_entry =
            self.columns.last().is_some_and(|last| is_page_number(last.last_text(lines)));
        let is_it = match (seam.gap, places[0]) {
            (Gap::Wide, _) => false,
            (Gap::Page, first) => {
                (first > 0 && goes_on || is_in_quotes) && !opens_an_item(&line.text)
            }
            (Gap::Tight, 0) => {
                let is_wrapped = match cells.len() {
                    1 if is_entry => {
                        line.left() > self.columns[0].left + 1.0
                            || self.columns[0].right > self.columns[1].left * 0.7
                    }
                    count => {
                        goes_on
                            && (count < self.columns.len()
                                || seam.is_full
                                    && is_open(count - 1)
                                    && !line.text.starts_with(['“', '"', '„']))
                    }
                };
                (is_in_quotes || is_wrapped) && !opens_an_item(&line.text)
            }
            (Gap::Tight, first) => {
                !is_entry && (!opens_an_item(&line.text) || seam.is_full && is_open(first))
            }
        };
        if is_it {
            cells
                .iter()
                .zip(places)
                .for_each(|(cell, place)| self.columns[place].push(index, cell));
        }
        is_it
    }

    /// The column that each cell stands in, if each has one of its own.
    fn places(&self, cells: &[Cell]) -> Option<Vec<usize>> {
        let mut places: Vec<usize> = Vec::new();
        for cell in cells {
            let before = self.columns.partition_point(|column| column.right <= cell.left);
            let started = self.columns.partition_point(|column| column.left < cell.right);
            let place = started.checked_sub(1).filter(|place| *place <= before)?;
            if places.last().is_some_and(|last| *last >= place) {
                return None;
            }
            places.push(place);
        }
        Some(places).filter(|places| !places.is_empty())
    }
}
