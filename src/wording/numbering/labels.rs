//! Writes the label that a clause should have had.

use crate::document::label::Counter;
use crate::document::outline::Clause;

/// The label that a clause would have with another value.
pub(super) fn relabelled(clause: &Clause, value: u32) -> String {
    let last = clause.item.rsplit('.').next().unwrap_or_default();
    let new = match clause.place.counter {
        Counter::Figures if last.starts_with(char::is_alphabetic) => {
            Counter::CapitalRoman.item(value)
        }
        Counter::Figures
            if last.len() == 2
                && (last.starts_with('0')
                    || clause.place.value() == 10
                        && value < 10
                        && clause.written.contains(".0")) =>
        {
            format!("{value:02}")
        }
        counter => counter.item(value),
    };
    let start = clause.written.rfind(last).unwrap_or(0);
    format!("{}{new}{}", &clause.written[..start], &clause.written[start + last.len()..])
}
