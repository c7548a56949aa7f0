//! Cuts a theory into parts that meet only in hubs and in wide assertions.
//!
//! A hub is a symbol that many assertions use, such as the closing day. A wide assertion has many
//! symbols, or is a long sum such as that under a cap; the total of such a sum is a hub too.
//! Where the lines are drawn affects speed, never a verdict.

use petgraph::unionfind::UnionFind;

use crate::smt::{AssertionId, Definitions, Operator, SymbolId, Term, Theory};
use crate::values::number::Comparison;

const HUB_USES: usize = 16;
const WIDE_SYMBOLS: usize = 16;
const LONG_SUM: usize = 3;

/// The ID of one of the part's assertions.
pub(super) type PartId = usize;

pub(super) struct Parts {
    /// Each assertion, folded.
    pub terms: Vec<Term>,
    pub symbols: Vec<Vec<SymbolId>>,
    /// The assertions that use each symbol.
    pub uses: Vec<Vec<AssertionId>>,
    pub part_of: Vec<PartId>,
    pub members: Vec<Vec<AssertionId>>,
    /// The assertions of each group that folding has not made true.
    pub groups: Vec<Vec<AssertionId>>,
    /// The assertions that have nothing but hubs, each under the first of them.
    pub between_hubs: Vec<Vec<AssertionId>>,
    /// For each assertion that is a long sum, its total.
    pub total_of: Vec<Option<SymbolId>>,
    is_total: Vec<bool>,
}

fn total(term: &Term) -> Option<SymbolId> {
    let Term::Apply(Operator::Compare(Comparison::Equal), sides) = term else { return None };
    let [Term::Symbol(total, _), Term::Apply(Operator::Add, summands)] = &sides[..] else {
        return None;
    };
    let unknowns = summands.iter().filter(|summand| matches!(summand, Term::Symbol(..)));
    (unknowns.count() >= LONG_SUM).then_some(*total)
}

impl Parts {
    pub fn new(theory: &Theory, definitions: &Definitions) -> Self {
        let terms: Vec<Term> =
            theory.assertions.iter().map(|assertion| definitions.fold(&assertion.term)).collect();
        let symbols: Vec<Vec<SymbolId>> = terms.iter().map(Term::symbols).collect();
        let groups =
            theory.assertions.iter().map(|assertion| assertion.group + 1).max().unwrap_or(0);
        let mut parts = Self {
            uses: vec![Vec::new(); theory.symbols.len()],
            part_of: Vec::new(),
            members: vec![Vec::new(); terms.len()],
            groups: vec![Vec::new(); groups],
            between_hubs: vec![Vec::new(); theory.symbols.len()],
            total_of: terms.iter().map(total).collect(),
            is_total: vec![false; theory.symbols.len()],
            terms,
            symbols,
        };
        parts.total_of.iter().flatten().for_each(|total| parts.is_total[*total] = true);
        for (assertion, symbols) in parts.symbols.iter().enumerate() {
            symbols.iter().for_each(|symbol| parts.uses[*symbol].push(assertion));
        }
        let mut joined = UnionFind::new(parts.terms.len());
        for symbol in (0..parts.uses.len()).filter(|symbol| !parts.is_hub(*symbol)) {
            let mut narrow =
                parts.uses[symbol].iter().filter(|assertion| !parts.is_wide(**assertion));
            let first = narrow.next();
            for (other, first) in narrow.zip(first.into_iter().cycle()) {
                joined.union(*first, *other);
            }
        }
        parts.part_of = joined.into_labeling();
        for assertion in
            (0..parts.terms.len()).filter(|assertion| parts.terms[*assertion] != Term::TRUE)
        {
            parts.members[parts.part_of[assertion]].push(assertion);
            parts.groups[theory.assertions[assertion].group].push(assertion);
            let symbols = &parts.symbols[assertion];
            if let Some(first) =
                symbols.first().filter(|_| symbols.iter().all(|symbol| parts.is_hub(*symbol)))
            {
                parts.between_hubs[*first].push(assertion);
            }
        }
        parts
    }

    pub fn is_hub(&self, symbol: SymbolId) -> bool {
        self.is_total[symbol] || self.uses[symbol].len() > HUB_USES
    }

    pub fn is_wide(&self, assertion: AssertionId) -> bool {
        self.total_of[assertion].is_some() || self.symbols[assertion].len() > WIDE_SYMBOLS
    }

    /// The part that a symbol belongs to; a hub has none.
    pub fn of_symbol(&self, symbol: SymbolId) -> Option<PartId> {
        let narrow = self.uses[symbol].iter().find(|assertion| !self.is_wide(**assertion));
        narrow.filter(|_| !self.is_hub(symbol)).map(|assertion| self.part_of[*assertion])
    }
}
