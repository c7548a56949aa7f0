//! Cuts a theory into parts that meet only in hubs and in wide assertions.
//!
//! A hub is a symbol that many assertions use, such as the closing day. A wide assertion has many
//! symbols, such as the sum under a cap. Where the lines are drawn affects speed, never a verdict.

use petgraph::unionfind::UnionFind;

use crate::smt::{AssertionId, Definitions, SymbolId, Term, Theory};

const HUB_USES: usize = 16;
const WIDE_SYMBOLS: usize = 16;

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
            terms,
            symbols,
        };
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
        self.uses[symbol].len() > HUB_USES
    }

    pub fn is_wide(&self, assertion: AssertionId) -> bool {
        self.symbols[assertion].len() > WIDE_SYMBOLS
    }

    /// The part that a symbol belongs to; a hub has none.
    pub fn of_symbol(&self, symbol: SymbolId) -> Option<PartId> {
        let narrow = self.uses[symbol].iter().find(|assertion| !self.is_wide(**assertion));
        narrow.filter(|_| !self.is_hub(symbol)).map(|assertion| self.part_of[*assertion])
    }
}
