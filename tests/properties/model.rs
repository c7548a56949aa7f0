//! A contract as the generator and the oracle see it. Neither shares code with the product.

use std::ops::RangeInclusive;

/// The values that the facts allow each quantity.
pub const QUANTITY_RANGE: RangeInclusive<i64> = 0..=2;
pub const PERSONS: usize = 3;
/// How many shares there are, where they are counted.
pub const TOTAL: i64 = 3;

#[derive(Clone, Debug, Default)]
pub struct Deal {
    pub earliest_closing: i64,
    /// `None` leaves closing open without end, which only a solver can search.
    pub latest_closing: Option<i64>,
    /// Each quantity's value, where an equation fixes it.
    pub quantities: Vec<Option<i64>>,
    /// The persons who are stated to own the shares.
    pub owners: Vec<usize>,
    /// How many shares the seller and the purchaser hold, in place of `owners`.
    pub holdings: Option<[i64; 2]>,
    /// What a claim is triggered by, waits for or reads stands before it.
    pub claims: Vec<Claim>,
    /// Each covers a part of what the one before covers.
    pub limits: Vec<Limit>,
    pub price: Option<i64>,
    pub check: Option<Check>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Duty,
    Warranty,
    Cure,
    Withdrawal,
    Compensation,
}

#[derive(Clone, Debug, Default)]
pub struct Claim {
    pub kind: Kind,
    pub debtor: usize,
    pub triggers: Vec<usize>,
    pub predecessor: Option<usize>,
    pub condition: Option<Condition>,
    pub deadline: Option<Day>,
    pub arise: Option<Day>,
    pub due: Option<Day>,
    pub limitation: Option<Day>,
    /// All of these must hold, for a warranty to be met or another claim to be performed.
    pub tests: Vec<Test>,
    pub transfers_shares: bool,
    /// How many shares it transfers; `None` is the debtor's stated holding, or else all.
    pub count: Option<i64>,
    pub is_set_off: bool,
    pub money: Option<Money>,
}

#[derive(Clone, Copy, Debug)]
pub enum Day {
    Fixed(i64),
    AfterClosing(i64),
    /// `+N`.
    Period(i64),
}

#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub quantity: usize,
    pub operator: &'static str,
    pub bound: i64,
}

#[derive(Clone, Copy, Debug)]
pub struct Money {
    /// `None` leaves the damage unknown.
    pub damage: Option<Damage>,
    pub min: Option<i64>,
    pub max: Option<i64>,
}

/// `base - rate * quantity`.
#[derive(Clone, Copy, Debug)]
pub struct Damage {
    pub base: i64,
    pub rate: i64,
    pub quantity: usize,
}

#[derive(Clone, Debug)]
pub struct Limit {
    pub covered: Vec<usize>,
    pub basket: Option<i64>,
    pub cap: Option<i64>,
    pub deductible: Option<i64>,
}

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    /// The deal's one `Bool`.
    Cleared,
    Figure(Test),
    Performed(usize),
    Breached(usize),
    /// The claim is performed on this day or later.
    PerformedFrom(usize, i64),
}

impl Condition {
    pub fn claim(self) -> Option<usize> {
        match self {
            Self::Cleared | Self::Figure(_) => None,
            Self::Performed(claim) | Self::Breached(claim) | Self::PerformedFrom(claim, _) => {
                Some(claim)
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Check {
    Never(Condition),
    PaidAtMost(usize, i64),
}

impl Check {
    pub fn claim(self) -> Option<usize> {
        match self {
            Self::Never(condition) => condition.claim(),
            Self::PaidAtMost(claim, _) => Some(claim),
        }
    }
}

/// What a check of a deal comes to, whatever its names and its order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    /// Each finding of a solver rule, with its claim; sorted.
    pub findings: Vec<(String, Option<usize>)>,
    pub least_cost: Option<u64>,
}
