//! Which blocks give the analyses anything to check.

use rustc_hash::FxHashMap;

use crate::contract::{Attribute, Contract, Domain, Expr, Fact, FactKind, Type, VarId};

/// A block has logic if it holds a claim or a limit, or a line that a fact or a claim rests on.
pub(super) fn blocks_with_logic(contract: &Contract) -> Vec<bool> {
    let stated = facts_in_use(contract).into_iter().flat_map(|fact| fact.lines.iter().copied());
    let links = contract.links.values().flatten().map(|(_, line)| *line);
    let required = contract.formulas.values().flatten().map(|required| required.line);
    let declared = contract.objects.iter().filter(|object| {
        !object.is_reference && (object.kind.is_a(Type::Claim) || object.kind == Type::Limit)
    });
    let mut has_logic = vec![false; contract.document.blocks.len()];
    let checked = contract.checks.iter().map(|check| check.line);
    let is_calendar =
        |attribute| matches!(attribute, Attribute::Calendar | Attribute::Holiday | Attribute::Roll);
    let calendar = contract
        .texts
        .iter()
        .filter(|((_, attribute), _)| is_calendar(*attribute))
        .flat_map(|(_, stated)| stated);
    for line in stated
        .chain(checked)
        .chain(calendar.map(|(_, line)| *line))
        .chain(links)
        .chain(required)
        .chain(declared.map(|object| object.line))
    {
        has_logic[contract.document.lines[line].block] = true;
    }
    has_logic
}

/// The stated facts, without the plain values that nothing but a text uses.
fn facts_in_use(contract: &Contract) -> Vec<&Fact> {
    let (mut used, mut unused) = (Vec::new(), FxHashMap::default());
    for fact in contract.facts.iter().filter(|fact| !matches!(fact.kind, FactKind::Default(_))) {
        match fact.kind {
            FactKind::Equation { left, .. } if is_plain_value(contract, left) => {
                unused.insert(left, fact);
            }
            _ => used.push(fact),
        }
    }
    let formulas = used.iter().map(|fact| &fact.expr).chain(formulas(contract));
    let mut read: Vec<VarId> = formulas.flat_map(Expr::variables).collect();
    while let Some(variable) = read.pop() {
        if let Some(fact) = unused.remove(&variable) {
            read.extend(fact.expr.variables());
            used.push(fact);
        }
    }
    used
}

/// What claims and checks ask for.
fn formulas(contract: &Contract) -> impl Iterator<Item = &Expr> {
    let demands = contract.formulas.values().flatten();
    let demanded = demands.flat_map(|required| required.demand.formulas());
    let conditions = contract.claims.iter().flat_map(|claim| &claim.conditions);
    let checked = contract.checks.iter().map(|check| &check.holds);
    demanded.chain(conditions.map(|(condition, _)| condition)).chain(checked)
}

/// A number or a date that one line fixes, to a value that cannot be at fault by itself.
fn is_plain_value(contract: &Contract, id: VarId) -> bool {
    let variable = &contract.variables[id];
    let kind = variable.object.map(|object| contract.objects[object].kind);
    let fits = contract.constants[id]
        .number()
        .is_some_and(|number| variable.domain == Domain::Real || number.to_i64().is_some());
    fits && kind.is_some_and(|kind| kind.holds(Attribute::Value).is_some())
        && contract.stating(id).count() == 1
}
