//! Executions and witnesses as events that a reader can follow.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::Subject;
use super::dates::Date;
use crate::contract::replay::Run;
use crate::contract::{Attribute, Claim, ClaimId, Demand, Domain, Role, Slot, Type, VarId};
use crate::number::{Comparison, Number, Value};
use crate::rule::Outcome;
use crate::search::Wish;
use crate::smt::Term;
use crate::words;

/// One way in which a contract can be carried out.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Execution {
    /// The number of roots that are not performed or met, plus that of consequences performed.
    pub cost: usize,
    /// What becomes of each claim that arises, by day.
    pub events: Vec<Event>,
    /// Whether it was confirmed against the contract. An irrational value prevents that.
    pub replayed: bool,
}

/// What becomes of one claim.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// The ID of the claim.
    pub claim: String,
    /// Whether it is performed, met or breached.
    pub outcome: Outcome,
    /// The day of performance or of the breach; for a warranty that is met, its due date.
    /// `None` for a day beyond 64 bits.
    pub day: Option<i64>,
    /// What is paid, exactly: a decimal, or a fraction such as `100/3`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<String>,
    /// The event in words.
    pub description: String,
    #[serde(skip)]
    pub(crate) subject: ClaimId,
    /// `day 28`.
    #[serde(skip)]
    pub(crate) when: String,
}

/// A course of events that shows a finding.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// The course of events in one sentence.
    pub story: String,
    /// The breaches that lead up to the finding, by day.
    pub events: Vec<Event>,
    /// The two dates that are in the wrong order, the earlier first.
    pub(crate) dates: Vec<Milestone>,
    /// The values that the unknowns behind it take, by their names in the contract.
    pub(crate) values: BTreeMap<String, String>,
    /// Whether it was confirmed against the contract. An irrational value prevents that.
    pub replayed: bool,
}

/// The due date or the expiry of a claim, in a witness.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Milestone {
    pub claim: String,
    /// `due` or `expires`.
    pub kind: &'static str,
    pub day: Option<i64>,
    pub description: String,
    #[serde(skip)]
    pub subject: ClaimId,
    #[serde(skip)]
    pub when: String,
}

/// What makes a model natural: few breaches, early days and small numbers.
///
/// `claims` are in causal order. Where the outcomes are `settled`, only the days in use are wished for.
pub(super) fn natural_wishes(
    subject: &Subject<'_>,
    claims: &[ClaimId],
    settled: Option<&Run<'_>>,
) -> Vec<Wish> {
    let (contract, encoding) = (subject.contract, &subject.encoding);
    let mut wishes = vec![Wish::Earliest(encoding.variable(contract.closing))];
    if settled.is_none() {
        wishes.extend(
            claims
                .iter()
                .rev()
                .map(|claim| Wish::True(encoding.breached(contract, *claim).negated())),
        );
    }
    let mut unknowns = Vec::new();
    for claim in claims.iter().map(|claim| &contract.claims[*claim]) {
        let has_day =
            settled.is_none_or(|run| run.is_performed(claim) != (claim.role == Role::Warranty));
        let days = [
            Some(claim.arise),
            Some(claim.due),
            has_day.then_some(claim.day),
            claim.limitation.filter(|_| settled.is_none()),
        ];
        for day in days.into_iter().flatten() {
            if day == claim.day && claim.is_root() {
                // A due date can lie before the day on which a root arises, but nobody would act on it then.
                wishes.push(Wish::True(
                    encoding
                        .variable(day)
                        .compare(Comparison::AtLeast, encoding.variable(claim.arise)),
                ));
            }
            wishes.push(Wish::Earliest(encoding.variable(day)));
        }
        if claim.role == Role::Warranty && has_day {
            unknowns.extend(condition_variables(claim));
        }
    }
    wishes.extend(unknowns.into_iter().filter_map(
        |unknown| match contract.variables[unknown].domain {
            Domain::Integer => Some(Wish::NearZero(encoding.variable(unknown))),
            Domain::Day => Some(Wish::Earliest(encoding.variable(unknown))),
            _ => None,
        },
    ));
    // Under a limit, the earlier claims are paid in full. An amount that nothing fixes is 0.
    let paid = claims
        .iter()
        .map(|claim| &contract.claims[*claim])
        .filter(|claim| settled.is_some_and(|run| run.is_performed(claim)));
    let paid: Vec<_> = paid.filter_map(|claim| claim.money.as_ref()).collect();
    wishes.extend(paid.iter().map(|money| {
        Wish::True(encoding.variable(money.paid).equals(encoding.variable(money.owed)))
    }));
    wishes.extend(
        paid.iter()
            .rev()
            .map(|money| Wish::True(encoding.variable(money.paid).equals(Term::number(0)))),
    );
    wishes
}

