//! Between drafts: which findings are new, and `half-changed`, a change that other places did not follow.
//!
//! It needs no understanding of a clause. What held among the values of the earlier draft, and is
//! unlikely to have held by chance, should hold still.

mod agreeing;
mod alignment;
mod calculation;
mod coincidence;
mod figure;
mod layout;
mod names;
mod orders;
mod pair;
mod phrasing;
mod report;
mod search;
mod setting;
mod since;
mod sums;
mod values;

pub(crate) use pair::former_values;
pub(super) use report::add_tracked_changes;
pub(crate) use setting::term_with;
