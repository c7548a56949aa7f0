//! Every way that a small deal can go, by brute force. `oracle.rs` asks the questions.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::model::{Claim, Day, Deal, Kind, Money, PERSONS, QUANTITY_RANGE, Test};

/// Later than any generated day plus all the periods of a chain, so a later day shows nothing new.
const HORIZON: i64 = 26;
/// Beyond every bound of a test on both sides.
const CURED_RANGE: RangeInclusive<i64> = -2..=4;
/// Stands for an unknown damage: more never makes a payment impossible.
const HIGH_DAMAGE: i64 = 1000;

/// One choice of all that the facts leave open.
#[derive(Clone, Debug)]
pub struct World {
    closing: i64,
    quantities: Vec<i64>,
    owner: usize,
}

/// What becomes of a claim that has arisen.
#[derive(Clone, Copy, Debug)]
pub struct Fate {
    pub due: i64,
    pub limitation: Option<i64>,
    /// `None` if it is performed or met.
    pub breach_day: Option<i64>,
}

/// The claims whose formulas hold, and the one whose limitation bound is lifted.
#[derive(Clone, Debug)]
pub struct Scope {
    pub claims: BTreeSet<usize>,
    pub lifted: Option<usize>,
}

pub struct Run<'a> {
    deal: &'a Deal,
    scope: &'a Scope,
    world: &'a World,
    /// `None` for a claim that has not arisen, or is out of scope.
    pub fates: Vec<Option<Fate>>,
}

pub fn worlds(deal: &Deal) -> Vec<World> {
    let mut choices: Vec<Vec<i64>> = vec![Vec::new()];
    for fixed in &deal.quantities {
        let values = QUANTITY_RANGE.filter(|value| fixed.is_none_or(|fixed| fixed == *value));
        let extended = |value| choices.iter().map(move |known| [known, &[value][..]].concat());
        choices = values.flat_map(extended).collect();
    }
    let mut worlds = Vec::new();
    for closing in deal.earliest_closing.max(0)..=deal.latest_closing.unwrap() {
        for owner in (0..PERSONS).filter(|owner| deal.owners.iter().all(|other| other == owner)) {
            let world = |quantities| World { closing, quantities, owner };
            worlds.extend(choices.iter().cloned().map(world));
        }
    }
    worlds
}

