//! `Each`: one claim for each trigger, made from one declaration.

use std::collections::BTreeMap;

use super::sort::Sort;
use super::{Attempt, Builder, Job, fail};
use crate::base::limits;
use crate::blocks::line::{Left, Statement};
use crate::blocks::{LineId, Span};
use crate::contract::{Attribute, Expr, Holds, ObjectId, Target, Type};
use crate::values::number::Comparison;

impl Builder {
    /// The line that sets a switch to `true`.
    pub(super) fn switched_on(&self, object: ObjectId, switch: Attribute) -> Option<LineId> {
        let (truth, line) = self.contract.texts.get(&(object, switch))?.first()?;
        (truth == "true").then_some(*line)
    }

    pub(super) fn triggers_of(&self, claim: ObjectId) -> Vec<ObjectId> {
        self.contract.linked(claim, Attribute::Trigger).iter().map(|(it, _)| *it).collect()
    }

    pub(super) fn make_a_claim_for_each_trigger(&mut self) {
        let mut open: BTreeMap<ObjectId, LineId> = (self.objects_of(Type::Claim).into_iter())
            .filter_map(|claim| Some((claim, self.switched_on(claim, Attribute::Each)?)))
            .collect();
        // A trigger may have `Each` too, and then comes first.
        while let Some((&declared, &line)) = (open.iter())
            .find(|(claim, _)| self.triggers_of(**claim).iter().all(|it| !open.contains_key(it)))
        {
            open.remove(&declared);
            let triggers = self.triggers_of(declared);
            if self.contract.made_from.len() + triggers.len() > limits::BLOCKS {
                self.reject_line(line, format!("`Each` makes at most {} claims.", limits::BLOCKS));
            } else if triggers.len() != 1 {
                let copy = |trigger: ObjectId| (trigger, self.copy(declared, trigger));
                let copies = triggers.into_iter().map(copy).collect();
                self.relink(declared, &copies);
                self.each.insert(declared, copies);
            }
        }
    }

    fn copy(&mut self, declared: ObjectId, trigger: ObjectId) -> ObjectId {
        let (kind, suffix) = (self.kind(declared), self.contract.objects[trigger].id.clone());
        let copy = self.derive_object(declared, &suffix, kind);
        for (attribute, _) in kind.attributes().filter(|(_, holds)| *holds == Holds::Text) {
            if let Some(texts) = self.contract.texts.get(&(declared, attribute)).cloned() {
                self.contract.texts.insert((copy, attribute), texts);
            }
        }
        self.contract.made_from.insert(copy, declared);
        copy
    }

    /// Gives the copies the links from and to their declaration. That keeps its own, for names such as `c.Debtor`.
    fn relink(&mut self, declared: ObjectId, copies: &BTreeMap<ObjectId, ObjectId>) {
        self.contract.links.clear();
        self.known_links.clear();
        for (from, attribute, to, line) in std::mem::take(&mut self.link_lines) {
            let all = || copies.values().copied();
            let links: Vec<(ObjectId, ObjectId)> = match attribute {
                Attribute::Trigger if from == declared => vec![(from, to), (copies[&to], to)],
                Attribute::Consequence if to == declared => {
                    copies.get(&from).map(|copy| (from, *copy)).into_iter().collect()
                }
                _ if from == declared && to == declared => {
                    all().flat_map(|from| all().map(move |to| (from, to))).collect()
                }
                _ if from == declared => all().chain([from]).map(|from| (from, to)).collect(),
                _ if to == declared => all().map(|to| (from, to)).collect(),
                _ => vec![(from, to)],
            };
            links.into_iter().for_each(|(from, to)| self.add_link(from, attribute, to, line));
        }
    }

    /// Splits each line that is applied to several claims, or says `this`, so that it is read for each anew.
    pub(super) fn one_job_for_each_subject(&mut self, jobs: Vec<Job>) -> Vec<Job> {
        let mut split = Vec::new();
        for job in jobs {
            let (targets, is_query) = match &job.statement {
                Statement::Equation { left, .. } => (
                    self.left_targets(&job, left).map(|(targets, _)| targets).unwrap_or_default(),
                    matches!(left, Left::Query(..)),
                ),
                Statement::Constraint(_) => (Vec::new(), false),
            };
            let attributes = targets.into_iter().filter_map(|target| match target {
                Target::Attribute(object, attribute) => Some((object, attribute)),
                _ => None,
            });
            let attributes: Vec<_> = attributes.collect();
            let has_each =
                |(it, _): &(ObjectId, _)| self.switched_on(*it, Attribute::Each).is_some();
            if !(attributes.iter().any(has_each) || is_query && job.text.contains("this")) {
                split.push(job);
                continue;
            }
            for (object, attribute) in attributes {
                let copies = self.each.get(&object).map(|it| it.values().copied().collect());
                split.extend(copies.unwrap_or(vec![object]).into_iter().map(|subject| Job {
                    selected: Some(vec![Target::Attribute(subject, attribute)]),
                    subject: Some(subject),
                    ..job.clone()
                }));
            }
        }
        split
    }

