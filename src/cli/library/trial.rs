//! Runs the tests that clauses carry, and checks that templates are sound.

use std::ops::Range;

use super::scenario;
use crate::analysis::{Checker, Finding};
use crate::base::rule::Rule;
use crate::blocks::BlockId;
use crate::contract::Contract;
use crate::library::{Draft, Library, ParameterValues, Step, Test, Use, unknown};
use crate::output::prose::{Document, Run};
use crate::output::report;
use crate::values::language::Language;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Sound,
    Faulty,
    Template,
    /// By its index among the clause's scenarios.
    Scenario(usize),
}

impl Purpose {
    pub fn name(self) -> String {
        match self {
            Self::Sound => "sound".into(),
            Self::Faulty => "faulty".into(),
            Self::Template => "template".into(),
            Self::Scenario(index) => format!("scenario-{}", index + 1),
        }
    }
}

pub(super) struct Trial<'a> {
    pub name: &'a str,
    pub purpose: Purpose,
}

#[derive(Default)]
pub(super) struct Verdict {
    /// Why the test fails; empty if it passes.
    pub faults: Vec<String>,
    pub is_undecided: bool,
    /// The file that was checked, if it could be built.
    pub contract: Option<Vec<u8>>,
}

/// The tests of these clauses and templates; without names, of all.
pub(super) fn trials<'a>(library: &'a Library, names: &[String]) -> Result<Vec<Trial<'a>>, String> {
    let known = || library.clauses.names().chain(library.templates.names());
    if let Some(wrong) = names.iter().find(|name| known().all(|known| known != *name)) {
        return Err(unknown("clause or template", wrong, known()));
    }
    let of_clause = |name| {
        let count = library.clauses.get(name).map_or(0, |clause| clause.tests.scenarios.len());
        let scenarios = (0..count).map(Purpose::Scenario);
        [Purpose::Sound, Purpose::Faulty].into_iter().chain(scenarios).map(move |it| (name, it))
    };
    let clauses = library.clauses.names().flat_map(of_clause);
    let all = clauses.chain(library.templates.names().map(|name| (name, Purpose::Template)));
    let wanted = all.filter(|(name, _)| names.is_empty() || names.iter().any(|own| own == name));
    Ok(wanted.map(|(name, purpose)| Trial { name, purpose }).collect())
}

/// A contract to check, the blocks under test, and the rules that must flag them.
type Case<'a> = (Draft, Range<BlockId>, &'a [Rule]);

impl Trial<'_> {
    pub fn run(&self, library: &Library, checker: &mut Checker) -> Verdict {
        if let Purpose::Scenario(index) = self.purpose {
            let failed = |cause| Verdict { faults: vec![cause], ..Verdict::default() };
            return self.scenario(library, index, checker).unwrap_or_else(failed);
        }
        let (draft, blocks, expected) = match self.case(library) {
            Ok(case) => case,
            Err(cause) => return Verdict { faults: vec![cause], ..Verdict::default() },
        };
        let report = checker.check(&draft.contract);
        let found = report.findings.iter().map(|finding| {
            format!("{} in {}: {}", finding.rule, finding.blocks.join(", "), finding.message)
        });
        let mut faults: Vec<String> = Vec::new();
        if !report.is_complete() {
            faults.extend(report::failures(&report));
        } else if self.purpose == Purpose::Faulty {
            let is_found = |rule: Rule| {
                let mut findings = report.findings.iter().filter(|finding| finding.rule == rule);
                findings.any(|finding| concerns(&draft.contract, finding, blocks.start))
            };
            let missed = expected.iter().filter(|rule| !is_found(**rule));
            faults.extend(missed.map(|rule| format!("no {rule} flags this clause")));
            if !faults.is_empty() {
                faults.extend(found.map(|finding| format!("found {finding}")));
            }
        } else {
            faults.extend(found.chain(blanks(&draft.contract, blocks)));
        }
        Verdict { faults, is_undecided: !report.is_complete(), contract: Some(draft.bytes()) }
    }

    fn scenario(
        &self,
        library: &Library,
        index: usize,
        checker: &mut Checker,
    ) -> Result<Verdict, String> {
        let scenario = &library.clauses.get(self.name)?.tests.scenarios[index];
        let before = [scenario.preamble, &scenario.before].concat();
        let (draft, _) = self.between(library, &before, &scenario.set, &scenario.after)?;
        let scenario::Outcome { mut faults, is_undecided } =
            scenario::run(scenario, &draft.contract, checker);
        if !faults.is_empty() {
            faults.insert(0, format!("“{}”", scenario.name));
        }
        Ok(Verdict { faults, is_undecided, contract: Some(draft.bytes()) })
    }

    /// The contract of this clause between other steps, and the clause's block.
    fn between(
        &self,
        library: &Library,
        before: &[Step],
        set: &ParameterValues,
        after: &[Step],
    ) -> Result<(Draft, BlockId), String> {
        let own = Step::Clause(Use { clause: self.name.into(), settings: set.clone(), id: None });
        let steps = [before, &[own], after].concat();
        let added = Draft::empty(self.name)?.with_first_steps(library, &steps)?;
        Ok((added.draft, added.first + before.len()))
    }

    fn case<'a>(&self, library: &'a Library) -> Result<Case<'a>, String> {
        if self.purpose == Purpose::Template {
            let draft = Draft::of_template(library, self.name)?;
            let blocks = 0..draft.contract.document.blocks.len();
            return Ok((draft, blocks, &[]));
        }
        let tests = &library.clauses.get(self.name)?.tests;
        let is_faulty = self.purpose == Purpose::Faulty;
        let test = if is_faulty { &tests.faulty } else { &tests.sound };
        let Test { preamble, before, set, after, finds } =
            test.as_ref().ok_or("the clause has no such test")?;
        if finds.is_empty() == is_faulty {
            return Err(
                r#"a faulty test names rules under "Finds", and a sound one does not"#.into()
            );
        }
        let (draft, block) = self.between(library, &[*preamble, before].concat(), set, after)?;
        Ok((draft, block..block + 1, finds))
    }
}

fn concerns(contract: &Contract, finding: &Finding, block: BlockId) -> bool {
    let mut own = contract.objects.iter().filter(|object| object.block == block);
    finding.flagged.contains(&block) || own.any(|object| finding.claim.as_ref() == Some(&object.id))
}

/// The placeholders of these blocks that are left without a value, in either language.
fn blanks(contract: &Contract, blocks: Range<BlockId>) -> Vec<String> {
    let mut blanks = Vec::new();
    for language in [Language::English, Language::German] {
        for passage in &Document::new(contract, language).passages[blocks.clone()] {
            let id = &contract.document.blocks[passage.block].id;
            blanks.extend(passage.runs().filter_map(|run| match run {
                Run::Blank { written, .. } => Some(format!("{written} in {id} has no value")),
                _ => None,
            }));
        }
    }
    blanks.sort();
    blanks.dedup();
    blanks
}
