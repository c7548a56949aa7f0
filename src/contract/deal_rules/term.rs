//! A value or a name that a contract states, as ranges and deal rules see it.

use std::collections::BTreeSet;

use crate::blocks::{BlockId, LineId};
use crate::contract::{Attribute, Contract, Expr, ObjectId, Slot, Target, Type, Unit, VarId};
use crate::values::calendar::{Period, TimeUnit};
use crate::values::parse::literal::Literal;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(super) called: String,
    pub(super) said: Said,
    /// The block that it is cited by.
    pub block: BlockId,
    /// The lines that state it.
    pub lines: Vec<LineId>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Said {
    Figure(Expr),
    Name(String),
}

/// A period as a figure. A month counts as 30 days, a year as 365, and five business days as a week.
pub(super) fn nominal(period: Period) -> Expr {
    let Period { count, unit } = period.in_smallest_unit();
    let days = match unit {
        TimeUnit::Month => count / 12 * 365 + count % 12 * 30,
        TimeUnit::BusinessDay => count + count / 5 * 2,
        _ => count,
    };
    Expr::Literal(Some(days.into()), Literal::Period(period))
}

/// Case, spaces and signs do not tell two names apart.
pub(super) fn is_same_name(one: &str, other: &str) -> bool {
    let letters = |name: &str| -> String {
        name.chars().filter(|sign| sign.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    };
    letters(one) == letters(other)
}

/// A value in words, where the figures fix it.
pub(super) fn value_words(contract: &Contract, value: &Expr, unit: Option<Unit>) -> Option<String> {
    if let Expr::Literal(_, Literal::Period(period)) = value {
        let sign = if period.count < 0 { "minus " } else { "" };
        return Some(format!("{sign}{}", period.length().in_english()));
    }
    let fixed = contract.fixed(value);
    Some(contract.number_words(contract.unit(value).or(unit), fixed.number()?))
}

impl Term {
    /// `None` where no line gives the target a value.
    pub(super) fn new(contract: &Contract, target: Target, called: &str) -> Option<Self> {
        let (object, attribute) = match target {
            Target::Object(object) => return Some(Self::named(contract, object, called)),
            Target::Attribute(object, attribute) => (object, attribute),
            _ => return None,
        };
        let Some((text, line)) = contract.texts.get(&(object, attribute)).and_then(|it| it.first())
        else {
            return Self::stated(
                contract,
                contract.slot(object, Slot::Attribute(attribute))?,
                called,
            );
        };
        let said = match contract.objects[object].kind {
            Type::Period => Said::Figure(nominal(contract.period(object)?)),
            _ => Said::Name(text.clone()),
        };
        Some(Self::at(contract, *line, said, called))
    }

    pub(super) fn named(contract: &Contract, object: ObjectId, called: &str) -> Self {
        let own = &contract.objects[object];
        let given = contract.texts.get(&(object, Attribute::Name)).and_then(|it| it.first());
        let given = given.filter(|(name, _)| !name.is_empty());
        let (name, line) = given.cloned().unwrap_or_else(|| (own.id.clone(), own.line));
        Self::at(contract, line, Said::Name(name), called)
    }

    pub(super) fn stated(contract: &Contract, variable: VarId, called: &str) -> Option<Self> {
        let lines: Vec<LineId> =
            contract.stating(variable).filter_map(|fact| fact.lines.first().copied()).collect();
        let figure = match contract.equations(variable).next() {
            Some((Expr::Literal(_, Literal::Period(period)), true)) => nominal(*period),
            Some((length, true)) => length.clone(),
            _ => Expr::Var(variable),
        };
        let term = Self::at(contract, *lines.first()?, Said::Figure(figure), called);
        Some(Self { lines, ..term })
    }

    pub(super) fn at(contract: &Contract, line: LineId, said: Said, called: &str) -> Self {
        let block = contract.document.lines[line].block;
        Self { called: called.to_owned(), said, block, lines: vec![line] }
    }

    pub(super) fn figure(&self) -> Option<&Expr> {
        match &self.said {
            Said::Figure(figure) => Some(figure),
            Said::Name(_) => None,
        }
    }

    /// `the cap (clause 7.3)`.
    pub(super) fn cited(&self, contract: &Contract) -> String {
        format!("{} ({})", self.called, contract.cite(self.block))
    }

    /// Its own lines, and those of all that it is reckoned from.
    pub fn inputs(&self, contract: &Contract) -> BTreeSet<LineId> {
        let variables = self.figure().map(Expr::variables).unwrap_or_default();
        let facts = contract.with_inputs(variables).into_iter().flat_map(|it| contract.stating(it));
        facts.flat_map(|fact| &fact.lines).chain(&self.lines).copied().collect()
    }

    /// The values that it is reckoned from, if it has no figure of its own.
    pub fn operands(&self, contract: &Contract) -> Option<Vec<VarId>> {
        let Some(Expr::Var(variable)) = self.figure() else { return None };
        let (formula, _) = contract.equations(*variable).next()?;
        let mut has_figure = false;
        formula.walk(&mut |part| has_figure |= matches!(part, Expr::Number(_) | Expr::Literal(..)));
        (!has_figure).then(|| formula.variables())
    }

    pub fn is_signing(&self, contract: &Contract) -> bool {
        self.figure() == Some(&Expr::Var(contract.signing))
    }
}
