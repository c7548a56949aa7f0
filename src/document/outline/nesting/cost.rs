//! What each oddity costs a reading of the labels. It is weighed against a candidate's conviction.

use super::Candidate;
use crate::document::label::Counter;
use crate::document::outline::Place;

/// A new list, where an open one may go on.
pub(super) const DEEPER: u32 = 2;
/// A heading among clauses without one, or the reverse.
pub(super) const OTHER_TITLING: u32 = 3;
/// A list whose earlier items stand in the text above.
const CARRIED_START: u32 = 5;
/// The file's format puts it further out than the clause above it.
pub(super) const UNDER_A_DEEPER_LEVEL: u32 = 5;
/// `Section 3` after `2.`
pub(super) const OTHER_NUMBER_STYLE: u32 = 6;
/// A gap whose item stands in the text above.
const CARRIED_STEP: u32 = 8;
/// A list of one limb.
pub(super) const LONE_LIMB: u32 = 8;
/// A list that starts at `(w)`, `(x)` or `(y)`.
const FROM_X: u32 = 12;
/// A list that counts as one further out does.
pub(super) const STYLE_IN_USE: u32 = 12;
/// A second list, behind words that introduce it.
const RESTART: u32 = 15;
/// The file's format puts it on another level than its neighbour.
pub(super) const OTHER_LEVEL: u32 = 15;
/// `3.1` after `2.4`, under clause 2.
pub(super) const LOST_HEADING: u32 = 15;
/// `b)` after `(a)`.
pub(super) const OTHER_LIMB_STYLE: u32 = 20;
/// A first `Section` among clauses that are counted otherwise.
pub(super) const INTERRUPTION: u32 = 20;
/// `(a)` right under `(c)`.
pub(super) const UNDER_ITS_LIKE: u32 = 25;
/// `(b)` after `(c)`.
const SWAP: u32 = 25;
pub(super) const GAP: u32 = 30;
const FIRST_IS_MISSING: u32 = 32;
const REPEAT: u32 = 35;
pub(super) const WIDE_GAP: u32 = 40;
pub(super) const LATE_START: u32 = 40;
const DISORDER: u32 = 55;
pub(super) const DOTTED_DISORDER: u32 = 65;

/// What it costs for a list to start here.
pub(super) fn start(candidate: &Candidate, place: &Place) -> u32 {
    let is_letter = matches!(place.counter, Counter::SmallLetters | Counter::CapitalLetters);
    match place.value() {
        0 | 1 => candidate.doubt,
        _ if candidate.carries_on => candidate.doubt + CARRIED_START,
        // `(x)`, `(y)`, `(z)`
        23..=25 if is_letter => FROM_X,
        2 => FIRST_IS_MISSING,
        _ => LATE_START,
    }
}

/// What it costs to come after the value `last` in a list.
pub(super) fn step(last: u32, candidate: &Candidate, place: &Place) -> u32 {
    match place.value() {
        next if next == last + 1 || next == last && candidate.is_inserted => 0,
        1 if candidate.is_introduced => RESTART + candidate.doubt,
        next if next > last && candidate.carries_on => CARRIED_STEP,
        next if next == last + 2 => GAP,
        // Two may have changed places.
        next if next + 1 == last && next > 1 => SWAP,
        next if next == last || next == 1 => REPEAT,
        next if next > last && next <= last + 4 => WIDE_GAP,
        _ => DISORDER,
    }
}
