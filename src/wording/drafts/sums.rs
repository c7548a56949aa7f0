//! Finds the lists and the columns of a draft that add up to a total, or to 100%.

use std::collections::BTreeMap;

use super::calculation::Calculation;
use super::figure::Family;
use super::search::Search;

/// A list in running text has no more parts.
const MOST_PARTS: usize = 12;
/// No more tokens lie between two parts of a list, or between a list and its total.
const WIDEST_STEP: usize = 150;

pub(super) fn find(search: &Search<'_>) -> Vec<Calculation> {
    let mut found: Vec<Calculation> =
        columns(search).iter().flat_map(|column| of_column(search, column)).collect();
    for family in [Family::Money, Family::Count, Family::Percent] {
        let is_a_part = |value: &usize| {
            let figure = &search.figures[*value];
            let is_large = search.sizes[*value] >= 100.0 && !search.is_no_quantity(*value);
            figure.family == family && (family != Family::Count || is_large)
        };
        let values: Vec<usize> = search.usable.iter().copied().filter(is_a_part).collect();
        for start in 0..values.len() {
            // Each part may have another value beside it: `of which 500 are issued`.
            for stride in [1, 2] {
                found.extend(of_list(search, &values, start, stride));
            }
        }
    }
    found
}

fn is_the_whole(search: &Search<'_>, parts: &[usize], total: f64) -> bool {
    search.figures[parts[0]].family == Family::Percent && (total - 1.0).abs() < 0.002
}

/// The shortest list from one value on that adds up.
fn of_list(
    search: &Search<'_>,
    values: &[usize],
    start: usize,
    stride: usize,
) -> Option<Calculation> {
    let settings = &search.settings.all;
    let (first, family) = (values[start], search.figures[values[start]].family);
    let (mut parts, mut total) = (vec![first], search.sizes[first]);
    for place in (start + stride..values.len()).step_by(stride).take(MOST_PARTS - 1) {
        let (part, step) =
            (values[place], settings[values[place - stride]].distance(&settings[values[place]]));
        if step > WIDEST_STEP {
            return None;
        }
        parts.push(part);
        total += search.sizes[part];
        let with_digits = |least| parts.iter().filter(|it| search.digits[**it] >= least).count();
        let has_limits = parts.iter().filter(|it| settings[**it].is_a_threshold).count() > 1;
        if has_limits && with_digits(3) == 0 {
            return None;
        }
        if family == Family::Percent {
            let is_close = settings[first].distance(&settings[part]) < 60 * parts.len();
            if stride == 1 && is_close && is_the_whole(search, &parts, total) {
                return Some(Calculation::sum(&parts, None));
            }
            continue;
        }
        let Some(result) = search.sized(total, family, &parts) else { continue };
        let is_beside = values[start.saturating_sub(2)..(place + 3).min(values.len())]
            .contains(&result)
            && [first, part]
                .iter()
                .any(|end| settings[*end].distance(&settings[result]) <= WIDEST_STEP);
        let is_named = parts.iter().any(|part| search.are_linked(*part, result));
        let is_rare = with_digits(4) > 1
            || stride == 1 && with_digits(3) > 0 && search.digits[result] > 2 && with_digits(2) > 1;
        if is_rare || stride == 1 && (is_beside || is_named) {
            return Some(Calculation::sum(&parts, Some(result)));
        }
    }
    None
}

/// The numbers under each other in neighbouring rows. Cells count from the right, since a row of
/// totals often joins its first ones.
fn columns(search: &Search<'_>) -> Vec<Vec<usize>> {
    let content = &search.agreement.document.content;
    let (mut columns, mut open) = (Vec::new(), BTreeMap::<usize, (usize, Vec<usize>)>::new());
    for value in search.usable.iter().copied().filter(|it| search.figures[*it].is_a_number()) {
        let row = search.settings.all[value].paragraph;
        let Some(paragraph) = content.paragraphs.get(row) else { continue };
        let (span, text) = (&search.agreement.values[value].span, &content.text);
        let Some(behind) = text.get(span.end..paragraph.span.end).filter(|it| it.len() < 2_000)
        else {
            continue;
        };
        if !behind.starts_with('\t') && !text[..span.start].ends_with('\t') {
            continue;
        }
        let (last_row, column) = open.entry(behind.matches('\t').count()).or_default();
        if row > *last_row + 3 {
            columns.push(std::mem::take(column));
        }
        *last_row = row;
        column.push(value);
    }
    columns.extend(open.into_values().map(|(_, column)| column));
    columns
}

/// A column's totals stand under their parts, or else somewhere in the text.
fn of_column(search: &Search<'_>, column: &[usize]) -> Vec<Calculation> {
    let (mut found, mut start, mut total) = (Vec::new(), 0, 0.0);
    for (place, value) in column.iter().copied().enumerate() {
        let size = search.sizes[value];
        if place >= start + 2 && (size - total).abs() <= size.abs() * 2e-3 {
            let calculation = Calculation::sum(&column[start..place], Some(value));
            if calculation.holds(&|it| search.agreement.values.get(it)) == Some(true) {
                found.push(calculation);
                (start, total) = (place + 1, 0.0);
                continue;
            }
        }
        total += size;
    }
    match &column[start..] {
        [] | [_] => {}
        parts if is_the_whole(search, parts, total) => found.push(Calculation::sum(parts, None)),
        parts => {
            let result = search.sized(total, search.figures[parts[0]].family, parts);
            found.extend(
                result
                    .filter(|_| total >= 100.0)
                    .map(|result| Calculation::sum(parts, Some(result))),
            );
        }
    }
    found
}
