//! What a `Performance` asks for: a condition, a transfer or a payment.

use super::functions::{is_function, unknown_call};
use super::{Attempt, Builder, Job, fail, wait};
use crate::base::limits;
use crate::blocks::Span;
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::lexer::Path;
use crate::contract::{Attribute, Demand, Domain, Expr, ObjectId, Slot, Target, Type};

impl Builder {
    /// What another claim's `Performance` or `WarrantyCondition` says; either stands in for the other.
    pub(super) fn stated_demands(
        &mut self,
        claim: ObjectId,
        attribute: Attribute,
        span: &Span,
    ) -> Attempt<Vec<Demand>> {
        let stand_ins = [Attribute::WarrantyCondition, Attribute::Performance];
        let has_stand_in = attribute != Attribute::Condition;
        for attribute in
            [attribute].into_iter().chain(stand_ins.into_iter().filter(|_| has_stand_in))
        {
            if self.unfinished_formulas.get(&(claim, attribute)).is_some_and(|lines| *lines > 0) {
                return wait(span, "This formula depends on itself, or on a line that does.");
            }
            let Some(requirements) = self.contract.formulas.get(&(claim, attribute)) else {
                continue;
            };
            let conditions = requirements.iter().filter_map(|required| required.demand.condition());
            let (size, depth) =
                conditions.map(Expr::size_and_depth).fold((0, 0), |a, b| (a.0 + b.0, a.1.max(b.1)));
            self.copied_parts += size;
            if self.copied_parts > limits::FORMULA_PARTS || depth > limits::NESTING {
                return fail(
                    span,
                    "With the formulas that it names written out, this one is past the limit of size or nesting.",
                );
            }
            return Ok(requirements.iter().map(|required| required.demand.clone()).collect());
        }
        if has_stand_in && self.kind(claim) == Type::WarrantyClaim {
            return Ok(vec![Demand::Holds(Expr::Var(self.variable(
                claim,
                Slot::Truth,
                Domain::Truth,
            )))]);
        }
        fail(span, format!("{} has no {}.", self.introduce(claim), attribute.name()))
    }

    /// What a `Performance` asks of a claim's debtor.
    pub(super) fn demands(
        &mut self,
        job: &Job,
        claim: ObjectId,
        formula: &Formula,
    ) -> Attempt<Vec<Demand>> {
        let span = &formula.span;
        match &formula.shape {
            Shape::And(parts)
                if parts.iter().any(
                    |part| matches!(&part.shape, Shape::Call(path, _) if !is_function(path)),
                ) =>
            {
                let demands = parts.iter().map(|part| self.demands(job, claim, part));
                Ok(demands.collect::<Attempt<Vec<_>>>()?.concat())
            }
            Shape::Call(path, arguments) if !is_function(path) => {
                Ok(vec![self.action(job, claim, path, arguments, span)?])
            }
            Shape::Name(path) if self.truth_literal(job, path).is_none() => {
                match self.resolve(job.block, path)? {
                    Target::Object(transfer) if self.kind(transfer) == Type::PropertyTransfer => {
                        let property = self
                            .one_object(Target::Attribute(transfer, Attribute::Property), span)?;
                        let receiver =
                            self.one_object(Target::Attribute(transfer, Attribute::To), span)?;
                        let has_count =
                            self.assigned.contains(&Target::Attribute(transfer, Attribute::Count));
                        let count = has_count.then(|| {
                            Expr::Var(self.attribute_variable(transfer, Attribute::Count))
                        });
                        Ok(vec![self.transfer(claim, property, receiver, count, span)?])
                    }
                    Target::Attribute(
                        other,
                        attribute @ (Attribute::Performance | Attribute::WarrantyCondition),
                    ) => {
                        let demands = self.stated_demands(other, attribute, span)?.into_iter();
                        let own = |demand| match demand {
                            Demand::Transfer { property, receiver, count, .. } => {
                                self.transfer(claim, property, receiver, count, span)
                            }
                            other => Ok(other),
                        };
                        demands.map(own).collect()
                    }
                    _ => Ok(vec![Demand::Holds(self.condition(job, formula)?)]),
                }
            }
            _ => Ok(vec![Demand::Holds(self.condition(job, formula)?)]),
        }
    }

    fn action(
        &mut self,
        job: &Job,
        claim: ObjectId,
        path: &Path,
        arguments: &[Formula],
        span: &Span,
    ) -> Attempt<Demand> {
        let mut subject = path.clone();
        match (subject.attributes.pop(), arguments) {
            (None, [] | [_]) if path.head.name.eq_ignore_ascii_case("pay") => Ok(Demand::Pay(
                arguments.first().map(|amount| self.number(job, amount)).transpose()?,
            )),
            (Some(verb), [Formula { shape: Shape::Name(receiver), .. }, count @ ..])
                if verb.name.eq_ignore_ascii_case("transfer") && count.len() <= 1 =>
            {
                subject.span.end = verb.span.start - 1;
                let property = self.object_of_type(job, &subject, Type::Object)?;
                let receiver = self.object_of_type(job, receiver, Type::Person)?;
                let count = count.first().map(|count| self.number(job, count)).transpose()?;
                self.transfer(claim, property, receiver, count, span)
            }
            _ => fail(span, unknown_call(path)),
        }
    }

    fn object_of_type(&mut self, job: &Job, path: &Path, wanted: Type) -> Attempt<ObjectId> {
        let target = self.resolve(job.block, path)?;
        let object = self.one_object(target, &path.span)?;
        if self.kind(object).is_a(wanted) {
            return Ok(object);
        }
        fail(&path.span, format!("{} is no {}.", self.introduce(object), wanted.name()))
    }

    fn transfer(
        &mut self,
        claim: ObjectId,
        property: ObjectId,
        receiver: ObjectId,
        count: Option<Expr>,
        span: &Span,
    ) -> Attempt<Demand> {
        if count.is_some() && self.kind(property) != Type::Shares {
            return fail(
                span,
                format!("{} is not counted; only Shares are.", self.introduce(property)),
            );
        }
        if count
            .as_ref()
            .and_then(Expr::constant)
            .is_some_and(|count| count.is_negative() || !count.is_whole())
        {
            return fail(span, "A number of shares must be whole, and not negative.");
        }
        let Some(debtor) = self.contract.link(claim, Attribute::Debtor) else {
            let name = &self.contract.objects[claim].name;
            return fail(
                span,
                format!("A transfer needs someone to make it. Add a line `{name}.Debtor=$…`."),
            );
        };
        Ok(Demand::Transfer {
            property,
            receiver,
            count,
            entitled: Some(self.owns(debtor, property)),
        })
    }

    pub(super) fn owns(&mut self, person: ObjectId, property: ObjectId) -> Expr {
        let owner = self.variable(property, Slot::Owner, Domain::Identity);
        Expr::equation(owner, Expr::Var(self.variable(person, Slot::Identity, Domain::Identity)))
    }
}
