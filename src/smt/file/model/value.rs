//! Values of the theories that are evaluated, read from a solver and written for one.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bits::Bits;
use crate::base::words;
use crate::smt::sexpr::SExpr;
use crate::values::number::Number;

/// An error says why it is not known, as a clause.
pub(super) type Known<T = Value> = Result<T, Rc<str>>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    Bool,
    Int,
    Real,
    Bits(u32),
    /// By `declare-sort`.
    Declared,
    Array(Box<Sort>, Box<Sort>),
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Value {
    Truth(bool),
    Number(Number),
    Bits(Bits),
    /// Of a declared sort, by the solver's name for it.
    Element(Rc<str>),
    Array(Rc<Array>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Array {
    pub index: Sort,
    pub entries: BTreeMap<Value, Value>,
    pub elsewhere: Value,
}

pub(crate) fn numeral(number: &Number, is_real: bool) -> SExpr {
    let (fraction, point) = (number.to_rational(), if is_real { ".0" } else { "" });
    let whole = |digits| SExpr::atom(format_args!("{digits}{point}"));
    match number {
        _ if number.is_negative() => SExpr::call("-", [numeral(&-number, is_real)]),
        _ if number.is_whole() => whole(fraction.numer()),
        _ => SExpr::call("/", [fraction.numer(), fraction.denom()].map(whole)),
    }
}

/// Says so, going on from "the model", if the reply is plainly a value of another sort than the term's.
pub(super) fn misfit(term: &SExpr, reply: &SExpr, sort: &Sort) -> Option<String> {
    let reply = match (reply.head(), reply.arguments()) {
        (Some("about"), [rounded]) => rounded,
        _ => reply,
    };
    let short = |expr: &SExpr| words::shortened(&expr.to_string(), 60).to_string();
    is_misfit(reply, sort).then(|| {
        format!("gives `{}` the value `{}`, which is of the wrong sort", short(term), short(reply))
    })
}

fn is_misfit(reply: &SExpr, sort: &Sort) -> bool {
    let is_constant_array =
        reply.items().and_then(<[_]>::first).and_then(SExpr::head) == Some("as");
    match (sort, reply.head(), reply.arguments()) {
        // Solvers name the elements of these as they like.
        (Sort::Declared | Sort::Other, ..) => false,
        (Sort::Array(index, element), Some("store"), [array, at, value]) => {
            is_misfit(array, sort) || is_misfit(at, index) || is_misfit(value, element)
        }
        (Sort::Array(_, element), None, [value]) if is_constant_array => is_misfit(value, element),
        (_, Some("root-obj"), _) => *sort != Sort::Real,
        _ => {
            let is_literal = is_constant_array
                || reply.number().is_some()
                || Bits::read(reply).is_some()
                || reply
                    .symbol()
                    .is_some_and(|it| matches!(it, "true" | "false") || it.starts_with('"'));
            is_literal && Value::read(reply, sort).is_none()
        }
    }
}

impl Array {
    pub fn at(&self, index: &Value) -> &Value {
        self.entries.get(index).unwrap_or(&self.elsewhere)
    }

    fn equals(&self, other: &Self) -> Option<bool> {
        let own = self.entries.keys().filter(|index| !other.entries.contains_key(index));
        let mut listed = 0_u64;
        for index in own.chain(other.entries.keys()) {
            if !self.at(index).equals(other.at(index))? {
                return Some(false);
            }
            listed += 1;
        }
        match (&self.index, self.elsewhere.equals(&other.elsewhere)?) {
            (_, true) => Some(true),
            (Sort::Bool, _) => Some(listed == 2),
            (Sort::Bits(width), _) => Some(1_u64.checked_shl(*width) == Some(listed)),
            // The model may have no elements beyond the listed ones.
            (Sort::Declared, _) if listed > 0 => None,
            _ => Some(false),
        }
    }
}

impl Value {
    /// A value as solvers print it.
    pub fn read(reply: &SExpr, sort: &Sort) -> Option<Self> {
        Self::read_with(reply, sort, &mut FxHashMap::default())
    }

    /// z3 breaks a long value up with `let`, each name bound once.
    fn read_with<'a>(
        reply: &'a SExpr,
        sort: &Sort,
        bound: &mut FxHashMap<&'a str, &'a SExpr>,
    ) -> Option<Self> {
        if let Some((name, value)) = reply.symbol().and_then(|name| bound.remove_entry(name)) {
            let read = Self::read_with(value, sort, bound);
            bound.insert(name, value);
            return read;
        }
        match (sort, reply.head(), reply.arguments()) {
            (_, Some("let"), [SExpr::List(bindings), body]) => {
                bound.extend(
                    bindings
                        .iter()
                        .filter_map(|pair| Some((pair.head()?, pair.arguments().first()?))),
                );
                Self::read_with(body, sort, bound)
            }
            (Sort::Bool, ..) => reply.symbol()?.parse().ok().map(Self::Truth),
            (Sort::Int, ..) => reply.number().filter(Number::is_whole).map(Self::Number),
            (Sort::Real, ..) => reply.number().map(Self::Number),
            (Sort::Bits(width), ..) => {
                Bits::read(reply).filter(|bits| bits.width == *width).map(Self::Bits)
            }
            (Sort::Declared, Some("as"), [name, _]) => Some(Self::Element(name.symbol()?.into())),
            (Sort::Declared, ..) => Some(Self::Element(reply.symbol()?.into())),
            (Sort::Array(index, element), Some("store"), [array, at, value]) => {
                let Self::Array(mut array) = Self::read_with(array, sort, bound)? else {
                    return None;
                };
                let (at, value) =
                    (Self::read_with(at, index, bound)?, Self::read_with(value, element, bound)?);
                Rc::make_mut(&mut array).entries.insert(at, value);
                Some(Self::Array(array))
            }
            (Sort::Array(index, element), None, [value])
                if reply.items()?[0].head() == Some("as") =>
            {
                Some(Self::constant_array(index, Self::read_with(value, element, bound)?))
            }
            _ => None,
        }
    }

    pub fn constant_array(index: &Sort, elsewhere: Self) -> Self {
        Self::Array(Rc::new(Array { index: index.clone(), entries: BTreeMap::new(), elsewhere }))
    }

    /// z3 takes terms of the wrong sort, and converts them in ways of its own.
    pub fn is_of(&self, sort: &Sort) -> bool {
        match (self, sort) {
            (Self::Number(number), Sort::Int) => number.is_whole(),
            (Self::Bits(bits), Sort::Bits(width)) => bits.width == *width,
            (Self::Truth(_), Sort::Bool)
            | (Self::Number(_), Sort::Real)
            | (Self::Element(_), Sort::Declared)
            | (Self::Array(_), Sort::Array(..))
            | (_, Sort::Other) => true,
            _ => false,
        }
    }

    pub fn equals(&self, other: &Self) -> Option<bool> {
        match (self, other) {
            (Self::Array(left), Self::Array(right)) => left.equals(right),
            _ => (std::mem::discriminant(self) == std::mem::discriminant(other))
                .then(|| self == other),
        }
    }

    pub fn truth(&self) -> Option<bool> {
        if let Self::Truth(truth) = self { Some(*truth) } else { None }
    }

    pub fn number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub fn bits(&self) -> Option<&Bits> {
        if let Self::Bits(bits) = self { Some(bits) } else { None }
    }
}
