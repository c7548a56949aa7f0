//! Terms as a constant plus multiples of symbols.

use std::collections::BTreeMap;

use super::{Operator, SymbolId, Term};
use crate::values::number::Number;

#[derive(Clone, Debug)]
pub(crate) struct Linear {
    pub constant: Number,
    /// None of the factors is 0.
    pub factors: BTreeMap<SymbolId, Number>,
}

impl Linear {
    /// `left - right`, if that is linear and has no case distinction.
    pub fn difference(left: &Term, right: &Term) -> Option<Self> {
        let mut linear = Self { constant: Number::ZERO, factors: BTreeMap::new() };
        linear.add(left, &Number::ONE)?;
        linear.add(right, &Number::from(-1))?;
        linear.factors.retain(|_, factor| !factor.is_zero());
        Some(linear)
    }

    /// The one symbol, and the value of it that makes the whole 0.
    pub fn root(&self) -> Option<(SymbolId, Number)> {
        let (symbol, factor) =
            self.factors.first_key_value().filter(|_| self.factors.len() == 1)?;
        Some((*symbol, (-&self.constant).checked_div(factor)?))
    }

    fn add(&mut self, term: &Term, scale: &Number) -> Option<()> {
        match term {
            Term::Number(number, _) => self.constant = &self.constant + &(number * scale),
            Term::Symbol(symbol, _) => {
                let factor = self.factors.entry(*symbol).or_insert(Number::ZERO);
                *factor = &*factor + scale;
            }
            Term::Apply(operator, parts) => match (operator, &parts[..]) {
                (Operator::Add | Operator::ToReal, _) => {
                    parts.iter().try_for_each(|part| self.add(part, scale))?
                }
                (Operator::Negate, [inner]) => self.add(inner, &-scale)?,
                (
                    Operator::Multiply,
                    [Term::Number(factor, _), inner] | [inner, Term::Number(factor, _)],
                ) => {
                    self.add(inner, &(scale * factor))?;
                }
                (Operator::Divide, [inner, Term::Number(divisor, _)]) => {
                    self.add(inner, &scale.checked_div(divisor)?)?
                }
                _ => return None,
            },
            Term::Truth(_) | Term::Lookup(..) => return None,
        }
        Some(())
    }
}

impl Term {
    /// Decides a comparison whose symbols cancel, such as `closing + 20 < closing`.
    pub fn cancelled(self) -> Self {
        if let Self::Apply(Operator::Compare(comparison), sides) = &self
            && let Some(difference) = Linear::difference(&sides[0], &sides[1])
            && difference.factors.is_empty()
        {
            return Self::Truth(comparison.holds(&difference.constant, &Number::ZERO));
        }
        self
    }
}
