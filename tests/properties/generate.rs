//! Random deals. The numbers are small and close together, so that every boundary is hit.

use fastrand::Rng;

use crate::model::{
    Check, Claim, Condition, Damage, Day, Deal, Kind, Limit, Money, PERSONS, TOTAL, Test,
};

struct Generator {
    rng: Rng,
    deal: Deal,
}

/// A deal that a brute-force search can cover. Two in three use the deal mechanics.
pub fn small(seed: u64) -> Deal {
    match seed % 6 {
        0 | 3 => basic(seed),
        1 => under_limits(seed),
        4 => changing_hands(seed),
        _ => with_mechanics(seed),
    }
}

/// Remedies with no fault of their own, so that the limits decide what is paid.
fn under_limits(seed: u64) -> Deal {
    let mut generator = Generator::new(seed, 1);
    generator.deal.latest_closing = Some(0);
    generator.add(Kind::Warranty, Vec::new());
    for _ in 0..generator.rng.usize(2..=3) {
        generator.add(Kind::Compensation, vec![0]);
    }
    generator.draft_with_care(0, 0);
    generator.add_money_mechanics(100);
    generator.deal.limits[0].deductible =
        generator.maybe(60, |generator| generator.rng.i64(4..=16));
    for index in 1..generator.deal.claims.len() {
        generator.deal.claims[index].condition =
            generator.maybe(35, |generator| generator.condition(index));
    }
    generator.deal.check = Some(Check::PaidAtMost(1, generator.rng.i64(1..=4)));
    generator.deal
}

/// Transfers back and forth within a few days, so that many fall on one day.
fn changing_hands(seed: u64) -> Deal {
    let mut generator = Generator::new(seed, 0);
    generator.deal.latest_closing = Some(0);
    generator.deal.holdings = generator.maybe(40, |_| [2, 1]);
    generator.deal.owners.extend(generator.deal.holdings.is_none().then_some(0));
    for index in 0..generator.rng.usize(2..=4) {
        let due = generator.rng.i64(0..=2);
        let claim = Claim {
            debtor: if generator.chance(80) { index % 2 } else { 0 },
            due: Some(Day::Fixed(due)),
            deadline: Some(Day::Fixed(due + generator.rng.i64(0..=1))),
            condition: generator.maybe(55, |generator| match index.checked_sub(1) {
                Some(last) => generator.pick(&[
                    Condition::Cleared,
                    Condition::Breached(last),
                    Condition::PerformedFrom(last, due + 2),
                ]),
                None => Condition::Cleared,
            }),
            transfers_shares: true,
            count: generator.deal.holdings.map(|_| generator.rng.i64(1..=TOTAL)),
            ..Claim::default()
        };
        generator.deal.claims.push(claim);
    }
    generator.add_predecessors(15);
    generator.deal
}

/// Up to five claims, since the days of performance now matter too.
fn with_mechanics(seed: u64) -> Deal {
    let mut generator = Generator::new(seed, 1);
    generator.small_facts();
    generator.deal.holdings = generator
        .maybe(35, |generator| [generator.rng.i64(1..=TOTAL), generator.pick(&[0, 0, 0, 1])]);
    if generator.deal.holdings.is_some() {
        generator.deal.owners.clear();
    }
    for index in 0..generator.rng.usize(2..=5) {
        let is_root = index == 0 || index < 3 && generator.chance(55);
        let (kind, triggers) = match is_root {
            true if index == 0 && generator.chance(40) => (Kind::Warranty, Vec::new()),
            true => (Kind::Duty, Vec::new()),
            false => (
                generator.pick(&[Kind::Withdrawal, Kind::Compensation, Kind::Compensation]),
                vec![generator.rng.usize(..index)],
            ),
        };
        generator.add(kind, triggers);
        generator.add_mechanics(index);
    }
    generator.add_predecessors(25);
    generator.add_money_mechanics(60);
    generator.deal.check = generator.maybe(50, Generator::check);
    generator.deal
}

/// Up to seven claims.
fn basic(seed: u64) -> Deal {
    let mut generator = Generator::new(seed, 2);
    generator.small_facts();
    for index in 0..generator.rng.usize(1..=3) {
        // Each warranty multiplies the search by its days of notice.
        let is_warranty = index < 2 && generator.chance(55);
        generator.add(if is_warranty { Kind::Warranty } else { Kind::Duty }, Vec::new());
    }
    for _ in 0..generator.rng.usize(0..=4) {
        let kinds = [Kind::Cure, Kind::Withdrawal, Kind::Compensation, Kind::Compensation];
        let (kind, earlier) = (generator.pick(&kinds), generator.deal.claims.len());
        let mut triggers = vec![generator.rng.usize(..earlier)];
        triggers.extend(generator.maybe(30, |generator| generator.rng.usize(..earlier)));
        triggers.dedup();
        generator.add(kind, triggers);
    }
    generator.add_predecessors(20);
    if generator.chance(50) {
        generator.add_limit(80);
    }
    generator.deal
}

