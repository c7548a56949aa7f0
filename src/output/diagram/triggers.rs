//! The trigger sets: each root claim, and what follows if it is not kept.

use super::graph::{Edge, Graph, Node};
use crate::base::words;
use crate::contract::{ClaimId, Contract, Role};

pub(crate) fn graph(contract: &Contract) -> Graph {
    let claims = 0..contract.claims.len();
    let mut nodes: Vec<Node> = claims.clone().map(|claim| node(contract, claim)).collect();
    if nodes.is_empty() {
        nodes.push(Node::remark("The contract has no claims"));
    }
    Graph {
        title: "Trigger sets".into(),
        description: format!(
            "{} in {}. A solid arrow leads from a claim to what follows if it is not kept, \
             and a dashed arrow to a claim that waits for it.",
            words::count(claims.len(), "claim"),
            words::count(contract.roots().count(), "trigger set")
        ),
        underlines_headings: false,
        nodes,
        edges: claims.flat_map(|claim| arriving(contract, claim)).collect(),
    }
}

fn node(contract: &Contract, id: ClaimId) -> Node {
    let claim = &contract.claims[id];
    let name = contract.claim_words(id);
    let mut entries = vec![format!("{} · {}", contract.cite(claim.block), contract.claim_id(id))];
    if claim.debtor.or(claim.creditor).is_some() {
        let debtor = contract.party(claim.debtor, "debtor");
        let creditor = contract.party(claim.creditor, "creditor");
        entries.push(match claim.kind {
            crate::contract::Type::RestitutionClaim => {
                format!("a right of {creditor} against {debtor}")
            }
            _ => format!("owed by {debtor} to {creditor}"),
        });
    }
    if claim.is_promise() && claim.consequences.is_empty() {
        entries.push("has no consequence".into());
    }
    if claim.predecessors.iter().any(|(predecessor, _)| *predecessor == id) {
        entries.push("waits for itself".into());
    }
    Node {
        id: contract.claim_id(id).into(),
        heading: name
            .strip_prefix("the ")
            .map_or_else(|| contract.capitalised(&name), words::capitalised),
        entries,
        is_accented: claim.is_root(),
    }
}

fn arriving(contract: &Contract, to: ClaimId) -> impl Iterator<Item = Edge> {
    let edge = move |from: ClaimId, label: &str, is_dashed: bool| Edge {
        from,
        to,
        label: label.into(),
        is_dashed,
        points_left: false,
    };
    let claim = &contract.claims[to];
    let triggers = claim.triggers.iter().map(move |&from| match contract.claims[from].role {
        Role::Warranty => edge(from, "if breached", false),
        _ => edge(from, "if not performed", false),
    });
    let predecessors =
        claim.predecessors.iter().map(move |(from, _)| edge(*from, "precedes", true));
    triggers.chain(predecessors).filter(|edge| edge.from != edge.to)
}
