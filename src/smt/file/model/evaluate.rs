//! Evaluates terms. What is not known spoils only the terms that depend on it.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Source;
use super::bits::Bits;
use super::operators::{self, not_evaluated};
use super::symbols::{Meaning, Symbols};
use super::value::{Known, Sort, Value, misfit, numeral};
use crate::base::words;
use crate::smt::sexpr::SExpr;

/// What the deep stack has room for.
const DEEPEST: usize = 40_000;

pub(super) struct Evaluator<'a> {
    symbols: &'a Symbols<'a>,
    source: &'a mut dyn Source,
    /// The values of the variables in scope, the innermost last.
    variables: FxHashMap<&'a str, Vec<Known>>,
    /// The value of each constant, and of each function at the arguments met so far.
    calls: FxHashMap<&'a str, BTreeMap<Vec<Value>, Known>>,
    /// A term for each element of a declared sort, since a solver does not read its own names for them.
    witnesses: FxHashMap<Rc<str>, SExpr>,
    depth: usize,
    /// The first value of the wrong sort, which makes the model false.
    pub misfit: Option<String>,
}

impl<'a> Evaluator<'a> {
    pub fn new(symbols: &'a Symbols<'a>, source: &'a mut dyn Source) -> Result<Self, String> {
        let mut declared = Vec::new();
        for symbol in &symbols.constants {
            match &symbols.meanings[symbol] {
                Meaning::Declared { name, result, .. } if *result != Sort::Other => {
                    declared.push((*symbol, *name, result));
                }
                _ => {}
            }
        }
        let names: Vec<SExpr> = declared.iter().map(|(_, name, _)| (*name).clone()).collect();
        let replies = if names.is_empty() { Vec::new() } else { source.values(&names)? };
        let (variables, calls, witnesses) = Default::default();
        let mut evaluator =
            Self { symbols, source, variables, calls, witnesses, depth: 0, misfit: None };
        for ((symbol, name, sort), reply) in declared.into_iter().zip(replies) {
            let value = evaluator.read(name, &reply, sort);
            evaluator.calls.entry(symbol).or_default().insert(Vec::new(), value);
        }
        // In the order of the file, a long chain of definitions takes no deep recursion.
        symbols.constants.iter().for_each(|symbol| drop(evaluator.call(symbol, Vec::new())));
        Ok(evaluator)
    }

    pub fn truth(&mut self, term: &'a SExpr) -> Known<bool> {
        self.value(term)?.truth().ok_or_else(|| "it has a term of the wrong sort".into())
    }

    fn value(&mut self, term: &'a SExpr) -> Known {
        let Some(items) = term.items() else { return self.atom(term) };
        if self.depth >= DEEPEST {
            return Err("its terms or calls are nested too deeply".into());
        }
        self.depth += 1;
        let value = match items.split_first() {
            Some((head, arguments)) => self.application(term, head, arguments),
            None => Err(not_evaluated("()")),
        };
        self.depth -= 1;
        value
    }

    fn atom(&mut self, atom: &'a SExpr) -> Known {
        let name = atom.symbol().unwrap_or_default();
        let is_literal = matches!(atom, SExpr::Atom(text)
            if text.starts_with(|first: char| first.is_ascii_digit() || first == '#'));
        match self.variables.get(name).and_then(|values| values.last()).filter(|_| !is_literal) {
            Some(value) => value.clone(),
            None if !is_literal && self.symbols.meanings.contains_key(name) => {
                self.call(name, Vec::new())
            }
            None => (name.parse().ok().map(Value::Truth))
                .or_else(|| atom.number().map(Value::Number))
                .or_else(|| Bits::read(atom).map(Value::Bits))
                .ok_or_else(|| not_evaluated(name)),
        }
    }

    fn application(&mut self, term: &SExpr, head: &'a SExpr, arguments: &'a [SExpr]) -> Known {
        let Some(name) = head.symbol() else { return self.qualified(head, arguments) };
        match (name, arguments) {
            _ if self.symbols.meanings.contains_key(name) => {
                let arguments = self.values(arguments)?;
                self.call(name, arguments)
            }
            ("let", [SExpr::List(bindings), body]) => self.with_bindings(bindings, body),
            ("!" | "as", [inner, ..]) => self.value(inner),
            ("ite" | "if", [condition, yes, no]) => {
                let branch = if self.truth(condition)? { yes } else { no };
                self.value(branch)
            }
            ("and", _) => self.any(arguments, |_| false).map(|any| Value::Truth(!any)),
            ("or", _) => self.any(arguments, |_| true).map(Value::Truth),
            ("=>" | "implies", _) => {
                self.any(arguments, |index| index + 1 == arguments.len()).map(Value::Truth)
            }
            ("forall" | "exists", _) => Err("it has a quantifier".into()),
            ("lambda" | "match", _) => Err(not_evaluated(name)),
            ("_", _) => {
                Bits::read(term).map(Value::Bits).ok_or_else(|| not_evaluated(&term.to_string()))
            }
            _ => operators::apply(name, &[], &self.values(arguments)?),
        }
    }

