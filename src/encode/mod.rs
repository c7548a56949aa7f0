//! From a contract to named assertions, each with the lines that it came from.
//!
//! Symbol `i` of the theory is variable `i` of the contract, so a model needs no translation.

mod calendar;
mod claims;
mod endings;
mod file;
mod money;
mod notes;
mod origin;
mod outcomes;
mod query;
mod symbols;
mod transfers;

use std::collections::BTreeSet;

pub(crate) use file::Files;
pub(crate) use origin::{Ground, Origin, requirement_words};
pub(crate) use query::{Goal, Query};

use crate::blocks::LineId;
use crate::contract::{ClaimId, Contract, Expr, FactKind, VarId};
use crate::smt::{
    Assertion, AssertionId, BASE_GROUP, Definitions, GroupId, Namer, Scope, Term, Theory,
};
use crate::values::number::Number;

/// What the assertions of one group are about.
#[derive(Clone, Copy, Debug)]
enum Group {
    Facts,
    Claim(ClaimId),
    /// Limits that share claims, with the amounts of those claims; named by the first limit.
    Limits(usize),
    Settlement(ClaimId),
    Termination,
}

/// Where the assertions about one claim are.
#[derive(Clone, Debug, Default)]
struct ClaimIndex {
    own: GroupId,
    limits: Option<GroupId>,
    settlement: Option<GroupId>,
    termination: Option<GroupId>,
    limitation: Option<AssertionId>,
}

#[derive(Debug)]
pub(crate) struct Encoding {
    pub theory: Theory,
    /// One for each assertion.
    pub origins: Vec<Origin>,
    groups: Vec<Group>,
    claims: Vec<ClaimIndex>,
    tables: calendar::Tables,
}

struct Encoder<'a> {
    contract: &'a Contract,
    encoding: Encoding,
    namer: Namer,
    short_names: symbols::ShortNames<'a>,
}

impl Encoding {
    pub fn new(contract: &Contract) -> Self {
        Self::beside(contract, None)
    }

    /// The same, but quicker if the contract has the calendar of one that is encoded already.
    pub fn beside(contract: &Contract, other: Option<&Self>) -> Self {
        let mut namer = Namer::default();
        let short_names = symbols::short_names(contract);
        let symbols = symbols::declare(contract, &short_names, &mut namer);
        let theory = Theory { symbols, ..Theory::default() };
        let claims = vec![ClaimIndex::default(); contract.claims.len()];
        let tables = calendar::Tables::new(contract, &mut namer, other.map(|it| &it.tables));
        let encoding =
            Self { theory, tables, origins: Vec::new(), groups: vec![Group::Facts], claims };
        let mut encoder = Encoder { contract, encoding, namer, short_names };
        encoder.facts();
        (0..contract.claims.len()).for_each(|claim| encoder.claim(claim));
        encoder.termination();
        encoder.limits();
        contract.roots().for_each(|root| encoder.settlement(root));

        let mut encoding = encoder.encoding;
        let Theory { symbols, assertions, definitions } = &mut encoding.theory;
        *definitions = Definitions::find(symbols, assertions);
        let is_costly = |term: &Term| term.is_nonlinear() || !term.lookups().is_empty();
        for assertion in assertions.iter_mut().filter(|assertion| is_costly(&assertion.term)) {
            assertion.term = definitions.linearised(&assertion.term);
        }
        encoding
    }

    /// The same origins and groups, for a theory that states each assertion in another way.
    pub fn with_theory(&self, theory: Theory) -> Self {
        Self {
            theory,
            origins: self.origins.clone(),
            groups: self.groups.clone(),
            claims: self.claims.clone(),
            tables: self.tables.clone(),
        }
    }

    pub fn variable(&self, variable: VarId) -> Term {
        Term::Symbol(variable, self.theory.symbols[variable].sort)
    }

    pub fn term(&self, expr: &Expr) -> Term {
        let all = |parts: &[Expr]| parts.iter().map(|part| self.term(part)).collect::<Vec<_>>();
        match expr {
            Expr::Number(number) => Term::number(number.clone()),
            // Months and business days occur only as the length of a shift.
            Expr::Literal(number, _) => Term::number(number.clone().unwrap_or(Number::ZERO)),
            Expr::Shift(start, shift) => {
                self.term(start).looked_up(&self.tables.of_step[&shift.step()])
            }
            Expr::Truth(truth) => Term::Truth(*truth),
            Expr::Var(variable) => self.variable(*variable),
            Expr::Negative(inner) => self.term(inner).negative(),
            Expr::Sum(parts) => Term::sum(all(parts)),
            Expr::Product(a, b) => self.term(a).times(self.term(b)),
            Expr::Quotient(a, b) => self.term(a).divided_by(self.term(b)),
            Expr::Compare(comparison, a, b) => self.term(a).compare(*comparison, self.term(b)),
            Expr::Not(inner) => self.term(inner).negated(),
            Expr::And(parts) => Term::and(all(parts)),
            Expr::Or(parts) => Term::or(all(parts)),
            Expr::If(parts) => {
                Term::ite(self.term(&parts[0]), self.term(&parts[1]), self.term(&parts[2]))
            }
            Expr::Extreme(comparison, parts) => Term::extreme(*comparison, &all(parts)),
        }
    }

