//! Checks a solver's model by evaluating the assertions with it.
//!
//! The solver is asked only for the values of constants, and of functions at given arguments. Each is
//! asked for once, so the values form one interpretation however the solver came by them.

mod bits;
mod evaluate;
mod operators;
mod symbols;
mod value;

pub(super) use value::numeral;

use std::fmt;

use super::Command;
use crate::smt::sexpr::SExpr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ModelCheck {
    Holds,
    /// With what is false about it, which goes on from "the model".
    Breaks(String),
    /// With the reason, as a clause.
    NotEvaluated(String),
}

/// It goes on from "the model".
impl fmt::Display for ModelCheck {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds => out.write_str("satisfies every assertion"),
            Self::Breaks(fault) => out.write_str(fault),
            Self::NotEvaluated(reason) => write!(out, "was not evaluated: {reason}"),
        }
    }
}

/// The solver that has the model. An error is a clause that says why there is no value.
pub(crate) trait Source {
    /// One value for each term.
    fn values(&mut self, terms: &[SExpr]) -> Result<Vec<SExpr>, String>;

    fn has_time(&self) -> bool;
}

pub(crate) fn check(commands: &[&Command], source: &mut dyn Source) -> ModelCheck {
    let symbols = symbols::Symbols::of(commands.iter().map(|command| &command.expr));
    let mut evaluator = match evaluate::Evaluator::new(&symbols, source) {
        Ok(evaluator) => evaluator,
        Err(reason) => return ModelCheck::NotEvaluated(reason),
    };
    let mut first_gap = None;
    for Command { expr, lines } in commands {
        let (Some("assert"), [term]) = (expr.head(), expr.arguments()) else { continue };
        match (evaluator.truth(term), lines.known()) {
            _ if evaluator.misfit.is_some() => break,
            (Ok(true), _) => {}
            (Ok(false), Some(lines)) => {
                return ModelCheck::Breaks(format!("breaks what is asserted on {lines}"));
            }
            (Ok(false), None) => return ModelCheck::Breaks("breaks an assertion".into()),
            (Err(_), _) if first_gap.is_some() => {}
            (Err(reason), Some(lines)) => first_gap = Some(format!("{reason} ({lines})")),
            (Err(reason), None) => first_gap = Some(reason.to_string()),
        }
    }
    if let Some(misfit) = evaluator.misfit {
        return ModelCheck::Breaks(misfit);
    }
    first_gap.map_or(ModelCheck::Holds, ModelCheck::NotEvaluated)
}
