//! Whether each claim, taken with its triggers, can be performed or met.

use super::reasons::Reasons;
use super::{CheckState, EncodedContract};
use crate::base::rule::{Analysis, Rule, Severity, Verdict};
use crate::contract::{ClaimId, Demand, FactKind, Money, VarId};
use crate::encode::{Goal, Ground, Query, requirement_words};
use crate::smt::Term;
use crate::solver::search::Answer;
use crate::values::number::Comparison::{AtLeast, Greater};

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    (0..encoded.contract.claims.len()).map(|claim| query(encoded, claim)).collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    (0..state.encoded.contract.claims.len()).for_each(|claim| ask(state, claim));
}

pub(super) fn ask(state: &mut CheckState<'_>, claim: ClaimId) {
    let encoded = state.encoded;
    let is_root = encoded.contract.claims[claim].is_root();
    let verdict = state.ask(query(encoded, claim), |state, query, answer| match answer {
        Answer::Unsat(reason) if can_be_demanded(state, claim) => {
            let sentence = |reasons: &Reasons<'_>| sentence(encoded, claim, reasons);
            state.report_core(Rule::Unperformable, Some(claim), query, &reason, sentence)?;
            let money = encoded.contract.claims[claim].money.as_ref();
            let is_meant = money.and_then(|it| encoded.contract.token_cap(it)) == Some(&0.into());
            if let Some(finding) = state.findings.last_mut().filter(|_| is_meant) {
                finding.severity = Severity::Warning;
            }
            Ok(())
        }
        _ => Ok(()),
    });
    if is_root {
        state.performable.insert(claim, verdict);
    }
}

fn family_query(encoded: &EncodedContract<'_>, prefix: &str, claim: ClaimId) -> Query {
    let family = encoded.contract.family([claim]);
    Query {
        scope: encoded.encoding.scope(&family, &[]),
        focus: encoded.focus([claim]),
        ..Query::new(encoded.query_id(prefix, claim), Analysis::Consistency)
    }
}

fn query(encoded: &EncodedContract<'_>, claim: ClaimId) -> Query {
    let (contract, encoding) = (encoded.contract, &encoded.encoding);
    let mut goals = vec![encoded.fulfilled(claim)];
    if let Some(money) = &contract.claims[claim].money {
        let paid = encoding.variable(money.paid);
        goals.push(Goal {
            term: paid.clone().compare(Greater, Term::number(0)),
            words: "something is paid on it".into(),
        });
        let reaches = |min| Goal {
            term: paid.compare(AtLeast, encoding.variable(min)),
            words: "at least its minimum is paid".into(),
        };
        goals.extend(money.min.filter(|_| contract.token_cap(money).is_none()).map(reaches));
    }
    Query {
        question: format!(
            "Can {} be {}?",
            contract.claim_cited(claim),
            encoded.fulfilled_word(claim)
        ),
        sat_means: "it can.",
        unsat_means: "it never can (unperformable), unless it is a remedy that is never called for.",
        goals,
        ..family_query(encoded, "consistency", claim)
    }
}

/// A remedy or an option that never arises, or a claim that waits in vain, is no fault of its own.
/// The two are asked apart: to arise only when it must wait is a fault of the claim.
fn can_be_demanded(state: &mut CheckState<'_>, claim: ClaimId) -> bool {
    let encoded = state.encoded;
    let declared = &encoded.contract.claims[claim];
    (declared.is_promise() || state.verdict(arising_query(encoded, claim)) == Verdict::Sat)
        && (declared.predecessors.is_empty()
            || state.verdict(awaited_query(encoded, claim)) == Verdict::Sat)
}

fn arising_query(encoded: &EncodedContract<'_>, claim: ClaimId) -> Query {
    Query {
        is_follow_up: true,
        question: format!("Can {} be demanded at all?", encoded.contract.claim_cited(claim)),
        sat_means: "it can, so it matters that it cannot be performed.",
        unsat_means: "it never arises.",
        goals: vec![encoded.arisen(claim)],
        ..family_query(encoded, "arises", claim)
    }
}

fn awaited_query(encoded: &EncodedContract<'_>, claim: ClaimId) -> Query {
    let predecessors = &encoded.contract.claims[claim].predecessors;
    Query {
        is_follow_up: true,
        question: format!(
            "Can what {} waits for be performed?",
            encoded.contract.claim_cited(claim)
        ),
        sat_means: "it can, so it matters that the waiting claim cannot be performed.",
        unsat_means: "it waits for a claim that is never performed.",
        goals: predecessors.iter().map(|(first, _)| encoded.fulfilled(*first)).collect(),
        ..family_query(encoded, "awaited", claim)
    }
}

fn sentence(encoded: &EncodedContract<'_>, id: ClaimId, reasons: &Reasons<'_>) -> String {
    let contract = encoded.contract;
    if let Some(sentence) = not_the_owner(id, reasons) {
        return sentence;
    }
    let money = contract.claims[id].money.as_ref();
    let cause = never_arises(id, reasons)
        .or_else(|| expired(id, reasons))
        .or_else(|| too_little(id, money?, reasons))
        .or_else(|| unmet_requirement(id, reasons))
        .or_else(|| over_at_once(id, reasons))
        .unwrap_or_else(|| reasons.summary());
    let never = if money.is_some() { "paid" } else { encoded.fulfilled_word(id) };
    let in_time = if reasons.has(Ground::Late(id)) { " in time" } else { "" };
    format!("{} can never be {never}{in_time}: {cause}.", contract.claim_cited(id))
}

fn own_requirements(id: ClaimId, reasons: &Reasons<'_>) -> Vec<usize> {
    let own = |ground| match ground {
        Ground::Requirement(claim, index) if claim == id => Some(index),
        _ => None,
    };
    reasons.grounds().filter_map(own).collect()
}

