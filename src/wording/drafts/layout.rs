//! Finds the sums that a draft's layout vouches for, however round their values are.

use super::calculation::Calculation;
use super::figure::Family;
use super::search::Search;
use crate::document::content::Span;

/// No more ways to take one value from each limb are tried.
const MOST_CHOICES: usize = 64;
/// A table has no more columns of figures, and a total no more rows above it.
const MOST_COLUMNS: usize = 8;
const MOST_ROWS: usize = 12;
/// No more tokens lie between two figures of a table.
const WIDEST_STEP: usize = 40;

pub(super) fn sums(search: &Search<'_>) -> Vec<Calculation> {
    [of_limbs(search), of_cells(search)].concat()
}

/// A total that leads into a list of limbs, or cites it, with one part in each limb.
fn of_limbs(search: &Search<'_>) -> Vec<Calculation> {
    let agreement = search.agreement;
    let clauses = &agreement.document.outline.clauses;
    let mut found = Vec::new();
    let mut try_all = |totals: Span, list: usize| {
        let limbs = || clauses[list].children.iter().map(|limb| &clauses[*limb].span);
        for total in within(search, &totals).iter().take(8) {
            found.extend(of_total(search, *total, limbs().take(MOST_ROWS)));
        }
    };
    for (id, clause) in clauses.iter().enumerate().filter(|(_, it)| it.children.len() > 1) {
        try_all(clause.span.start..clauses[clause.children[0]].span.start, id);
    }
    for reference in &agreement.references {
        if let Some(id) = reference.clause().filter(|id| clauses[*id].children.len() > 1) {
            let sentence = agreement.tokens.sentence(reference.phrase.start, 30);
            try_all(agreement.tokens.span_of(&sentence), id);
        }
    }
    found
}

fn within<'a>(search: &'a Search<'_>, span: &Span) -> &'a [usize] {
    let values = &search.agreement.values;
    let bound = |at: usize| search.usable.partition_point(|it| values[*it].span.start < at);
    search.usable.get(bound(span.start)..bound(span.end)).unwrap_or_default()
}

fn of_total<'a>(
    search: &Search<'_>,
    total: usize,
    limbs: impl Iterator<Item = &'a Span>,
) -> Option<Calculation> {
    let (figure, size) = (&search.figures[total], search.sizes[total]);
    if !figure.is_a_number() || figure.family == Family::Count && size < 1000.0 {
        return None;
    }
    let mut choices = vec![(Vec::new(), 0.0)];
    for limb in limbs {
        let fits = |it: &&usize| {
            search.figures[**it].is_like(figure)
                && (size / 1000.0..size).contains(&search.sizes[**it])
                && !search.settings.all[**it].is_a_threshold
        };
        let parts: Vec<usize> =
            within(search, limb).iter().take(40).filter(fits).take(4).copied().collect();
        if !parts.is_empty() {
            let longer = choices.iter().flat_map(|(taken, sum): &(Vec<usize>, f64)| {
                parts.iter().map(move |it| ([taken, &[*it][..]].concat(), sum + search.sizes[*it]))
            });
            choices = longer.filter(|it| it.1 <= size * 1.000_001).take(MOST_CHOICES).collect();
        }
    }
    let (parts, _) = choices.iter().find(|(_, sum)| (sum - size).abs() <= size * 1e-9)?;
    Some(Calculation::sum(parts, Some(total)))
}

/// A table that has lost its rows is a run of figures, in which a column has every second or third.
fn of_cells(search: &Search<'_>) -> Vec<Calculation> {
    let settings = &search.settings.all;
    let is_a_cell = |it: &usize| search.figures[*it].is_a_number() && settings[*it].is_a_cell;
    let cells: Vec<usize> = (0..settings.len()).filter(is_a_cell).collect();
    let mut found = Vec::new();
    for table in cells.chunk_by(|a, b| settings[*a].distance(&settings[*b]) <= WIDEST_STEP) {
        for (place, total) in table.iter().copied().enumerate() {
            let size = search.sizes[total];
            // Small whole numbers are pages, or the numbers of rows.
            if size.fract() == 0.0 && size < 1000.0 || search.is_no_quantity(total) {
                continue;
            }
            found.extend((1..=MOST_COLUMNS).find_map(|stride| {
                let above = table[..place].iter().rev().skip(stride - 1).step_by(stride);
                let (mut parts, mut sum) = (Vec::new(), 0.0);
                for part in above.take(MOST_ROWS).filter(|it| search.sizes[**it] != 0.0) {
                    parts.insert(0, *part);
                    sum += search.sizes[*part];
                    if parts.len() > 1 && (sum - size).abs() <= size * 1e-9 {
                        return Some(Calculation::sum(&parts, Some(total)));
                    }
                }
                None
            }));
        }
    }
    found
}
