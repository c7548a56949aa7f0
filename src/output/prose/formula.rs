//! A formula as a contract prints it: whole, and with the values that the contract fixes.

use super::filling::Wording;
use super::setting::Case;
use crate::contract::{Domain, Expr, Type, Unit, VarId};
use crate::values::literal::Literal;
use crate::values::number::{Comparison, Number, Value};

/// How tightly a formula holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Junction,
    Comparison,
    Sum,
    Product,
    Sign,
    Atom,
}

impl Wording<'_> {
    /// `(10,000 − pretzels) / 100 × 1,000`.
    pub fn formula(self, formula: &Expr) -> String {
        self.bound(formula, Binding::Junction)
    }

    /// In parentheses, unless it is one number or one name.
    pub fn operand(self, formula: &Expr) -> String {
        self.bound(formula, Binding::Atom)
    }

    fn bound(self, formula: &Expr, least: Binding) -> String {
        let pick = |english, german| self.language.pick(english, german);
        let joined = |parts: &[Expr], word: &str| {
            let parts: Vec<String> =
                parts.iter().map(|part| self.bound(part, Binding::Comparison)).collect();
            (Binding::Junction, parts.join(word))
        };
        let pair = |a: &Expr, sign: &str, b: &Expr| {
            (
                Binding::Product,
                format!(
                    "{} {sign} {}",
                    self.bound(a, Binding::Product),
                    self.bound(b, Binding::Sign)
                ),
            )
        };
        let (binding, text) = match formula {
            Expr::Number(number) => (Binding::Atom, self.language.number(number)),
            Expr::Literal(_, Literal::Period(period)) => {
                (Binding::Atom, self.length_of_time(*period, Case::Nominative))
            }
            Expr::Literal(number, _) => (
                Binding::Atom,
                self.measured(
                    self.contract.unit(formula),
                    number.as_ref().unwrap_or(&Number::ZERO),
                ),
            ),
            Expr::Shift(start, shift) => {
                let Some(period) = shift.period else { return self.bound(start, least) };
                let (sign, length) = (
                    if period.count < 0 { "−" } else { "+" },
                    self.length_of_time(period.length(), Case::Nominative),
                );
                (Binding::Sum, format!("{} {sign} {length}", self.bound(start, Binding::Sum)))
            }
            Expr::Truth(true) => (Binding::Atom, pick("true", "wahr").into()),
            Expr::Truth(false) => (Binding::Atom, pick("false", "falsch").into()),
            Expr::Var(variable) => (Binding::Atom, self.variable(*variable)),
            Expr::Negative(inner) => (Binding::Sign, format!("−{}", self.operand(inner))),
            Expr::Not(inner) => {
                (Binding::Sign, format!("{} {}", pick("not", "nicht"), self.operand(inner)))
            }
            Expr::Product(a, b) => pair(a, "×", b),
            Expr::Quotient(a, b) => pair(a, "/", b),
            Expr::Sum(parts) => (Binding::Sum, self.sum(parts)),
            Expr::Compare(comparison, a, b) => {
                (Binding::Comparison, self.comparison(*comparison, a, b))
            }
            Expr::And(parts) => joined(parts, pick(" and ", " und ")),
            Expr::Or(parts) => joined(parts, pick(" or ", " oder ")),
            Expr::If(parts) => {
                let [condition, then, otherwise] =
                    parts.each_ref().map(|part| self.bound(part, Binding::Comparison));
                let (when, failing) = (pick(" if", ", wenn"), pick("and otherwise", "und sonst"));
                (Binding::Junction, format!("{then}{when} {condition}, {failing} {otherwise}"))
            }
            Expr::Extreme(comparison, parts) => {
                (Binding::Comparison, self.extreme(*comparison, parts))
            }
        };
        if binding < least { format!("({text})") } else { text }
    }

    /// A reader never sees the name `rate`, so its value stands in for it, unless that is rounded.
    fn variable(self, variable: VarId) -> String {
        let is_amount =
            matches!(self.contract.variables[variable].domain, Domain::Integer | Domain::Real);
        match &self.contract.constants[variable] {
            Value::Number(number)
                if (is_amount || self.is_plain_date(variable)) && number.to_decimal().is_some() =>
            {
                self.measured(self.contract.unit(&Expr::Var(variable)), number)
            }
            _ => {
                let noun = self.variable_noun(variable);
                self.language.pick(noun.declined(Case::Nominative), noun.bare())
            }
        }
    }

    fn is_plain_date(self, variable: VarId) -> bool {
        let object = self.contract.variables[variable].object;
        object.is_some_and(|object| self.contract.objects[object].kind == Type::Date)
    }

    fn extreme(self, comparison: Comparison, parts: &[Expr]) -> String {
        let is_day = |day: VarId| self.contract.variables[day].domain == Domain::Day;
        let (english, german) =
            match (comparison.is_upper_bound(), parts.iter().flat_map(Expr::variables).any(is_day))
            {
                (true, true) => ("the earliest of", "der früheste Tag von"),
                (true, false) => ("the lowest of", "der niedrigste Wert von"),
                (false, true) => ("the latest of", "der späteste Tag von"),
                (false, false) => ("the highest of", "der höchste Wert von"),
            };
        let parts: Vec<String> = parts.iter().map(|part| self.bound(part, Binding::Sum)).collect();
        format!(
            "{} {}",
            self.language.pick(english, german),
            crate::base::words::list(&parts, self.language.pick("and", "und"))
        )
    }

    fn sum(self, parts: &[Expr]) -> String {
        let summand = |(index, part): (usize, &Expr)| match part {
            _ if index == 0 => self.bound(part, Binding::Sum),
            Expr::Negative(inner) => format!(" − {}", self.bound(inner, Binding::Product)),
            _ => format!(" + {}", self.bound(part, Binding::Sum)),
        };
        parts.iter().enumerate().map(summand).collect()
    }

    fn comparison(self, comparison: Comparison, left: &Expr, right: &Expr) -> String {
        let is_day = |side: &Expr| {
            matches!(side, Expr::Var(_) | Expr::Literal(..) | Expr::Shift(..))
                && self.contract.unit(side) == Some(Unit::Day)
        };
        let (english, german) = match (comparison, is_day(left) || is_day(right)) {
            (Comparison::Equal, _) => ("is", "ist"),
            (Comparison::NotEqual, _) => ("is not", "ist nicht"),
            (Comparison::Less, true) => ("is earlier than", "ist früher als"),
            (Comparison::Less, false) => ("is less than", "ist kleiner als"),
            (Comparison::AtMost, true) => ("is no later than", "ist spätestens"),
            (Comparison::AtMost, false) => ("is at most", "ist höchstens"),
            (Comparison::Greater, true) => ("is later than", "ist später als"),
            (Comparison::Greater, false) => ("is more than", "ist größer als"),
            (Comparison::AtLeast, true) => ("is no earlier than", "ist frühestens"),
            (Comparison::AtLeast, false) => ("is at least", "ist mindestens"),
        };
        if let Expr::Number(day) = right
            && let Some(date) = self.contract.date(day).filter(|_| is_day(left))
        {
            return format!(
                "{} {} {}",
                self.bound(left, Binding::Sum),
                self.language.pick(english, german),
                self.date(date)
            );
        }
        let unit = if is_day(left) && matches!(right, Expr::Number(_)) {
            self.language.pick("day ", "Tag ")
        } else {
            ""
        };
        let [left, right] = [left, right].map(|side| self.bound(side, Binding::Sum));
        format!("{left} {} {unit}{right}", self.language.pick(english, german))
    }
}
