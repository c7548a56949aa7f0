//! Keeps products of unknowns from a solver that is slow with them, where linear questions suffice.

use super::{Answered, Frame, Session};
use crate::smt::{Model, Symbol, Term};

impl Session {
    /// A model of the terms, or `None` if there is none.
    pub fn solve(&mut self, symbols: &[Symbol], terms: Vec<Term>) -> Answered<Option<Model>> {
        let is_slow = !self.is_nonlinear_slot(false) && self.program()?.abilities.nonlinear;
        if is_slow && terms.iter().any(Term::is_nonlinear) {
            let linear = terms.iter().filter(|term| !term.is_nonlinear()).cloned().collect();
            let Some(guess) = self.solve_as_given(symbols, linear)? else { return Ok(None) };
            let factors = second_factors(symbols, &terms, &guess);
            let value = |symbol| Term::constant(factors.get(&symbol)?, symbols[symbol].sort);
            let fixed = terms.iter().map(|term| term.substitute(&value)).collect();
            // That there is no model with the guessed factors proves nothing.
            if let Some(mut model) = self.solve_as_given(symbols, fixed)? {
                model.extend(factors);
                return Ok(Some(model));
            }
        }
        self.solve_as_given(symbols, terms)
    }

    fn solve_as_given(&mut self, symbols: &[Symbol], terms: Vec<Term>) -> Answered<Option<Model>> {
        Frame::new(self, symbols, terms, &[])?.solve(Vec::new())
    }
}

/// The guessed values of the symbols that make every product and quotient linear once they are fixed.
fn second_factors(symbols: &[Symbol], terms: &[Term], guess: &Model) -> Model {
    let mut factors = Vec::new();
    for term in terms {
        term.walk(&mut |part| match part {
            Term::Apply(_, operands) if part.is_nonlinear_step() => factors.push(&operands[1]),
            _ => {}
        });
    }
    let guessed = |symbol: usize| {
        (symbol, guess.get(&symbol).cloned().unwrap_or(symbols[symbol].sort.default_value()))
    };
    Term::symbols_of(factors).into_iter().map(guessed).collect()
}