/// Whether `accepts` holds of some run. It sees every run until it does.
pub fn any(deal: &Deal, scope: &Scope, mut accepts: impl FnMut(&Run<'_>) -> bool) -> bool {
    let mut search = |world| Run { deal, scope, world, fates: Vec::new() }.extend(&mut accepts);
    worlds(deal).iter().any(&mut search)
}

fn passes(test: &Test, value: i64) -> bool {
    match test.operator {
        ">=" => value >= test.bound,
        "<=" => value <= test.bound,
        ">" => value > test.bound,
        "<" => value < test.bound,
        "==" => value == test.bound,
        "!=" => value != test.bound,
        other => panic!("no operator {other}"),
    }
}

impl Run<'_> {
    pub fn is_performed(&self, claim: usize) -> bool {
        self.fates[claim].is_some_and(|fate| fate.breach_day.is_none())
    }

    pub fn is_breached(&self, claim: usize) -> bool {
        self.fates[claim].is_some_and(|fate| fate.breach_day.is_some())
    }

    fn extend(&mut self, accepts: &mut impl FnMut(&Run<'_>) -> bool) -> bool {
        let next = self.fates.len();
        if next == self.deal.claims.len() {
            return accepts(self);
        }
        self.possible_fates(next).into_iter().any(|fate| {
            self.fates.push(fate);
            let is_accepted = self.extend(accepts);
            self.fates.pop();
            is_accepted
        })
    }

    fn day(&self, day: Day, period_start: i64) -> i64 {
        match day {
            Day::Fixed(day) => day,
            Day::AfterClosing(days) => self.world.closing + days,
            Day::Period(days) => period_start + days,
        }
    }

    fn arising_day(&self, claim: &Claim) -> Option<i64> {
        if claim.triggers.is_empty() {
            return Some(claim.arise.map_or(0, |day| self.day(day, 0)));
        }
        claim.triggers.iter().filter_map(|trigger| self.fates[*trigger]?.breach_day).max()
    }

    fn possible_fates(&self, index: usize) -> Vec<Option<Fate>> {
        let claim = &self.deal.claims[index];
        let arising = self.arising_day(claim).filter(|_| self.scope.claims.contains(&index));
        let Some(arising) = arising else { return vec![None] };
        let due = claim.due.map_or(arising, |day| self.day(day, arising));
        let limitation = claim.limitation.map(|day| self.day(day, due));
        let bound = limitation.filter(|_| self.scope.lifted != Some(index));
        let fate = |breach_day| Some(Fate { due, limitation, breach_day });
        if claim.kind == Kind::Warranty {
            return match self.can_be_delivered(claim) {
                true => vec![fate(None)],
                false => (due..=bound.unwrap_or(HORIZON)).map(|day| fate(Some(day))).collect(),
            };
        }
        let (first_day, deadline, breach_day) = match claim.due {
            _ if claim.triggers.is_empty() => (due, None, due),
            Some(Day::Period(0)) => (arising, Some(due), due),
            Some(Day::Period(_)) => (arising + 1, Some(due), due),
            _ => (due.max(arising + 1), None, due.max(arising)),
        };
        let is_in_time = [deadline, bound].into_iter().flatten().all(|last| first_day <= last);
        let mut fates = vec![fate(Some(breach_day))];
        if is_in_time && self.can_be_delivered(claim) {
            fates.push(fate(None));
        }
        fates
    }

    fn can_be_delivered(&self, claim: &Claim) -> bool {
        let allows = |(quantity, actual): (usize, &i64)| {
            let fits = |value| {
                let mut tests = claim.tests.iter().filter(|test| test.quantity == quantity);
                tests.all(|test| passes(test, value))
            };
            fits(*actual) || self.is_cured(claim, quantity) && CURED_RANGE.into_iter().any(fits)
        };
        (!claim.transfers_shares || self.world.owner == claim.debtor)
            && self.world.quantities.iter().enumerate().all(allows)
    }

    fn is_cured(&self, claim: &Claim, quantity: usize) -> bool {
        let mut tests = claim.triggers.iter().flat_map(|trigger| &self.deal.claims[*trigger].tests);
        claim.kind == Kind::Cure
            && self.deal.quantities[quantity].is_none()
            && tests.any(|test| test.quantity == quantity)
    }

    /// The most that can be owed. Nothing says whether a claim out of scope is performed.
    fn owed(&self, claim: usize) -> i64 {
        let Money { damage, min, max } = self.deal.claims[claim].money.unwrap();
        let damage = damage.map_or(HIGH_DAMAGE, |damage| {
            damage.base - damage.rate * self.world.quantities[damage.quantity]
        });
        let may_be_performed = self.is_performed(claim) || !self.scope.claims.contains(&claim);
        if !may_be_performed || damage <= 0 || min.is_some_and(|min| damage < min) {
            return 0;
        }
        max.map_or(damage, |max| damage.min(max))
    }

    /// The most that can be paid on a claim: it may be the first to draw on the cap.
    pub fn most_paid(&self, claim: usize) -> i64 {
        let owed = self.owed(claim);
        let Some(limit) = self.deal.limit.as_ref().filter(|limit| limit.covered.contains(&claim))
        else {
            return owed;
        };
        let total: i64 = limit.covered.iter().map(|covered| self.owed(*covered)).sum();
        if limit.basket.is_some_and(|basket| total < basket) {
            return 0;
        }
        limit.cap.map_or(owed, |cap| owed.min(cap))
    }
}
