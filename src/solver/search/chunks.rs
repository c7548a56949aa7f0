//! Long sums, conjunctions and disjunctions in chunks, so that a change costs one chunk and not all.
//!
//! Each chunk is a further symbol, after those of the theory. A solution keeps its value.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::smt::{AssertionId, Operator, SymbolId, Term};

const LONG: usize = 16;

pub(super) struct Chunks {
    /// The symbol of the first chunk.
    first: SymbolId,
    pub terms: Vec<Term>,
    /// The chunks that each symbol of the theory is in.
    pub of_symbol: Vec<Vec<SymbolId>>,
    /// The assertions that have chunks, written with their symbols.
    pub outlines: FxHashMap<AssertionId, Term>,
}

impl Chunks {
    pub fn new<'t>(symbols: usize, wide: impl Iterator<Item = (AssertionId, &'t Term)>) -> Self {
        let terms = RefCell::new(Vec::new());
        let named = |chunk: Term| {
            let (mut terms, sort) = (terms.borrow_mut(), chunk.sort());
            terms.push(chunk);
            Term::Symbol(symbols + terms.len() - 1, sort)
        };
        let in_chunks = |part: &Term| match part {
            Term::Apply(operator @ (Operator::And | Operator::Or | Operator::Add), operands)
                if operands.len() > LONG =>
            {
                let chunk = |run: &[Term]| named(Term::Apply(*operator, run.into()));
                let chunks = operands.chunks(operands.len().isqrt()).map(chunk);
                Some(Term::Apply(*operator, chunks.collect()))
            }
            _ => None,
        };
        let outlines = wide.map(|(id, term)| (id, term.rewritten(&in_chunks))).collect();
        let (terms, mut of_symbol) = (terms.into_inner(), vec![Vec::new(); symbols]);
        for (index, chunk) in terms.iter().enumerate() {
            chunk.symbols().into_iter().for_each(|symbol| of_symbol[symbol].push(symbols + index));
        }
        Self { first: symbols, terms, of_symbol, outlines }
    }

    /// What the symbol stands for, if it is a chunk.
    pub fn get(&self, symbol: SymbolId) -> Option<&Term> {
        self.terms.get(symbol.checked_sub(self.first)?)
    }

    /// The chunks that have any of these symbols, in ascending order.
    pub fn with(&self, symbols: impl Iterator<Item = SymbolId>) -> Vec<SymbolId> {
        let mut chunks: Vec<_> = symbols.flat_map(|it| &self.of_symbol[it]).copied().collect();
        chunks.sort_unstable();
        chunks.dedup();
        chunks
    }
}