fn not_the_owner(id: ClaimId, reasons: &Reasons<'_>) -> Option<String> {
    let contract = reasons.contract;
    let claim = &contract.claims[id];
    let [index] = own_requirements(id, reasons)[..] else { return None };
    let Demand::Transfer { property: transferred, .. } = claim.requirements[index].demand else {
        return None;
    };
    let is_ledgered = claim.requirements[index].demand.condition().is_none();
    let has_dates =
        is_ledgered && reasons.grounds().any(|ground| matches!(ground, Ground::Window(_)));
    let late = if has_dates { ", and does not give up title in time" } else { "" };
    reasons.facts().find_map(|fact| match fact.kind {
        FactKind::Ownership { owner, property }
            if property == transferred && Some(owner) != claim.debtor =>
        {
            Some(format!(
                "{} cannot transfer {} ({}): {} owns {} ({}){late}.",
                contract.party(claim.debtor, "debtor"),
                contract.called(property),
                contract.cite(claim.block),
                contract.called(owner),
                if contract.called(property) == "the shares" { "them" } else { "it" },
                contract.cite(fact.block?),
            ))
        }
        _ => None,
    })
}

fn expired(id: ClaimId, reasons: &Reasons<'_>) -> Option<String> {
    let contract = reasons.contract;
    let claim = &contract.claims[id];
    let limitation = claim.limitation.filter(|_| reasons.has(Ground::Limitation(id)))?;
    let set_in = contract
        .stating(limitation)
        .find_map(|fact| fact.block)
        .filter(|block| *block != claim.block);
    let set_in = set_in.map(|block| format!(" ({})", contract.cite(block))).unwrap_or_default();
    Some(
        match (
            contract.constant_words(claim.due).filter(|_| claim.is_root()),
            contract.constant_words(limitation),
        ) {
            (Some(due), Some(last)) => format!("it is due on {due}, but expires on {last}{set_in}"),
            (None, Some(last)) => {
                format!("it expires on {last}{set_in}, before its earliest possible day")
            }
            (_, None) => format!("it expires{set_in} before its earliest possible day"),
        },
    )
}

fn too_little(id: ClaimId, money: &Money, reasons: &Reasons<'_>) -> Option<String> {
    let contract = reasons.contract;
    let of = |amount: Option<VarId>| Some(format!(" of {}", contract.constant_words(amount?)?));
    let of = |amount| of(amount).unwrap_or_default();
    let cite = |limit: usize| contract.cite(contract.objects[contract.limits[limit].object].block);
    let is_stated =
        |amount: VarId| reasons.facts().any(|fact| fact.expr.variables().first() == Some(&amount));
    let needed = match money.min.filter(|min| is_stated(*min)) {
        Some(min) => format!("its minimum{}", of(Some(min))),
        None => "a positive amount".into(),
    };
    let limited = reasons.grounds().find_map(|ground| match ground {
        Ground::Basket(limit) => {
            let threshold = of(contract.limits[limit].sum_min);
            Some(format!(
                "all claims together never reach the threshold{threshold} ({})",
                cite(limit)
            ))
        }
        Ground::Deductible(limit) => Some(format!(
            "too little is ever left after the deductible{} ({})",
            of(contract.limits[limit].deductible),
            cite(limit)
        )),
        Ground::Cap(limit) => Some(format!(
            "the cap{} ({}) leaves no room for {needed}",
            of(contract.limits[limit].sum_max),
            cite(limit)
        )),
        _ => None,
    });
    limited.or_else(|| {
        reasons.has(Ground::Owed(id)).then(|| match money.max.filter(|max| is_stated(*max)) {
            Some(max) => format!("its maximum{} leaves no room for {needed}", of(Some(max))),
            None => format!("the damage never reaches {needed}"),
        })
    })
}

fn unmet_requirement(id: ClaimId, reasons: &Reasons<'_>) -> Option<String> {
    let required: Vec<String> = own_requirements(id, reasons)
        .into_iter()
        .map(|index| requirement_words(reasons.contract, id, index))
        .collect();
    let required =
        (!required.is_empty()).then(|| crate::base::words::list(&required, "and that"))?;
    Some(match reasons.stated_facts() {
        Some(facts) => format!("it requires that {required}, but {facts}"),
        None if reasons.contract.claims[id].is_root() => {
            format!("it requires that {required}, which cannot be")
        }
        None => format!("it requires that {required}, which cannot be once it has arisen"),
    })
}

fn over_at_once(id: ClaimId, reasons: &Reasons<'_>) -> Option<String> {
    let claim = &reasons.contract.claims[id];
    let facts = reasons.stated_facts().filter(|_| reasons.has(Ground::Window(id)))?;
    let awaited = reasons.grounds().find_map(|ground| match ground {
        Ground::Waiting(waiting, first) if waiting == id => {
            Some(reasons.contract.claim_cited(first))
        }
        _ => None,
    });
    match (awaited, claim.deadline) {
        (Some(first), _) => {
            Some(format!("it waits for {first}, which comes too late, since {facts}"))
        }
        (None, Some(_)) => Some(format!("its deadline comes before its first day, since {facts}")),
        (None, None) => claim
            .due_is_deadline
            .then(|| format!("its last day comes before it arises, since {facts}")),
    }
}

fn never_arises(id: ClaimId, reasons: &Reasons<'_>) -> Option<String> {
    let conditions =
        reasons.told(|ground| matches!(ground, Ground::Condition(claim, _) if claim == id))?;
    Some(match reasons.told(|ground| matches!(ground, Ground::Requirement(..) | Ground::Fact(_))) {
        Some(facts) => format!("{conditions}, but {facts}"),
        None => format!("{conditions}, and it cannot then be"),
    })
}
