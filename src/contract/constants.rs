//! Finds the values that equations fix, for use in prose and messages.

use super::{Contract, Expr, FactKind, VarId};
use crate::values::number::Value;

impl Contract {
    /// The value of a formula where equations fix it, and otherwise `Inexact`.
    pub(crate) fn fixed(&self, formula: &Expr) -> Value {
        formula.evaluate(&|variable| self.constants[variable].clone())
    }
}

pub(super) fn propagate(contract: &Contract) -> Vec<Value> {
    let equations: Vec<(VarId, &Expr)> = contract
        .facts
        .iter()
        .filter_map(|fact| match (&fact.kind, &fact.expr) {
            (
                FactKind::Equation { left, .. } | FactKind::Default(left),
                Expr::Compare(_, _, right),
            ) => Some((*left, &**right)),
            _ => None,
        })
        .collect();
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); contract.variables.len()];
    let mut unknowns = Vec::with_capacity(equations.len());
    for (index, (_, right)) in equations.iter().enumerate() {
        let variables = right.variables();
        unknowns.push(variables.len());
        variables.into_iter().for_each(|variable| users[variable].push(index));
    }
    let mut ready: std::collections::VecDeque<usize> =
        (0..equations.len()).filter(|index| unknowns[*index] == 0).collect();
    let mut values = vec![Value::Inexact; contract.variables.len()];
    while let Some(index) = ready.pop_front() {
        let (left, right) = equations[index];
        let value = right.evaluate(&|variable| values[variable].clone());
        if values[left] != Value::Inexact || value == Value::Inexact {
            continue;
        }
        values[left] = value;
        for user in &users[left] {
            unknowns[*user] -= 1;
            if unknowns[*user] == 0 {
                ready.push_back(*user);
            }
        }
    }
    values
}
