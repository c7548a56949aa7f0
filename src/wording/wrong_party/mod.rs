//! `wrong-party`: a party deals with itself, the seller pays the price, or a name differs.

mod dealings;
mod mentions;
mod names;
mod price;

use super::slip::Slip;
use crate::reading::Agreement;

/// So many tokens may stand between a verb and its recipient.
const REACH: usize = 30;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    [dealings::check, names::check].iter().flat_map(|check| check(agreement)).collect()
}
