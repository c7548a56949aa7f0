//! The last stage: assembles claims and limits, and adds the facts that no line spells out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Builder;
use crate::blocks::LineId;
use crate::contract::{
    Attribute, Claim, ClaimId, Demand, Domain, Expr, Fact, FactKind, Holds, Limit, Money, ObjectId,
    Requirement, Role, Slot, Type, VarId,
};
use crate::values::number::{Comparison, Value};

impl Builder {
    pub(super) fn assemble_claims(&mut self) {
        self.assume_signing_and_closing();
        let claims = self.objects_of(Type::Claim);
        self.contract.claim_of =
            claims.iter().enumerate().map(|(claim, object)| (*object, claim)).collect();
        self.contract.claims = claims.iter().map(|object| self.claim(*object)).collect();
        for limit in self.objects_of(Type::Limit) {
            self.limit(limit);
        }
        self.assemble_ownership();
        self.rival_values();
    }

    pub(super) fn objects_of(&self, kind: Type) -> Vec<ObjectId> {
        let objects = self.contract.objects.iter().enumerate();
        objects
            .filter(|(_, object)| !object.is_reference && object.kind.is_a(kind))
            .map(|(id, _)| id)
            .collect()
    }

    fn assume_signing_and_closing(&mut self) {
        let (signing, closing) = (self.contract.signing, self.contract.closing);
        let assumed = |expr, kind| Fact { expr, kind, block: None, lines: Vec::new() };
        if self.contract.equations(signing).next().is_none() && !self.contract.document.is_partial()
        {
            let on_day_zero = Expr::equation(signing, Expr::Number(0.into()));
            self.contract.facts.push(assumed(on_day_zero, FactKind::Default(signing)));
        }
        let in_order = Expr::compare(Comparison::AtLeast, Expr::Var(closing), Expr::Var(signing));
        self.contract.facts.push(assumed(in_order, FactKind::ClosingAfterSigning));
    }

    /// The variable of an attribute, if a line states it.
    pub(super) fn stated(&self, object: ObjectId, attribute: Attribute) -> Option<VarId> {
        let variable = self.contract.slot(object, Slot::Attribute(attribute))?;
        self.contract.statements.contains_key(&variable).then_some(variable)
    }

    fn default_to(&mut self, claim: ObjectId, attribute: Attribute, value: VarId) {
        if self.stated(claim, attribute).is_none() {
            let variable = self.attribute_variable(claim, attribute);
            let declared = &self.contract.objects[claim];
            self.contract.facts.push(Fact {
                expr: Expr::equation(variable, Expr::Var(value)),
                kind: FactKind::Default(variable),
                block: Some(declared.block),
                lines: vec![declared.line],
            });
        }
    }

    fn linked_claims(&self, object: ObjectId, attribute: Attribute) -> Vec<(ClaimId, LineId)> {
        let linked = self.contract.linked(object, attribute).iter();
        linked.map(|(claim, line)| (self.contract.claim_of[claim], *line)).collect()
    }

    fn linked_claim_ids(&self, object: ObjectId, attribute: Attribute) -> Vec<ClaimId> {
        self.linked_claims(object, attribute).into_iter().map(|(claim, _)| claim).collect()
    }

    fn claim(&mut self, object: ObjectId) -> Claim {
        let kind = self.kind(object);
        let triggers = self.linked_claim_ids(object, Attribute::Trigger);
        let arise = self.attribute_variable(object, Attribute::Arise);
        let due = self.attribute_variable(object, Attribute::DueDate);
        let role = if triggers.is_empty() {
            self.default_to(object, Attribute::Arise, self.contract.signing);
            if self.is_warranty(object) { Role::Warranty } else { Role::Duty }
        } else {
            Role::Consequence
        };
        self.default_to(object, Attribute::DueDate, arise);
        let deadline = self.stated(object, Attribute::Deadline);
        let due_is_deadline =
            deadline.is_none() && self.contract.equations(due).any(|(_, is_period)| is_period);
        let conditions = self.formulas(object, Attribute::Condition).iter();
        let conditions: Vec<_> = conditions
            .filter_map(|stated| Some((stated.demand.condition()?.clone(), stated.line)))
            .collect();
        let may_not_arise = role == Role::Consequence || !conditions.is_empty();
        Claim {
            object,
            kind,
            block: self.contract.objects[object].block,
            role,
            debtor: self.contract.link(object, Attribute::Debtor),
            creditor: self.contract.link(object, Attribute::Creditor),
            triggers,
            consequences: self.linked_claim_ids(object, Attribute::Consequence),
            predecessors: self.linked_claims(object, Attribute::Precede),
            requirements: if role == Role::Warranty {
                self.warranty_condition(object)
            } else {
                self.performance(object)
            },
            conditions,
            relies_on: Vec::new(),
            outcomes: Vec::new(),
            arisen: may_not_arise.then(|| self.variable(object, Slot::Arisen, Domain::Truth)),
            performed: self.variable(object, Slot::Performed, Domain::Truth),
            day: self.variable(object, Slot::Day, Domain::Day),
            arise,
            due,
            due_is_deadline,
            deadline,
            limitation: self.stated(object, Attribute::Limitation),
            inherited: self.inherited(object),
            money: kind.is_compensation().then(|| self.money(object)),
            enders: Vec::new(),
            ended: None,
            lateness: self.lateness(object, role),
        }
    }

