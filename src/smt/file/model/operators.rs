//! The operators that need the values of all their arguments.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_rational::BigRational;

use super::bits::Bits;
use super::value::{Known, Value};
use crate::base::words;
use crate::values::number::{COMPUTED_DIGITS, Number};

pub(super) fn not_evaluated(name: &str) -> Rc<str> {
    format!("it has `{}`, which is not evaluated", words::shortened(name, 40)).into()
}

/// `indices` are those of `(_ extract 3 0)`.
pub(super) fn apply(name: &str, indices: &[u32], arguments: &[Value]) -> Known {
    let numbers: Option<Vec<&Number>> = arguments.iter().map(Value::number).collect();
    let divisors = numbers.iter().flatten().skip(1);
    if matches!(name, "/" | "div" | "mod") && divisors.clone().any(|divisor| divisor.is_zero()) {
        return Err("it divides by zero".into());
    }
    let value = general(name, arguments)
        .or_else(|| arithmetic(name, indices, numbers.as_ref()?))
        .or_else(|| {
            on_bits(name, indices, &arguments.iter().map(Value::bits).collect::<Option<Vec<_>>>()?)
        });
    match value {
        Some(Value::Number(number)) if number.is_enormous() => {
            Err(format!("it computes a number of over {COMPUTED_DIGITS} digits").into())
        }
        value => value.ok_or_else(|| not_evaluated(name)),
    }
}

fn general(name: &str, arguments: &[Value]) -> Option<Value> {
    let truth = match (name, arguments) {
        ("not", [only]) => !only.truth()?,
        ("xor", _) => arguments.iter().try_fold(false, |odd, next| Some(odd != next.truth()?))?,
        ("=" | "iff", [first, rest @ ..]) => {
            rest.iter().try_fold(true, |all, next| Some(first.equals(next)? && all))?
        }
        ("distinct", [Value::Array(_), ..]) => {
            let pairs = arguments.iter().enumerate();
            let mut pairs =
                pairs.flat_map(|(index, a)| arguments[..index].iter().map(move |b| (a, b)));
            pairs.try_fold(true, |all, (a, b)| Some(!a.equals(b)? && all))?
        }
        ("distinct", [first, ..])
            if arguments.iter().all(|other| first.equals(other).is_some()) =>
        {
            arguments.iter().collect::<BTreeSet<_>>().len() == arguments.len()
        }
        ("select", [Value::Array(array), index]) if index.is_of(&array.index) => {
            return Some(array.at(index).clone());
        }
        ("store", [Value::Array(array), index, value]) if index.is_of(&array.index) => {
            let mut array = Rc::clone(array);
            Rc::make_mut(&mut array).entries.insert(index.clone(), value.clone());
            return Some(Value::Array(array));
        }
        _ => return None,
    };
    Some(Value::Truth(truth))
}

/// The quotient that leaves a remainder from 0 up to the divisor's size.
fn quotient(dividend: &Number, divisor: &Number) -> Option<Number> {
    let size = dividend.checked_div(&divisor.abs())?.floor();
    (dividend.is_whole() && divisor.is_whole())
        .then(|| if divisor.is_negative() { -&size } else { size })
}

fn arithmetic(name: &str, indices: &[u32], numbers: &[&Number]) -> Option<Value> {
    let (first, rest) = numbers.split_first()?;
    let chain = |holds: fn(&Number, &Number) -> bool| {
        Some(Value::Truth(numbers.windows(2).all(|pair| holds(pair[0], pair[1]))))
    };
    let fold = |step: fn(&Number, &Number) -> Option<Number>| {
        let step =
            |sum: Number, next: &&Number| if sum.is_enormous() { None } else { step(&sum, next) };
        rest.iter().try_fold((*first).clone(), step).map(Value::Number)
    };
    match (name, indices, rest) {
        ("<", ..) => chain(|a, b| a < b),
        ("<=", ..) => chain(|a, b| a <= b),
        (">", ..) => chain(|a, b| a > b),
        (">=", ..) => chain(|a, b| a >= b),
        ("-", _, []) => Some(Value::Number(-*first)),
        ("-", ..) => fold(|a, b| Some(a - b)),
        ("+", ..) | ("to_real", _, []) => fold(|a, b| Some(a + b)),
        ("*", ..) => fold(|a, b| Some(a * b)),
        ("/", ..) => fold(Number::checked_div),
        ("div", ..) => fold(quotient),
        ("mod", ..) => fold(|a, b| Some(a - &(b * &quotient(a, b)?))),
        ("abs", _, []) => Some(Value::Number(first.abs())),
        ("to_int", _, []) => Some(Value::Number(first.floor())),
        ("is_int", _, []) => Some(Value::Truth(first.is_whole())),
        ("divisible", [by], []) => {
            Some(Value::Truth(first.checked_div(&i64::from(*by).into())?.is_whole()))
        }
        ("int2bv" | "int_to_bv", [width], []) if first.is_whole() => {
            Bits::new(*width, first.to_rational().to_integer()).map(Value::Bits)
        }
        _ => None,
    }
}

fn on_bits(name: &str, indices: &[u32], arguments: &[&Bits]) -> Option<Value> {
    let number = |whole| Some(Value::Number(BigRational::from_integer(whole).into()));
    match (name, arguments) {
        ("bv2nat" | "ubv_to_int", [only]) => number(only.value.clone()),
        ("sbv_to_int", [only]) => number(only.signed()),
        (_, [only]) => only.unary(name, indices).map(Value::Bits),
        (_, [left, right]) => (left.compare(name, right).map(Value::Truth))
            .or_else(|| left.binary(name, right).map(Value::Bits)),
        ("concat" | "bvand" | "bvor" | "bvxor" | "bvadd" | "bvmul", [first, rest @ ..]) => rest
            .iter()
            .try_fold((*first).clone(), |all, next| all.binary(name, next))
            .map(Value::Bits),
        _ => None,
    }
}
