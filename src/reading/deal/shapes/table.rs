//! A column with its total, and with the term that heads it.

use super::cells::{Cell, Row};
use super::{rows, sizes};
use crate::document::content::{Role, Span};
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::Mention;
use crate::reading::deal::{Builder, Measure, Operation, Quantity};
use crate::reading::vocabulary::WORDS;

const MOST_ROWS: usize = 300;

struct Column<'a> {
    total: &'a Mention<'a>,
    sum: Quantity,
    /// Whether it has a figure or a dash in each of several rows, and none in brackets.
    is_plain: bool,
}

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let tables = agreement.document.content.paragraphs.split(|it| it.role != Role::Row);
    for table in tables.filter(|rows| rows.len() > 2) {
        let rows = table.iter().take(MOST_ROWS + 1).map(|row| Row::of(agreement, &row.span));
        let rows: Vec<Row<'_>> = rows.collect();
        let figures =
            rows.iter().map(|row| row.filled().iter().map(|it| it.figure().cloned()).collect());
        let figures: Vec<Vec<_>> = figures.collect();
        figures.chunk_by(|a, b| a.len() == b.len()).for_each(|rows| rows::read(builder, rows));
        let mut is_first = true;
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row.filled().is_empty()) {
            if !row.is_a_total && index + 1 < table.len() {
                continue;
            }
            let is_a_part = |it: &&Row<'_>| !it.is_a_total && !it.filled().is_empty();
            let start = index - rows[..index].iter().rev().take_while(is_a_part).count();
            tie_sums(builder, &columns(&rows[start..index], row), row.is_a_total, is_first);
            if is_first && start == 1 {
                tie_heads(builder, &rows[..=index]);
            }
            is_first = false;
        }
    }
}

/// The columns above a row. Without a grid they are told from the right, since a row's name may be a number.
fn columns<'a>(above: &[Row<'_>], last: &'a Row<'a>) -> Vec<Column<'a>> {
    let has_a_grid = above.iter().all(|row| row.cells.len() == last.cells.len());
    let filled: Vec<Vec<&Cell<'_>>> = above.iter().map(Row::filled).collect();
    let (totals, width) = (last.filled(), filled.first().map_or(0, Vec::len));
    let is_regular = filled.iter().all(|cells| cells.len() == width)
        && (width == totals.len() || totals.len() == 1);
    let (totals, rows) = match is_regular {
        true => (totals, filled),
        false if has_a_grid => (
            last.cells.iter().collect(),
            above.iter().map(|it| it.cells.iter().collect()).collect(),
        ),
        false => return Vec::new(),
    };
    let column = |(index, total): (usize, &'a Cell<'a>)| {
        let (mut added, mut taken) = (Vec::new(), Vec::new());
        for cell in rows.iter().map(|cells| cells[cells.len() - 1 - index]) {
            match cell {
                Cell::Figure(figure) => added.push(figure.quantity()),
                Cell::Negative(figure) => taken.push(figure.quantity()),
                Cell::Nothing | Cell::Empty => {}
                Cell::Unread | Cell::Words(_) => return None,
            }
        }
        let is_plain = is_regular && taken.is_empty();
        let less = |sum: Quantity, part| sum.with(Operation::Difference, part);
        let sum = Some(added).filter(|it| !it.is_empty()).map(Quantity::sum)?;
        Some(Column { total: total.figure()?, sum: taken.into_iter().fold(sum, less), is_plain })
    };
    totals.into_iter().rev().enumerate().filter_map(column).filter(|_| above.len() > 1).collect()
}

/// A later total may take in earlier ones, and a last row may be none. So their figures must show it.
fn tie_sums(builder: &mut Builder<'_>, columns: &[Column<'_>], is_a_total: bool, is_first: bool) {
    let holds = |it: &Column<'_>| builder.agrees(&it.total.quantity(), &it.sum);
    let adds_up = columns.iter().any(|it| holds(it) && it.sum.leaves().len() > 1);
    for Column { total, sum, is_plain } in columns {
        let own = total.quantity();
        let is_near = builder.percentage(sum, &own).is_some_and(|it| (66..151).contains(&it));
        if is_a_total && (is_first && *is_plain || adds_up && is_near)
            || builder.ends_alike(&own, sum)
        {
            let place = builder.agreement.document.place_as_subject(total.start);
            let why = format!("{place} gives this as the total of its column.");
            builder.equal(&own, sum, Surety::Likely, why);
        }
    }
}

/// A column under `Number of Shares` comes to the Shares. The rows are a head and its figures.
fn tie_heads(builder: &mut Builder<'_>, rows: &[Row<'_>]) {
    let [head, body @ ..] = rows else { return };
    let counted = match body {
        [.., last] if last.is_a_total => std::slice::from_ref(last),
        _ => body,
    };
    let heads = head
        .cells
        .iter()
        .filter_map(|it| if let Cell::Words(span) = it { Some(span) } else { None });
    // Columns are told from the right, as far as each row has a figure there.
    for (index, head) in heads.rev().enumerate() {
        let figures = counted.iter().map(|row| {
            let mut cells = row.cells.iter().rev().filter(|it| !matches!(it, Cell::Empty));
            Some(cells.nth(index)?.figure()?.quantity())
        });
        let Some(sum) = figures.collect::<Option<Vec<_>>>().map(Quantity::sum) else { return };
        let is_near =
            |it: &Quantity| builder.percentage(&sum, it).is_some_and(|it| (66..151).contains(&it));
        if let Some(term) = headed(builder, head, &sum).filter(is_near) {
            let (agreement, name) = (builder.agreement, builder.agreement.text(head));
            let place = agreement.document.place_as_subject(head.start);
            builder.equal(&sum, &term, Surety::Likely, format!("{place} lists the “{name}”."));
        }
    }
}

/// What the term stands for that a column's head names, if it says nothing else.
fn headed(builder: &Builder<'_>, head: &Span, sum: &Quantity) -> Option<Quantity> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let words = tokens.within(head);
    let used = words.clone().rev().find_map(|at| agreement.terms.use_at(at))?;
    let is_plain = |at: usize| used.tokens.contains(&at) || tokens.is_in(at, &WORDS.column_heads);
    words.into_iter().all(is_plain).then_some(())?;
    let measure = Measure::of(&builder.value(sum)?);
    let meanings = [builder.meanings.of_term(used.term, head.start), builder.role_named(used.term)];
    let meaning = meanings.into_iter().flatten().find(|it| builder.are_alike(it, sum));
    meaning.or_else(|| sizes::worth(builder, used.term, measure))
}