    fn formulas(&self, claim: ObjectId, attribute: Attribute) -> &[Requirement] {
        self.contract.formulas.get(&(claim, attribute)).map_or(&[], Vec::as_slice)
    }

    /// The `WarrantyCondition` or, failing that, a `Performance` that is a formula.
    fn stated_condition(&self, claim: ObjectId) -> Vec<Requirement> {
        let stated = match self.formulas(claim, Attribute::WarrantyCondition) {
            [] => self.formulas(claim, Attribute::Performance),
            condition => condition,
        };
        stated
            .iter()
            .filter(|required| matches!(required.demand, Demand::Holds(_)))
            .cloned()
            .collect()
    }

    fn is_warranty(&self, root: ObjectId) -> bool {
        match self.kind(root) {
            Type::WarrantyClaim | Type::Covenant => true,
            Type::SecondaryClaim => !self.stated_condition(root).is_empty(),
            _ => false,
        }
    }

    fn warranty_condition(&mut self, claim: ObjectId) -> Vec<Requirement> {
        let mut condition = self.stated_condition(claim);
        let is_open = match condition.is_empty() {
            true => matches!(self.kind(claim), Type::WarrantyClaim | Type::Covenant),
            false => condition.iter().all(|required| self.repeats_who_is_who(required)),
        };
        if is_open {
            let unknown = Expr::Var(self.variable(claim, Slot::Truth, Domain::Truth));
            condition.push(Requirement {
                demand: Demand::Holds(unknown),
                line: self.contract.objects[claim].line,
            });
        }
        condition
    }

    /// Whether it only says what the contract says of persons and things, as a warranty of title does.
    /// The contract may be wrong about that, which is why it is warranted.
    fn repeats_who_is_who(&self, required: &Requirement) -> bool {
        let identity = |variable| {
            self.contract.identity(variable).map_or(Value::Inexact, |it| Value::Number(it.into()))
        };
        required.demand.condition().is_some_and(|condition| {
            let named = condition.variables();
            !named.is_empty()
                && named.iter().all(|variable| self.contract.identity(*variable).is_some())
                && condition.evaluate(&identity) == Value::Truth(true)
        })
    }

    /// A `WarrantyCondition` on a claim that is no warranty is one more thing that performing needs.
    fn performance(&mut self, claim: ObjectId) -> Vec<Requirement> {
        let stated = [Attribute::Performance, Attribute::WarrantyCondition];
        let mut requirements = stated.map(|attribute| self.formulas(claim, attribute)).concat();
        if self.kind(claim) == Type::PerformanceClaim && !requirements.is_empty() {
            self.speak_of_the_cured_state(claim, &mut requirements);
        }
        requirements
    }

    fn speak_of_the_cured_state(&mut self, cure: ObjectId, requirements: &mut [Requirement]) {
        let mut curable = FxHashSet::default();
        for (trigger, _) in self.contract.linked(cure, Attribute::Trigger).to_vec() {
            let condition = self.warranty_condition(trigger);
            curable.extend(
                condition
                    .iter()
                    .filter_map(|required| required.demand.condition())
                    .flat_map(Expr::variables),
            );
        }
        curable.retain(|variable| {
            let declared = &self.contract.variables[*variable];
            self.contract.equations(*variable).next().is_none()
                && declared.domain != Domain::Identity
                && !self.contract.is_outcome(*variable)
        });
        for requirement in requirements {
            let Demand::Holds(condition) = &mut requirement.demand else { continue };
            let before = condition.clone();
            condition.rename(&mut |variable| match curable.contains(&variable) {
                true => self.variable(
                    cure,
                    Slot::Cured(variable),
                    self.contract.variables[variable].domain,
                ),
                false => variable,
            });
            if *condition != before {
                self.exclude_zero_divisors(requirement.line, condition);
            }
        }
    }