fn condition_variables(claim: &Claim) -> impl Iterator<Item = VarId> {
    claim
        .requirements
        .iter()
        .filter_map(|required| required.demand.condition())
        .flat_map(|condition| condition.variables())
}

/// The events of the claims that have arisen, by day and otherwise in the given order.
pub(super) fn of_claims(run: &Run<'_>, claims: &[ClaimId]) -> Vec<Event> {
    let arisen = claims.iter().filter(|claim| run.has_arisen(&run.contract.claims[**claim]));
    let mut events: Vec<(Number, Event)> = arisen.map(|claim| event(run, *claim)).collect();
    events.sort_by(|a, b| a.0.cmp(&b.0));
    events.into_iter().map(|(_, event)| event).collect()
}

fn event(run: &Run<'_>, id: ClaimId) -> (Number, Event) {
    let contract = run.contract;
    let claim = &contract.claims[id];
    let (outcome, day) = match (run.is_performed(claim), claim.role) {
        (true, Role::Warranty) => (Outcome::Met, run.number(claim.due)),
        (true, _) => (Outcome::Performed, run.number(claim.day)),
        (false, _) => (Outcome::Breached, run.breach_day(claim)),
    };
    // Days are integers, so they are always exact.
    let day = day.cloned().unwrap_or(Number::ZERO);
    let amount = amount(run, claim).filter(|_| outcome == Outcome::Performed);
    let event = Event {
        claim: contract.claim_id(id).to_owned(),
        outcome,
        day: day.to_i64(),
        amount: amount.as_ref().map(Number::to_string),
        description: describe(run, id, outcome, amount.as_ref()),
        subject: id,
        when: contract.value_words(claim.day, &Value::Number(day.clone())),
    };
    (day, event)
}

/// What a compensation pays, or a payment whose amount the contract fixes.
fn amount(run: &Run<'_>, claim: &Claim) -> Option<Number> {
    let contract = run.contract;
    if let Some(money) = &claim.money {
        return run.number(money.paid).ok().cloned();
    }
    claim.requirements.iter().find_map(|required| match &required.demand {
        Demand::Pay(Some(amount)) => {
            amount.evaluate(&|variable| contract.constants[variable].clone()).number().cloned()
        }
        Demand::Transfer { property, .. } => contract.constants
            [contract.slot(*property, Slot::Attribute(Attribute::Amount))?]
        .number()
        .cloned(),
        _ => None,
    })
}

fn describe(run: &Run<'_>, id: ClaimId, outcome: Outcome, amount: Option<&Number>) -> String {
    let contract = run.contract;
    let (claim, name) = (&contract.claims[id], contract.claim_words(id));
    let (debtor, creditor) =
        (contract.party(claim.debtor, "debtor"), contract.party(claim.creditor, "creditor"));
    match (outcome, claim.transfers().next(), amount) {
        (Outcome::Met, ..) => format!("{name} holds"),
        (Outcome::Breached, ..) if claim.role == Role::Warranty => {
            format!("{creditor} gives notice that {name} is breached")
        }
        (Outcome::Breached, ..) if claim.kind == Type::RestitutionClaim => {
            format!("{creditor} does not withdraw")
        }
        (Outcome::Breached, ..) => format!("{debtor} does not perform {name}"),
        (_, Some((price, receiver, _)), amount)
            if contract.objects[price].kind == Type::PurchasePrice =>
        {
            let amount =
                amount.map(|amount| format!(" of {}", amount.for_reader())).unwrap_or_default();
            format!(
                "{debtor} pays {}{amount} to {}",
                contract.called(price),
                contract.called(receiver)
            )
        }
        (_, Some((property, receiver, _)), _) => {
            format!(
                "{debtor} transfers {} to {}",
                contract.called(property),
                contract.called(receiver)
            )
        }
        (_, _, Some(amount)) if amount.is_zero() => {
            format!("{name} is settled with nothing to pay")
        }
        (_, _, Some(amount)) if claim.money.is_some() => {
            format!("{debtor} pays {creditor} {} on {name}", amount.for_reader())
        }
        (_, _, Some(amount)) => format!("{debtor} pays {creditor} {}", amount.for_reader()),
        _ if claim.kind == Type::RestitutionClaim => {
            format!("{creditor} withdraws from the contract")
        }
        _ if claim.kind == Type::PerformanceClaim && !claim.is_root() => {
            format!("{debtor} cures the breach")
        }
        _ => format!("{debtor} performs {name}"),
    }
}

