//! From an agreement's slips to its report.

use std::time::Instant;

use super::{Slip, clashes, summary, waivers};
use crate::analysis::{Checker, Finding, Report};
use crate::base::rule::Analysis;
use crate::contract::Contract;
use crate::document::Passage;
use crate::reading::Agreement;

/// The others ask what can go wrong for some value of the unknowns, and a reading has too many.
const OF_THE_DEAL: [Analysis; 2] = [Analysis::Consistency, Analysis::Executability];

impl Checker {
    /// Checks an agreement as it is written. [`Report::document`] says how much of it was read.
    ///
    /// ```
    /// use clausewise::{Agreement, Analysis, Checker, Options, Rule};
    ///
    /// let text = "1. The buyer shall pay within thirty (45) days.";
    /// let agreement = Agreement::read("deal.txt", text.as_bytes())?;
    /// let mut checker = Checker::new(Options::default().analyses([Analysis::Wording]));
    /// let report = checker.check_agreement(&agreement);
    /// assert_eq!(report.findings[0].rule, Rule::WordsAndFigures);
    /// # Ok::<(), clausewise::ReadError>(())
    /// ```
    pub fn check_agreement(&mut self, agreement: &Agreement) -> Report {
        self.check_with_blocks(agreement).0
    }

    /// The same, with the blocks that the report's queries are about, if the reading has a tie.
    pub(crate) fn check_with_blocks(
        &mut self,
        agreement: &Agreement,
    ) -> (Report, Option<Contract>) {
        let start = Instant::now();
        let (mut analyses, slips) = match self.options.analyses.contains(&Analysis::Wording) {
            true => (vec![Analysis::Wording], super::check(agreement)),
            false => Default::default(),
        };
        let mut findings: Vec<_> = slips.into_iter().map(|slip| finding(agreement, slip)).collect();
        let (mut summary, mut solved) = (summary::of(agreement), None);
        let of_the_deal = OF_THE_DEAL.into_iter().filter(|it| self.options.analyses.contains(it));
        let of_the_deal: Vec<Analysis> = of_the_deal.collect();
        if !of_the_deal.is_empty() {
            analyses.splice(..0, of_the_deal.iter().copied());
            let compared = clashes::check(self, agreement, &of_the_deal);
            findings.extend(compared.findings);
            (summary.reading, solved) = (compared.summary, compared.solved);
        }
        let is_decided = |it: &&Analysis| **it == Analysis::Wording || summary.reading.is_some();
        let decided: Vec<Analysis> = analyses.iter().filter(is_decided).copied().collect();
        waivers::apply(agreement, &mut findings, &decided);
        let mut report = Report::of_document(&agreement.name, analyses, findings, summary);
        let contract = solved.map(|(contract, solved)| {
            (report.solver, report.queries) = (solved.solver, solved.queries);
            (report.encoding, report.execution) = (solved.encoding, solved.execution);
            contract
        });
        super::drafts::add_tracked_changes(&mut report, agreement);
        report.time = start.elapsed();
        (report, contract)
    }
}

fn finding(agreement: &Agreement, slip: Slip) -> Finding {
    let passage = |span| agreement.document.passage(span);
    let supporting = slip.see.iter().map(|span| Passage { supporting: true, ..passage(span) });
    Finding {
        severity: slip.severity,
        passages: slip.at.iter().map(passage).chain(supporting).collect(),
        suggestion: slip.meant,
        ..Finding::bare(slip.rule, slip.message)
    }
}