/// Eighteen warranties with their remedies, under one cap and one open closing day.
pub fn large(seed: u64) -> Deal {
    const WARRANTIES: usize = 18;
    let mut generator = Generator::new(seed, WARRANTIES);
    generator.deal.earliest_closing = generator.rng.i64(0..=3);
    generator.deal.latest_closing = generator.maybe(50, |generator| generator.rng.i64(4..=12));
    // One warranty that cannot be settled leaves no execution, and the later queries local.
    let may_be_stuck = seed % 4 == 3;
    for quantity in 0..WARRANTIES {
        let warranty = generator.add(Kind::Warranty, Vec::new());
        let mut triggers = vec![warranty];
        if generator.chance(20) {
            triggers.push(generator.add(Kind::Cure, vec![warranty]));
        }
        generator.add(Kind::Compensation, triggers);
        if generator.chance(85) {
            generator.draft_with_care(warranty, quantity);
            generator.deal.claims[warranty].condition = generator.maybe(15, |_| Condition::Cleared);
            generator.deal.claims[warranty + 1].deadline = generator.maybe(30, |_| Day::Period(4));
        } else if !may_be_stuck {
            generator.deal.claims[warranty].tests = vec![promise(quantity)];
        }
    }
    generator.add_predecessors(8);
    generator.add_limit(100);
    let (basket, cap) = (generator.rng.i64(0..=30), generator.rng.i64(3..=12));
    for limit in &mut generator.deal.limits {
        (limit.basket, limit.cap) = (limit.basket.and(Some(basket)), Some(cap));
        limit.deductible = seed.is_multiple_of(2).then_some(2);
    }
    generator.deal
}

fn promise(quantity: usize) -> Test {
    Test { quantity, operator: ">=", bound: 1 }
}

