//! A proven repair: its words, and how it is made in a file.

use std::sync::Arc;

use serde::Serialize;

use super::figure::Move;
use super::proof::{Edit, Proof, Prover};
use super::{merit, wording};
use crate::analysis::Finding;
use crate::base::rule::{Rule, Severity};
use crate::base::words;
use crate::blocks::edit::{self, ContractFile};
use crate::blocks::{Document, LineId};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Offer {
    /// `Pay within 28 days, not 42 (clause 3.3)`.
    pub text: String,
    /// Empty for a removal.
    pub changes: Vec<Change>,
    /// The ID of the block that it removes.
    pub removes: Option<String>,
    /// What else follows from it, in sentences.
    pub notes: Vec<String>,
    /// How many errors the contract then has.
    pub errors_left: usize,
    #[serde(skip)]
    pub changes_the_price: bool,
    #[serde(skip)]
    pub proof: Arc<Proof>,
}

/// One line with new figures.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Change {
    pub block: String,
    /// The line of the file, from 1.
    pub line: usize,
    pub old: String,
    pub new: String,
    #[serde(skip)]
    id: LineId,
}

impl Offer {
    pub(super) fn new(
        prover: &Prover<'_>,
        finding: &Finding,
        (edit, moves): (&Edit, &[Move<'_>]),
        proof: Arc<Proof>,
        hidden: &[Finding],
    ) -> Self {
        let (contract, document) = (prover.contract, &prover.contract.document);
        let phrase = |change: &Move<'_>| {
            format!(
                "{} ({})",
                wording::phrase(contract, finding, *change),
                contract.cite(document.lines[change.0.line].block)
            )
        };
        let change = |(id, new): (&LineId, &String)| {
            let line = &document.lines[*id];
            Change {
                block: document.blocks[line.block].id.clone(),
                line: line.place.line,
                old: line.text.clone(),
                new: new.clone(),
                id: *id,
            }
        };
        let (text, changes, removes) = match edit {
            Edit::Remove(block) => (
                format!("remove {}", contract.cite(*block)),
                Vec::new(),
                Some(document.blocks[*block].id.clone()),
            ),
            Edit::Rewrite(lines) => (
                moves.iter().map(phrase).collect::<Vec<_>>().join(", and "),
                lines.iter().map(change).collect(),
                None,
            ),
            Edit::LeaveOut(_) => Default::default(),
        };
        let mut notes: Vec<String> = moves
            .iter()
            .flat_map(|(figure, _)| wording::notes(contract, finding, figure))
            .collect();
        notes.extend(consequences(prover, finding, &proof, hidden));
        notes.dedup();
        let errors_left = proof.report.count(Severity::Error);
        let changes_the_price = moves.iter().any(|(it, _)| merit::sets_the_price(contract, it));
        Self {
            text: words::capitalised(&text),
            changes,
            removes,
            notes,
            errors_left,
            changes_the_price,
            proof,
        }
    }

    /// The file with the repair made, and all else as it was. An error is a sentence without its capital.
    pub fn apply(&self, bytes: &[u8]) -> Result<Vec<u8>, String> {
        let document = Document::read(bytes).map_err(|refusal| refusal.cause)?;
        if let Some(id) = &self.removes {
            let block = document.blocks.iter().position(|block| block.id == *id);
            let mut file = ContractFile::read(bytes).map_err(|refusal| refusal.cause)?;
            file.remove_block(block.ok_or_else(|| format!("there is no block `{id}` any more"))?);
            return Ok(file.bytes());
        }
        self.changes.iter().try_fold(bytes.to_vec(), |bytes, change| {
            let line = document.lines.get(change.id);
            if !line.is_some_and(|line| {
                line.text == change.old && document.blocks[line.block].id == change.block
            }) {
                return Err(format!(
                    "the line `{}` has changed since the repair was found",
                    change.old
                ));
            }
            edit::with_line(&bytes, change.id, &change.new).ok_or_else(|| {
                format!(
                    "line {} cannot be edited without changing other parts of the file",
                    change.line
                )
            })
        })
    }
}

fn consequences(
    prover: &Prover<'_>,
    mended: &Finding,
    proof: &Proof,
    hidden: &[Finding],
) -> Vec<String> {
    let mut notes = Vec::new();
    if mended.rule != Rule::ContradictoryFacts {
        let idle = proof
            .report
            .findings_beyond(prover.report)
            .filter(|new| matches!(new.rule, Rule::Unbreachable | Rule::NoRemedy));
        notes.extend(idle.filter_map(|new| {
            let claim = proof.contract.claim_cited(new.subject?);
            let fate =
                if new.rule == Rule::NoRemedy { "has no remedy" } else { "can never be breached" };
            Some(format!("Then {claim} {fate}."))
        }));
    }
    let is_left = |left: &&Finding| {
        left.rule == mended.rule
            && left.claim.as_ref().is_some_and(|claim| mended.further_claims.contains(claim))
    };
    let left = proof.report.findings.iter().find(is_left).and_then(|left| left.subject);
    notes.extend(
        left.map(|it| format!("The fault remains for {}.", proof.contract.claim_cited(it))),
    );
    let others = prover
        .report
        .findings_beyond(&proof.report)
        .filter(|gone| gone.severity == Severity::Error && !gone.is_same_fault(mended));
    notes.extend(
        Some(others.count())
            .filter(|count| *count > 0)
            .map(|count| format!("It also mends {}.", words::count(count, "other error"))),
    );
    notes.extend(
        hidden.iter().map(|error| format!("An error that this one hid remains: {}", error.message)),
    );
    notes
}