    /// `((_ extract 3 0) x)` or `((as const SORT) x)`.
    fn qualified(&mut self, head: &SExpr, arguments: &'a [SExpr]) -> Known {
        let values = self.values(arguments)?;
        let unknown = || not_evaluated(&head.to_string());
        match (head.head(), head.arguments(), &values[..]) {
            (Some("_"), [name, indices @ ..], _) => {
                let indices: Option<Vec<u32>> =
                    indices.iter().map(|index| index.symbol()?.parse().ok()).collect();
                let (name, indices) = name.symbol().zip(indices).ok_or_else(unknown)?;
                operators::apply(name, &indices, &values)
            }
            (Some("as"), [name, sort], [value]) if name.symbol() == Some("const") => {
                let Sort::Array(index, _) = self.symbols.sort(sort) else { return Err(unknown()) };
                Ok(Value::constant_array(&index, value.clone()))
            }
            _ => Err(unknown()),
        }
    }

    fn values(&mut self, terms: &'a [SExpr]) -> Known<Vec<Value>> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.value(term)?);
        }
        Ok(values)
    }

    /// Whether any term has the truth that is wanted at its index.
    fn any(&mut self, terms: &'a [SExpr], wanted: impl Fn(usize) -> bool) -> Known<bool> {
        let mut otherwise = Ok(false);
        for (index, term) in terms.iter().enumerate() {
            match self.truth(term) {
                Ok(truth) if truth == wanted(index) => return Ok(true),
                Err(reason) if otherwise.is_ok() => otherwise = Err(reason),
                _ => {}
            }
        }
        otherwise
    }

    fn with_bindings(&mut self, bindings: &'a [SExpr], body: &'a SExpr) -> Known {
        let mut bound = Vec::new();
        for binding in bindings {
            let Some([name, term]) = binding.items() else { return Err(not_evaluated("let")) };
            bound.push((name.symbol().unwrap_or_default(), self.value(term)));
        }
        let names: Vec<&str> = bound.iter().map(|(name, _)| *name).collect();
        bound
            .into_iter()
            .for_each(|(name, value)| self.variables.entry(name).or_default().push(value));
        let value = self.value(body);
        names.iter().for_each(|name| drop(self.variables.get_mut(name).and_then(Vec::pop)));
        value
    }

    fn call(&mut self, symbol: &'a str, arguments: Vec<Value>) -> Known {
        if let Some(value) = self.calls.get(symbol).and_then(|calls| calls.get(&arguments)) {
            return value.clone();
        }
        if !self.source.has_time() {
            return Err("evaluating it takes longer than the time limit".into());
        }
        let fit = |sorts: Vec<&Sort>| {
            sorts.len() == arguments.len()
                && arguments.iter().zip(sorts).all(|(value, sort)| value.is_of(sort))
        };
        let value = match &self.symbols.meanings[symbol] {
            Meaning::Declared { name, parameters, result } if fit(parameters.iter().collect()) => {
                self.ask(name, parameters, &arguments, result)
            }
            Meaning::Defined { parameters, result, body }
                if fit(parameters.iter().map(|(_, sort)| sort).collect()) =>
            {
                let own = parameters
                    .iter()
                    .zip(&arguments)
                    .map(|((name, _), value)| (*name, vec![Ok(value.clone())]));
                let outer = std::mem::replace(&mut self.variables, own.collect());
                // A definition can be just the name of another, or its own.
                self.depth += 1;
                let value = if self.depth > DEEPEST {
                    Err(not_evaluated(symbol))
                } else {
                    self.value(body)
                };
                (self.variables, self.depth) = (outer, self.depth - 1);
                value.and_then(|value| {
                    value.is_of(result).then_some(value).ok_or_else(|| not_evaluated(symbol))
                })
            }
            _ => Err(not_evaluated(symbol)),
        };
        self.calls.entry(symbol).or_default().insert(arguments, value.clone());
        value
    }

    fn ask(&mut self, name: &SExpr, sorts: &[Sort], arguments: &[Value], result: &Sort) -> Known {
        let term = |(value, sort): (&Value, &Sort)| match value {
            _ if *sort == Sort::Other => None,
            Value::Truth(truth) => Some(SExpr::atom(truth)),
            Value::Number(number) => Some(numeral(number, *sort == Sort::Real)),
            Value::Bits(bits) => Some(bits.literal()),
            Value::Element(element) => self.witnesses.get(element).cloned(),
            Value::Array(_) => None,
        };
        let terms = [Some(name.clone())].into_iter().chain(arguments.iter().zip(sorts).map(term));
        let Some(terms) = terms.collect::<Option<Vec<_>>>().filter(|_| *result != Sort::Other)
        else {
            let name = words::shortened(name.symbol().unwrap_or_default(), 40);
            return Err(format!("`{name}` has a sort that is not evaluated").into());
        };
        let term = SExpr::List(terms);
        let replies = self.source.values(std::slice::from_ref(&term))?;
        self.read(&term, &replies[0], result)
    }

    fn read(&mut self, term: &SExpr, reply: &SExpr, sort: &Sort) -> Known {
        let Some(value) = Value::read(reply, sort) else {
            self.misfit = self.misfit.take().or_else(|| misfit(term, reply, sort));
            let said = format!("`{term}` has the value `{reply}`");
            return Err(format!("{}, which is not read", words::shortened(&said, 120)).into());
        };
        if let Value::Element(element) = &value {
            self.witnesses.entry(element.clone()).or_insert_with(|| term.clone());
        }
        Ok(value)
    }
}