    fn inherited(&mut self, claim: ObjectId) -> Vec<(VarId, Vec<VarId>)> {
        let mut inherited = Vec::new();
        for (attribute, _) in Type::CompensationClaim.attributes() {
            if let Some(own) = self.contract.slot(claim, Slot::OfTrigger(attribute)) {
                let triggers = self.contract.linked(claim, Attribute::Trigger).to_vec();
                inherited.push((
                    own,
                    triggers
                        .iter()
                        .map(|(trigger, _)| self.attribute_variable(*trigger, attribute))
                        .collect(),
                ));
            }
        }
        inherited
    }

    fn money(&mut self, claim: ObjectId) -> Money {
        let damage = self.attribute_variable(claim, Attribute::Compensation);
        let owed = self.variable(claim, Slot::Owed, Domain::Real);
        let (min, max) = (self.stated(claim, Attribute::Min), self.stated(claim, Attribute::Max));
        let by_its_type = (self.kind(claim) == Type::PriceAdjustment).then_some(Expr::Truth(true));
        let set_off = self.stated(claim, Attribute::SetOff).map(Expr::Var).or(by_its_type);
        Money { damage, min, max, set_off, owed, paid: owed, limits: Vec::new() }
    }

    fn limit(&mut self, object: ObjectId) {
        let covered = self.linked_claim_ids(object, Attribute::Trigger);
        for claim in &covered {
            let paid = self.variable(self.contract.claims[*claim].object, Slot::Paid, Domain::Real);
            if let Some(money) = &mut self.contract.claims[*claim].money {
                money.paid = paid;
                money.limits.push(self.contract.limits.len());
            }
        }
        let limit = Limit {
            object,
            covered,
            sum_min: self.stated(object, Attribute::SumMin),
            sum_max: self.stated(object, Attribute::SumMax),
            deductible: self.stated(object, Attribute::Deductible),
            owed: self.variable(object, Slot::Owed, Domain::Real),
            paid: self.variable(object, Slot::Paid, Domain::Real),
        };
        self.contract.limits.push(limit);
    }

    /// A second, different value for an attribute that holds one is an equation too, and a false one.
    fn rival_values(&mut self) {
        let contract = &self.contract;
        let holds_one = |(object, attribute): &(ObjectId, Attribute)| {
            matches!(self.kind(*object).holds(*attribute), Some(Holds::One(_)))
        };
        let mut links: Vec<_> = contract
            .links
            .iter()
            .filter(|(key, values)| values.len() > 1 && holds_one(key))
            .map(|(key, values)| (*key, values.clone()))
            .collect();
        let differ =
            |values: &[(String, LineId)]| values.iter().any(|(text, _)| *text != values[0].0);
        let mut texts: Vec<_> = contract
            .texts
            .iter()
            .filter(|(key, values)| {
                !matches!(key.1, Attribute::Default | Attribute::Essential | Attribute::Holiday)
                    && differ(values)
            })
            .map(|(key, values)| (*key, values.clone()))
            .collect();
        links.sort_unstable();
        texts.sort_unstable();
        for ((object, attribute), values) in links {
            let left = self.attribute_variable(object, attribute);
            for (value, line) in values {
                let identity = Expr::Var(self.variable(value, Slot::Identity, Domain::Identity));
                let name = self.contract.text(value, Attribute::Name).map(str::to_owned);
                let value =
                    name.unwrap_or_else(|| format!("“{}”", self.contract.objects[value].name));
                self.add_line_fact(
                    line,
                    Expr::equation(left, identity),
                    FactKind::Choice { left, value },
                );
            }
        }
        for ((object, attribute), values) in texts {
            let left = self.attribute_variable(object, attribute);
            let mut numbers: FxHashMap<&str, i64> = FxHashMap::default();
            for (text, line) in &values {
                let next = numbers.len() as i64;
                let number = Expr::Number((*numbers.entry(text).or_insert(next)).into());
                self.add_line_fact(
                    *line,
                    Expr::equation(left, number),
                    FactKind::Choice { left, value: format!("“{text}”") },
                );
            }
        }
    }
}
