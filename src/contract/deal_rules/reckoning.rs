//! A formula over roles as a formula of the contract.

use super::term::{Said, Term, is_same_name, nominal};
use crate::blocks::formula::{Formula, Shape};
use crate::contract::{Contract, Expr, Unit};
use crate::values::number::Comparison;
use crate::values::parse::literal::Literal;

/// A holder for each name of a formula.
pub(super) struct Cast<'a> {
    pub contract: &'a Contract,
    pub holders: Vec<(&'a str, &'a Term)>,
}

impl Cast<'_> {
    /// `None` where it compares what cannot be compared, such as a date with a period.
    pub fn reckon(&self, formula: &Formula) -> Option<Expr> {
        let all = |parts: &[Formula]| parts.iter().map(|it| self.reckon(it)).collect::<Option<_>>();
        Some(match &formula.shape {
            Shape::Number(number) => Expr::Number(number.clone()),
            Shape::Literal(Literal::Period(period)) => nominal(*period),
            Shape::Literal(literal @ (Literal::Money(number, _) | Literal::Percent(number))) => {
                Expr::Literal(Some(number.clone()), literal.clone())
            }
            Shape::Literal(literal @ Literal::Date(date)) => {
                let day = self.contract.calendar.as_ref()?.day(*date);
                Expr::Literal(Some(day.into()), literal.clone())
            }
            Shape::Name(_) => self.holder(formula)?.figure()?.clone(),
            Shape::Negative(inner) => Expr::Negative(self.reckon(inner)?.into()),
            Shape::Not(inner) => Expr::Not(self.reckon(inner)?.into()),
            Shape::Sum(parts) => Expr::Sum(all(parts)?),
            Shape::And(parts) => Expr::And(all(parts)?),
            Shape::Or(parts) => Expr::Or(all(parts)?),
            Shape::Product(a, b) => Expr::Product(self.reckon(a)?.into(), self.reckon(b)?.into()),
            Shape::Compare(comparison, a, b) => match self.name(a).zip(self.name(b)) {
                Some((a, b)) => {
                    Expr::Truth(is_same_name(a, b) == (*comparison == Comparison::Equal))
                }
                None => self.compared(*comparison, self.reckon(a)?, self.reckon(b)?)?,
            },
            Shape::Call(..) | Shape::Quotient(..) => return None,
        })
    }

    pub fn compared(&self, comparison: Comparison, a: Expr, b: Expr) -> Option<Expr> {
        let fits = match [&a, &b].map(|side| self.contract.unit(side)) {
            [Some(one), Some(other)] => one == other,
            [one, other] => one.or(other) != Some(Unit::Day) || self.contract.calendar.is_none(),
        };
        fits.then(|| Expr::compare(comparison, a, b))
    }

    /// The holder that a formula names, if it is only a name.
    pub fn holder(&self, formula: &Formula) -> Option<&Term> {
        let Shape::Name(path) = &formula.shape else { return None };
        self.holders.iter().find(|(name, _)| *name == path.head.name).map(|(_, term)| *term)
    }

    fn name(&self, formula: &Formula) -> Option<&str> {
        match &self.holder(formula)?.said {
            Said::Name(name) => Some(name),
            Said::Figure(_) => None,
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.holders.iter().map(|(_, term)| (*term).clone())
    }
}
