//! Keeps products of unknowns from a solver that is slow with them, while linear questions suffice.
//!
//! The solver sees each product as an unknown with the right sign. That allows more than the product
//! does, so `unsat` stands. A model counts only if it holds with the real products.

use std::fmt::Write;

use super::lazy_tables::LazyTables;
use crate::smt::{Operator, Printer, SymbolId, Term};
use crate::values::number::Comparison::{Equal, Greater, Less};
use crate::values::number::Value;

#[derive(Default)]
pub(super) struct LazyProducts(Vec<Term>);

fn operands(product: &Term) -> Option<(bool, [Term; 2])> {
    let Term::Apply(operator, operands) = product else { return None };
    Some((*operator == Operator::Divide, [operands[0].clone(), operands[1].clone()]))
}

impl LazyProducts {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Declares the products and quotients in a term that are new, and returns the rules for their signs.
    pub fn declare(&mut self, term: &Term, tables: &mut LazyTables, out: &mut String) -> Vec<Term> {
        let mut rules = Vec::new();
        term.walk(&mut |part| {
            if part.is_nonlinear_step() && !self.0.contains(part) {
                let name = format!("product!{}", self.0.len());
                let _ = writeln!(out, "(declare-const {name} {:?})", part.sort());
                tables.stand_ins.insert(part.clone(), name);
                self.0.push(part.clone());
                rules.extend(sign_rule(part));
            }
        });
        rules
    }

    /// A linear condition under which each product is right: one of its operands stays as in a model.
    pub fn with_fixed(
        &self,
        side: usize,
        value_of: &impl Fn(SymbolId) -> Value,
        (printer, tables): (Printer<'_>, &LazyTables),
    ) -> Option<String> {
        let mut conditions = Vec::new();
        for product in &self.0 {
            let (is_quotient, mut operands) = operands(product)?;
            let fixed = &mut operands[if is_quotient { 1 } else { side }];
            let value = Term::constant(&fixed.evaluate(value_of), fixed.sort())?;
            conditions.push(std::mem::replace(fixed, value.clone()).equals(value));
            let [first, second] = operands;
            let linear = if is_quotient { first.divided_by(second) } else { first.times(second) };
            conditions.push(product.clone().equals(linear));
        }
        let mut text = String::new();
        tables.print(printer, &Term::and(conditions), &mut text);
        Some(text)
    }
}

fn sign_rule(product: &Term) -> Option<Term> {
    let (is_quotient, [first, second]) = operands(product)?;
    let is = |term: &Term, comparison| term.clone().compare(comparison, Term::number(0));
    let both = |comparison| Term::and([is(&first, comparison), is(&second, comparison)]);
    let rule = Term::and([
        is(product, Equal).equals(Term::or([is(&first, Equal), is(&second, Equal)])),
        is(product, Greater).equals(Term::or([both(Greater), both(Less)])),
    ]);
    Some(if is_quotient { Term::or([is(&second, Equal), rule]) } else { rule })
}
