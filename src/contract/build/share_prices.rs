//! A price per share often has three decimals, so there `EUR 1.125` has two readings.

use rustc_hash::FxHashSet;

use crate::base::pattern;
use crate::blocks::LineId;
use crate::contract::{Attribute, Contract, Expr, FactKind, Slot, VarId};
use crate::values::parse::literal::{self, Literal};

/// Each line that gives such a price in that form, with both readings.
pub(super) fn doubtful(contract: &Contract) -> Vec<(LineId, String)> {
    let doubtful = contract.facts.iter().filter_map(|fact| {
        let FactKind::Equation { left, right: Expr::Literal(_, Literal::Money(..)), .. } =
            &fact.kind
        else {
            return None;
        };
        let line = *fact.lines.first()?;
        let (_, written) = contract.document.lines[line].text.rsplit_once('=')?;
        Some((*left, line, literal::all_of(written.trim())?.doubt?))
    });
    let doubtful: Vec<_> = doubtful.collect();
    let factors = if doubtful.is_empty() { FxHashSet::default() } else { factors(contract) };
    let prices =
        doubtful.into_iter().filter(|(it, ..)| factors.contains(it) || is_called_so(contract, *it));
    prices.map(|(_, line, doubt)| (line, doubt)).collect()
}

fn is_called_so(contract: &Contract, variable: VarId) -> bool {
    let words =
        pattern!(r"(?i)per[ _-]?share|share_?price|(je|pro)[ _]?(aktie|\w*anteil|st(ü|ue)ck)");
    contract.variables[variable].object.is_some_and(|object| {
        let name = contract.text(object, Attribute::Name).unwrap_or_default();
        words.is_match(name) || words.is_match(&contract.objects[object].name)
    })
}

/// The variables that are multiplied by a number of shares.
fn factors(contract: &Contract) -> FxHashSet<VarId> {
    let is_a_count = |variable: &VarId| {
        let slot = contract.variables[*variable].slot;
        matches!(slot, Slot::Attribute(Attribute::Total | Attribute::Count))
    };
    let counts = contract.with_inputs((0..contract.variables.len()).filter(is_a_count).collect());
    let mut factors = FxHashSet::default();
    for fact in &contract.facts {
        fact.expr.walk(&mut |part| {
            if let Expr::Product(a, b) = part
                && let (Expr::Var(a), Expr::Var(b)) = (&**a, &**b)
            {
                factors.extend(
                    [(a, b), (b, a)].iter().filter(|it| counts.contains(it.1)).map(|it| *it.0),
                );
            }
        });
    }
    factors
}
