//! Soft assertions, and a bound on their cost as a term of the file's own logic.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Logic, names};
use crate::smt::sexpr::SExpr;
use crate::values::number::Number;

/// The soft assertions in force, each with its weight.
#[derive(Clone, Debug, Default)]
pub(crate) struct Costs(pub(super) Vec<(SExpr, Number)>);

/// The term and weight of an `assert-soft`.
pub(super) fn read(command: &SExpr) -> Result<(SExpr, Number), String> {
    let (term, attributes) =
        command.arguments().split_first().ok_or("a soft assertion needs a term")?;
    let mut weight = Number::ONE;
    let range = Number::ZERO..=Number::from(i64::from(u32::MAX));
    for attribute in attributes.chunks(2) {
        match (attribute[0].symbol(), attribute.get(1)) {
            (Some(":id"), Some(_)) => {}
            (Some(":weight"), value) => {
                weight = (value.and_then(SExpr::number).filter(|weight| range.contains(weight)))
                    .ok_or(
                        "the weight of a soft assertion must be a number from 0 to 4294967295",
                    )?;
            }
            _ => {
                let found = &attribute[0];
                return Err(format!(
                    "a soft assertion takes `:weight W` and `:id NAME`, not `{found}`"
                ));
            }
        }
    }
    Ok((names::without_names(term), weight))
}

impl Costs {
    /// What failing every soft assertion costs; `None` where there is none.
    pub fn greatest(&self) -> Option<Number> {
        self.0.iter().map(|(_, weight)| weight.clone()).reduce(|sum, weight| &sum + &weight)
    }

    /// Every cost is a whole multiple of this.
    pub fn step(&self) -> Number {
        let parts = self.0.iter().fold(BigInt::from(1), |parts, (_, weight)| {
            (weight.to_rational() * &parts).denom() * parts
        });
        BigRational::new(1.into(), parts).into()
    }

    /// Says that the failed soft assertions cost at most this much.
    pub fn at_most(&self, most: &Number, logic: &Logic) -> SExpr {
        let step = self.step().to_rational();
        let steps = |cost: &Number| (cost.to_rational() / &step).to_integer();
        let weighted = self.0.iter().map(|(term, weight)| (term.clone(), steps(weight)));
        if !logic.has_sums() {
            return by_circuit(weighted.collect(), &steps(most));
        }
        let zero = || SExpr::atom(0);
        let failures =
            weighted.map(|(term, weight)| SExpr::call("ite", [term, zero(), SExpr::atom(weight)]));
        let sum = SExpr::call("+", [zero()].into_iter().chain(failures));
        SExpr::call("<=", [sum, SExpr::atom(steps(most))])
    }
}

/// Adds in binary with Booleans alone. A wider logic could clash with the file's names.
fn by_circuit(weighted: Vec<(SExpr, BigInt)>, most: &BigInt) -> SExpr {
    let call = |head, parts: &[&SExpr]| SExpr::call(head, parts.iter().copied().cloned());
    let mut wires = 0;
    let mut wire = |term: SExpr, layer: &mut Vec<SExpr>| {
        wires += 1;
        let name = SExpr::atom(format_args!("cost!{wires}"));
        layer.push(SExpr::List(vec![name.clone(), term]));
        name
    };
    // The file's terms are all bound in the first layer, where no wire can hide one of its names.
    let mut layers = vec![Vec::new()];
    let failures: Vec<(SExpr, BigInt)> = (weighted.into_iter())
        .map(|(term, weight)| (wire(SExpr::call("not", [term]), &mut layers[0]), weight))
        .collect();
    let bits = failures.iter().map(|(_, weight)| weight).sum::<BigInt>().bits();
    let (mut carries, mut fits) = (VecDeque::new(), SExpr::atom(true));
    for bit in 0..bits.max(most.bits()) {
        let mut column = std::mem::take(&mut carries);
        column.extend(
            failures.iter().filter(|(_, weight)| weight.bit(bit)).map(|(wire, _)| wire.clone()),
        );
        while column.len() > 1 {
            let [a, b, c] = [(); 3].map(|()| column.pop_front().unwrap_or(SExpr::atom(false)));
            let (mut layer, differ) = (Vec::new(), call("xor", &[&a, &b]));
            column.push_back(wire(call("xor", &[&differ, &c]), &mut layer));
            carries.push_back(wire(call("ite", &[&differ, &c, &a]), &mut layer));
            layers.push(layer);
        }
        let is_clear = SExpr::call("not", [column.pop_front().unwrap_or(SExpr::atom(false))]);
        fits = SExpr::call(if most.bit(bit) { "or" } else { "and" }, [is_clear, fits]);
    }
    layers
        .into_iter()
        .rev()
        .fold(fits, |body, layer| SExpr::call("let", [SExpr::List(layer), body]))
}
