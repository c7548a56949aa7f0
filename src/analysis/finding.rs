//! A fault of a contract, and the places that cause it.

use serde::Serialize;

use super::Witness;
use crate::base::rule::{Rule, Severity};
use crate::blocks::{BlockId, LineId, Span};
use crate::contract::{ClaimId, Contract, Problem, Site};
use crate::document::Passage;
use crate::smt::AssertionId;

/// Something that is wrong with a contract, or worth a look.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The kind of finding.
    pub rule: Rule,
    /// How serious it is.
    pub severity: Severity,
    /// The ID of the claim that it is about; `None` for one about a line or the whole contract.
    pub claim: Option<String>,
    /// The other claims with the same fault, where one line makes a claim for each breach.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub further_claims: Vec<String>,
    /// The IDs of the blocks at fault, in the order of the contract.
    pub blocks: Vec<String>,
    /// The ID of the query that showed it; `None` where it takes no solver.
    pub query: Option<String>,
    /// What is wrong, in a lawyer's words.
    pub message: String,
    /// The lines responsible.
    pub positions: Vec<Position>,
    /// In an agreement: the words at fault, wherever the fault is made, and then those that support it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub passages: Vec<Passage>,
    /// What should probably stand in place of the words at fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
    /// How it can happen, for a finding that rests on an example.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// Why the parties accept it, where its severity is [`Severity::Waived`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waiver: Option<String>,
    /// Who wrote the tie of a reading that fails: `built-in`, `model` or `person`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub author: Option<String>,
    /// For a clash in a reading: the ties that were set aside.
    #[serde(skip)]
    pub(crate) broken: Vec<BlockId>,
    /// For a clash in a reading: its places, the likeliest culprit first.
    #[serde(skip)]
    pub(crate) suspects: Vec<BlockId>,
    #[serde(skip)]
    pub(crate) subject: Option<ClaimId>,
    #[serde(skip)]
    pub(crate) flagged: Vec<BlockId>,
    /// The assertions of its minimal core.
    #[serde(skip)]
    pub(crate) core: Vec<AssertionId>,
    /// The whole core, goals included, by the names in the query's `.smt2` file.
    #[serde(rename = "core", skip_serializing_if = "Vec::is_empty")]
    pub(crate) core_names: Vec<String>,
}

/// A place in a contract's file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Position {
    /// The ID of the block that holds it.
    pub block: String,
    /// The line of the file, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The declaration, assignment or placeholder that stands there.
    pub text: String,
    /// What it contributes to the finding.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reasons: Vec<String>,
    #[serde(skip)]
    pub(crate) block_id: BlockId,
    /// `None` for a placeholder.
    #[serde(skip)]
    pub(crate) line_id: Option<LineId>,
    /// The part of `text` that is to blame, where that is less than all of it.
    #[serde(skip)]
    pub(crate) span: Option<Span>,
}

impl Position {
    fn of_line(contract: &Contract, id: LineId, span: Option<Span>) -> Self {
        let line = &contract.document.lines[id];
        let place = line.place_of(span.as_ref().map_or(0, |span| span.start));
        Self {
            block: contract.document.blocks[line.block].id.clone(),
            line: place.line,
            column: place.column,
            text: line.text.clone(),
            reasons: Vec::new(),
            block_id: line.block,
            line_id: Some(id),
            span,
        }
    }
}

impl Finding {
    pub(crate) fn lines(&self) -> impl Iterator<Item = LineId> {
        self.positions.iter().filter_map(|position| position.line_id)
    }

