//! Leaves one place of a reading open, and asks the solver what can stand there.

use std::collections::BTreeSet;

use crate::contract::Contract;
use crate::document::content::Span;
use crate::encode::Encoding;
use crate::reading::Agreement;
use crate::reading::deal::blocks::{Blocks, Source};
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{Place, Reading, Said};
use crate::smt::Term;
use crate::solver::search::{Greatest, Objective, Search};
use crate::solver::{Answered, Session};
use crate::values::number::Number;
use crate::values::parse::Value;

/// No bound is sought beyond these.
const FARTHEST_DAY: i64 = 40_000;
const FARTHEST_NUMBER: i64 = 1_000_000_000_000_000;
/// Bounds that differ by less than one part in so many only allow for rounding.
const ROUNDING: i64 = 50;
const MOST_TRIED: usize = 6;

/// What can stand at a place, and how it bounds the rest if there is more.
pub(super) type Found = (Said, Option<&'static str>);

pub(super) struct Asking<'a> {
    pub session: &'a mut Session,
    pub agreement: &'a Agreement,
    /// With only the ties that must hold.
    pub reading: Reading,
    pub span: &'a Span,
}

impl Asking<'_> {
    /// The reading's blocks, and those among them that stand for the place.
    fn contract(&self) -> Option<(Contract, Vec<usize>)> {
        let scope = Scope::new(&self.reading);
        let Blocks { json, sources, .. } = Blocks::new(self.agreement, &scope);
        let is_own =
            |block: &usize| matches!(sources[*block], Source::Place(it) if it.span == *self.span);
        let own = (0..sources.len()).filter(is_own).collect();
        Some((Contract::of_blocks(&self.agreement.name, json).ok()?, own))
    }

    fn begin(&mut self) {
        self.session.reset();
        self.session.begin("needs");
    }

    /// A period or a name is written into its ties, so what the other places say is tried in turn.
    pub fn one_of(&mut self, others: &[&Place]) -> Answered<Option<Found>> {
        for other in others.iter().take(MOST_TRIED) {
            let is_alike = |own: &Said| match (own, &other.said) {
                (Said::Value(_), Said::Value(value)) => matches!(value, Value::Period(_)),
                (own, other) => matches!((own, other), (Said::Name(_), Said::Name(_))),
            };
            let own = self.reading.places.iter_mut().filter(|place| place.span == *self.span);
            let own = own.filter(|place| is_alike(&place.said));
            if own.map(|place| place.said = other.said.clone()).count() > 0 && self.holds()? {
                let is_fixed = self.reading.ties.iter().all(|tie| !tie.holds.contains(['<', '>']));
                return Ok(Some((other.said.clone(), (!is_fixed).then_some("for example"))));
            }
        }
        Ok(None)
    }

    fn holds(&mut self) -> Answered<bool> {
        let Some((contract, _)) = self.contract() else { return Ok(false) };
        let encoding = Encoding::new(&contract);
        self.begin();
        Search::new(&encoding.theory, self.session, false).can_hold(0..contract.facts.len())
    }

    /// The one number or day that fits, or the bound that is nearest to the old one.
    pub fn nearest(&mut self, old: &Value) -> Answered<Option<Found>> {
        let Some((contract, blocks)) = self.contract() else { return Ok(None) };
        let is_own =
            |fact: &usize| contract.facts[*fact].block.is_some_and(|it| blocks.contains(&it));
        let facts: Vec<usize> = (0..contract.facts.len()).filter(is_own).collect();
        let (stated, open) =
            (Encoding::new(&contract), Encoding::new(&contract.without_facts(&facts)));
        let symbols = Term::symbols_of(facts.iter().map(|it| &stated.theory.assertions[*it].term));
        let unknowns: Vec<Term> = symbols.into_iter().map(|symbol| open.variable(symbol)).collect();
        let Some(unknown) = unknowns.first() else { return Ok(None) };
        let twins: Vec<Term> =
            unknowns[1..].iter().map(|it| it.clone().equals(unknown.clone())).collect();
        let calendar = contract.calendar.as_ref();
        let (now, farthest, words) = match old {
            Value::Date(date) => {
                (calendar.map_or(0, |it| it.day(*date)).into(), FARTHEST_DAY, DATE_BOUNDS)
            }
            Value::Count(it) | Value::Ordinal(it) | Value::Money(it, _) | Value::Percent(it) => {
                (it.clone(), FARTHEST_NUMBER, NUMBER_BOUNDS)
            }
            Value::Period(_) => return Ok(None),
        };
        self.begin();
        let (scope, mut search) =
            (open.scope(&BTreeSet::new(), &[]), Search::new(&open.theory, self.session, false));
        let mut limit = |sign: i64| {
            let objective = Term::number(sign).times(unknown.clone());
            let objective = Objective(vec![(Term::TRUE, objective)]);
            Ok(match search.greatest(&scope, &twins, &objective, &farthest.into())? {
                Greatest::Reached(it) => Some((&it * &sign.into(), false)),
                Greatest::Below(it) => Some((&it * &sign.into(), true)),
                Greatest::Absent | Greatest::Beyond => None,
            })
        };
        let (number, bound) = match (limit(-1)?, limit(1)?) {
            (Some((low, _)), Some((high, _))) if is_narrow(&low, &high, old) => {
                (roundest(&low, &high), None)
            }
            (Some((low, is_strict)), _) if now <= low => (low, Some(words[usize::from(is_strict)])),
            (_, Some((high, is_strict))) if now >= high => {
                (high, Some(words[2 + usize::from(is_strict)]))
            }
            _ => return Ok(None),
        };
        let value = match old {
            Value::Date(_) => number.to_i64().and_then(|day| calendar?.date(day)).map(Value::Date),
            _ if number.is_negative() => None,
            Value::Money(_, currency) => Some(Value::Money(number, *currency)),
            Value::Percent(_) => Some(Value::Percent(number)),
            _ => Some(Value::Count(number)),
        };
        Ok(value.map(|value| (Said::Value(value), bound)))
    }
}

const NUMBER_BOUNDS: [&str; 4] = ["at least", "more than", "at most", "less than"];
const DATE_BOUNDS: [&str; 4] = ["no earlier than", "later than", "no later than", "earlier than"];

fn is_narrow(low: &Number, high: &Number, old: &Value) -> bool {
    low == high || !matches!(old, Value::Date(_)) && &(high - low) * &ROUNDING.into() < high.abs()
}

/// The number with the fewest digits that is well inside the bounds.
fn roundest(low: &Number, high: &Number) -> Number {
    let middle = &(low + high) * &Number::one_in(2);
    let rounded = |power: i32| {
        let ten = 10_i64.pow(power.unsigned_abs());
        let (step, steps) = if power < 0 {
            (Number::one_in(ten), ten.into())
        } else {
            (ten.into(), Number::one_in(ten))
        };
        &(&(&middle * &steps) + &Number::one_in(2)).floor() * &step
    };
    (-9..=12).rev().map(rounded).find(|it| low < it && it < high).unwrap_or(middle.clone())
}
