//! Typed terms, scripts and replies in SMT-LIB2. It knows nothing of contracts.

mod definitions;
pub(crate) mod file;
mod interval;
mod linear;
mod logic;
mod print;
mod ranges;
mod relevance;
mod script;
pub(crate) mod sexpr;
mod slopes;
mod table;
mod table_text;
mod term;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use definitions::Definitions;
pub(crate) use linear::Linear;
pub(crate) use logic::{LINEAR_LOGIC, NONLINEAR_LOGIC};
pub(crate) use print::{Namer, Printer, StandIns};
pub(crate) use relevance::Relevance;
pub(crate) use script::{Dialect, Script};
pub(crate) use slopes::{Moving, Reach, Slopes};
pub(crate) use table::Table;
pub(crate) use term::{Operator, Sort, Term};

use crate::values::number::Value;

/// An index into [`Theory::symbols`].
pub(crate) type SymbolId = usize;
/// An index into [`Theory::assertions`].
pub(crate) type AssertionId = usize;
/// Assertions are asked in groups: a query has all of a group or none.
pub(crate) type GroupId = usize;
/// The group that every query has.
pub(crate) const BASE_GROUP: GroupId = 0;

/// Values for some symbols.
pub(crate) type Model = FxHashMap<SymbolId, Value>;

#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    /// Ready to print, with bars where it needs them.
    pub name: String,
    pub sort: Sort,
    /// The number that it is defined as, if it is no unknown.
    pub fixed: Option<i64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Assertion {
    pub name: String,
    pub term: Term,
    pub group: GroupId,
}

/// Everything that the queries about one subject choose from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    pub symbols: Vec<Symbol>,
    pub assertions: Vec<Assertion>,
    pub definitions: Definitions,
}

/// Which of a theory's assertions a query has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// The groups beside [`BASE_GROUP`]; `None` is all of them.
    pub groups: Option<FxHashSet<GroupId>>,
    /// One assertion that is left out all the same.
    pub lifted: Option<AssertionId>,
}

impl Scope {
    pub fn is_whole(&self) -> bool {
        self.groups.is_none() && self.lifted.is_none()
    }
}

impl Theory {
    pub fn is_in(&self, scope: &Scope, assertion: AssertionId) -> bool {
        let group = self.assertions[assertion].group;
        scope.lifted != Some(assertion)
            && (group == BASE_GROUP
                || scope.groups.as_ref().is_none_or(|groups| groups.contains(&group)))
    }

    pub fn all_in(&self, scope: &Scope) -> Vec<AssertionId> {
        (0..self.assertions.len()).filter(|assertion| self.is_in(scope, *assertion)).collect()
    }
}
