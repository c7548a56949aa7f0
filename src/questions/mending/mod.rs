//! Mends an agreement as it is written: a change where one is clearly right, and else the choices.

mod asking;
mod needs;
mod proposal;
mod rewording;
mod sameness;
mod trial;

use serde::Serialize;

use crate::analysis::{Checker, Finding, Report};
use crate::base::rule::Severity;
use crate::document::Passage;
use crate::document::marks::Change;
use crate::reading::Agreement;
use needs::Needs;
use proposal::Proposal;
use trial::Trial;

/// What is done about each error and warning of a report.
pub(crate) struct Mending {
    pub remedies: Vec<Remedy>,
    /// The report on the agreement with the changes made, if there are any.
    pub after: Option<Report>,
    /// Why there may be more choices than are given.
    pub undecided: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Remedy {
    pub finding: Finding,
    /// Made together, as tracked changes.
    pub changes: Vec<Rewording>,
    /// The drafter picks one.
    pub choices: Vec<Choice>,
    /// Each is right only if its place means what the changed one means, which no word shows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub if_the_same: Vec<Rewording>,
    /// Why a likely repair was not made, as a sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub held_back: Option<String>,
    /// Whether the changes for another finding mend this one too.
    pub mended_with_another: bool,
}

#[derive(Clone, Serialize)]
pub(crate) struct Rewording {
    pub passage: Passage,
    /// What is to stand in its place.
    pub words: String,
}

#[derive(Clone, Serialize)]
pub(crate) struct Choice {
    #[serde(flatten)]
    pub rewording: Rewording,
    /// How the words bound the values that would do: `at most`, `no later than`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<&'static str>,
    /// Whether other places agree with this one now, and would have to follow.
    pub others_follow: bool,
}

/// A draft as it was read.
#[derive(Clone, Copy)]
pub(crate) struct Draft<'a> {
    pub source: &'a [u8],
    pub agreement: &'a Agreement,
    /// The draft behind `--since`.
    pub earlier: Option<&'a Agreement>,
}

impl Checker {
    /// `report` is this checker's on the draft.
    pub(crate) fn mend(&mut self, draft: Draft<'_>, report: &Report) -> Mending {
        let is_open = |it: &&Finding| matches!(it.severity, Severity::Error | Severity::Warning);
        let open: Vec<&Finding> = report.findings.iter().filter(is_open).collect();
        let mut needs = Needs::new(self, draft, report);
        let proposals: Vec<Proposal> =
            open.iter().map(|finding| proposal::of(draft.agreement, finding, &mut needs)).collect();
        let undecided = needs.undecided;
        let mut trial = Trial::new(self, draft, report);
        let clear = open.iter().zip(&proposals).map(|(finding, it)| (*finding, &it.clear[..]));
        let refusals = trial.run(&clear.collect::<Vec<_>>());
        let remedy = |((finding, proposal), refusal): ((&&Finding, Proposal), Option<String>)| {
            let Proposal { clear, mut choices, if_the_same, by_hand } = proposal;
            let is_made = refusal.is_none() && !clear.is_empty();
            let mended_with_another = !is_made && trial.has_removed(finding);
            if is_made || mended_with_another {
                choices.clear();
            }
            Remedy {
                finding: (*finding).clone(),
                held_back: refusal
                    .map(|cause| rewording::held_back(draft.agreement, &clear, &cause))
                    .or(by_hand)
                    .filter(|_| !mended_with_another),
                changes: if is_made { clear } else { Vec::new() },
                choices,
                if_the_same,
                mended_with_another,
            }
        };
        let remedies = open.iter().zip(proposals).zip(refusals).map(remedy).collect();
        Mending { remedies, after: trial.after, undecided }
    }
}

impl Mending {
    pub fn changes(&self, agreement: &Agreement) -> Vec<Change> {
        rewording::changes(agreement, self.remedies.iter().flat_map(|remedy| &remedy.changes))
    }
}
