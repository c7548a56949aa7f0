//! The most that each party can have to pay, and the last day on which a claim against it can fall due.

use std::collections::BTreeMap;

use serde::Serialize;

use super::bound::{Kind, Quantity};
use super::cheap_breach::{self, CheapBreach};
use super::{Bound, Item, Reply, Section, Sheet};
use crate::analysis::{CheckState, Checker, Execution};
use crate::base::rule::Verdict;
use crate::base::words;
use crate::contract::{ClaimId, Contract, ObjectId};
use crate::smt::Term;
use crate::solver::search::Objective;
use crate::values::number::Comparison;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Exposure {
    pub parties: Vec<Party>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Party {
    /// The person's full name; `None` stands for the claims that name no debtor.
    pub party: Option<String>,
    pub name: String,
    /// One for each currency in which it can have to pay; at least one.
    pub most: Vec<Worst>,
    pub last_day: Worst,
    pub cheap_breaches: Vec<CheapBreach>,
    /// Its remedies that pay an agreed amount, and so are no part of `most`.
    #[serde(skip)]
    penalties: Vec<ClaimId>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Worst {
    #[serde(flatten)]
    pub bound: Bound,
    /// An execution that reaches the bound, or comes within a cent of it.
    pub execution: Option<Execution>,
    /// Where it is unlimited: the claims that make it so.
    pub claims: Vec<String>,
    #[serde(skip)]
    subjects: Vec<ClaimId>,
}

impl Checker {
    pub(crate) fn exposure(&mut self, contract: &Contract) -> Reply<Exposure> {
        let mut debts: BTreeMap<Option<ObjectId>, Vec<ClaimId>> = BTreeMap::new();
        for (id, claim) in contract.claims.iter().enumerate() {
            debts.entry(claim.debtor).or_default().push(id);
            if claim.creditor.is_some() {
                debts.entry(claim.creditor).or_default();
            }
        }
        self.reply(contract, |state| {
            let party =
                |(number, (person, claims)): (usize, (&Option<ObjectId>, &Vec<ClaimId>))| {
                    party(state, number + 1, *person, claims)
                };
            Some(Exposure { parties: debts.iter().enumerate().map(party).collect() })
        })
    }
}

fn party(
    state: &mut CheckState<'_>,
    number: usize,
    person: Option<ObjectId>,
    claims: &[ClaimId],
) -> Party {
    let contract = state.encoded.contract;
    let name = contract.party(person, "unnamed debtor");
    let compensations =
        claims.iter().copied().filter(|claim| contract.claims[*claim].money.is_some());
    let currency =
        |claim: ClaimId| contract.currency(&contract.claims[claim]).map(|currency| currency.0);
    // An amount without a currency counts in the first one that is named.
    let usual = compensations.clone().find_map(currency);
    let mut by_currency = BTreeMap::from([(usual, Vec::new())]);
    compensations
        .for_each(|claim| by_currency.entry(currency(claim).or(usual)).or_default().push(claim));
    let most = |(code, mut claims): (Option<&str>, Vec<ClaimId>)| {
        claims.sort_by_key(|claim| currency(*claim).is_none());
        most(
            state,
            format!("most-{number}{}", code.map(|code| format!("-{code}")).unwrap_or_default()),
            &name,
            &claims,
        )
    };
    let is_penalty = |claim: &ClaimId| {
        let claim = &contract.claims[*claim];
        !claim.is_root() && claim.money.is_none() && !contract.payments(claim).is_empty()
    };
    Party {
        party: person.map(|person| contract.objects[person].id.clone()),
        most: by_currency.into_iter().map(most).collect(),
        last_day: last_day(state, format!("last-day-{number}"), &name, claims),
        cheap_breaches: cheap_breach::find(state, claims),
        penalties: claims.iter().copied().filter(is_penalty).collect(),
        name,
    }
}

fn most(state: &mut CheckState<'_>, id: String, name: &str, claims: &[ClaimId]) -> Worst {
    let (contract, encoding) = (state.encoded.contract, &state.encoded.encoding);
    let Some(like) = claims
        .first()
        .and_then(|claim| contract.claims[*claim].money.as_ref())
        .map(|money| money.paid)
    else {
        let bound = Bound::nothing();
        return Worst { bound, execution: None, claims: Vec::new(), subjects: Vec::new() };
    };
    let each: Vec<(Term, Term)> =
        claims.iter().map(|claim| (Term::TRUE, encoding.paid(contract, *claim))).collect();
    let objective =
        Objective(vec![(Term::TRUE, Term::sum(each.iter().map(|(_, paid)| paid.clone())))]);
    let words = format!("what {name} pays in compensations and indemnities");
    worst(state, &Quantity { id, words, objective, like, given: &[] }, claims, &each)
}

fn last_day(state: &mut CheckState<'_>, id: String, name: &str, claims: &[ClaimId]) -> Worst {
    let (contract, encoding) = (state.encoded.contract, &state.encoded.encoding);
    let due = |id: &ClaimId| {
        let claim = &contract.claims[*id];
        // A consequence is never due before it arises.
        let days = [claim.due_by()].into_iter().chain((!claim.is_root()).then_some(claim.arise));
        (
            encoding.arisen(contract, *id),
            Term::extreme(
                Comparison::AtLeast,
                &days.map(|day| encoding.variable(day)).collect::<Vec<_>>(),
            ),
        )
    };
    let each: Vec<(Term, Term)> = claims.iter().map(due).collect();
    let words = format!("the day on which a claim against {name} falls due");
    let quantity = Quantity {
        id,
        words,
        objective: Objective(each.clone()),
        like: contract.closing,
        given: &[],
    };
    worst(state, &quantity, claims, &each)
}

/// `each` has the part that each of the claims plays in the quantity.
fn worst(
    state: &mut CheckState<'_>,
    quantity: &Quantity<'_>,
    claims: &[ClaimId],
    each: &[(Term, Term)],
) -> Worst {
    let bound = state.upper_bound(quantity);
    let execution = quantity.reaching(&bound).and_then(|query| state.example(query));
    let mut subjects = Vec::new();
    let mut open: Vec<usize> =
        (0..claims.len()).filter(|_| bound.kind == Kind::Unlimited).collect();
    while !open.is_empty() {
        let objective = Objective(open.iter().map(|index| each[*index].clone()).collect());
        let part = Quantity {
            id: quantity.id.clone(),
            words: format!("a further part of {}", quantity.words),
            objective,
            ..*quantity
        };
        let (verdict, growing) =
            state.unlimited(&part, &format!("-unlimited-{}", subjects.len() + 1));
        if verdict != Verdict::Sat || growing.is_empty() {
            break;
        }
        subjects.extend(growing.iter().rev().map(|index| claims[open.remove(*index)]));
    }
    subjects.sort_unstable();
    let claims =
        subjects.iter().map(|claim| state.encoded.contract.claim_id(*claim).to_owned()).collect();
    Worst { bound, execution, claims, subjects }
}

impl Exposure {
    pub fn sheet(&self, contract: &Contract) -> Sheet {
        let section = |party: &Party| {
            let mut items: Vec<Item> =
                party.most.iter().map(|most| most_item(contract, most)).collect();
            let besides = |claim: &ClaimId| {
                Item::of_claim(
                    contract,
                    *claim,
                    &format!(
                        "Not counted in that, since it is an agreed payment: {}.",
                        contract.claim_cited(*claim)
                    ),
                )
            };
            items.extend(party.penalties.iter().map(besides));
            items.push(last_day_item(contract, party));
            items.extend(
                party
                    .cheap_breaches
                    .iter()
                    .map(|breach| Item::of_claim(contract, breach.subject, &breach.description)),
            );
            Section { heading: contract.capitalised(&party.name), items }
        };
        let mut sheet: Sheet = self.parties.iter().map(section).collect();
        if sheet.is_empty() {
            sheet.push(Section {
                heading: "Exposure".into(),
                items: vec![Item::new("The contract has no claims.")],
            });
        }
        sheet
    }
}

fn because_of(contract: &Contract, worst: &Worst, cause: &str) -> Vec<String> {
    worst
        .subjects
        .iter()
        .map(|claim| format!("{} {cause}", words::capitalised(&contract.claim_cited(*claim))))
        .collect()
}

fn most_item(contract: &Contract, most: &Worst) -> Item {
    let amount = &most.bound.text;
    let text = match most.bound.kind {
        Kind::Unlimited => "Compensations and indemnities: unlimited.".into(),
        Kind::Undecided => {
            "Compensations and indemnities: the solver left the most undecided.".into()
        }
        Kind::Approached => format!("Compensations and indemnities: anything less than {amount}."),
        _ if most.bound.value.as_ref().is_some_and(|most| most.is_zero()) => {
            return Item::new("Compensations and indemnities: none.");
        }
        _ => format!("Compensations and indemnities: at most {amount}."),
    };
    let item = Item { details: because_of(contract, most, "has no limit."), ..Item::new(text) };
    item.with_events(contract, most.execution.as_ref(), |claim| {
        contract.claims[claim].money.is_some() && contract.claims[claim].is_root()
    })
}

fn last_day_item(contract: &Contract, party: &Party) -> Item {
    let last = &party.last_day;
    let day = &last.bound.text;
    let events = last.execution.iter().flat_map(|execution| &execution.events);
    let is_own = |claim: ClaimId| {
        contract.claims[claim].debtor.map(|debtor| &contract.objects[debtor].id)
            == party.party.as_ref()
    };
    let due = events.filter(|event| event.due == *day && is_own(event.subject));
    let due = words::short_list(due.map(|event| contract.claim_cited(event.subject)).collect(), 2);
    let text = match last.bound.kind {
        Kind::None => "Last due date: no claim against this party ever arises.".into(),
        Kind::Undecided => "Last due date: the solver left it undecided.".into(),
        _ => format!("Last due date: {day}."),
    };
    let item = Item {
        details: because_of(contract, last, "can fall due at any later time."),
        ..Item::new(text)
    };
    let mut item = item.with_events(contract, last.execution.as_ref(), |_| false);
    item.details.extend(
        (!due.is_empty()).then(|| format!("{}: the due date of {due}", words::capitalised(day))),
    );
    item
}
