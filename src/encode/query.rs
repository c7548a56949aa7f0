//! One question about a contract, and the standalone .smt2 file that asks it.

use super::{Encoding, Group, symbols};
use crate::base::rule::Analysis;
use crate::base::words;
use crate::contract::Contract;
use crate::smt::{Assertion, AssertionId, BASE_GROUP, Dialect, GroupId, Scope, Script, Term};
use crate::values::calendar;

/// Something that a query asks for, beside the contract's own assertions.
#[derive(Clone, Debug)]
pub(crate) struct Goal {
    pub term: Term,
    pub words: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    /// Safe as a file name.
    pub id: String,
    pub analysis: Analysis,
    /// Whether it depends on another query's answer.
    pub is_follow_up: bool,
    /// The question in plain words, and what each answer would mean.
    pub question: String,
    pub sat_means: &'static str,
    pub unsat_means: &'static str,
    pub scope: Scope,
    pub goals: Vec<Goal>,
    pub focus: Vec<GroupId>,
    pub expects_unsat: bool,
    /// Whether it asks for an execution of least cost.
    pub wants_cheapest: bool,
    /// What it is asked of, where that is not the contract's own encoding.
    pub encoding: Option<std::sync::Arc<Encoding>>,
}

impl Query {
    /// A query about all of the contract, as yet without words or goals.
    pub fn new(id: String, analysis: Analysis) -> Self {
        Self {
            id,
            analysis,
            is_follow_up: false,
            question: String::new(),
            sat_means: "",
            unsat_means: "",
            scope: Scope::default(),
            goals: Vec::new(),
            focus: Vec::new(),
            expects_unsat: false,
            wants_cheapest: false,
            encoding: None,
        }
    }

    /// What a goal is called in the query's file.
    pub fn goal_name(index: usize) -> String {
        format!("question-{}", index + 1)
    }

    pub fn goal_terms(&self) -> Vec<Term> {
        self.goals.iter().map(|goal| goal.term.clone()).collect()
    }
}

impl Encoding {
    /// The whole query as a file.
    pub fn script(&self, contract: &Contract, query: &Query, dialect: Dialect) -> String {
        let encoding = query.encoding.as_deref().unwrap_or(self);
        encoding.script_of(contract, query, &encoding.theory.all_in(&query.scope), dialect)
    }

    /// The query with only the given assertions, which are in ascending order.
    pub fn script_of(
        &self,
        contract: &Contract,
        query: &Query,
        assertions: &[AssertionId],
        dialect: Dialect,
    ) -> String {
        let all = &self.theory.assertions;
        let section = |run: &[AssertionId]| {
            let noted =
                run.iter().map(|assertion| (self.note(contract, *assertion), &all[*assertion]));
            (self.group_title(contract, all[run[0]].group), noted.collect())
        };
        let mut sections: Vec<_> =
            assertions.chunk_by(|a, b| all[*a].group == all[*b].group).map(section).collect();

        let goal = |(index, goal): (usize, &Goal)| Assertion {
            name: Query::goal_name(index),
            term: goal.term.clone(),
            group: BASE_GROUP,
        };
        let goals: Vec<Assertion> = query.goals.iter().enumerate().map(goal).collect();
        let notes = query.goals.iter().map(|goal| format!("{}.", words::capitalised(&goal.words)));
        sections.push(("The question".into(), notes.zip(&goals).collect()));

        let preferences =
            if query.wants_cheapest { self.preferences(contract) } else { Vec::new() };
        let soft = preferences.iter().enumerate().map(|(claim, term)| {
            let wish = if contract.claims[claim].is_root() {
                "is performed or met"
            } else {
                "is not needed"
            };
            (format!("{} {wish}.", words::capitalised(&contract.claim_cited(claim))), term)
        });
        let mut header = vec![
            query.question.clone(),
            format!("sat: {}", query.sat_means),
            format!("unsat: {}", query.unsat_means),
            format!(
                "Query {} of {}. Days are integers and amounts are reals.",
                query.id,
                file_name(contract)
            ),
        ];
        header.extend(
            contract
                .calendar
                .iter()
                .filter(|calendar| calendar.is_dated)
                .map(|calendar| format!("Day 0 is {}.", calendar::in_english(calendar.signing))),
        );
        let script =
            Script { symbols: &self.theory.symbols, header, sections, soft: soft.collect() };
        script.print(dialect, |section| symbols::section_title(contract, section))
    }

    fn group_title(&self, contract: &Contract, group: GroupId) -> String {
        match self.groups[group] {
            Group::Facts => "Facts".into(),
            Group::Claim(claim) => words::capitalised(&contract.claim_cited(claim)),
            Group::Limits(limit) => {
                format!(
                    "The limit of liability ({})",
                    contract.cite(contract.objects[contract.limits[limit].object].block)
                )
            }
            Group::Settlement(root) => format!("Settling {}", contract.claim_cited(root)),
        }
    }

    /// The comment over an assertion: its clause, its source lines, and what it says.
    fn note(&self, contract: &Contract, assertion: AssertionId) -> String {
        let origin = &self.origins[assertion];
        let said = words::capitalised(&origin.ground.words(contract));
        let Some(block) = origin.block else {
            return format!("{said}. This holds in every contract.");
        };
        let source = &contract.document.blocks[block];
        if let Some(words) = &source.words {
            let place = source.source.as_ref().map(|place| format!(" From {place}:"));
            return format!("{said}.{} {words}", place.unwrap_or_default());
        }
        let line = |line: &usize| {
            let line = &contract.document.lines[*line];
            format!("line {}: {}", line.place.line, words::shortened(&line.text, 200))
        };
        let lines: Vec<String> = origin.lines.iter().take(3).map(line).collect();
        format!("{said}. From {}, {}", contract.cite(block), lines.join("; "))
    }
}

/// Without its folder, so that the text is the same wherever the contract is kept.
fn file_name(contract: &Contract) -> &str {
    contract.name.rsplit('/').next().unwrap_or_default()
}
