//! A contract's days as dates, and the horizon within which its calendar is counted.

use std::collections::BTreeSet;

use super::{Attribute, Contract, Domain, Expr, ObjectId, Role, VarId};
use crate::base::limits;
use crate::blocks::LineId;
use crate::values::calendar::{Date, Move, Period, TimeUnit};
use crate::values::number::Number;
use crate::values::parse::{
    self,
    literal::{self, Literal},
};

const YEAR: i64 = 366;
/// Room before the first and after the last day that a contract is seen to name.
const MARGINS: [i64; 2] = [YEAR, 2 * YEAR];
/// How many periods in a row are followed. Constraints can form a circle, which would never end.
const LONGEST_CHAIN: usize = 24;

/// The text of a `Period`. A plain number is days.
pub(super) fn read_period(text: &str) -> Result<Period, String> {
    let text = text.strip_prefix('+').unwrap_or(text).trim_start();
    match literal::all_of(text).map(|reading| reading.value).transpose()? {
        Some(parse::Value::Period(period)) => Ok(period),
        Some(parse::Value::Count(days)) if !days.is_negative() => parse::period_of(&days, TimeUnit::Day),
        _ => Err("A Period is one length of time, such as `10 business days` or `18 months`, or the `$name` of another.".into()),
    }
}

impl Contract {
    /// `None` without a calendar signing date, or outside the years 1 to 9999.
    pub(crate) fn date(&self, day: &Number) -> Option<Date> {
        self.calendar.as_ref().filter(|calendar| calendar.is_dated)?.date(day.to_i64()?)
    }

    pub(crate) fn period(&self, object: ObjectId) -> Option<Period> {
        read_period(self.text(object, Attribute::Value)?).ok()
    }

    /// Whether a limitation counts from a deadline, and not from the due date.
    pub(crate) fn expires_after_deadline(&self, limitation: VarId) -> bool {
        let deadline = self.claim_with(limitation).and_then(|claim| self.claims[claim].deadline);
        deadline.is_some_and(|deadline| self.equations(deadline).next().is_some())
    }

    /// Every formula, with its lines.
    pub(crate) fn all_formulas(&self) -> Vec<(&Expr, &[LineId])> {
        let mut all: Vec<(&Expr, &[LineId])> =
            self.facts.iter().map(|fact| (&fact.expr, &fact.lines[..])).collect();
        for claim in &self.claims {
            let required = claim.requirements.iter().flat_map(|required| {
                required.demand.formulas().map(move |expr| (expr, &required.line))
            });
            let conditions = claim.conditions.iter().map(|(condition, line)| (condition, line));
            all.extend(
                required.chain(conditions).map(|(expr, line)| (expr, std::slice::from_ref(line))),
            );
        }
        all.extend(
            self.checks.iter().map(|check| (&check.holds, std::slice::from_ref(&check.line))),
        );
        all
    }

    /// The variable that a formula is an equation for.
    pub(crate) fn defined_by(&self, formula: &Expr) -> Option<VarId> {
        let Expr::Compare(_, left, _) = formula else { return None };
        let Expr::Var(left) = **left else { return None };
        self.stating(left).any(|fact| fact.expr == *formula).then_some(left)
    }

    /// The variables, and those that equations compute them from, up to the days of claims.
    pub(crate) fn defined_from(&self, mut open: Vec<VarId>) -> BTreeSet<VarId> {
        let mut reached = BTreeSet::new();
        while let Some(variable) = open.pop() {
            if reached.insert(variable) && self.claim_with(variable).is_none() {
                open.extend(
                    self.equations(variable)
                        .filter(|(right, _)| !right.has_cases())
                        .flat_map(|(right, _)| right.variables()),
                );
            }
        }
        reached
    }