impl Witness {
    /// `family` is in causal order, and `sources` are the unknowns that the dates are computed from.
    pub(super) fn new(
        run: &Run<'_>,
        family: &[ClaimId],
        dates: [Date; 2],
        sources: &[VarId],
        replayed: bool,
    ) -> Self {
        let contract = run.contract;
        let causes = contract.family(
            dates.iter().flat_map(|date| contract.claims[date.claim].triggers.iter().copied()),
        );
        let is_cause =
            |claim: &ClaimId| causes.contains(claim) && run.is_breached(&contract.claims[*claim]);
        let breaches: Vec<ClaimId> = family.iter().copied().filter(is_cause).collect();
        let events = of_claims(run, &breaches);

        let told: BTreeSet<ClaimId> =
            breaches.iter().copied().chain(dates.map(|date| date.claim)).collect();
        let name = |claim: ClaimId| {
            let words = contract.claim_words(claim);
            let is_shared =
                told.iter().any(|other| *other != claim && contract.claim_words(*other) == words);
            if is_shared { contract.claim_cited(claim) } else { words }
        };
        let in_words = |variable: VarId| contract.value_words(variable, &run.values[variable]);
        let is_told = |source: &&VarId| {
            contract.variables[**source].slot != Slot::Day
                && dates.iter().all(|date| date.variable != **source)
        };
        let mut premises: Vec<String> = sources
            .iter()
            .filter(is_told)
            .map(|source| format!("{} is {}", contract.variable_words(*source), in_words(*source)))
            .collect();
        premises.extend(events.iter().map(|event| match contract.claims[event.subject].role {
            Role::Warranty if events.len() == 1 => format!("notice on {}", event.when),
            Role::Warranty => {
                format!("notice under {} on {}", name(event.subject), event.when)
            }
            _ => format!("{} is not performed by {}", name(event.subject), event.when),
        }));
        let [earlier, later] = dates.map(|date| milestone(run, date, &name(date.claim)));
        let ending = match dates[0].is_expiry {
            true => format!(
                "{} on {}; the claim expires on {}",
                later.description, later.when, earlier.when
            ),
            false => format!(
                "{} on {}; {} only on {}",
                earlier.description, earlier.when, later.description, later.when
            ),
        };
        let first_told = dates[usize::from(dates[0].is_expiry)];
        let follows =
            if contract.constant_words(first_told.variable).is_some() { "; " } else { ", so " };
        let story = if premises.is_empty() {
            ending
        } else {
            format!("{}{follows}{ending}", words::short_list(premises, 6))
        };

        let conditions =
            breaches.iter().flat_map(|claim| condition_variables(&contract.claims[*claim]));
        let values = sources
            .iter()
            .copied()
            .chain(conditions)
            .filter_map(|unknown| named_value(run, unknown))
            .collect();
        Self { story, events, dates: vec![earlier, later], values, replayed }
    }
}

fn milestone(run: &Run<'_>, date: Date, name: &str) -> Milestone {
    let contract = run.contract;
    Milestone {
        claim: contract.claim_id(date.claim).to_owned(),
        kind: if date.is_expiry { "expires" } else { "due" },
        day: run.number(date.variable).ok().and_then(Number::to_i64),
        description: format!("{name} {}", if date.is_expiry { "expires" } else { "is due" }),
        subject: date.claim,
        when: contract.value_words(date.variable, &run.values[date.variable]),
    }
}

/// An unknown as a line would name it, with its exact value.
fn named_value(run: &Run<'_>, unknown: VarId) -> Option<(String, String)> {
    let contract = run.contract;
    let variable = Some(&contract.variables[unknown])
        .filter(|_| contract.constants[unknown] == Value::Inexact)?;
    let object = variable.object.map_or("contract", |object| &contract.objects[object].id);
    let name = match variable.slot {
        Slot::Attribute(Attribute::Value) | Slot::Truth => object.to_owned(),
        Slot::Attribute(attribute) => format!("{object}.{}", attribute.name()),
        _ => return None,
    };
    let value = match &run.values[unknown] {
        Value::Number(number) => number.to_string(),
        other => contract.value_figure(unknown, other),
    };
    Some((name, value))
}
