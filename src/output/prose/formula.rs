//! A formula as a contract prints it: whole, and with the values that the contract fixes.

use super::filling::Wording;
use super::surrounding_words::Case;
use crate::contract::formula_words::{Binding, FormulaWords, Style, Vocabulary};
use crate::contract::{Domain, Expr, Type, Unit, VarId};
use crate::values::calendar::Period;
use crate::values::number::{Number, Value};

impl Wording<'_> {
    /// `(10,000 minus pretzels) divided by 100`.
    pub fn formula(self, formula: &Expr) -> String {
        self.bound(formula, Binding::Or)
    }

    /// In parentheses, unless it is one number or one name.
    pub fn operand(self, formula: &Expr) -> String {
        self.bound(formula, Binding::Atom)
    }

    fn bound(self, formula: &Expr, least: Binding) -> String {
        let Self { contract, language, .. } = self;
        FormulaWords { contract, language, style: Style::Clause, vocabulary: &self }
            .bound(formula, least)
    }

    fn is_plain_date(self, variable: VarId) -> bool {
        let object = self.contract.variables[variable].object;
        object.is_some_and(|object| self.contract.objects[object].kind == Type::Date)
    }
}

impl Vocabulary for Wording<'_> {
    fn length(&self, period: Period) -> String {
        self.length_of_time(period, Case::Nominative)
    }

    fn quantity(&self, unit: Option<Unit>, number: &Number) -> String {
        self.measured(unit, number)
    }

    fn compared_day(&self, day: &Number) -> String {
        match self.contract.date(day) {
            Some(date) => self.date(date),
            None => format!("{} {}", self.language.pick("day", "Tag"), self.language.number(day)),
        }
    }

    fn start(&self, day: VarId) -> String {
        match self.contract.constants[day].number().and_then(|day| self.contract.date(day)) {
            Some(date) if self.is_plain_date(day) => {
                format!("{}{}", self.language.pick("", "dem "), self.date(date))
            }
            _ => self.variable_noun(day).declined(Case::Dative),
        }
    }

    fn whole(&self, amount: VarId) -> String {
        match self.contract.constants[amount].number() {
            Some(_) => format!("{} {}", self.language.pick("of", "von"), self.variable(amount)),
            None => self.of(&self.variable_noun(amount)),
        }
    }

    /// A reader never sees the name `rate`, so its value stands in for it, unless that is rounded.
    fn variable(&self, variable: VarId) -> String {
        let is_amount =
            matches!(self.contract.variables[variable].domain, Domain::Integer | Domain::Real);
        match &self.contract.constants[variable] {
            Value::Number(number)
                if (is_amount || self.is_plain_date(variable)) && number.to_decimal().is_some() =>
            {
                self.measured(self.contract.unit(&Expr::Var(variable)), number)
            }
            Value::Number(share) if self.contract.printed_unit(variable) == Some(Unit::Percent) => {
                self.measured(Some(Unit::Percent), share)
            }
            _ => {
                let noun = self.variable_noun(variable);
                self.language.pick(noun.declined(Case::Nominative), noun.bare())
            }
        }
    }
}