    /// Sets the horizon by an estimate. Whether it suffices is a question for the solver.
    pub(super) fn choose_horizon(&self) {
        let Some(calendar) = &self.calendar else { return };
        let mut latest: Vec<i64> =
            (0..self.variables.len()).map(|day| self.fixed_day(day).unwrap_or(0)).collect();
        let mut named = latest.clone();
        for _ in 0..LONGEST_CHAIN {
            let before = latest.clone();
            (0..latest.len()).for_each(|day| latest[day] = self.latest_day(day, &before));
            if latest == before {
                break;
            }
        }
        for (formula, _) in self.all_formulas() {
            formula.walk(&mut |part| match part {
                Expr::Shift(start, _) => named.push(self.reach_of(start, &latest)),
                Expr::Literal(_, Literal::Date(date)) => named.push(calendar.day(*date)),
                _ => {}
            });
        }
        let farthest = limits::HORIZON_YEARS * YEAR;
        let first = named.iter().fold(0, |a, b| a.min(*b)).saturating_sub(MARGINS[0]);
        let last = named.iter().fold(0, |a, b| a.max(*b)).saturating_add(MARGINS[1]);
        let _ = calendar.horizon.set(first.max(-farthest)..=last.min(farthest));
    }

    fn fixed_day(&self, day: VarId) -> Option<i64> {
        self.constants[day].number().filter(|_| self.variables[day].domain == Domain::Day)?.to_i64()
    }

    /// The latest value that the lines and the rules seem to allow a variable, given those of the others.
    fn latest_day(&self, day: VarId, latest: &[i64]) -> i64 {
        if !matches!(self.variables[day].domain, Domain::Day | Domain::Integer) {
            return 0;
        }
        if let Some(fixed) = self.constants[day].number().and_then(Number::to_i64) {
            return fixed;
        }
        let mut bounds = Vec::new();
        for fact in self.stating(day) {
            fact.expr.walk(&mut |part| {
                if let Expr::Compare(_, a, b) = part {
                    let others = [a, b].into_iter().filter(|side| !side.variables().contains(&day));
                    bounds.extend(others.map(|side| self.reach_of(side, latest)));
                }
            });
        }
        let inputs =
            self.claim_with(day).map_or_else(Vec::new, |claim| self.days_before(claim, day));
        inputs.into_iter().map(|input| latest[input]).chain(bounds).fold(0, i64::max)
    }

    /// The days that the rules, and no line, tie one of a claim's days to.
    fn days_before(&self, claim: usize, day: VarId) -> Vec<VarId> {
        let claim = &self.claims[claim];
        let triggers = claim.triggers.iter().map(|trigger| &self.claims[*trigger]);
        if day == claim.arise {
            triggers
                .map(
                    |trigger| {
                        if trigger.role == Role::Warranty { trigger.day } else { trigger.due_by() }
                    },
                )
                .collect()
        } else if day == claim.due {
            vec![claim.arise]
        } else if day == claim.day || self.is_outcome(day) {
            vec![claim.deadline.or(claim.limitation).unwrap_or(claim.due)]
        } else {
            claim
                .inherited
                .iter()
                .filter(|(own, _)| *own == day)
                .flat_map(|(_, theirs)| theirs)
                .copied()
                .collect()
        }
    }

    fn reach_of(&self, formula: &Expr, latest: &[i64]) -> i64 {
        let parts = || formula.children().into_iter().map(|part| self.reach_of(part, latest));
        match formula {
            Expr::Var(variable) => latest[*variable],
            Expr::Number(number) | Expr::Literal(Some(number), _) => number.to_i64().unwrap_or(0),
            Expr::Shift(_, shift) => {
                let length = match shift.written {
                    Move::By(period) => period.rough_days().max(0),
                    Move::Roll => 0,
                    Move::MonthEnd => 30,
                };
                parts().fold(length, i64::saturating_add)
            }
            Expr::Sum(_) => parts().fold(0, i64::saturating_add),
            Expr::Product(..) => parts().fold(1, i64::saturating_mul),
            Expr::If(_) | Expr::Extreme(..) => parts().fold(0, i64::max),
            _ => 0,
        }
    }
}
