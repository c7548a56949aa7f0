//! What holds in every row of a table: one column is in proportion to another, or the sum or product of two.

use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::Mention;
use crate::reading::deal::quantity::Operation;
use crate::reading::deal::{Builder, Quantity};

const MOST_COLUMNS: usize = 8;

/// What a row's cell should come to, by the row's other cells.
type Rule<'a> = Box<dyn Fn(&[Option<Mention<'_>>]) -> Option<Quantity> + 'a>;

/// The rows have the same columns.
pub(super) fn read(builder: &mut Builder<'_>, rows: &[Vec<Option<Mention<'_>>>]) {
    let columns = rows.first().map_or(0, Vec::len);
    for column in (0..columns).filter(|_| columns <= MOST_COLUMNS && rows.len() > 2) {
        let ties = rules(rows, column).find_map(|(rule, least, why)| {
            let sides = |row: &Vec<Option<Mention<'_>>>| {
                Some((row[column].as_ref()?.quantity(), rule(row)?))
            };
            let ties: Vec<(Quantity, Quantity)> = rows.iter().filter_map(sides).collect();
            let (kept, broken): (Vec<_>, Vec<_>) =
                ties.iter().partition(|(cell, worked)| builder.agrees(cell, worked));
            let mut values: Vec<_> = kept.iter().map(|(cell, _)| builder.value(cell)).collect();
            values.dedup();
            (values.len() >= least && broken.len() <= 1).then_some((ties, why))
        });
        for (cell, worked, why) in ties
            .into_iter()
            .flat_map(|(ties, why)| ties.into_iter().map(move |(cell, worked)| (cell, worked, why)))
        {
            builder.equal(
                &cell,
                &worked,
                Surety::Likely,
                format!("In the table's other rows, {why}."),
            );
        }
    }
}

/// Each with the number of different rows in which it must hold to be no chance, and its words.
fn rules<'a>(
    rows: &'a [Vec<Option<Mention<'_>>>],
    column: usize,
) -> impl Iterator<Item = (Rule<'a>, usize, &'static str)> {
    let pairs =
        (0..column).flat_map(move |first| (first + 1..column).map(move |second| (first, second)));
    let operations = [
        (Operation::Sum, "this column is the sum of two others"),
        (Operation::Product, "this column is the product of two others"),
    ];
    let worked = pairs.flat_map(move |(first, second)| {
        operations.map(|(operation, why)| {
            let rule: Rule<'a> = Box::new(move |row| {
                Some(
                    row[first]
                        .as_ref()?
                        .quantity()
                        .with(operation, row[second].as_ref()?.quantity()),
                )
            });
            (rule, 2, why)
        })
    });
    // The last row is the largest where it is a total, so its rounding counts least. It may be the wrong one.
    let models = (0..column)
        .flat_map(move |other| [&rows[rows.len() - 1], &rows[0]].map(|model| (other, model)));
    let proportions = models.filter_map(move |(other, model)| {
        let (own, base) = (model[column].as_ref()?.quantity(), model[other].as_ref()?.quantity());
        // Two columns that mostly agree, such as before and after an adjustment, are in no proportion.
        if model[column].as_ref()?.value == model[other].as_ref()?.value {
            return None;
        }
        let rule: Rule<'a> = Box::new(move |row| {
            let share = Some(row[other].as_ref()?.quantity())
                .filter(|cell| *cell != base)?
                .with(Operation::Quotient, base.clone());
            Some(own.clone().with(Operation::Product, share))
        });
        Some((rule, 2, "these two columns are in one proportion"))
    });
    worked.chain(proportions)
}