impl Generator {
    fn new(seed: u64, quantities: usize) -> Self {
        let deal = Deal { quantities: vec![None; quantities], ..Deal::default() };
        Self { rng: Rng::with_seed(seed), deal }
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn maybe<T>(&mut self, percent: u32, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.chance(percent).then(|| make(self))
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn amount(&mut self, percent: u32) -> Option<i64> {
        self.maybe(percent, |generator| generator.rng.i64(0..=6))
    }

    fn small_facts(&mut self) {
        self.deal.earliest_closing = self.rng.i64(-1..=3);
        self.deal.latest_closing = Some(self.deal.earliest_closing + self.pick(&[0, 1, 2, 2]));
        for quantity in 0..self.deal.quantities.len() {
            self.deal.quantities[quantity] = self.maybe(20, |generator| generator.rng.i64(0..=2));
        }
        for percent in [40, 8] {
            let owner = self.maybe(percent, |generator| generator.rng.usize(..PERSONS));
            self.deal.owners.extend(owner);
        }
    }

    fn day(&mut self, periods: u32) -> Day {
        if self.chance(periods) {
            Day::Period(self.rng.i64(0..=3))
        } else if self.chance(50) {
            Day::AfterClosing(self.rng.i64(-1..=3))
        } else {
            Day::Fixed(self.rng.i64(-1..=8))
        }
    }

    fn quantity(&mut self) -> usize {
        self.rng.usize(..self.deal.quantities.len())
    }

    fn test(&mut self) -> Test {
        let operator = self.pick(&[">=", ">=", "<=", "<", ">", "==", "!="]);
        Test { quantity: self.quantity(), operator, bound: self.rng.i64(0..=2) }
    }

    fn money(&mut self) -> Money {
        let damage = self.maybe(75, |generator| Damage {
            base: generator.rng.i64(0..=6),
            rate: generator.rng.i64(0..=3),
            quantity: generator.quantity(),
        });
        Money { damage, min: self.amount(40), max: self.amount(30) }
    }

    fn add(&mut self, kind: Kind, triggers: Vec<usize>) -> usize {
        let tests = match kind {
            Kind::Warranty | Kind::Cure => self.pick(&[1, 1, 2]),
            _ => self.pick(&[0, 0, 0, 1]),
        };
        let claim = Claim {
            kind,
            debtor: self.rng.usize(..2),
            arise: self.maybe(20, |generator| generator.day(0)).filter(|_| triggers.is_empty()),
            due: self.maybe(85, |generator| generator.day(45)),
            limitation: self.maybe(55, |generator| generator.day(55)),
            tests: (0..tests).map(|_| self.test()).collect(),
            transfers_shares: kind == Kind::Duty && self.chance(50),
            money: (kind == Kind::Compensation).then(|| self.money()),
            triggers,
            ..Claim::default()
        };
        self.deal.claims.push(claim);
        self.deal.claims.len() - 1
    }

    /// Rewrites the last warranty and its remedies so that they have no fault of their own.
    fn draft_with_care(&mut self, warranty: usize, quantity: usize) {
        for claim in &mut self.deal.claims[warranty..] {
            let days = self.rng.i64(1..=3);
            let is_root = claim.triggers.is_empty();
            claim.due = Some(if is_root { Day::AfterClosing(days) } else { Day::Period(days) });
            claim.limitation = claim.limitation.and(Some(Day::Period(days)));
            claim.tests = claim.money.map_or(vec![promise(quantity)], |_| Vec::new());
            if let Some(money) = &mut claim.money {
                money.damage = Some(Damage { base: self.rng.i64(3..=9), rate: 3, quantity });
                money.min = money.min.map(|min| min.min(3));
                money.max = money.max.map(|max| max.max(3));
            }
        }
    }

    fn add_predecessors(&mut self, percent: u32) {
        for claim in 1..self.deal.claims.len() {
            self.deal.claims[claim].predecessor =
                self.maybe(percent, |generator| generator.rng.usize(..claim));
        }
    }

    /// A condition that may read the first `claims` claims.
    fn condition(&mut self, claims: usize) -> Condition {
        match self.rng.usize(..if claims == 0 { 2 } else { 5 }) {
            0 => Condition::Cleared,
            1 => Condition::Figure(self.test()),
            2 => Condition::Performed(self.rng.usize(..claims)),
            3 => Condition::Breached(self.rng.usize(..claims)),
            _ => Condition::PerformedFrom(self.rng.usize(..claims), self.rng.i64(1..=6)),
        }
    }

    fn check(&mut self) -> Check {
        let claims = &self.deal.claims;
        let (count, paying) =
            (claims.len(), claims.iter().rposition(|claim| claim.money.is_some()));
        match paying.filter(|_| self.chance(50)) {
            Some(claim) => Check::PaidAtMost(claim, self.rng.i64(0..=3)),
            None => Check::Never(self.condition(count)),
        }
    }

    fn add_mechanics(&mut self, index: usize) {
        let mut claim = self.deal.claims[index].clone();
        claim.condition = self.maybe(30, |generator| generator.condition(index));
        claim.deadline = self.maybe(45, |generator| generator.day(50));
        claim.due = claim.due.filter(|_| claim.deadline.is_none() || self.chance(30));
        claim.limitation = claim.limitation.filter(|_| self.chance(50));
        claim.transfers_shares |= claim.kind == Kind::Withdrawal && self.chance(60);
        claim.count = self
            .maybe(80, |generator| generator.rng.i64(1..=2))
            .filter(|_| self.deal.holdings.is_some());
        self.deal.claims[index] = claim;
    }

    fn add_money_mechanics(&mut self, percent_limited: u32) {
        if self.chance(percent_limited) {
            self.add_limit(90);
            self.deal.limits[0].deductible = self.maybe(50, |generator| generator.rng.i64(0..=3));
            let mut covered = self.deal.limits[0].covered.clone();
            covered.retain(|_| self.chance(60));
            if !covered.is_empty() {
                let inner = Limit {
                    covered,
                    basket: self.amount(20),
                    cap: self.amount(80),
                    deductible: None,
                };
                self.deal.limits.push(inner);
            }
        }
        self.deal.price = Some(self.rng.i64(1..=4));
        for (index, claim) in self.deal.claims.iter_mut().enumerate() {
            // The oracle knows the least that a purchaser pays only where the amount is fixed.
            let is_limited = self.deal.limits.iter().any(|limit| limit.covered.contains(&index));
            let is_known =
                |money: Money| claim.debtor == 0 || money.damage.is_some() && !is_limited;
            claim.is_set_off = claim.money.is_some_and(is_known) && self.rng.u32(..100) < 70;
        }
    }

    fn add_limit(&mut self, percent_covered: u32) {
        let covered = (0..self.deal.claims.len())
            .filter(|claim| {
                self.deal.claims[*claim].money.is_some() && self.chance(percent_covered)
            })
            .collect();
        let limit =
            Limit { covered, basket: self.amount(60), cap: self.amount(70), deductible: None };
        self.deal.limits.push(limit);
    }
}
