//! Makes a set of terms smaller before the solver sees it.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::smt::{Linear, Model, Operator, Sort, Symbol, SymbolId, Term};
use crate::solver::{Answered, Failure};
use crate::values::number::{Comparison, Number, Value};

/// Each round is a pass over all terms, so a long chain of consequences is left to the solver.
const ROUNDS: usize = 8;

/// The value that a term forces on a symbol.
fn forced(term: &Term, symbols: &[Symbol]) -> Option<(SymbolId, Value)> {
    match term {
        Term::Symbol(symbol, _) => Some((*symbol, Value::Truth(true))),
        Term::Apply(Operator::Not, inner) => match inner[0] {
            Term::Symbol(symbol, _) => Some((symbol, Value::Truth(false))),
            _ => None,
        },
        Term::Apply(Operator::Compare(Comparison::Equal), sides)
            if sides.iter().any(Term::is_constant) =>
        {
            let (symbol, value) = Linear::difference(&sides[0], &sides[1])?.root()?;
            (symbols[symbol].sort == Sort::Real || value.is_whole())
                .then_some((symbol, Value::Number(value)))
        }
        _ => None,
    }
}

/// Writes in the values that single terms force. Returns the terms left and those values, or
/// `None` if a term has become false.
pub(super) fn propagate(
    mut terms: Vec<Term>,
    symbols: &[Symbol],
) -> Answered<Option<(Vec<Term>, Model)>> {
    let mut model = Model::default();
    for round in 0.. {
        terms = match Term::and(terms) {
            Term::Truth(truth) => return Ok(truth.then_some((Vec::new(), model))),
            Term::Apply(Operator::And, parts) => parts.to_vec(),
            single => vec![single],
        };
        let found: Model = terms
            .iter()
            .filter(|_| round < ROUNDS)
            .filter_map(|term| forced(term, symbols))
            .collect();
        if found.is_empty() {
            break;
        }
        if found.values().filter_map(Value::number).any(Number::is_enormous) {
            return Err(Failure::TooManyDigits);
        }
        let value = |symbol| Term::constant(found.get(&symbol)?, symbols[symbol].sort);
        terms.iter_mut().for_each(|term| *term = term.substitute(&value));
        model.extend(found);
    }
    Ok(Some((terms, model)))
}

/// Groups the indexes of symbol lists so that no two groups share a symbol. The order is kept.
pub(super) fn independent(lists: Vec<Vec<SymbolId>>) -> Vec<Vec<usize>> {
    let mut joined = UnionFind::new(lists.len());
    let mut first_use: FxHashMap<SymbolId, usize> = FxHashMap::default();
    for (index, symbols) in lists.into_iter().enumerate() {
        for symbol in symbols {
            joined.union(*first_use.entry(symbol).or_insert(index), index);
        }
    }
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut group_of: FxHashMap<usize, usize> = FxHashMap::default();
    for (index, label) in joined.into_labeling().into_iter().enumerate() {
        let group = *group_of.entry(label).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(index);
    }
    groups
}
