//! Reads a frame's models, and has them corrected until they hold with the real tables and products.

use std::fmt::Write;

use super::frame::{Frame, Values};
use super::probe::is_list;
use super::{Answered, Failure};
use crate::base::words;
use crate::smt::{Model, Printer, Sort, SymbolId, Term};
use crate::values::number::Value;

impl Frame<'_> {
    /// Asks until the answer is `unsat` or the model holds. `None` if that takes the real products.
    pub(super) fn is_sat(&mut self, command: &str) -> Answered<Option<bool>> {
        self.read = None;
        while self.verdict(command)? {
            if self.lazy_tables.is_empty() && self.lazy_products.is_empty() {
                return Ok(Some(true));
            }
            let (mut values, mut nearby) = (self.values()?, String::from("true"));
            if !self.all_hold(&values)
                && let Some((lessons, told)) = self.lazy_tables.correct(&values.guesses)
            {
                self.teach(lessons);
                // Left to itself, the solver would flee to the rows that it does not know.
                let Some(corrected) = self.values_with(&told, command)? else { continue };
                (values, nearby) = (corrected, told);
            }
            self.read = match self.lazy_products.is_empty() || self.all_hold(&values) {
                true => Some(values),
                false => self.with_right_products(&values.model, &nearby, command)?,
            };
            return Ok(self.read.as_ref().map(|_| true));
        }
        Ok(Some(false))
    }

    fn with_right_products(
        &mut self,
        guess: &Model,
        nearby: &str,
        command: &str,
    ) -> Answered<Option<Values>> {
        for side in [1, 0] {
            let names = (Printer(self.symbols), &self.lazy_tables);
            let fixed = self.lazy_products.with_fixed(side, &|it| self.value_in(guess, it), names);
            let Some(fixed) = fixed else { continue };
            let values = self.values_with(&format!("(and {nearby} {fixed})"), command)?;
            if values.as_ref().is_some_and(|values| self.all_hold(values)) {
                return Ok(values);
            }
        }
        Ok(None)
    }

    fn values_with(&mut self, condition: &str, command: &str) -> Answered<Option<Values>> {
        let _ = writeln!(self.unsent, "(push 1)\n(assert {condition})");
        let values =
            self.verdict(command).and_then(|is_sat| is_sat.then(|| self.values()).transpose());
        self.session.tell(self.is_nonlinear, "(pop 1)\n");
        values
    }

    fn all_hold(&self, values: &Values) -> bool {
        self.assertions(&values.model).all(|(_, holds)| holds == Some(true))
    }

    fn values(&mut self) -> Answered<Values> {
        let symbols = self.symbols;
        let of_lookups = self.lazy_tables.unknowns();
        let declared = self.unknowns.iter().map(|symbol| symbols[*symbol].name.as_str());
        let names: Vec<&str> = declared.chain(of_lookups.iter().map(String::as_str)).collect();
        let (mut model, mut rounded, mut numbers) = (Model::default(), Vec::new(), Vec::new());
        if !names.is_empty() {
            let reply = self.ask(&format!("(get-value ({}))\n", names.join(" ")), is_list)?;
            for (index, (name, pair)) in
                names.iter().zip(reply.items().unwrap_or_default()).enumerate()
            {
                let Some([echoed, value]) = pair.items() else { continue };
                match self.unknowns.get(index) {
                    _ if echoed.word() != Some(name.trim_matches('|')) => {}
                    Some(symbol) => {
                        model.extend(
                            value.value(symbols[*symbol].sort).map(|value| (*symbol, value)),
                        );
                        rounded.extend(value.may_be_rounded().then_some(*symbol));
                    }
                    None => numbers
                        .extend(value.value(Sort::Int).and_then(|value| value.number().cloned())),
                }
            }
        }
        // Linear arithmetic has no irrational solutions.
        let is_impossible =
            !self.is_nonlinear && model.values().any(|value| *value == Value::Inexact);
        if model.len() + numbers.len() != names.len() || is_impossible {
            return Err(self.distrust(Failure::Rubbish(
                "a model without a fitting value for each symbol".into(),
            )));
        }
        let guesses = numbers.as_chunks().0.to_vec();
        Ok(Values { model, rounded, guesses })
    }

    /// The model of the last question, once it is seen to satisfy what was asserted.
    pub(super) fn model(&mut self) -> Answered<Model> {
        let Values { mut model, rounded, .. } =
            self.read.take().map_or_else(|| self.values(), Ok)?;
        if self.is_nonlinear && self.false_assertion(&model).is_some() {
            model.extend(rounded.into_iter().map(|symbol| (symbol, Value::Inexact)));
        }
        match self.false_assertion(&model) {
            None => Ok(model),
            Some(term) => {
                let mut text = String::new();
                Printer(self.symbols).term(term, &mut text);
                Err(self.distrust(Failure::FalseModel(format!(
                    "it breaks {}",
                    words::shortened(&text, 120)
                ))))
            }
        }
    }

    fn false_assertion(&self, model: &Model) -> Option<&Term> {
        self.assertions(model).find(|(_, holds)| *holds == Some(false)).map(|(term, _)| term)
    }

    /// What the last question asserted, and whether each holds in a model.
    fn assertions(&self, model: &Model) -> impl Iterator<Item = (&Term, Option<bool>)> {
        let holds = move |term: &Term| term.holds(&|symbol| self.value_in(model, symbol));
        self.hard.iter().chain(&self.extra).map(move |term| (term, holds(term)))
    }

    fn value_in(&self, model: &Model, symbol: SymbolId) -> Value {
        match self.symbols[symbol].fixed {
            Some(number) => Value::Number(number.into()),
            None => model.get(&symbol).cloned().unwrap_or(Value::Inexact),
        }
    }
}