    pub fn performed(&self, contract: &Contract, claim: ClaimId) -> Term {
        self.variable(contract.claims[claim].performed)
    }

    pub fn arisen(&self, contract: &Contract, claim: ClaimId) -> Term {
        contract.claims[claim].arisen.map_or(Term::TRUE, |arisen| self.variable(arisen))
    }

    /// It is a duty that has arisen, is not ended, and no longer waits for another.
    pub fn enforceable(&self, contract: &Contract, claim: ClaimId) -> Term {
        let in_force = contract.claims[claim].ended.map(|ended| self.variable(ended).negated());
        Term::and(self.demandable(contract, claim).into_iter().chain(in_force))
    }

    pub fn breached(&self, contract: &Contract, claim: ClaimId) -> Term {
        Term::and([self.enforceable(contract, claim), self.fulfilled(contract, claim).negated()])
    }

    /// A root is performed or met if it arises.
    pub fn honoured(&self, contract: &Contract, root: ClaimId) -> Term {
        self.arisen(contract, root).implies(self.fulfilled(contract, root))
    }

    /// What a preferred execution wants of each claim: a root performed, a consequence not.
    pub fn preferences(&self, contract: &Contract) -> Vec<Term> {
        let preference = |claim: ClaimId| match contract.claims[claim].is_promise() {
            true => self.honoured(contract, claim),
            false => self.performed(contract, claim).negated(),
        };
        (0..contract.claims.len()).map(preference).collect()
    }

    /// The facts, the formulas of the claims, and the settlement of the given roots.
    pub fn scope(&self, claims: &BTreeSet<ClaimId>, settled: &[ClaimId]) -> Scope {
        let indexes = claims.iter().map(|claim| &self.claims[*claim]);
        let formulas = indexes.flat_map(|it| [Some(it.own), it.limits, it.termination]);
        let settlements = settled.iter().map(|root| self.claims[*root].settlement);
        Scope { groups: Some(formulas.chain(settlements).flatten().collect()), lifted: None }
    }

    /// The groups that say what becomes of these claims, without the limits that they share with others.
    pub fn focus(&self, claims: &BTreeSet<ClaimId>) -> Vec<GroupId> {
        claims
            .iter()
            .flat_map(|claim| [Some(self.claims[*claim].own), self.claims[*claim].settlement])
            .flatten()
            .collect()
    }

    /// The assertion that keeps a claim within its limitation.
    pub fn limitation_bound(&self, claim: ClaimId) -> Option<AssertionId> {
        self.claims[claim].limitation
    }
}

impl Encoder<'_> {
    fn variable(&self, variable: VarId) -> Term {
        self.encoding.variable(variable)
    }

    /// Later assertions go into this group.
    fn open_group(&mut self, group: Group) -> GroupId {
        self.encoding.groups.push(group);
        self.encoding.groups.len() - 1
    }

    fn assert(&mut self, subject: &str, aspect: &str, term: Term, origin: Origin) -> AssertionId {
        let subject = self.short_names.get(subject).map_or(subject, String::as_str);
        let (name, group) = (self.namer.name(subject, aspect), self.encoding.groups.len() - 1);
        self.encoding.theory.assertions.push(Assertion { name, term, group });
        self.encoding.origins.push(origin);
        self.encoding.origins.len() - 1
    }

    /// Asserts a rule of the language. It counts for the block that declares its claim or limit.
    fn rule(&mut self, object: usize, aspect: &str, term: Term, ground: Ground) -> AssertionId {
        let declared = &self.contract.objects[object];
        self.assert(
            &declared.id,
            aspect,
            term,
            Origin { block: Some(declared.block), lines: vec![declared.line], ground },
        )
    }

    /// Names a line by its place in its block, which editing other blocks does not change.
    fn line_aspect(&self, line: LineId) -> String {
        let document = &self.contract.document;
        let source = &document.lines[line];
        let assignments = &document.blocks[source.block].assignments;
        match assignments.binary_search(&line) {
            Ok(index) => format!("assignment-{}", index + 1),
            Err(_) => format!("line-{}", source.place.line),
        }
    }

    fn facts(&mut self) {
        let contract = self.contract;
        assert_eq!(self.encoding.groups.len() - 1, BASE_GROUP);
        for (id, fact) in contract.facts.iter().enumerate() {
            let block = fact.block.map_or("contract", |block| &contract.document.blocks[block].id);
            let line =
                || fact.lines.first().map(|line| self.line_aspect(*line)).unwrap_or_default();
            let symbol = |variable: VarId| {
                self.encoding.theory.symbols[variable].name.trim_matches('|').to_owned()
            };
            let (subject, aspect) = match &fact.kind {
                FactKind::Default(variable) => (symbol(*variable), "by-default".into()),
                FactKind::ClosingAfterSigning => {
                    (symbol(contract.closing), "not-before-signing".into())
                }
                FactKind::Shareholdings(property) => {
                    (contract.objects[*property].id.clone(), "holdings".into())
                }
                FactKind::Divisor(_) => (block.into(), format!("{}-divisor", line())),
                _ => (block.into(), line()),
            };
            let origin =
                Origin { block: fact.block, lines: fact.lines.clone(), ground: Ground::Fact(id) };
            self.assert(&subject, &aspect, self.encoding.term(&fact.expr), origin);
        }
    }
}
