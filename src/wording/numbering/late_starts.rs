//! Lists of limbs whose count was never restarted have one cause, and are one finding.

use rustc_hash::FxHashSet;

use crate::document::content::Span;
use crate::document::outline::{ClauseId, Kind};
use crate::reading::Agreement;
use crate::wording::naming::words_of;
use crate::wording::slip::Slip;

/// Fewer lists that start late may each have lost a limb.
const FEWEST: usize = 3;

/// The slips among some clauses, with those at the first limb of a list as one.
pub(super) fn as_one(agreement: &Agreement, ids: &[ClauseId], slips: Vec<Slip>) -> Vec<Slip> {
    let clauses = &agreement.document.outline.clauses;
    let firsts = ids.iter().filter_map(|id| clauses[*id].children.first()).map(|id| &clauses[*id]);
    let starts: FxHashSet<Span> = firsts
        .filter(|first| first.kind == Kind::Limb && first.place.value() > 2)
        .map(|first| words_of(agreement, first))
        .collect();
    let (mut late, mut others): (Vec<Slip>, Vec<Slip>) =
        slips.into_iter().partition(|slip| starts.contains(&slip.at[0]));
    if late.len() >= FEWEST {
        let message = format!(
            "{} lists of limbs start late, as if their count ran on from an earlier clause. \
             Restart each, and follow up the references to them.",
            late.len()
        );
        late.iter_mut().for_each(|slip| slip.message.clone_from(&message));
    }
    others.extend(late);
    others
}
