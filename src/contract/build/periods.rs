//! Dates and periods in formulas: adding a period to a day, and rolling a day off a holiday.

use super::calendar::needs_signing_date;
use super::{Attempt, Builder, Job, fail};
use crate::base::limits;
use crate::blocks::Span;
use crate::blocks::formula::{Formula, Shape};
use crate::contract::{Attribute, Domain, Expr, Target, Type, VarId};
use crate::values::calendar::{Move, Period, Shift, Step};
use crate::values::number::Comparison;
use crate::values::parse::literal::Literal;

fn total(mut parts: Vec<Expr>) -> Expr {
    if parts.len() == 1 { parts.remove(0) } else { Expr::Sum(parts) }
}

fn summands(formula: &Formula) -> &[Formula] {
    match &formula.shape {
        Shape::Sum(parts) => parts,
        _ => std::slice::from_ref(formula),
    }
}

fn written(period: Period) -> Expr {
    let length =
        Expr::Literal(period.length().days().map(Into::into), Literal::Period(period.length()));
    if period.count < 0 { Expr::Negative(length.into()) } else { length }
}

impl Builder {
    pub(super) fn measure(&self, literal: &Literal, span: &Span) -> Attempt<Expr> {
        let value = match (literal, &self.contract.calendar) {
            (Literal::Money(number, _) | Literal::Percent(number), _) => number.clone(),
            (Literal::Date(date), Some(calendar)) => calendar.day(*date).into(),
            (Literal::Date(_), None) => return fail(span, needs_signing_date("A date")),
            (Literal::Period(period), _) => match period.days() {
                Some(days) => days.into(),
                None => {
                    let period = period.in_english();
                    return fail(
                        span,
                        format!(
                            "The length of {period} depends on the start. Add it to a day, as in `spa.Closing + {period}`, or write `+{period}` for a claim's day."
                        ),
                    );
                }
            },
        };
        Ok(Expr::Literal(Some(value), literal.clone()))
    }

    /// The period that a formula is, if it is one: a literal or the name of a `Period`, perhaps with a sign.
    pub(super) fn period(&mut self, job: &Job, formula: &Formula) -> Attempt<Option<Period>> {
        Ok(match &formula.shape {
            Shape::Literal(Literal::Period(period)) => Some(*period),
            Shape::Negative(inner) => self.period(job, inner)?.map(Period::reversed),
            Shape::Name(path) => {
                match self.resolve(job.block, path).map(|target| self.as_value(target)) {
                    Ok(Target::Attribute(object, Attribute::Value))
                        if self.kind(object) == Type::Period =>
                    {
                        let Some(period) = self.contract.period(object) else {
                            let example =
                                format!("{}=10 business days", self.contract.objects[object].id);
                            return fail(
                                &path.span,
                                format!(
                                    "{} has no length. Give it one, as in `{example}`.",
                                    self.introduce(object)
                                ),
                            );
                        };
                        Some(period)
                    }
                    _ => None,
                }
            }
            _ => None,
        })
    }

    /// A period whose length depends on its start.
    fn calendar_period(&mut self, job: &Job, formula: &Formula) -> Attempt<Option<Period>> {
        Ok(self.period(job, formula)?.filter(|period| period.days().is_none()))
    }

    /// Adds the parts from left to right, since 1 month and then 2 days is not 2 days and then 1 month.
    pub(super) fn sum(
        &mut self,
        job: &Job,
        start: Option<VarId>,
        formula: &Formula,
    ) -> Attempt<Expr> {
        let mut parts: Vec<&Formula> = summands(formula).iter().collect();
        if start.is_none() && parts.len() > 1 && self.calendar_period(job, parts[0])?.is_some() {
            parts.swap(0, 1);
        }
        let (mut so_far, mut shifts): (Vec<Expr>, _) =
            (start.map(Expr::Var).into_iter().collect(), 0);
        for part in parts {
            match self.calendar_period(job, part)?.filter(|_| !so_far.is_empty()) {
                None => so_far.push(self.number(job, part)?),
                Some(_) if shifts == limits::NESTING => {
                    return fail(&part.span, format!("A sum has at most {shifts} periods."));
                }
                Some(period) => {
                    so_far = vec![self.shifted(
                        total(so_far),
                        Move::By(period),
                        &(formula.span.start..part.span.end),
                    )?];
                    shifts += 1;
                }
            }
        }
        Ok(total(so_far))
    }

