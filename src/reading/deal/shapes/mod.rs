//! The few shapes in which agreements tie one value to another. Each is a file.

mod capital;
mod echo;
mod formula;
mod lists;
mod naming;
mod order;
mod parts;
mod rate;
mod repeated;
mod rows;
mod sharing;
mod table;

use super::Builder;

/// Roles come first, since shapes use them.
pub(super) const ALL: &[fn(&mut Builder<'_>)] = &[
    naming::read,
    formula::read,
    parts::read,
    sharing::read,
    table::read,
    rate::read,
    echo::read,
    order::read,
    capital::read,
    repeated::read,
];
