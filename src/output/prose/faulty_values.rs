//! Values that cannot be printed as they stand: circular, contradicted, or in another unit.

use super::filling::Wording;
use super::surrounding_words::SurroundingWords;
use crate::blocks::LineId;
use crate::contract::{Contract, Domain, Expr, Fact, FactKind, Slot, Target, Type, Unit, VarId};
use crate::values::number::Value;

impl<'a> Wording<'a> {
    fn variable_of(self, target: Target) -> Option<VarId> {
        let (object, attribute) = match target {
            Target::Object(object) => (object, self.contract.objects[object].kind.own_value()?),
            Target::Attribute(object, attribute) => (object, attribute),
            _ => return None,
        };
        self.contract.slot(object, Slot::Attribute(attribute))
    }

    /// Whether all that states a value is a formula with that value in it.
    pub fn is_circular(self, target: Target) -> bool {
        self.variable_of(target).is_some_and(|variable| {
            let mut equations = self.contract.equations(variable).peekable();
            equations.peek().is_some()
                && equations.all(|(right, _)| right.variables().contains(&variable))
        })
    }

    /// Whether the text goes on with a unit of time that the value, printed as `filled`, is not in.
    pub fn has_wrong_unit(self, target: Target, filled: &str, around: &SurroundingWords) -> bool {
        if !around.has_unit_of_time() {
            return false;
        }
        let contract = self.contract;
        // A period loses its own unit where the text goes on with the same one.
        let keeps_own_unit = filled.ends_with(char::is_alphabetic);
        let Some(variable) = self.variable_of(target) else {
            return keeps_own_unit
                && matches!(target, Target::Object(object) | Target::Attribute(object, _) if contract.objects[object].kind == Type::Period);
        };
        if contract.equations(variable).any(|(right, _)| self.counts_a_period(right)) {
            return keeps_own_unit;
        }
        let is_in_days = contract.variables[variable].domain == Domain::Day
            || contract.unit(&Expr::Var(variable)) == Some(Unit::Period);
        is_in_days && !around.has_calendar_days()
    }

    /// The equation and the value to print: those of the block's own line, where another line
    /// contradicts it.
    pub fn statement(self, variable: VarId) -> (Option<(&'a Expr, bool)>, Value) {
        let contract = self.contract;
        let own = contract.stating(variable).find_map(|fact| match (&fact.kind, &fact.expr) {
            (FactKind::Equation { right, is_period, .. }, Expr::Compare(_, _, whole))
                if fact.block == Some(self.block) && is_disputed(contract, variable) =>
            {
                Some((Some((right, *is_period)), contract.fixed(whole)))
            }
            _ => None,
        });
        own.unwrap_or_else(|| {
            let equation = contract.equations(variable).max_by_key(|(_, is_period)| *is_period);
            (equation, contract.constants[variable].clone())
        })
    }
}

/// Whether equations give a variable different values, as far as that shows without a solver.
fn is_disputed(contract: &Contract, variable: VarId) -> bool {
    let is_false = |fact: &Fact| {
        matches!(fact.kind, FactKind::Equation { .. })
            && contract.fixed(&fact.expr) == Value::Truth(false)
    };
    let periods = contract.equations(variable).filter(|(_, is_period)| *is_period);
    let mut lengths = periods.filter_map(|(length, _)| contract.fixed(length).number().cloned());
    contract.stating(variable).any(is_false)
        || lengths.next().is_some_and(|first| lengths.any(|other| other != first))
}

/// For each thing that has several values, the lines that give them, in the order of the contract.
pub(crate) fn contradictions(contract: &Contract) -> Vec<Vec<LineId>> {
    let mut lines = vec![Vec::new(); contract.variables.len()];
    for fact in &contract.facts {
        if let FactKind::Equation { left, .. } | FactKind::Choice { left, .. } = fact.kind {
            lines[left].push(fact);
        }
    }
    let disputed = lines.into_iter().enumerate().filter(|(variable, facts)| {
        facts.len() > 1
            && (matches!(facts[0].kind, FactKind::Choice { .. })
                || is_disputed(contract, *variable))
    });
    let mut found: Vec<Vec<LineId>> = disputed
        .map(|(_, facts)| facts.iter().filter_map(|fact| fact.lines.last().copied()).collect())
        .collect();
    found.sort_unstable();
    found
}