    /// The blocks to show for it: those that it flags, and those of its other lines.
    pub(crate) fn shown_blocks(&self) -> Vec<BlockId> {
        let mut blocks: Vec<BlockId> = self
            .positions
            .iter()
            .map(|position| position.block_id)
            .chain(self.flagged.iter().copied())
            .collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    pub(super) fn new(
        contract: &Contract,
        rule: Rule,
        claim: Option<ClaimId>,
        message: &str,
    ) -> Self {
        Self {
            claim: claim.map(|claim| contract.claim_id(claim).to_owned()),
            subject: claim,
            ..Self::bare(rule, contract.capitalised(message))
        }
    }

    /// One that points at nothing yet.
    pub(crate) fn bare(rule: Rule, message: String) -> Self {
        Self {
            rule,
            severity: rule.severity(),
            claim: None,
            further_claims: Vec::new(),
            blocks: Vec::new(),
            query: None,
            message,
            positions: Vec::new(),
            passages: Vec::new(),
            suggestion: None,
            witness: None,
            waiver: None,
            author: None,
            broken: Vec::new(),
            suspects: Vec::new(),
            subject: None,
            flagged: Vec::new(),
            core: Vec::new(),
            core_names: Vec::new(),
        }
    }

    /// Where a `bad-assignment` is, as a sentence to append; otherwise nothing.
    pub(crate) fn unusable_line(&self) -> String {
        let position = self.positions.first().filter(|_| self.rule == Rule::BadAssignment);
        position
            .map(|at| {
                format!(" Line {}: {}", at.line, crate::base::words::shortened(&at.text, 120))
            })
            .unwrap_or_default()
    }

    /// Whether the two are the same fault in two drafts, whatever figures, lines and cores they name.
    pub(crate) fn is_same_fault(&self, other: &Self) -> bool {
        let line = |finding: &Self| {
            finding
                .positions
                .first()
                .map(|position| (position.block.clone(), position.text.clone()))
        };
        let is_among_its_claims =
            self.further_claims.iter().any(|it| Some(it) == other.claim.as_ref());
        self.rule == other.rule
            && (self.claim == other.claim || is_among_its_claims)
            && match self.rule {
                Rule::Incompatible | Rule::CircularPrecede => self.blocks == other.blocks,
                Rule::OutOfRange | Rule::DealRule => {
                    (&self.query, &self.blocks) == (&other.query, &other.blocks)
                }
                Rule::MissingEssential => self.message == other.message,
                Rule::DueBeforePredecessor | Rule::CheckViolated => {
                    let [own, theirs] = [self, other].map(|finding| {
                        finding.query.as_deref().map(|query| query.trim_start_matches("local-"))
                    });
                    own == theirs
                }
                _ => self.query.is_some() || self.claim.is_some() || line(self) == line(other),
            }
    }

    pub(super) fn of_problem(contract: &Contract, problem: &Problem) -> Self {
        let mut finding = Self::new(contract, problem.rule, None, &problem.message);
        finding.flag(contract, problem.block);
        finding.positions.push(match &problem.site {
            Site::Line(line, span) => Position::of_line(contract, *line, Some(span.clone())),
            Site::Text(place, written) => Position {
                block: contract.document.blocks[problem.block].id.clone(),
                line: place.line,
                column: place.column,
                text: written.clone(),
                reasons: Vec::new(),
                block_id: problem.block,
                line_id: None,
                span: None,
            },
        });
        finding
    }

    pub(super) fn flag(&mut self, contract: &Contract, block: BlockId) {
        if let Err(place) = self.flagged.binary_search(&block) {
            self.flagged.insert(place, block);
            self.blocks.insert(place, contract.document.blocks[block].id.clone());
        }
    }

    /// Names a line as responsible, without flagging its block.
    pub(super) fn point_at(&mut self, contract: &Contract, line: LineId, reason: Option<String>) {
        let place =
            self.positions.iter().position(|known| known.line_id == Some(line)).unwrap_or_else(
                || {
                    self.positions.push(Position::of_line(contract, line, None));
                    self.positions.len() - 1
                },
            );
        let reasons = &mut self.positions[place].reasons;
        reasons.extend(reason.filter(|reason| !reasons.contains(reason)));
    }

    /// Flags the block of a line, and names the line as responsible.
    pub(super) fn blame(&mut self, contract: &Contract, line: LineId, reason: Option<String>) {
        self.flag(contract, contract.document.lines[line].block);
        self.point_at(contract, line, reason);
    }
}
