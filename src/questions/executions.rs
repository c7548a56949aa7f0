//! The trigger sets, and the ways to settle a contract by choosing one claim of each.

use serde::Serialize;

use super::{Item, Reply, Section, Sheet, query};
use crate::analysis::{CheckState, Checker, EncodedContract};
use crate::base::rule::Verdict;
use crate::base::words;
use crate::contract::{ClaimId, Contract};
use crate::encode::{Goal, Query};
use crate::smt::Term;
use crate::values::number::Number;

/// With more ways than this, only the sets are reported.
const MOST_WAYS: i64 = 100;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Executions {
    pub sets: Vec<TriggerSet>,
    /// The product of the sizes of the sets. It can pass 64 bits, and is then null.
    pub total: Option<i64>,
    /// How many ways are possible; null where they are not listed, or one is undecided.
    pub possible: Option<usize>,
    pub ways: Option<Vec<Way>>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct TriggerSet {
    pub root: String,
    /// The root first, then its consequences.
    pub claims: Vec<Member>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Member {
    pub claim: String,
    /// Whether some execution settles the set with it; null if that is undecided.
    pub possible: Option<bool>,
    #[serde(skip)]
    subject: ClaimId,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Way {
    /// One claim for each set.
    pub claims: Vec<String>,
    pub possible: Option<bool>,
    #[serde(skip)]
    subjects: Vec<ClaimId>,
}

/// A root, and the claim that settles it.
type Choice = (ClaimId, ClaimId);

impl Checker {
    pub(crate) fn executions(&mut self, contract: &Contract) -> Reply<Executions> {
        let mut reply = self.reply(contract, |state| {
            Some(list(contract, |id, choices| is_possible(state, id, choices)))
        });
        if reply.answer.is_none() && reply.report.is_complete() {
            // The report shows that there is no execution at all.
            reply.answer = Some(list(contract, |_, _| Some(false)));
        }
        reply
    }
}

fn goal(encoded: &EncodedContract<'_>, (root, claim): Choice, is_alone: bool) -> Goal {
    let breached = encoded.breached(root);
    match claim == root {
        true if is_alone => encoded.fulfilled(root),
        // Beside the others, a root that does not arise or must wait needs no settling.
        true => breached.negated(),
        false => {
            let performed = encoded.performed(claim);
            Goal {
                term: Term::and([breached.term, performed.term]),
                words: format!("{}, and {}", breached.words, performed.words),
            }
        }
    }
}

/// `way` numbers a choice from all sets; without it, the one choice is about its set alone.
fn is_possible(state: &mut CheckState<'_>, way: Option<usize>, choices: &[Choice]) -> Option<bool> {
    let encoded = state.encoded;
    let id = way.map_or_else(
        || {
            encoded
                .query_id(&format!("{}-by", encoded.query_id("settle", choices[0].0)), choices[0].1)
        },
        |way| format!("way-{way}"),
    );
    let goals = choices.iter().map(|choice| goal(encoded, *choice, way.is_none())).collect();
    let focus = encoded
        .encoding
        .focus(&choices.iter().flat_map(|(root, _)| encoded.contract.trigger_set(*root)).collect());
    let verdict = state.verdict(Query {
        focus,
        ..query(id, "Is there an execution that settles these claims in this way?".into(), goals)
    });
    (verdict != Verdict::Unknown).then_some(verdict == Verdict::Sat)
}

fn list(
    contract: &Contract,
    mut is_possible: impl FnMut(Option<usize>, &[Choice]) -> Option<bool>,
) -> Executions {
    let name = |claim: ClaimId| contract.claim_id(claim).to_owned();
    let set = |root: ClaimId| {
        let member = |claim| Member {
            claim: name(claim),
            possible: is_possible(None, &[(root, claim)]),
            subject: claim,
        };
        TriggerSet {
            root: name(root),
            claims: contract
                .in_causal_order(&contract.trigger_set(root))
                .into_iter()
                .map(member)
                .collect(),
        }
    };
    let sets: Vec<TriggerSet> = contract.roots().map(set).collect();
    let total =
        sets.iter().try_fold(1_i64, |total, set| total.checked_mul(set.claims.len() as i64));
    let way = |number: usize| {
        let mut rest = number;
        let mut pick = |set: &TriggerSet| {
            let member = set.claims[rest % set.claims.len()].clone();
            rest /= set.claims.len();
            (set.claims[0].subject, member)
        };
        let mut picked: Vec<(ClaimId, Member)> = sets.iter().rev().map(&mut pick).collect();
        picked.reverse();
        let choices: Vec<Choice> =
            picked.iter().map(|(root, member)| (*root, member.subject)).collect();
        let is_ruled_out = picked.iter().any(|(_, member)| member.possible == Some(false));
        let subjects: Vec<ClaimId> = choices.iter().map(|(_, claim)| *claim).collect();
        let possible =
            if is_ruled_out { Some(false) } else { is_possible(Some(number + 1), &choices) };
        Way { claims: subjects.iter().copied().map(name).collect(), possible, subjects }
    };
    let ways: Option<Vec<Way>> = total
        .filter(|total| *total <= MOST_WAYS)
        .map(|total| (0..total as usize).map(way).collect());
    let possible =
        ways.as_ref().and_then(|ways| ways.iter().map(|way| way.possible.map(usize::from)).sum());
    Executions { sets, total, possible, ways }
}

fn mark(possible: Option<bool>) -> &'static str {
    possible.map_or("Undecided", |possible| if possible { "Possible" } else { "Impossible" })
}

impl Executions {
    pub fn sheet(&self, contract: &Contract) -> Sheet {
        let set = |set: &TriggerSet| {
            let member = |member: &Member| match contract.claims[member.subject].is_root() {
                true => format!("{}: fulfilled as agreed", mark(member.possible)),
                false => format!(
                    "{}: breached, and settled by {}",
                    mark(member.possible),
                    contract.claim_cited(member.subject)
                ),
            };
            let root = set.claims[0].subject;
            Item {
                details: set.claims.iter().map(member).collect(),
                ..Item::of_claim(contract, root, &contract.claim_cited(root))
            }
        };
        let way = |way: &Way| {
            let open =
                way.subjects.iter().zip(&self.sets).filter(|(_, set)| {
                    set.claims.len() > 1 || set.claims[0].possible != Some(true)
                });
            let chosen: Vec<String> = open.map(|(claim, _)| contract.claim_cited(*claim)).collect();
            Item::new(format!(
                "{}: {}.",
                mark(way.possible),
                if chosen.is_empty() {
                    "every claim as agreed".into()
                } else {
                    words::list(&chosen, "and")
                }
            ))
        };
        let mut ways: Vec<Item> = self.ways.iter().flatten().map(way).collect();
        ways.push(Item::new(self.tally()));
        vec![
            Section {
                heading: format!("Trigger sets ({})", self.sets.len()),
                items: self.sets.iter().map(set).collect(),
            },
            Section { heading: "Ways to settle the contract".into(), items: ways },
        ]
    }

    fn tally(&self) -> String {
        let sizes: Vec<String> = self.sets.iter().map(|set| set.claims.len().to_string()).collect();
        let product = if (2..=12).contains(&sizes.len()) {
            format!("{} = ", sizes.join(" × "))
        } else {
            String::new()
        };
        match (self.total, self.possible, &self.ways) {
            (Some(total), Some(possible), _) => {
                format!(
                    "{product}{}, of which {possible} {} possible.",
                    words::count(total as usize, "way"),
                    if possible == 1 { "is" } else { "are" }
                )
            }
            (Some(total), None, Some(_)) => {
                format!("{product}{total} ways, of which some are undecided.")
            }
            (Some(total), ..) => format!(
                "{product}{} ways: too many to list, so each set is judged on its own.",
                Number::from(total).for_reader()
            ),
            (None, ..) => {
                "The ways are far too many to list, so each set is judged on its own.".into()
            }
        }
    }
}
