//! Every way that a small deal can go, by brute force. `oracle.rs` asks the questions.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::model::{
    Check, Claim, Condition, Day, Deal, Kind, Money, PERSONS, QUANTITY_RANGE, TOTAL, Test,
};

/// Later than any generated day plus all the periods of a chain, so a later day shows nothing new.
const HORIZON: i64 = 26;
/// No formula tells this day from a later one.
const LATE: i64 = 6;
/// Beyond every bound of a test on both sides.
const CURED_RANGE: RangeInclusive<i64> = -2..=4;
/// Stands for an unknown damage: more never makes a payment impossible.
const HIGH_DAMAGE: i64 = 1000;

/// One choice of all that the facts leave open.
#[derive(Clone, Debug)]
pub struct World {
    closing: i64,
    quantities: Vec<i64>,
    /// The shares of each person at signing. Uncounted shares are held whole.
    holdings: [i64; PERSONS],
    is_cleared: bool,
}

/// What becomes of a claim that has arisen.
#[derive(Clone, Copy, Debug)]
pub struct Fate {
    /// Its deadline, or else its due date.
    pub due: i64,
    /// Its due date, whether or not it has a deadline.
    pub first: i64,
    pub limitation: Option<i64>,
    outcome: Outcome,
}

#[derive(Clone, Copy, Debug)]
enum Outcome {
    /// On some day from the first to the last, which `has_schedule` chooses.
    Performed(i64, i64),
    Breached(i64),
    Waiting,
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
    let uses_flag =
        deal.claims.iter().any(|claim| matches!(claim.condition, Some(Condition::Cleared)));
    let mut worlds = Vec::new();
    for closing in deal.earliest_closing.max(0)..=deal.latest_closing.unwrap() {
        for holdings in holdings(deal) {
            for is_cleared in [true, false].into_iter().take(if uses_flag { 2 } else { 1 }) {
                let world = |quantities| World { closing, quantities, holdings, is_cleared };
                worlds.extend(choices.iter().cloned().map(world));
            }
        }
    }
    worlds
}

