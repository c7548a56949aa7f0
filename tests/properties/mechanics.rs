//! A mechanic is tested only if the default deals come out differently without it.

use crate::model::{Check, Claim, Condition, Deal, TOTAL};
use crate::oracle::Oracle;
use crate::{SMALL_DEALS, generate};

type Removal = fn(&mut Deal);

const MECHANICS: [(&str, Removal); 14] = [
    ("conditions on a Bool", |deal| drop_conditions(deal, |it| matches!(it, Condition::Cleared))),
    ("conditions on a figure", |deal| {
        drop_conditions(deal, |it| matches!(it, Condition::Figure(_)))
    }),
    ("Performed", |deal| drop_conditions(deal, |it| matches!(it, Condition::Performed(_)))),
    ("Breached", |deal| drop_conditions(deal, |it| matches!(it, Condition::Breached(_)))),
    ("Day", |deal| drop_conditions(deal, |it| matches!(it, Condition::PerformedFrom(..)))),
    ("Paid", |deal| deal.check = deal.check.filter(|it| !matches!(it, Check::PaidAtMost(..)))),
    ("conditional consequences", |deal| {
        each_claim(deal, |claim| {
            claim.condition = claim.condition.filter(|_| claim.triggers.is_empty())
        })
    }),
    ("deadlines", |deal| each_claim(deal, |claim| claim.due = claim.deadline.take().or(claim.due))),
    ("defences", |deal| each_claim(deal, |claim| claim.predecessor = None)),
    ("the purchaser's title from the seller", |deal| {
        if deal.owners == [0]
            && deal.claims.iter().any(|claim| claim.transfers_shares && claim.debtor == 1)
        {
            each_claim(deal, |claim| claim.transfers_shares &= claim.debtor == 1);
        }
    }),
    ("counts", |deal| each_claim(deal, |claim| claim.count = claim.count.and(Some(TOTAL)))),
    ("deductibles", |deal| deal.limits.iter_mut().for_each(|limit| limit.deductible = None)),
    ("nested limits", |deal| deal.limits.truncate(1)),
    ("set-off", |deal| each_claim(deal, |claim| claim.is_set_off = false)),
];

fn each_claim(deal: &mut Deal, change: impl FnMut(&mut Claim)) {
    deal.claims.iter_mut().for_each(change);
}

fn drop_conditions(deal: &mut Deal, is_dropped: fn(Condition) -> bool) {
    each_claim(deal, |claim| claim.condition = claim.condition.filter(|it| !is_dropped(*it)));
}

#[test]
fn each_mechanic_decides_a_verdict_of_the_default_deals() {
    let deals: Vec<Deal> = (0..SMALL_DEALS).map(generate::small).collect();
    let verdicts: Vec<_> = deals.iter().map(|deal| Oracle::new(deal).verdicts()).collect();
    let is_idle = |remove: Removal| {
        deals.iter().zip(&verdicts).all(|(deal, verdicts)| {
            let mut without = deal.clone();
            remove(&mut without);
            Oracle::new(&without).verdicts() == *verdicts
        })
    };
    let idle: Vec<&str> =
        MECHANICS.iter().filter(|(_, remove)| is_idle(*remove)).map(|(name, _)| *name).collect();
    assert_eq!(idle, [""; 0]);
}