    /// The right side of `day=+…` as it is written, and the day that it gives.
    pub(super) fn counted_from(
        &mut self,
        job: &Job,
        start: VarId,
        formula: &Formula,
    ) -> Attempt<(Expr, Expr)> {
        let (mut parts, mut is_fixed) = (Vec::new(), true);
        for part in summands(formula) {
            let period = self.calendar_period(job, part)?;
            is_fixed &= period.is_none();
            parts
                .push(period.map_or_else(|| self.number(job, part), |period| Ok(written(period)))?);
        }
        let length = total(parts);
        let end = match is_fixed {
            true => Expr::Sum(vec![Expr::Var(start), length.clone()]),
            false => self.sum(job, Some(start), formula)?,
        };
        Ok((length, end))
    }

    /// Two periods in months, or two in business days, compare without a start.
    pub(super) fn compared_periods(
        &mut self,
        job: &Job,
        comparison: Comparison,
        sides: [&Formula; 2],
    ) -> Attempt<Option<Expr>> {
        if self.contract.document.blocks[job.block].read.is_some()
            && let Some((a, b)) = self.period(job, sides[0])?.zip(self.period(job, sides[1])?)
            && a.in_smallest_unit().unit != b.in_smallest_unit().unit
        {
            return Ok(Some(Expr::Truth(can_compare_so(comparison, a, b))));
        }
        let (a, b) = (self.calendar_period(job, sides[0])?, self.calendar_period(job, sides[1])?);
        let pair = a.zip(b).map(|(a, b)| (a.in_smallest_unit(), b.in_smallest_unit()));
        let counted =
            |period: Period| Expr::Literal(Some(period.count.into()), Literal::Period(period));
        Ok(pair
            .filter(|(a, b)| a.unit == b.unit)
            .map(|(a, b)| Expr::compare(comparison, counted(a), counted(b))))
    }

    pub(super) fn shifted(&self, start: Expr, written: Move, span: &Span) -> Attempt<Expr> {
        let Some(calendar) = self.contract.calendar.clone() else {
            return fail(span, needs_signing_date("Counting months, years or business days"));
        };
        let mut is_whole = true;
        start.walk(&mut |part| match part {
            Expr::Number(number) | Expr::Literal(Some(number), _) => is_whole &= number.is_whole(),
            Expr::Var(variable) => {
                is_whole &= self.contract.variables[*variable].domain != Domain::Real
            }
            Expr::Quotient(..) => is_whole = false,
            _ => {}
        });
        if !is_whole {
            return fail(
                span,
                "The calendar counts from a whole day, but this one has a fraction, a division or an amount in it.",
            );
        }
        Ok(Expr::Shift(start.into(), Shift { calendar, written }))
    }

    /// Moves the day that an equation gives a claim to a business day, if the agreement says so.
    pub(super) fn rolled(&self, attribute: Attribute, day: Expr, span: &Span) -> Attempt<Expr> {
        let rolls = self.contract.calendar.as_ref().is_some_and(|calendar| calendar.rolls)
            && matches!(
                attribute,
                Attribute::DueDate | Attribute::Deadline | Attribute::Limitation
            );
        if rolls && !needs_no_roll(&day) { self.shifted(day, Move::Roll, span) } else { Ok(day) }
    }
}

/// Whether there is a start from which two periods in different units compare so.
fn can_compare_so(comparison: Comparison, a: Period, b: Period) -> bool {
    let (a, b) = (a.possible_days(), b.possible_days());
    match comparison {
        Comparison::Equal => a.start() <= b.end() && b.start() <= a.end(),
        Comparison::NotEqual => true,
        Comparison::Less => a.start() < b.end(),
        Comparison::AtMost => a.start() <= b.end(),
        Comparison::Greater => a.end() > b.start(),
        Comparison::AtLeast => a.end() >= b.start(),
    }
}

fn needs_no_roll(day: &Expr) -> bool {
    match day {
        Expr::Shift(_, shift) => matches!(shift.step(), Step::BusinessDays(count) if count != 0),
        // A period alone is no day, and is refused as it stands.
        Expr::Literal(_, Literal::Period(_)) => true,
        _ => false,
    }
}