    /// In a line about a claim with one trigger, a declaration with `Each` means its claim for that trigger.
    pub(super) fn for_the_same_trigger(&self, target: Target) -> Target {
        let same = || {
            let Target::Object(declared) = target else { return None };
            let [(trigger, _)] = self.contract.linked(self.subject?, Attribute::Trigger) else {
                return None;
            };
            self.each.get(&declared)?.get(trigger).copied()
        };
        same().map_or(target, Target::Object)
    }

    /// What a formula reads of a declaration that stands for several claims; `None` for any other target.
    pub(super) fn of_all_its_claims(
        &mut self,
        target: Target,
        span: &Span,
    ) -> Option<Attempt<(Expr, Sort)>> {
        let (Target::Attribute(declared, attribute) | Target::OfTrigger(declared, attribute)) =
            target
        else {
            return None;
        };
        let copies: Vec<ObjectId> = self.each.get(&declared)?.values().copied().collect();
        if !matches!(self.holds(target), Some(Holds::Variable(_) | Holds::Formula)) {
            return None;
        }
        let (signing, zero) = (Expr::Var(self.contract.signing), Expr::Number(0.into()));
        let mut read = |attribute| -> Vec<Expr> {
            copies.iter().map(|it| Expr::Var(self.attribute_variable(*it, attribute))).collect()
        };
        let any = |parts: Vec<Expr>| Expr::Or([parts, vec![Expr::Truth(false)]].concat());
        let sum = |parts: Vec<Expr>| Expr::Sum([parts, vec![zero.clone()]].concat());
        let only_if = |counts: Vec<Expr>, values: Vec<Expr>, otherwise: &Expr| -> Vec<Expr> {
            let one = |(counts, value)| Expr::If([counts, value, otherwise.clone()].into());
            counts.into_iter().zip(values).map(one).collect()
        };
        let greatest = |parts: Vec<Expr>| Expr::Extreme(Comparison::AtLeast, parts);
        Some(Ok(match attribute {
            _ if matches!(target, Target::OfTrigger(..)) => {
                return Some(self.name_one(&copies, span));
            }
            Attribute::Arisen | Attribute::Performed | Attribute::Breached | Attribute::Ended => {
                (any(read(attribute)), Sort::Truth)
            }
            Attribute::Paid | Attribute::Overdue => (sum(read(attribute)), Sort::Number),
            Attribute::Compensation => {
                let positive =
                    read(attribute).into_iter().map(|it| greatest(vec![it, zero.clone()]));
                let positive = positive.collect();
                (sum(only_if(read(Attribute::Arisen), positive, &zero)), Sort::Number)
            }
            Attribute::Day if copies.is_empty() => (signing, Sort::Number),
            Attribute::Day => {
                let [performed, arisen] = [Attribute::Performed, Attribute::Arisen]
                    .map(|outcome| greatest(only_if(read(outcome), read(attribute), &signing)));
                (
                    Expr::If([any(read(Attribute::Performed)), performed, arisen].into()),
                    Sort::Number,
                )
            }
            _ => return Some(self.name_one(&copies, span)),
        }))
    }

    fn name_one<T>(&self, copies: &[ObjectId], span: &Span) -> Attempt<T> {
        let hint = match copies.first() {
            Some(first) => format!("Name one, such as `{}`.", self.contract.objects[*first].id),
            None => "It has no trigger.".into(),
        };
        fail(
            span,
            format!("This claim exists once for each trigger, so this has no one value. {hint}"),
        )
    }

    /// From here on such a declaration is no claim. In a text it stands for the first of its claims.
    pub(super) fn retire_declarations_with_each(&mut self) {
        for (declared, copies) in &self.each {
            self.contract.objects[*declared].is_reference = true;
            let first = copies.values().next().map(|first| (*declared, Target::Object(*first)));
            self.contract.bindings.extend(first);
        }
    }
}
