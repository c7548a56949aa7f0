//! How far rounded figures may miss their equation.

use super::Builder;
use crate::reading::deal::{Operation, Quantity, model};
use crate::values::number::Number;
use crate::values::parse::Value;

impl Builder<'_> {
    /// How far the sides of an equation may differ because figures are rounded.
    pub(super) fn slack(&self, left: &Quantity, right: &Quantity) -> Option<Value> {
        let is_exact = |quantity: &Quantity| !matches!(quantity, Quantity::Apply(..));
        let own = |side: &Quantity| match side {
            Quantity::Stated(index) => self.agreement.values[*index].precision.clone(),
            _ => Number::ZERO,
        };
        let is_scaled = |side: &Quantity| own(side) > Number::ONE;
        let slack = match () {
            () if is_exact(left) && is_exact(right) && !is_scaled(left) && !is_scaled(right) => {
                return None;
            }
            () => &self.uncertainty(left) + &self.uncertainty(right),
        };
        let rounds = [left, right].iter().any(|side| has_a_ratio(side));
        let slack =
            if rounds { &slack + &own(left).max(own(right)).min(Number::ONE) } else { slack };
        let slack = match right {
            // A round sum buys a whole number of pieces, and leaves less than the price of one.
            Quantity::Apply(Operation::Product, parts) => {
                match &parts.iter().map(|part| self.value(part)).collect::<Vec<_>>()[..] {
                    [Some(Value::Count(count)), Some(Value::Money(each, _))]
                        if count.is_whole() && *count > 1_000.into() =>
                    {
                        &slack + each
                    }
                    _ => slack,
                }
            }
            // Each row of a long column may be rounded.
            Quantity::Apply(Operation::Sum, parts)
                if parts.len() > 4 && matches!(self.value(left), Some(Value::Money(..))) =>
            {
                &slack + &(&own(left).min(Number::ONE) * &(parts.len() as i64 / 2).into())
            }
            _ => slack,
        };
        let slack = match self.value(left)? {
            _ if slack.is_zero() => return None,
            Value::Money(_, currency) => Value::Money(slack, currency),
            Value::Percent(_) => Value::Percent(slack),
            Value::Count(_) => Value::Count(slack),
            _ => return None,
        };
        Some(slack)
    }

    /// How much rounding may hide in a quantity. Whole amounts, and rates with few digits, are taken as exact.
    fn uncertainty(&self, quantity: &Quantity) -> Number {
        let size = |part: &Quantity| {
            self.value(part).as_ref().and_then(model::number).map_or(Number::ZERO, Number::abs)
        };
        match quantity {
            Quantity::Stated(index) => {
                let (precision, size) = (&self.agreement.values[*index].precision, size(quantity));
                let is_scaled = *precision > Number::ONE && size >= precision * &10.into();
                let has_many_digits = !precision.is_zero()
                    && size > precision * &100.into()
                    && !size.is_whole()
                    && !(&size * &100.into()).is_whole();
                precision
                    .checked_div(&2.into())
                    .filter(|_| is_scaled || has_many_digits)
                    .unwrap_or(Number::ZERO)
            }
            Quantity::Term(index) => {
                self.meanings.of_definition(*index).map_or(Number::ZERO, |it| self.uncertainty(it))
            }
            Quantity::Role(name) => {
                self.roles.get(name).map_or(Number::ZERO, |it| self.uncertainty(it))
            }
            Quantity::Apply(Operation::Product | Operation::Quotient, parts) => {
                let share = |part: &Quantity| {
                    self.uncertainty(part).checked_div(&size(part)).unwrap_or(Number::ZERO)
                };
                let exact = &size(quantity)
                    * &parts.iter().map(share).fold(Number::ZERO, |total, share| &total + &share);
                let hundredths = (&exact * &100.into()).floor();
                if exact.is_zero() {
                    exact
                } else {
                    (&hundredths + &Number::ONE).checked_div(&100.into()).unwrap_or(exact)
                }
            }
            Quantity::Apply(_, parts) => {
                parts.iter().fold(Number::ZERO, |total, part| &total + &self.uncertainty(part))
            }
            Quantity::Implied(_) => Number::ZERO,
        }
    }
}

fn has_a_ratio(quantity: &Quantity) -> bool {
    match quantity {
        Quantity::Apply(Operation::Product | Operation::Quotient, _) => true,
        Quantity::Apply(_, parts) => parts.iter().any(has_a_ratio),
        _ => false,
    }
}
