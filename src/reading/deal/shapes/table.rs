//! A column with its total.

use crate::document::content::{Paragraph, Role, Span};
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Quantity, model};
use crate::reading::vocabulary::WORDS;

const MOST_ROWS: usize = 300;

/// A cell that holds a figure and nothing else, or one that stands for nothing.
#[derive(Clone)]
enum Cell<'a> {
    Figure(Mention<'a>),
    Nothing,
    /// A negative figure, or one with words beside it.
    Unread,
}

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let tables =
        agreement.document.content.paragraphs.split(|paragraph| paragraph.role != Role::Row);
    for rows in tables.filter(|rows| rows.len() > 2) {
        let figure = |cell| if let Cell::Figure(figure) = cell { Some(figure) } else { None };
        let figures =
            |row: &Paragraph| cells(agreement, &row.span).into_iter().map(figure).collect();
        let figures: Vec<Vec<_>> = rows.iter().take(MOST_ROWS).map(figures).collect();
        figures
            .chunk_by(|a, b| a.len() == b.len())
            .for_each(|rows| super::rows::read(builder, rows));
        let is_total = |row: &Paragraph| {
            let first =
                agreement.tokens.within(&row.span).find(|at| !agreement.tokens.is_break(*at));
            first.is_some_and(|at| agreement.tokens.phrase(at, &WORDS.totals).is_some())
                && !cells(agreement, &row.span).is_empty()
        };
        // A later total may add up earlier ones, or rows that stand between them.
        let Some(last) = rows.iter().position(is_total).filter(|last| *last <= MOST_ROWS) else {
            continue;
        };
        let totals = cells(agreement, &rows[last].span);
        let above: Vec<Vec<Cell<'_>>> = rows[..last]
            .iter()
            .rev()
            .map(|row| cells(agreement, &row.span))
            .take_while(|cells| !cells.is_empty())
            .collect();
        // Columns are told from the right, since a row's name may be a number.
        let is_regular = above.len() > 1
            && above
                .iter()
                .all(|cells| cells.len() == above[0].len() && cells.len() >= totals.len());
        let is_aligned = is_regular && (above[0].len() == totals.len() || totals.len() == 1);
        for (index, total) in totals.iter().rev().enumerate().filter(|_| is_aligned) {
            let column = above.iter().rev().map(|cells| &cells[cells.len() - 1 - index]);
            let part = |cell: &Cell<'_>| match cell {
                Cell::Figure(figure) => Some(Some(figure.quantity())),
                Cell::Nothing => Some(None),
                Cell::Unread => None,
            };
            let (Cell::Figure(total), Some(parts)) =
                (total, column.map(part).collect::<Option<Vec<_>>>())
            else {
                continue;
            };
            let parts: Vec<Quantity> = parts.into_iter().flatten().collect();
            if !parts.is_empty() {
                let why = format!(
                    "{} gives this as the total of its column.",
                    agreement.document.place_as_subject(total.start)
                );
                builder.equal(&total.quantity(), &Quantity::sum(parts), Surety::Likely, why);
            }
        }
    }
}

/// The cells of a row that have a figure or a dash.
fn cells<'a>(agreement: &'a Agreement, row: &Span) -> Vec<Cell<'a>> {
    let mut start = row.start;
    let cell = |text: &str| {
        let span = start..start + text.len();
        start = span.end + 1;
        let figure = mentions::within(agreement, &span)
            .next()
            .filter(|it| model::number(it.value).is_some());
        match figure {
            Some(figure)
                if agreement.values[figure.index].span.len() + 1 >= text.len()
                    && !text.contains(['(', '-']) =>
            {
                Some(Cell::Figure(figure))
            }
            _ if ["-", "–", "—", "$-", "$ -", "nil"].contains(&text) => Some(Cell::Nothing),
            _ if text.contains(char::is_numeric) && !text.contains(char::is_lowercase) => {
                Some(Cell::Unread)
            }
            _ => None,
        }
    };
    agreement.text(row).split('\t').filter_map(cell).collect()
}
