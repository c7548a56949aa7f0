//! Random deals. The numbers are small and close together, so that every boundary is hit.

use fastrand::Rng;

use crate::model::{Claim, Damage, Day, Deal, Kind, Limit, Money, PERSONS, Test};

struct Generator {
    rng: Rng,
    deal: Deal,
}

/// Up to seven claims, on days that a brute-force search can cover.
pub fn small(seed: u64) -> Deal {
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
        } else if !may_be_stuck {
            generator.deal.claims[warranty].tests = vec![promise(quantity)];
        }
    }
    generator.add_predecessors(8);
    generator.add_limit(100);
    let (basket, cap) = (generator.rng.i64(0..=30), generator.rng.i64(3..=12));
    if let Some(limit) = &mut generator.deal.limit {
        (limit.basket, limit.cap) = (limit.basket.and(Some(basket)), Some(cap));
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
            predecessor: None,
            arise: self.maybe(20, |generator| generator.day(0)).filter(|_| triggers.is_empty()),
            due: self.maybe(85, |generator| generator.day(45)),
            limitation: self.maybe(55, |generator| generator.day(55)),
            tests: (0..tests).map(|_| self.test()).collect(),
            transfers_shares: kind == Kind::Duty && self.chance(50),
            money: (kind == Kind::Compensation).then(|| self.money()),
            triggers,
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
        let count = self.deal.claims.len();
        for claim in 0..count {
            let other = self.maybe(percent, |generator| generator.rng.usize(..count));
            self.deal.claims[claim].predecessor = other.filter(|other| *other != claim);
        }
    }

    fn add_limit(&mut self, percent_covered: u32) {
        let covered = (0..self.deal.claims.len())
            .filter(|claim| {
                self.deal.claims[*claim].money.is_some() && self.chance(percent_covered)
            })
            .collect();
        self.deal.limit = Some(Limit { covered, basket: self.amount(60), cap: self.amount(70) });
    }
}
