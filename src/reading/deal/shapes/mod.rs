//! The few shapes in which agreements tie one value to another. Each is a file.

mod capital;
mod cases;
mod cells;
mod echo;
mod formula;
mod lists;
mod mistyped;
mod naming;
mod order;
mod parts;
mod percentage;
mod ranks;
mod rate;
mod repeated;
mod rows;
mod sharing;
mod signing;
mod sizes;
mod spans;
mod stake;
mod table;
mod totals;

use super::Builder;

/// Roles come first, since shapes use them.
pub(super) const ALL: &[fn(&mut Builder<'_>)] = &[
    naming::read,
    formula::read,
    percentage::read,
    sharing::read,
    capital::read,
    parts::read,
    table::read,
    rate::read,
    echo::read,
    order::read,
    signing::read,
    ranks::read,
    spans::read,
    cases::read,
    stake::read,
    mistyped::read,
    repeated::read,
];