fn holdings(deal: &Deal) -> Vec<[i64; PERSONS]> {
    if let Some([seller, purchaser]) = deal.holdings {
        let rest = TOTAL - seller - purchaser;
        return if rest < 0 { Vec::new() } else { vec![[seller, purchaser, rest]] };
    }
    let owners = (0..PERSONS).filter(|owner| deal.owners.iter().all(|other| other == owner));
    owners
        .map(|owner| std::array::from_fn(|person| if person == owner { TOTAL } else { 0 }))
        .collect()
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
    fn window(&self, claim: usize) -> Option<(i64, i64)> {
        match self.fates[claim]?.outcome {
            Outcome::Performed(first, last) => Some((first, last)),
            _ => None,
        }
    }

    fn breach_day(&self, claim: usize) -> Option<i64> {
        match self.fates[claim]?.outcome {
            Outcome::Breached(day) => Some(day),
            _ => None,
        }
    }

    pub fn is_performed(&self, claim: usize) -> bool {
        self.window(claim).is_some()
    }

    /// Exact for a predecessor with a deadline, whose days are all told apart.
    pub fn is_performed_by(&self, claim: usize, day: i64) -> bool {
        self.window(claim).is_some_and(|(first, _)| first <= day)
    }

    pub fn is_breached(&self, claim: usize) -> bool {
        self.breach_day(claim).is_some()
    }

    fn holds(&self, condition: Condition) -> bool {
        match condition {
            Condition::Cleared => self.world.is_cleared,
            Condition::Figure(test) => passes(&test, self.world.quantities[test.quantity]),
            Condition::Performed(claim) => self.is_performed(claim),
            Condition::Breached(claim) => self.is_breached(claim),
            Condition::PerformedFrom(claim, day) => {
                self.window(claim).is_some_and(|(first, _)| first >= day)
            }
        }
    }

    pub fn violates(&self, check: Check) -> bool {
        match check {
            Check::Never(condition) => self.holds(condition),
            Check::PaidAtMost(claim, most) => self.most_paid(&[claim]) > most,
        }
    }

    /// Whether the transfers that are not in `order` can follow it, each from a sufficient holding.
    fn has_schedule(&self, order: &[usize], holdings: [i64; PERSONS]) -> bool {
        let is_open = |index: &usize| {
            self.deal.claims[*index].transfers_shares
                && self.is_performed(*index)
                && !order.contains(index)
        };
        let open: Vec<usize> = (0..self.fates.len()).filter(is_open).collect();
        if open.is_empty() {
            return self.has_days(order);
        }
        open.into_iter().any(|index| {
            let (claim, mut after) = (&self.deal.claims[index], holdings);
            let held = self.deal.holdings.map(|stated| stated[claim.debtor]);
            let count = claim.count.or(held).unwrap_or(TOTAL);
            after[claim.debtor] -= count;
            after[1 - claim.debtor] += count;
            after[claim.debtor] >= 0 && self.has_schedule(&[order, &[index]].concat(), after)
        })
    }

    /// Whether all is in time if each claim is performed as early as `order` and its defence allow.
    fn has_days(&self, order: &[usize]) -> bool {
        let mut pairs: Vec<(usize, usize)> =
            order.windows(2).map(|pair| (pair[0], pair[1])).collect();
        for (index, claim) in self.deal.claims.iter().enumerate() {
            let is_bound = claim.kind != Kind::Warranty && self.is_performed(index);
            pairs.extend(claim.predecessor.filter(|_| is_bound).map(|before| (before, index)));
        }
        let mut days: Vec<(i64, i64)> =
            (0..self.fates.len()).map(|claim| self.window(claim).unwrap_or_default()).collect();
        while let Some(&(before, after)) =
            pairs.iter().find(|(before, after)| days[*before].0 > days[*after].0)
        {
            days[after].0 = days[before].0;
        }
        days.iter().all(|(first, last)| first <= last)
    }

    fn extend(&mut self, accepts: &mut impl FnMut(&Run<'_>) -> bool) -> bool {
        let next = self.fates.len();
        if next == self.deal.claims.len() {
            return self.has_schedule(&[], self.world.holdings) && accepts(self);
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
        if claim.condition.is_some_and(|condition| !self.holds(condition)) {
            return None;
        }
        if claim.triggers.is_empty() {
            return Some(claim.arise.map_or(0, |day| self.day(day, 0)));
        }
        claim.triggers.iter().filter_map(|trigger| self.breach_day(*trigger)).max()
    }

    fn possible_fates(&self, index: usize) -> Vec<Option<Fate>> {
        let claim = &self.deal.claims[index];
        let arising = self.arising_day(claim).filter(|_| self.scope.claims.contains(&index));
        let Some(arising) = arising else { return vec![None] };
        let due = claim.deadline.or(claim.due).map_or(arising, |day| self.day(day, arising));
        let first = claim.due.map_or(arising, |day| self.day(day, arising));
        let limitation = claim.limitation.map(|day| self.day(day, due));
        let bound = limitation.filter(|_| self.scope.lifted != Some(index));
        let outcomes = self.outcomes(index, arising, bound.unwrap_or(i64::MAX));
        outcomes.into_iter().map(|outcome| Some(Fate { due, first, limitation, outcome })).collect()
    }

    fn outcomes(&self, index: usize, arising: i64, bound: i64) -> Vec<Outcome> {
        let claim = &self.deal.claims[index];
        let due = claim.due.map_or(arising, |day| self.day(day, arising));
        let deadline = claim.deadline.map(|day| self.day(day, arising));
        if claim.kind == Kind::Warranty && self.can_be_delivered(claim) {
            return vec![Outcome::Performed(due, due)];
        }
        if claim.predecessor.is_some_and(|other| !self.is_performed(other)) {
            return vec![Outcome::Waiting];
        }
        let timed = claim.predecessor.filter(|other| self.deal.claims[*other].deadline.is_some());
        let released = timed.and_then(|other| self.window(other)).map_or(i64::MIN, |(day, _)| day);
        if claim.kind == Kind::Warranty {
            let last = deadline.unwrap_or(HORIZON).min(bound);
            return (due.max(released)..=last).map(Outcome::Breached).collect();
        }
        let (first, last, breach_day) = match (claim.due, deadline) {
            _ if claim.triggers.is_empty() => (due, deadline, deadline.unwrap_or(due)),
            (_, Some(last)) => (due.max(arising), deadline, last.max(arising)),
            (Some(Day::Period(0)), _) => (arising, Some(due), due),
            (Some(Day::Period(_)), _) => (arising + 1, Some(due), due),
            _ => (due.max(arising + 1), None, due.max(arising)),
        };
        let last = last.unwrap_or(bound).min(bound);
        let mut outcomes = vec![Outcome::Breached(breach_day.max(released))];
        if first <= last && self.can_be_delivered(claim) {
            outcomes.extend(self.performances(index, first, last));
        }
        outcomes
    }

    /// The days of performance, told apart only as far as something depends on them.
    fn performances(&self, index: usize, first: i64, last: i64) -> Vec<Outcome> {
        let claims = &self.deal.claims;
        let checked = self.deal.check.and_then(|check| match check {
            Check::Never(condition) => Some(condition),
            Check::PaidAtMost(..) => None,
        });
        let mut conditions = claims.iter().filter_map(|claim| claim.condition).chain(checked);
        let tail = if claims[index].deadline.is_some()
            && claims.iter().any(|claim| claim.predecessor == Some(index))
        {
            last
        } else if conditions
            .any(|read| matches!(read, Condition::PerformedFrom(claim, _) if claim == index))
        {
            LATE.clamp(first, last)
        } else {
            first
        };
        (first..tail)
            .map(|day| Outcome::Performed(day, day))
            .chain([Outcome::Performed(tail, last)])
            .collect()
    }

    fn can_be_delivered(&self, claim: &Claim) -> bool {
        let allows = |(quantity, actual): (usize, &i64)| {
            let fits = |value| {
                let mut tests = claim.tests.iter().filter(|test| test.quantity == quantity);
                tests.all(|test| passes(test, value))
            };
            fits(*actual) || self.is_cured(claim, quantity) && CURED_RANGE.into_iter().any(fits)
        };
        self.world.quantities.iter().enumerate().all(allows)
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

    /// The most that can be paid on these claims: they may be the first to draw on the limits.
    /// Limits are nested, so the order among the claims does not matter.
    pub fn most_paid(&self, claims: &[usize]) -> i64 {
        let mut paid = vec![0; self.fates.len()];
        for claim in claims {
            let limits = self.deal.limits.iter().filter(|limit| limit.covered.contains(claim));
            let left = limits.map(|limit| {
                let owed: i64 = limit.covered.iter().map(|covered| self.owed(*covered)).sum();
                let drawn: i64 = limit.covered.iter().map(|covered| paid[*covered]).sum();
                let payable = if owed < limit.basket.unwrap_or(0) {
                    0
                } else {
                    owed - limit.deductible.unwrap_or(0)
                };
                payable.clamp(0, limit.cap.unwrap_or(i64::MAX)) - drawn
            });
            paid[*claim] = left.fold(self.owed(*claim), i64::min);
        }
        paid.iter().sum()
    }

    pub fn has_negative_price(&self) -> bool {
        let set_off = |debtor| {
            let is_set_off = |index: &usize| {
                self.deal.claims[*index].is_set_off && self.deal.claims[*index].debtor == debtor
            };
            self.most_paid(&(0..self.fates.len()).filter(is_set_off).collect::<Vec<_>>())
        };
        self.deal.price.is_some_and(|price| price - set_off(0) + set_off(1) < 0)
    }
}
